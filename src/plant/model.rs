//! What planning needs from a plant model.

use super::{Plan, Problem, Residual, Resume, Review, Span, Stop, Time};
use crate::highs::ModelFormat;
use crate::solving::{self, Bound, Budget, Objective, Options, SolveError};

pub(crate) type Incumbent<'a> = solving::Incumbent<'a, Plan>;

/// One problem with its rules worked out.
///
/// [`Self::review`] alone says what a valid plan is. Whatever returns a plan may get it wrong, since the plan is
/// checked. A bound, [`Self::relaxes`] and [`Self::residual`] are trusted, and must never leave out a valid plan.
pub(crate) trait Model: Sync {
    fn problem(&self) -> &Problem;

    /// Tests and prices any plan, without a solver.
    fn review(&self, plan: &Plan) -> Review;

    /// The objective of a valid plan.
    fn value(&self, objective: Objective, plan: &Plan) -> Option<f64> {
        self.review(plan).value_if_valid(objective)
    }

    /// Every task as near its due date as can be. It may break plant rules.
    fn due_date_plan(&self) -> Option<Plan>;

    /// A good plan in a moment, and always the same one.
    fn first_plan(&self, budget: &Budget) -> Option<Plan>;

    /// Improves the incumbent by the options' method, until it is done or the budget is spent.
    fn solve(&self, options: &Options, incumbent: &mut Incumbent, budget: &Budget) -> Result<Byproducts, SolveError>;

    fn export(&self, objective: Objective, format: ModelFormat) -> Result<String, SolveError>;

    /// Whether every plan of the same problem at a narrower tolerance is a plan of this one.
    fn relaxes(&self, narrower: &Problem) -> bool;

    /// For a problem without a plan, a part of it that has none either, with each fixed count spelled out.
    fn infeasible_core(&self) -> Problem;

    fn span(&self, stop: &Stop) -> Span;

    /// The same work as stops in date order, after some of it has been moved.
    fn regroup(&self, stops: Vec<Stop>) -> Vec<Stop>;

    /// What is left to plan after these stops.
    fn residual(&self, past: &[Stop], resume: Resume) -> Residual;

    /// A valid plan near one that breaks rules.
    fn repair(&self, old: &Plan, budget: &Budget) -> Option<Plan>;

    /// A plan like this one, as near to the old starts as a value within `most` allows. The starts are given for each
    /// task's first, second, ... execution.
    fn align(
        &self,
        plan: &Plan,
        old_starts: &[Vec<Option<Time>>],
        most: (Objective, f64),
        budget: &Budget,
    ) -> Option<Plan>;
}

/// What a solve has to show beside its incumbent.
#[derive(Clone, Default)]
pub(crate) struct Byproducts {
    /// Under the cost objective, a bound on the hours lost.
    pub lost_time_bound: Option<Bound>,
    /// The plan whose starts HiGHS set, given the order of its stops.
    pub dated_by_milp: Option<Plan>,
}

impl Byproducts {
    /// Those of two solves together, which have led to this plan.
    pub fn and(self, later: Self, plan: Option<&Plan>) -> Self {
        let bounds = self.lost_time_bound.into_iter().chain(later.lost_time_bound);
        Self {
            lost_time_bound: bounds.max_by(|a, b| a.value().total_cmp(&b.value())),
            dated_by_milp: later.dated_by_milp.into_iter().chain(self.dated_by_milp).find(|dated| Some(dated) == plan),
        }
    }
}
