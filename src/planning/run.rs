//! The result of one solve.

use std::time::Duration;

use crate::plant::{Plan, Review, Time};
use crate::solving::{Method, Objective, Prover, is_below};

/// One solve: how it was asked for, and what came of it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Run {
    /// The method that was asked for.
    pub method: Method,
    /// What was minimised.
    pub objective: Objective,
    /// The tolerance, as a share of the period.
    pub tolerance: f64,
    /// What was found.
    pub outcome: Outcome,
    /// How long it took.
    pub elapsed: Duration,
    /// Whether it ended without a proof because neither the plan nor the bound was still improving.
    pub is_settled: bool,
    /// What the planner should know about how the run went.
    pub notes: Vec<String>,
    /// No plan has less downtime plus stop penalties. Zero if nothing is known.
    pub(crate) bound: Time,
    /// What proved the plan optimal for the objective, or proved that there is none.
    pub(crate) proved_by: Option<Prover>,
}

/// What a solve found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Outcome {
    /// A plan that has passed the checker.
    Planned(Box<Solution>),
    /// It is proven that no plan exists.
    Infeasible,
    /// No plan was found, but one may exist.
    Unknown,
}

/// A checked plan with its price.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solution {
    /// The stops.
    pub plan: Plan,
    /// Its downtime, risk and indicators.
    pub review: Review,
    /// The downtime if every task were done on its due date.
    pub(crate) due_date_downtime: Time,
    /// How many executions that would take.
    pub(crate) due_date_executions: usize,
    /// Under [`Objective::Cost`], a total cost that no plan is below.
    pub(crate) cost_bound: Option<f64>,
    /// Whether HiGHS set the starts, given the order of the stops.
    pub(crate) dated_by_milp: bool,
}

impl Run {
    /// The plan, if there is one.
    pub fn solution(&self) -> Option<&Solution> {
        match &self.outcome {
            Outcome::Planned(solution) => Some(solution),
            Outcome::Infeasible | Outcome::Unknown => None,
        }
    }

    /// Whether there is a plan, and it is proven that none is better.
    pub fn is_optimal(&self) -> bool {
        self.solution().is_some() && self.proved_by.is_some()
    }

    /// The share of the plan's objective that a better plan could at most save.
    pub fn gap(&self) -> Option<f64> {
        let (value, bound) = (self.value()?, self.value_bound()?);
        Some(if self.is_optimal() { 0.0 } else { share_above(value, bound) })
    }

    /// The plan's objective: hours of downtime plus stop penalties, weighted by area, or the total cost.
    pub fn value(&self) -> Option<f64> {
        self.solution()?.review.value(self.objective)
    }

    /// The proven limit on the objective, in the same unit.
    pub(crate) fn value_bound(&self) -> Option<f64> {
        let solution = self.solution()?;
        match self.objective {
            Objective::Downtime => Some(self.bound.hours()),
            Objective::Cost => solution.cost_bound,
        }
    }
}

/// The share of `value` that lies above `floor`.
pub(crate) fn share_above(value: f64, floor: f64) -> f64 {
    if is_below(floor, value) { (value - floor) / value } else { 0.0 }
}
