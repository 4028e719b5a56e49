//! Every method on the same problem.

use super::{Method, Objective, Run};

#[derive(Clone, Debug)]
pub(crate) struct Comparison {
    pub objective: Objective,
    /// The baseline comes first.
    pub rows: Vec<ComparisonRow>,
    /// The best bound of any method, in the unit of [`ComparisonRow::value`].
    pub bound: Option<f64>,
    /// What the planner should know, such as why a method has no row.
    pub notes: Vec<String>,
}

#[derive(Clone, Debug)]
pub(crate) struct ComparisonRow {
    pub contender: Contender,
    pub run: Run,
    /// The plan's objective: hours of downtime plus stop penalties, or the total cost.
    pub value: Option<f64>,
    /// The share of `value` that the best row saves.
    pub gap_to_best: Option<f64>,
    /// The share of `value` that lies above [`Comparison::bound`].
    pub gap_to_bound: Option<f64>,
}

/// Whose result a row shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Contender {
    /// Every task on its due date. The run's `method` means nothing here.
    Ungrouped,
    Method(Method),
    /// The swarm's best, median and worst seed.
    SwarmBest,
    SwarmMedian,
    SwarmWorst,
}
