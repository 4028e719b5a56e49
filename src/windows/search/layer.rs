//! The states with the same number of executions done, pruned by dominance and by the beam's width.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::{Beam, Expanded, Position, State, TUNING};
use crate::plant::Time;

pub(super) struct Layer {
    states: FxHashMap<Position, Vec<State>>,
    pub len: usize,
    len_after_pruning: usize,
    /// The least lower bound of a state that was dropped for want of room. Nothing worse is let in again.
    pub dropped: Time,
}

impl Default for Layer {
    fn default() -> Self {
        Self { states: FxHashMap::default(), len: 0, len_after_pruning: 0, dropped: Time::NEVER }
    }
}

impl Layer {
    pub fn least_lower_bound(&self) -> Time {
        self.states.values().flatten().map(|state| state.lower_bound).fold(self.dropped, Time::min)
    }

    pub fn add(&mut self, position: Position, state: State) {
        if state.lower_bound <= self.dropped {
            self.states.entry(position).or_default().push(state);
            self.len += 1;
        }
    }

    /// Whether pruning now would save more than it costs.
    pub fn is_overgrown(&self, width: usize) -> bool {
        self.len > TUNING.overgrowth.0 * self.len_after_pruning.max(width.min(TUNING.overgrowth.1))
    }

    /// Drops the states that are dominated, and then all but the `width` of lowest rank.
    pub fn prune(&mut self, &Beam { space, width, upper_bound, workers, .. }: &Beam) {
        let kept = workers.map(self.states.iter_mut().collect(), |(position, states)| {
            // A zone's first row says how soon after hour 0 its dates can be.
            let ignored = if space.is_later_better(position) { position.dates } else { 0 };
            keep_undominated(states, ignored, width, upper_bound)
        });
        self.len = kept.into_iter().sum();
        if self.len > width {
            let mut ranks: Vec<_> = self.states.values().flatten().map(rank).zip(0usize..).collect();
            let first_out = *ranks.select_nth_unstable(width).1;
            let mut places = 0..;
            for states in self.states.values_mut() {
                states.retain(|state| places.next().is_some_and(|place| (rank(state), place) < first_out));
            }
            self.dropped = self.dropped.min(first_out.0.0);
            self.len = width;
        }
        self.states.retain(|_, states| !states.is_empty());
        self.len_after_pruning = self.len;
    }

    pub fn into_states(self) -> impl Iterator<Item = Expanded> {
        self.states.into_iter().flat_map(|(position, states)| {
            states.into_iter().map(move |state| Expanded { position: position.clone(), state })
        })
    }
}

/// Lower is better. A state ranks before all that it dominates.
fn rank(state: &State) -> (Time, Time, Reverse<Time>) {
    (state.lower_bound, state.spent, Reverse(state.priced.zone.size()))
}

/// A state dominates another if it has all the other's dates at no greater cost. Returns how many are left,
/// which is at most one more than fit in the beam.
fn keep_undominated(states: &mut Vec<State>, ignored: usize, width: usize, upper_bound: Time) -> usize {
    states.sort_by_cached_key(rank);
    let mut kept: Vec<State> = Vec::new();
    // A copy of the kept zones, end to end, since scanning them is the hot loop.
    let mut zones: Vec<Time> = Vec::new();
    for state in states.drain(..).take_while(|state| state.lower_bound < upper_bound) {
        let zone = &state.priced.zone;
        let contains = |dbm: &[Time]| zone.dbm.iter().zip(dbm).skip(ignored).all(|(own, other)| own <= other);
        let dominates = |(dbm, other): (&[Time], &State)| contains(dbm) && other.priced.undercuts(&state.priced);
        if !zones.chunks_exact(zone.dbm.len()).zip(&kept).any(dominates) {
            zones.extend(&zone.dbm);
            kept.push(state);
            if kept.len() > width {
                break;
            }
        }
    }
    *states = kept;
    states.len()
}
