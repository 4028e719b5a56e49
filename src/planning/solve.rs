//! Runs one method on one problem, and lets only a checked plan out.

use std::time::{Duration, Instant};

use super::rounds::{Round, Standing};
use super::{Outcome, Run, Solution, model_of};
use crate::highs::ModelFormat;
use crate::plant::{Byproducts, Incumbent, Model, Problem, Time};
use crate::solving::{Bound, Budget, Objective, Options, SolveError};

const NO_PRICE: &str = "`--objective cost` needs a price on downtime. Add `costs: {downtime: 500 per hour}` to the \
                        file or pass `--downtime-cost \"500 per hour\"`; or minimise the downtime, which needs no prices";

/// Finds the best plan that the method can within the time limit, or until it has settled.
pub fn solve(problem: &Problem, options: &Options) -> Result<Run, SolveError> {
    let budget = options.budget();
    Ok(Solve::new(&*model_of(problem), options).run_to_end(&budget)?.finish())
}

/// The MILP as text. Its optimum is the least downtime plus stop penalties, in hours.
pub fn export_model(problem: &Problem, format: ModelFormat) -> Result<String, SolveError> {
    export_for(problem, Objective::Downtime, format)
}

pub(crate) fn export_for(problem: &Problem, objective: Objective, format: ModelFormat) -> Result<String, SolveError> {
    refuse_unsuitable(problem, objective)?;
    model_of(problem).export(objective, format)
}

fn refuse_unsuitable(problem: &Problem, objective: Objective) -> Result<(), SolveError> {
    let refuse = |reason: &str| Err(SolveError::Unsuitable(reason.into()));
    match (&problem.history, objective, problem.costs.downtime) {
        // The methods would plan from hour 0 as if the past had not happened.
        (Some(_), ..) => refuse("this problem came with a replanned plan: load its file alone"),
        (_, Objective::Cost, None) => refuse(NO_PRICE),
        _ => Ok(()),
    }
}

/// A solve in progress. Its [`Run`] is read off the incumbent at the very end, so no verdict outlives its grounds.
#[derive(Clone)]
pub(super) struct Solve<'a> {
    pub model: &'a dyn Model,
    pub options: &'a Options,
    pub incumbent: Incumbent<'a>,
    pub byproducts: Byproducts,
    pub elapsed: Duration,
    pub is_settled: bool,
}

impl<'a> Solve<'a> {
    pub fn new(model: &'a dyn Model, options: &'a Options) -> Self {
        let incumbent = Incumbent::new(move |plan| model.value(options.objective, plan));
        Self {
            model,
            options,
            incumbent,
            byproducts: Byproducts::default(),
            elapsed: Duration::ZERO,
            is_settled: false,
        }
    }

    /// One go, for as long as the budget lasts.
    pub fn run(mut self, budget: &Budget) -> Result<Self, SolveError> {
        let started = Instant::now();
        refuse_unsuitable(self.model.problem(), self.options.objective)?;
        self.byproducts = self.model.solve(self.options, &mut self.incumbent, budget)?;
        Ok(Self { elapsed: self.elapsed + started.elapsed(), ..self })
    }

    /// Like [`Self::run`], but in rounds where the options ask for that. They ignore the budget's deadline.
    pub fn run_to_end(mut self, budget: &Budget) -> Result<Self, SolveError> {
        let mut next = self.first_round(false);
        if next.is_none() {
            return self.run(budget);
        }
        while let Some(round) = next {
            (self, next) = self.run_round(round, budget)?;
        }
        Ok(self)
    }

    /// `None` if it runs in one go. A heuristic ends by itself.
    pub fn first_round(&self, is_in_sweep: bool) -> Option<Round> {
        let has_rounds = self.options.until_settled && !self.options.method.is_heuristic();
        has_rounds.then(|| Round::first(self.model.problem(), self.options.objective, is_in_sweep))
    }

    /// Also returns the next round, if there is to be one.
    pub fn run_round(mut self, round: Round, budget: &Budget) -> Result<(Self, Option<Round>), SolveError> {
        let before = Standing::of(&self.incumbent);
        self.incumbent.forget_notes();
        let is_afresh = round.starts_afresh && !self.incumbent.is_done();
        let start = if is_afresh { Self::new(self.model, self.options) } else { self.clone() };
        let ran = Self { elapsed: Duration::ZERO, ..start }.run(&round.budget(budget))?;
        self.incumbent.take_over(&ran.incumbent);
        self.byproducts = self.byproducts.and(ran.byproducts, self.incumbent.plan());
        self.elapsed += ran.elapsed;
        if self.incumbent.is_done() || self.options.interrupt.is_raised() {
            return Ok((self, None));
        }
        let has_done_all = round.has_ended_early(ran.elapsed) && self.incumbent.plan().is_some();
        let gaining = round.next(before, &self.incumbent, self.options.method).filter(|_| !has_done_all);
        let next = gaining.and_then(|next| next.after(round, self.elapsed));
        self.is_settled = gaining.is_none();
        if !self.is_settled && next.is_none() && self.incumbent.plan().is_some() {
            self.incumbent.note("The run was still gaining, but ends within a minute unless it has a --time-limit.");
        }
        Ok((self, next))
    }

    pub fn finish(self) -> Run {
        let Self { model, options: &Options { method, objective, .. }, incumbent, byproducts, elapsed, is_settled } =
            self;
        let (bound, proved_by, is_cost) = (incumbent.bound(), incumbent.proof(), objective == Objective::Cost);
        let least = |bound: Option<Bound>| bound.map_or(0.0, Bound::value).max(0.0);
        let outcome = match incumbent.plan() {
            Some(plan) => {
                let on_due_dates = model.due_date_plan().unwrap_or_default();
                Outcome::Planned(Box::new(Solution {
                    review: model.review(plan),
                    plan: plan.clone(),
                    due_date_downtime: model.review(&on_due_dates).downtime,
                    due_date_executions: on_due_dates.execution_count(),
                    cost_bound: is_cost.then(|| least(bound)),
                    dated_by_milp: byproducts.dated_by_milp.as_ref() == Some(plan),
                }))
            }
            None if proved_by.is_some() => Outcome::Infeasible,
            None => Outcome::Unknown,
        };
        let bound = Time::from_hours(least(if is_cost { byproducts.lost_time_bound } else { bound }));
        let (tolerance, is_settled) = (model.problem().tolerance, is_settled && proved_by.is_none());
        Run { method, objective, tolerance, outcome, elapsed, bound, proved_by, is_settled, notes: incumbent.notes }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plant::History;
    use crate::testing::{assert_mentions, hours, problem};

    #[test]
    fn a_problem_with_a_past_is_not_exported_as_if_it_had_none() {
        let replanned = problem(&[(100, 4)], 150, 0.1).with_history(History { now: hours(120), failures: Vec::new() });
        assert_mentions(&export_model(&replanned, ModelFormat::Lp).unwrap_err().to_string(), &["replanned"]);
    }
}
