//! From a state to the states one stop later that could still beat the ceiling.

use std::cell::Cell;
use std::ops::ControlFlow;
use std::sync::Arc;

use super::forecast::{Forecast, Past};
use super::moves::{Move, dead_dates, each_move, renumbered};
use super::priced::PricedZone;
use super::space::Space;
use super::state::{Expanded, Position, State, Step};
use crate::budget::Budget;
use crate::time::Time;

/// Looking at the clock after every step would cost more than the step.
const STEPS_BETWEEN_CLOCK_CHECKS: usize = 64;
/// A state with more steps or moves than this belongs to a plant that is too large for a proof.
const MOST_BRANCHES: usize = 1 << 15;

pub(super) struct Successors<'a> {
    pub space: &'a Space<'a>,
    pub forecasts: &'a [Forecast],
    pub stretches: bool,
    pub ceiling: Time,
    pub budget: &'a Budget,
}

pub(super) struct Expansion {
    pub found: Vec<(Position, State)>,
    /// How many were tried.
    pub moves: usize,
    /// Whether it lists all the successors.
    pub is_whole: bool,
}

impl Successors<'_> {
    pub fn of(&self, from: &Arc<Expanded>) -> Expansion {
        let (mut steps, moves, mut found) = (0, Cell::new(0), Vec::new());
        let wants = |_: &Step| {
            let is_late = steps % STEPS_BETWEEN_CLOCK_CHECKS == 0 && self.budget.is_spent();
            steps += 1;
            let is_too_many = steps.max(moves.get()) > MOST_BRANCHES;
            if is_late || is_too_many { ControlFlow::Break(()) } else { ControlFlow::Continue(true) }
        };
        let flow = each_move(self.space, from, self.ceiling, self.stretches, wants, &mut |next, priced| {
            moves.update(|moves| moves + 1);
            self.settle(from, next, priced, &mut found);
        });
        Expansion { found, moves: moves.get(), is_whole: flow.is_continue() }
    }

    /// Forgets the dates that a move has left behind, and adds the pieces that are still of promise.
    fn settle(&self, from: &Arc<Expanded>, next: Move, priced: PricedZone, found: &mut Vec<(Position, State)>) {
        let Move { step, position: next, to_pay } = next;
        // Only under `cover` does the bound depend on the dates, which this piece has narrowed.
        let to_pay = if self.space.has_cover { self.space.still_to_pay(next, &priced.zone) } else { to_pay };
        let state = |priced: PricedZone, known: Time| {
            let spent = priced.least_cost();
            State { priced, spent, promise: known.max(spent + to_pay), step: step.clone(), parent: None }
        };
        let mut whole = state(priced, from.state.promise);
        // Most moves fail here, before the work of splitting them.
        let promise = self.promise(next, &whole);
        if promise >= self.ceiling {
            return;
        }
        let dead = dead_dates(self.space, next);
        let next = renumbered(next, dead);
        let is_split = whole.priced.would_split(dead);
        whole.priced.trim_to(self.ceiling - to_pay);
        whole.priced.forget(dead, &mut |piece| {
            let piece = state(piece, promise);
            let promise = if is_split { self.promise(&next, &piece) } else { piece.promise };
            if promise < self.ceiling {
                found.push((next.clone(), State { promise, parent: Some(from.clone()), ..piece }));
            }
        });
    }

    /// The state's promise, raised by the forecasts.
    pub fn promise(&self, position: &Position, state: &State) -> Time {
        if self.forecasts.is_empty() {
            return state.promise;
        }
        let mut past = Past::new(self.space, position, state);
        let mut promise = state.promise;
        for forecast in self.forecasts {
            if promise < self.ceiling {
                promise = forecast.promise(&mut past, promise, self.ceiling);
            }
        }
        promise
    }
}
