//! The order of work: ever wider beams for a good ceiling, and ever larger forecasts to prove it.

use super::ladder::Ladder;
use super::pass::Pass;
use super::rewind;
use super::space::{Space, shutdown_credit};
use crate::budget::Budget;
use crate::methods::workers::Workers;
use crate::methods::{Attempt, Prover};
use crate::problem::Rules;

const SCOUT_WIDTH: usize = 8;
const FIRST_WIDTH: usize = 64;
const WIDENING: usize = 3;
/// Keeps the time spent on forecasts in step with that spent on the beams.
const CONES_PER_WIDTH: usize = 300;
/// What a cone takes in memory while its table is built.
const BYTES_PER_CONE: usize = 600;

pub(super) struct Proof<'a> {
    space: Space<'a>,
    attempt: &'a mut Attempt,
    budget: &'a Budget,
    workers: &'a Workers,
    ladder: Ladder<'a>,
    /// Wider beams would not get further: the plant has too many ways to make up a stop, or memory is full.
    is_stuck: bool,
}

impl<'a> Proof<'a> {
    pub fn new(rules: &'a Rules, attempt: &'a mut Attempt, budget: &'a Budget, workers: &'a Workers) -> Self {
        let (space, ladder) = (Space::new(rules), Ladder::new(rules, budget, workers));
        Self { space, attempt, budget, workers, ladder, is_stuck: false }
    }

    fn is_over(&self) -> bool {
        self.is_stuck || self.attempt.proof().is_some() || self.budget.is_spent()
    }

    /// A good plan in a moment.
    pub fn scout(&mut self) {
        self.beams(SCOUT_WIDTH);
    }

    /// Goes on until the best plan is proven, the budget is spent, or it is stuck.
    pub fn finish(&mut self) {
        let mut width = FIRST_WIDTH;
        self.beams(SCOUT_WIDTH);
        self.beams(width);
        while !self.is_over() {
            width = width.saturating_mul(WIDENING);
            if self.attempt.plan().is_some() {
                let credit = shutdown_credit(self.space.rules, &self.space.rules.shutdowns);
                let most_cones = width.saturating_mul(CONES_PER_WIDTH).min(self.most_cones());
                self.ladder.climb(self.attempt.lost_time() + credit, most_cones);
            }
            self.beams(width);
        }
    }

    fn most_cones(&self) -> usize {
        self.budget.memory / 2 / self.budget.threads / BYTES_PER_CONE
    }

    fn beams(&mut self, width: usize) {
        for stretches in [false, true] {
            if !self.is_over() {
                self.beam(if stretches { width } else { width.saturating_mul(2) }, stretches);
            }
        }
    }

    fn beam(&mut self, width: usize, stretches: bool) {
        let (space, budget, workers) = (&self.space, self.budget, self.workers);
        let ceiling = self.attempt.lost_time();
        let finding = Pass { space, forecasts: &self.ladder.forecasts, width, stretches, budget, workers }.run(ceiling);
        let least_seen = finding.best.as_ref().map_or(ceiling, |best| best.state.spent);
        if let Some(plan) = finding.best.and_then(|best| rewind::plan(space, &best)) {
            self.attempt.offer(space.rules, plan);
        }
        self.attempt.raise_bound(finding.unexplored.min(least_seen), Prover::Search);
        self.attempt.report("searching", budget);
        self.is_stuck = finding.has_too_many_branches || finding.ran_out_of_memory && stretches;
        if finding.ran_out_of_memory {
            self.attempt.note("The search reached its memory cap and went on as a beam.");
        }
    }
}
