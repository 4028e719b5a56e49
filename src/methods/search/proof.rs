//! The order of work: ever wider beams for a good ceiling, and ever larger forecasts to prove it.

use super::ladder::Ladder;
use super::pass::Pass;
use super::rewind;
use super::space::{Space, shutdown_credit};
use crate::budget::Budget;
use crate::methods::workers::Workers;
use crate::methods::{Attempt, Prover};
use crate::problem::Rules;
use crate::time::Time;

const SCOUT_WIDTH: usize = 8;
const FIRST_WIDTH: usize = 4;
const WIDENING: usize = 4;
/// The effort that the next beam may be widened to in one go. A beam that drops nothing takes far less.
const CHEAP_MOVES: usize = 80_000;
/// A problem that the beams finish within this effort would gain nothing from forecasts.
const MOVES_BEFORE_FORECASTS: usize = 10_000;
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
    /// No plan without stretched stops is better than the best so far.
    has_best_tight_plan: bool,
    /// The moves that all beams have tried: a measure of effort that does not depend on the clock.
    moves: usize,
}

impl<'a> Proof<'a> {
    pub fn new(rules: &'a Rules, attempt: &'a mut Attempt, budget: &'a Budget, workers: &'a Workers) -> Self {
        let (space, ladder) = (Space::new(rules), Ladder::new(rules, budget, workers));
        Self { space, attempt, budget, workers, ladder, is_stuck: false, has_best_tight_plan: false, moves: 0 }
    }

    fn is_over(&self) -> bool {
        self.is_stuck || self.attempt.proof().is_some() || self.budget.is_spent()
    }

    /// A good plan in a moment.
    pub fn scout(&mut self) {
        self.beams(SCOUT_WIDTH);
    }

    /// Goes on until the best plan is proven, the budget is spent, or it is stuck. Returns false in the last case.
    pub fn finish(&mut self) -> bool {
        let mut width = FIRST_WIDTH;
        while !self.is_over() {
            let (gap_before, moves_before) = (self.gap(), self.moves);
            self.beams(width);
            let is_closing_in = width > FIRST_WIDTH && self.gap() * WIDENING as i64 <= gap_before;
            if !self.is_over() && self.attempt.plan().is_some() && self.moves > MOVES_BEFORE_FORECASTS && !is_closing_in
            {
                // A cone takes about as long as a move, so the forecasts get about as much time as the beams had.
                let most_cones = self.moves.min(self.most_cones());
                let credit = shutdown_credit(self.space.rules, &self.space.rules.shutdowns);
                self.ladder.climb(self.attempt.lost_time() + credit, most_cones);
            }
            // While beams come cheap, one wide beam is less work than a series of them.
            let cheapness = CHEAP_MOVES / (self.moves - moves_before).max(1);
            width = width.saturating_mul(cheapness.max(WIDENING));
        }
        !self.is_stuck
    }

    fn gap(&self) -> Time {
        self.attempt.lost_time() - self.attempt.bound()
    }

    fn most_cones(&self) -> usize {
        self.budget.memory / 2 / self.budget.threads / BYTES_PER_CONE
    }

    fn beams(&mut self, width: usize) {
        if !self.is_over() && !self.has_best_tight_plan {
            self.has_best_tight_plan = self.beam(width.saturating_mul(2), false);
        }
        if !self.is_over() {
            self.beam(width, true);
        }
    }

    /// Returns whether the beam was wide enough to drop nothing.
    fn beam(&mut self, width: usize, stretches: bool) -> bool {
        let (space, budget) = (&self.space, self.budget);
        // Waking threads takes longer than the layers of a small problem do.
        let workers = if self.moves > MOVES_BEFORE_FORECASTS { self.workers } else { &Workers::new(1) };
        let ceiling = self.attempt.lost_time();
        let finding = Pass { space, forecasts: &self.ladder.forecasts, width, stretches, budget, workers }.run(ceiling);
        self.moves += finding.moves;
        let least_seen = finding.best.as_ref().map_or(ceiling, |best| best.state.spent);
        if let Some(plan) = finding.best.and_then(|best| rewind::plan(space, &best)) {
            self.attempt.offer(space.rules, plan);
        }
        if stretches {
            self.attempt.raise_bound(finding.unexplored.min(least_seen), Prover::Search);
        }
        self.attempt.report("searching", budget);
        self.is_stuck = finding.has_too_many_branches || finding.ran_out_of_memory && stretches;
        if finding.ran_out_of_memory {
            self.attempt.note("The search reached its memory cap and went on as a beam.");
        }
        finding.unexplored >= least_seen
    }
}
