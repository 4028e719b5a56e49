use std::num::NonZeroUsize;
use std::time::Duration;

use super::*;
use crate::planning::{Outcome, Run, solve};
use crate::plant::{Costs, Executions, Time};
use crate::solving::{Method, Objective};
use crate::testing::{five_tasks, hours, problem, random_problem};
use crate::windows::{Rules, violations};

fn range(from: f64, to: f64, step: f64) -> SweepOptions {
    SweepOptions { from, to, step, ..SweepOptions::default() }
}

fn on_threads(threads: usize) -> Options {
    Options { threads: NonZeroUsize::new(threads), ..Options::default() }
}

fn lost_time(run: &Run) -> Time {
    run.solution().map_or(Time::NEVER, |solution| solution.review.lost_time())
}

/// A is due at 100 and B at 120. Their 10 h overlap from a tolerance of 4.6%, and wholly from 9.1%.
fn two_tasks() -> Problem {
    problem(&[(100, 10), (120, 10)], 150, 0.0)
}

#[test]
fn rows_are_the_tolerances_as_typed_and_end_at_the_widest() {
    assert_eq!(range(0.0, 0.25, 0.07).tolerances().unwrap(), [0.0, 0.07, 0.14, 0.21, 0.25]);
    assert_eq!(range(0.0, 0.2, 0.01).tolerances().unwrap()[7..9], [0.07, 0.08]);
    assert_eq!(range(0.1, 0.1, 0.01).tolerances().unwrap(), [0.1]);
    assert_eq!(range(0.0, 0.999, 0.001).tolerances().unwrap().len(), MAX_ROWS);
}

#[test]
fn a_range_without_end_or_sense_is_refused() {
    for (from, to, step) in
        [(0.2, 0.1, 0.01), (0.0, 1.0, 0.1), (0.0, 0.2, 0.0), (0.0, 0.2, 1e-15), (f64::NAN, 0.2, 0.1)]
    {
        assert!(range(from, to, step).tolerances().is_err(), "{from} to {to} by {step}");
    }
}

#[test]
fn every_row_equals_a_solve_on_its_own() {
    for seed in 0..30 {
        let problem = Problem { starts: Starts::Staggered, ..random_problem(seed) };
        let range = SweepOptions { together: true, ..range(0.0, 0.3, 0.06) };
        for row in sweep(&problem, &range, &on_threads(2)).unwrap().rows {
            for (starts, run) in [(Starts::Staggered, &row.run), (Starts::Together, row.together.as_ref().unwrap())] {
                let problem = Problem { starts, ..problem.at_tolerance(run.tolerance) };
                let alone = solve(&problem, &on_threads(1)).unwrap();
                assert_eq!((lost_time(run), run.bound), (lost_time(&alone), alone.bound), "seed {seed}");
                assert!(run.proved_by.is_some(), "seed {seed}");
                assert!(run.solution().is_none_or(|found| violations(&Rules::of(&problem), &found.plan).is_empty()));
            }
        }
    }
}

#[test]
fn a_wider_row_with_less_work_lends_no_plan_or_bound() {
    // At 0% three cycles of 105 h fit, and at 10% only two of 115 h.
    let problem = Problem { executions: Executions::Pessimistic, ..problem(&[(100, 5)], 320, 0.0) };
    let sweep = sweep(&problem, &range(0.0, 0.1, 0.1), &Options::default()).unwrap();
    let figures = sweep.rows.iter().map(|row| (lost_time(&row.run), row.run.bound)).collect_vec();
    assert_eq!(figures, [(hours(15), hours(15)), (hours(10), hours(10))]);
    assert!(sweep.notes[0].contains("pessimistic"));
}

#[test]
fn plans_do_not_depend_on_the_threads() {
    for problem in (30..45).map(random_problem) {
        let plans = |threads| {
            let rows = sweep(&problem, &range(0.0, 0.4, 0.05), &on_threads(threads)).unwrap().rows;
            rows.iter().map(|row| row.run.solution().map(|solution| solution.plan.clone())).collect_vec()
        };
        assert_eq!(plans(1), plans(3));
    }
}

