//! The states with the same number of executions behind them, weeded by dominance and by the beam's width.

use std::cmp::Reverse;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::state::{Position, State};
use crate::time::Time;

pub(super) struct Layer {
    rivals: FxHashMap<Position, Vec<State>>,
    len: usize,
    len_after_weeding: usize,
    /// The least promise of a state that was dropped for want of room. Nothing as bad is let in again.
    pub dropped: Time,
}

impl Default for Layer {
    fn default() -> Self {
        Self { rivals: FxHashMap::default(), len: 0, len_after_weeding: 0, dropped: Time::NEVER }
    }
}

impl Layer {
    pub fn len(&self) -> usize {
        self.len
    }

    pub fn least_promise(&self) -> Time {
        self.rivals.values().flatten().map(|state| state.promise).fold(self.dropped, Time::min)
    }

    pub fn add(&mut self, position: Position, state: State) {
        if state.promise <= self.dropped {
            self.rivals.entry(position).or_default().push(state);
            self.len += 1;
        }
    }

    pub fn is_overgrown(&self) -> bool {
        self.len > 4 * self.len_after_weeding.max(4096)
    }

    /// Drops the states that another beats, and then all but the `width` most promising.
    pub fn weed(&mut self, width: usize, ceiling: Time) {
        let mut groups: Vec<_> = self.rivals.values_mut().collect();
        groups.par_iter_mut().for_each(|rivals| keep_unbeaten(rivals, ceiling));
        self.len = groups.iter().map(|rivals| rivals.len()).sum();
        if self.len > width {
            let rank = |state: &State| (state.promise, Reverse(state.priced.zone.room()));
            let mut ranks: Vec<_> = groups.iter().flat_map(|rivals| rivals.iter().map(rank)).zip(0usize..).collect();
            let first_out = *ranks.select_nth_unstable(width).1;
            let mut place = 0..;
            for rivals in groups {
                rivals.retain(|state| place.next().is_some_and(|place| (rank(state), place) < first_out));
            }
            self.dropped = self.dropped.min(first_out.0.0);
            self.len = width;
        }
        self.rivals.retain(|_, rivals| !rivals.is_empty());
        self.len_after_weeding = self.len;
    }

    pub fn into_states(self) -> impl Iterator<Item = (Position, State)> {
        self.rivals.into_iter().flat_map(|(position, rivals)| rivals.into_iter().map(move |s| (position.clone(), s)))
    }
}

fn keep_unbeaten(rivals: &mut Vec<State>, ceiling: Time) {
    // In this order a state can only be beaten by one before it.
    rivals.sort_by_cached_key(|state| (state.spent, Reverse(state.priced.zone.room())));
    let mut kept: Vec<State> = Vec::new();
    for state in rivals.drain(..).filter(|state| state.promise < ceiling) {
        let beats =
            |other: &State| other.priced.zone.contains(&state.priced.zone) && other.priced.undercuts(&state.priced);
        if !kept.iter().any(beats) {
            kept.push(state);
        }
    }
    *rivals = kept;
}
