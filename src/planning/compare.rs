//! Every method on the same problem.

use std::time::Instant;

use itertools::Itertools;

use super::run::share_above;
use super::side_by_side::{Tally, side_by_side};
use super::solve::{conclude, solve_from};
use super::{Method, Objective, Options, Run, SolveError};
use crate::methods::{Attempt, greedy};
use crate::problem::{Problem, Rules};

/// Odd, so that one of them is the median.
const SWARM_SEEDS: u64 = 5;
/// In the order of the rows.
const METHODS: [Method; 6] = [Method::Greedy, Method::Dp, Method::Bpso, Method::Milp, Method::Search, Method::Auto];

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

/// Runs every method, each with the whole time limit and none knowing another's result.
pub(crate) fn compare(problem: &Problem, options: &Options) -> Result<Comparison, SolveError> {
    let seeds = |method| 0..if method == Method::Bpso { SWARM_SEEDS } else { 1 };
    // Backwards, because the exact methods may take all their time and should not be the last to start.
    let jobs = METHODS.into_iter().rev().flat_map(|method| seeds(method).map(move |seed| (method, seed))).collect_vec();
    let tally = Tally::start(options, "comparing methods", jobs.len());
    let results = side_by_side(&jobs, options, |&(method, seed), mut budget| {
        budget.seed = options.seed.wrapping_add(seed);
        let run = solve_from(problem, &Options { method, ..options.clone() }, Attempt::default(), &budget);
        tally.count_one();
        (method, run)
    });

    let mut entries = vec![(Contender::Ungrouped, baseline(problem, options))];
    let mut notes = Vec::new();
    for (method, results) in &results.into_iter().rev().chunk_by(|&(method, _)| method) {
        match results.map(|(_, run)| run).try_collect() {
            Ok(runs) => entries.extend(rows_of(method, runs)),
            Err(error) if method == Method::Auto => return Err(error),
            Err(error) => notes.push(format!("The method {} has no row: {error}", method.name())),
        }
    }
    Ok(rank(entries, options.objective, notes))
}

fn baseline(problem: &Problem, options: &Options) -> Run {
    let (started, rules) = (Instant::now(), Rules::of(problem));
    let mut attempt = Attempt::default();
    if let Some(plan) = greedy::due_date_plan(&rules) {
        let hours = plan.downtime(&rules).hours();
        if !attempt.offer(&rules, plan) {
            attempt.notes.push(format!("On its due dates the work would take {hours:.1} h, but break a plant rule."));
        }
    }
    conclude(problem, options, attempt, started)
}

fn rows_of(method: Method, mut runs: Vec<Run>) -> Vec<(Contender, Run)> {
    if method != Method::Bpso {
        return runs.into_iter().map(|run| (Contender::Method(method), run)).collect();
    }
    let value = |run: &Run| run.value().unwrap_or(f64::INFINITY);
    runs.sort_by(|a, b| value(a).total_cmp(&value(b)));
    let last = runs.len() - 1;
    let picks = [(Contender::SwarmBest, 0), (Contender::SwarmMedian, last / 2), (Contender::SwarmWorst, last)];
    picks.map(|(contender, index)| (contender, runs[index].clone())).into()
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