#[test]
fn downtime_never_rises_for_a_heuristic_or_without_time() {
    let greedy = Options { method: Method::Greedy, ..Options::default() };
    let hurried = Options { time_limit: Duration::ZERO, ..Options::default() };
    let alone = |percent| lost_time(&solve(&five_tasks(f64::from(percent) / 100.0), &greedy).unwrap());
    assert!(!(0..=20).rev().map(alone).is_sorted(), "on its own the greedy rule does rise");
    for options in [&greedy, &hurried] {
        let rows = sweep(&five_tasks(0.0), &SweepOptions::default(), options).unwrap().rows;
        assert!(rows.iter().rev().map(|row| lost_time(&row.run)).is_sorted());
        assert!(rows.iter().all(|row| matches!(row.run.outcome, Outcome::Planned(_))));
    }
}

#[test]
fn cost_never_rises_under_the_cost_objective() {
    let options = Options { objective: Objective::Cost, time_limit: Duration::from_millis(50), ..Options::default() };
    let rows = sweep(&five_tasks(0.0), &range(0.0, 0.2, 0.04), &options).unwrap().rows;
    let costs = rows.iter().map(|row| row.run.value().unwrap()).collect_vec();
    assert!(costs.iter().tuple_windows().all(|(narrow, wide)| *wide <= narrow + 1e-9), "{costs:?}");
}

#[test]
fn without_costs_the_advice_is_where_the_gains_flatten() {
    let sweep = sweep(&two_tasks(), &range(0.0, 0.2, 0.05), &Options::default()).unwrap();
    assert_eq!(sweep.rows.iter().map(|row| lost_time(&row.run)).collect_vec(), [20, 19, 10, 10, 10].map(hours));
    assert_eq!(sweep.recommendation, Some(Recommendation { row: 2, reason: Reason::GainsFlatten(1.0), best: 2 }));
    assert_eq!(sweep.rows.iter().map(|row| row.is_efficient).collect_vec(), [true, true, true, false, false]);
}

#[test]
fn with_costs_the_advice_is_the_cheapest_row_or_the_best_within_the_cap() {
    // At 10% the stop starts 10 to 12 h before B is due and saves 10 h. At 5% it starts 15 h before, and saves 1 h.
    let advice = |useful_life, max_risk| {
        let problem = Problem { costs: Costs { downtime: Some(1.0), useful_life: Some(useful_life) }, ..two_tasks() };
        let range = SweepOptions { max_risk, ..range(0.0, 0.1, 0.05) };
        sweep(&problem, &range, &Options::default()).unwrap().recommendation.map(|advice| (advice.row, advice.reason))
    };
    assert_eq!(advice(0.1, None), Some((2, Reason::LeastTotalCost)));
    assert_eq!(advice(2.0, None), Some((0, Reason::LeastTotalCost)));
    assert_eq!(advice(2.0, Some(25.0)), Some((2, Reason::LeastDowntimeWithinRisk(25.0))));
    assert_eq!(advice(2.0, Some(19.0)), Some((0, Reason::LeastDowntimeWithinRisk(19.0))));
}

#[test]
fn without_a_time_limit_each_row_is_shown_once_with_its_result() {
    let (mut options, (sender, shown)) = (Options { until_settled: true, ..on_threads(2) }, std::sync::mpsc::channel());
    options
        .on_progress(move |news| news.finished_row.into_iter().for_each(|row| sender.send((row, news.best)).unwrap()));
    let range = SweepOptions { together: true, ..range(0.0, 0.1, 0.02) };
    let rows = sweep(&two_tasks(), &range, &options).unwrap().rows;
    let shown = shown.try_iter().sorted_by(|a, b| a.0.total_cmp(&b.0)).collect_vec();
    assert_eq!(shown, rows.iter().map(|row| (row.run.tolerance, row.run.value())).collect_vec());
    assert!(rows.iter().all(|row| row.run.is_optimal() && !row.run.is_settled));
}
