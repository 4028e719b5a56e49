//! The order of work: ever wider beams for the upper bound, and ever larger pattern databases for the lower one.

use super::beam::Frontier;
use super::{Beam, PatternDatabase, Space, Tuning, traceback};
use crate::plant::{Incumbent, TaskId, Time};
use crate::solving::{Budget, Proof, Prover, Workers};
use crate::windows::Rules;
use crate::windows::methods::upper_bound;

/// A beam with every kind of stop has seen every plan that loses less time than this.
struct Explored(Time);

impl Proof for Explored {
    fn prover(&self) -> Prover {
        Prover::Search
    }

    fn least(&self) -> f64 {
        self.0.hours_or_infinity()
    }
}

pub(super) struct Driver<'a, 'c> {
    pub space: Space<'a>,
    pub budget: &'a Budget,
    pub workers: Workers,
    pub tuning: Tuning,
    /// For patterns of one size, the strongest first.
    pub databases: Vec<PatternDatabase>,
    /// The next larger patterns, if they were too much work at the last try.
    pub postponed: Option<Vec<Vec<TaskId>>>,
    incumbent: &'a mut Incumbent<'c>,
    /// Wider beams would not get further: the plant has too many ways to make up a stop, or memory is full.
    is_stuck: bool,
    /// No plan without stretched stops is better than the best so far.
    has_best_tight_plan: bool,
    /// The least free stretch with which a beam has seen a better plan, which may be no real one.
    refuted_free_stretch: Time,
    moves: usize,
}

impl<'a, 'c> Driver<'a, 'c> {
    pub fn new(rules: &'a Rules, incumbent: &'a mut Incumbent<'c>, budget: &'a Budget, tuning: Tuning) -> Self {
        Self {
            space: Space::new(rules),
            budget,
            workers: Workers::new(budget.threads),
            tuning,
            databases: Vec::new(),
            postponed: None,
            incumbent,
            is_stuck: false,
            has_best_tight_plan: false,
            refuted_free_stretch: Time::NEVER,
            moves: 0,
        }
    }

    pub fn without_stretch(mut self) -> Self {
        (self.space.allows_stretch, self.has_best_tight_plan) = (false, true);
        self
    }

    fn is_over(&self) -> bool {
        self.is_stuck || self.incumbent.is_done() || self.budget.is_spent()
    }

    /// Goes on until the best plan is proven, the budget is spent, or it is stuck. Returns false in the last case.
    pub fn prove(&mut self) -> bool {
        let Tuning { first_width, widening, few_moves, moves_before_databases, cones_per_move, .. } = self.tuning;
        let cones_that_fit = self.budget.memory / 2 / self.budget.threads / self.tuning.bytes_per_cone;
        let mut width = first_width;
        while !self.is_over() {
            let (gap_before, moves_before) = (self.gap(), self.moves);
            self.beams(width);
            // A gap that shrinks as fast as the beam widens will close without databases.
            let is_slow = width == first_width || self.gap() * widening as i64 > gap_before;
            if is_slow && self.moves > moves_before_databases && !self.is_over() && self.incumbent.plan().is_some() {
                self.grow_patterns(upper_bound(self.incumbent), cones_that_fit.min(self.moves * cones_per_move));
            }
            width = width.saturating_mul(widening.max(few_moves / (self.moves - moves_before).max(1)));
        }
        !self.is_stuck
    }

    fn gap(&self) -> Time {
        upper_bound(self.incumbent) - self.incumbent.bound().map_or(Time::ZERO, |bound| Time::from_hours(bound.value()))
    }

    pub fn beams(&mut self, width: usize) {
        if !self.is_over() && !self.has_best_tight_plan {
            self.has_best_tight_plan = self.beam(width.saturating_mul(self.tuning.tight_widening), false);
        }
        if !self.is_over() && !self.relaxed_beam(width) {
            self.beam(width, self.space.allows_stretch);
        }
    }

    /// Close to a proof, most states differ only by a little stretch, and become one if that is free. Returns whether
    /// this beam has done the work of an exact one, which it has if it sees no better plan.
    fn relaxed_beam(&mut self, width: usize) -> bool {
        let Some(strongest) = self.databases.first() else { return false };
        let (known, rules) = (upper_bound(self.incumbent), self.space.rules);
        let free_stretch =
            self.gap().min(known + self.space.credit(&rules.shutdowns) - strongest.least).max(Time::ZERO);
        if !self.has_best_tight_plan || !self.space.allows_stretch || free_stretch * 2 > self.refuted_free_stretch {
            return false;
        }
        let found = self.run(&Space { free_stretch, ..Space::new(rules) }, width, true);
        self.moves += found.moves;
        if found.best.is_some() || found.has_too_many_branches || found.ran_out_of_memory {
            self.refuted_free_stretch = free_stretch - Time::TICK;
            return false;
        }
        self.incumbent.raise_bound(Explored(found.unexplored.min(known)));
        self.incumbent.report("searching", self.budget);
        found.unexplored < known || self.incumbent.is_done()
    }

    fn run(&self, space: &Space, width: usize, stretches: bool) -> Frontier {
        let (databases, budget, upper_bound) = (&self.databases, self.budget, upper_bound(self.incumbent));
        let workers = if self.moves > self.tuning.moves_before_threads { &self.workers } else { &Workers::new(1) };
        Beam { space, databases, width, stretches, upper_bound, budget, workers }.run()
    }

    /// Returns whether the beam was wide enough to drop nothing.
    fn beam(&mut self, width: usize, stretches: bool) -> bool {
        let (space, budget, upper_bound) = (&self.space, self.budget, upper_bound(self.incumbent));
        let found = self.run(space, width, stretches);
        self.moves += found.moves;
        let least_seen = found.best.as_ref().map_or(upper_bound, |best| best.state.spent);
        if let Some(best) = found.best {
            // A state that leads back to no plan is a fault too, and the checker refuses the empty plan.
            self.incumbent.offer_exact(traceback::plan(space, &best).unwrap_or_default(), Prover::Search);
        }
        let is_exact = stretches == space.allows_stretch;
        if is_exact {
            self.incumbent.raise_bound(Explored(found.unexplored.min(least_seen)));
        }
        self.incumbent.report("searching", budget);
        let is_exhaustive = found.unexplored >= least_seen;
        // After an exhaustive beam only a void proof is left open, and a wider beam would find the same.
        let is_void = is_exhaustive && self.incumbent.proof().is_none();
        self.is_stuck = found.has_too_many_branches || is_exact && (found.ran_out_of_memory || is_void);
        if found.ran_out_of_memory {
            self.incumbent.note("The search reached its memory cap and went on as a beam.");
        }
        is_exhaustive
    }
}
