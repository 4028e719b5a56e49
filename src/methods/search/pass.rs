//! One pass through the layers: a beam of a given width, which is exact if it drops nothing.

use std::collections::BTreeMap;
use std::sync::Arc;

use rayon::prelude::*;

use super::layer::Layer;
use super::space::Space;
use super::state::{Expanded, Position, State};
use super::{rewind, successors};
use crate::budget::Budget;
use crate::methods::{Attempt, Prover};
use crate::time::Time;

const BATCH: usize = 2048;

pub(super) fn run(space: &Space, width: usize, attempt: &mut Attempt, budget: &Budget) {
    let mut layers: BTreeMap<u32, Layer> = BTreeMap::new();
    let (position, state) = space.root();
    if space.is_complete(&position) {
        attempt.offer(space.rules, Default::default());
        return;
    }
    layers.entry(0).or_default().add(position, state);
    let mut unexplored = Time::NEVER;
    while let Some((depth, mut layer)) = layers.pop_first() {
        if budget.is_spent() {
            unexplored = unexplored.min(layer.least_promise());
            continue;
        }
        layer.weed(width, attempt.lost_time());
        unexplored = unexplored.min(layer.dropped);
        let states: Vec<_> =
            layer.into_states().map(|(position, state)| Arc::new(Expanded { position, state })).collect();
        for batch in states.chunks(BATCH) {
            let ceiling = attempt.lost_time();
            let found: Vec<(Vec<(Position, State)>, Time)> = batch
                .par_iter()
                .map(|from| {
                    let mut next = Vec::new();
                    let flow = successors::expand(space, from, ceiling, budget, &mut |position, state| {
                        next.push((position, state))
                    });
                    (next, if flow.is_break() { from.state.promise } else { Time::NEVER })
                })
                .collect();
            for (next, left) in found {
                unexplored = unexplored.min(left);
                for (position, state) in next {
                    if !space.is_complete(&position) {
                        layers.entry(depth + state.step.members.count_ones()).or_default().add(position, state);
                    } else if state.spent < attempt.lost_time() {
                        let spent = state.spent;
                        let plan = rewind::plan(space, &Expanded { position, state });
                        assert!(
                            plan.is_some_and(|plan| attempt.offer(space.rules, plan)) && attempt.lost_time() <= spent
                        );
                    }
                }
            }
            for layer in layers.values_mut().filter(|layer| layer.is_overgrown()) {
                layer.weed(width, attempt.lost_time());
            }
        }
    }
    attempt.raise_bound(unexplored.min(attempt.lost_time()), Prover::Search);
}
