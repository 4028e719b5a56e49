//! From a state to the states one stop later that could still beat the ceiling.

use std::cell::Cell;
use std::ops::ControlFlow;
use std::sync::Arc;

use super::forecast::{Forecast, Past};
use super::moves::{dead_dates, each_move, renumbered};
use super::space::Space;
use super::state::{Expanded, Position, State, Step};
use crate::budget::Budget;
use crate::time::Time;

/// Looking at the clock after every step would cost more than the step.
const STEPS_BETWEEN_CLOCK_CHECKS: usize = 64;
/// A state with more steps or successors than this belongs to a plant that is too large for a proof.
const MOST_BRANCHES: usize = 1 << 13;

pub(super) struct Successors<'a> {
    pub space: &'a Space<'a>,
    pub forecasts: &'a [Forecast],
    pub stretches: bool,
    pub ceiling: Time,
    pub budget: &'a Budget,
}

impl Successors<'_> {
    /// Adds the successors to `found`, and breaks off if it cannot list them all.
    pub fn of(&self, from: &Arc<Expanded>, found: &mut Vec<(Position, State)>) -> ControlFlow<()> {
        let (mut steps, listed) = (0, Cell::new(0));
        let wants = |_: &Step| {
            let is_late = steps % STEPS_BETWEEN_CLOCK_CHECKS == 0 && self.budget.is_spent();
            steps += 1;
            if is_late || steps.max(listed.get()) > MOST_BRANCHES {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(true)
            }
        };
        each_move(self.space, from, self.ceiling, self.stretches, wants, &mut |step, next, priced| {
            let spent = priced.least_cost();
            let to_pay = self.space.still_to_pay(next, &priced.zone);
            let mut whole = State {
                priced,
                spent,
                promise: from.state.promise.max(spent + to_pay),
                step: step.clone(),
                parent: None,
            };
            // Most pieces fail here, before the work of splitting them.
            whole.promise = self.promise(next, &whole);
            if whole.promise >= self.ceiling {
                return;
            }
            let dead = dead_dates(self.space, next);
            let next = renumbered(next, dead);
            let is_split = whole.priced.would_split(dead);
            whole.priced.trim_to(self.ceiling - to_pay);
            whole.priced.forget(dead, &mut |priced| {
                let spent = priced.least_cost();
                let mut state = State {
                    priced,
                    spent,
                    promise: whole.promise.max(spent + to_pay),
                    step: step.clone(),
                    parent: None,
                };
                if is_split {
                    state.promise = self.promise(&next, &state);
                }
                if state.promise < self.ceiling {
                    found.push((next.clone(), State { parent: Some(from.clone()), ..state }));
                }
            });
            listed.set(found.len());
        })
    }

    /// The state's promise, raised by the forecasts.
    pub fn promise(&self, position: &Position, state: &State) -> Time {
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
