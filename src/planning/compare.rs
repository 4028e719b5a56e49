//! Every method on the same problem.

use std::time::Instant;

use super::race::{Contender, race};
use super::run::share_above;
use super::solve::Solve;
use super::{Run, model_of};
use crate::plant::{Model, Problem};
use crate::solving::{Budget, Method, Objective, Options, SolveError};

/// In the order of the rows.
const METHODS: [Method; 6] = [Method::Greedy, Method::Dp, Method::Bpso, Method::Milp, Method::Search, Method::Auto];

/// Each method's result.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// What was minimised.
    pub objective: Objective,
    /// The baseline comes first.
    pub rows: Vec<ComparisonRow>,
    /// The best bound of any method, in the unit of [`ComparisonRow::value`].
    pub bound: Option<f64>,
    /// What the planner should know, such as why a method has no row.
    pub notes: Vec<String>,
}

/// One method's result, or the baseline.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ComparisonRow {
    /// Whose result it is.
    pub contender: Contender,
    /// Its solve.
    pub run: Run,
    /// The plan's objective: hours of downtime plus stop penalties, or the total cost.
    pub value: Option<f64>,
    /// The share of `value` that the best row saves.
    pub gap_to_best: Option<f64>,
    /// The share of `value` that lies above [`Comparison::bound`].
    pub gap_to_bound: Option<f64>,
}

/// Runs every method, each with the whole time limit and none knowing another's result.
pub fn compare(problem: &Problem, options: &Options) -> Result<Comparison, SolveError> {
    let model = &*model_of(problem);
    let solve = |options: &Options, budget: &Budget| Ok(Solve::new(model, options).run_to_end(budget)?.finish());
    let (mut entries, notes) = race(&METHODS, options, solve, |run| run.value().unwrap_or(f64::INFINITY))?;
    entries.insert(0, (Contender::Ungrouped, baseline(model, options)));
    Ok(rank(entries, options.objective, notes))
}

fn baseline(model: &dyn Model, options: &Options) -> Run {
    let (started, mut solve) = (Instant::now(), Solve::new(model, options));
    if let Some(plan) = model.due_date_plan().filter(|plan| !solve.incumbent.offer(plan.clone())) {
        let hours = model.review(&plan).downtime.hours();
        solve.incumbent.note(&format!("On its due dates the work would take {hours:.1} h, but break a plant rule."));
    }
    Solve { elapsed: started.elapsed(), ..solve }.finish()
}

fn rank(entries: Vec<(Contender, Run)>, objective: Objective, notes: Vec<String>) -> Comparison {
    let runs = || entries.iter().map(|(_, run)| run);
    let best = runs().filter_map(Run::value).reduce(f64::min);
    let bound =
        runs().filter_map(|run| if run.is_optimal() { run.value() } else { run.value_bound() }).reduce(f64::max);
    let row = |(contender, run): (Contender, Run)| {
        let value = run.value();
        let gap_to = |floor: Option<f64>| Some(share_above(value?, floor?));
        ComparisonRow { contender, run, value, gap_to_best: gap_to(best), gap_to_bound: gap_to(bound) }
    };
    Comparison { objective, rows: entries.into_iter().map(row).collect(), bound, notes }
}
