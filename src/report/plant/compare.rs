//! The report of `compare`: a row for each method.

use itertools::Itertools;
use serde_json::json;

use super::view::PlanView;
use super::{inputs, json, run};
use crate::input::Overrides;
use crate::planning::{Comparison, ComparisonRow, Contender};
use crate::plant::Problem;
use crate::report::{ChartStyle, Kind, Report, Runs, Section, Table, merged, words};
use crate::solving::Objective;

pub(crate) fn compare(problem: &Problem, solved_with: &Overrides, comparison: &Comparison) -> Report {
    let best = best_row(comparison);
    let legend = [
        "ungrouped: every task on its due date. bpso: the best, median and worst of its seeds.",
        "Gaps are shares of the row's own result. The bound is the best that any method has proven.",
    ];
    let notes = |row: &ComparisonRow| {
        row.run.notes.iter().map(|note| format!("{}: {note}", row.contender.method_name())).collect_vec()
    };
    let mut report = Report {
        title: "Comparison of methods".to_owned(),
        headline: best.map_or_else(|| vec![no_plan(comparison)], |best| verdict(comparison, best)),
        warnings: comparison.notes.iter().cloned().chain(comparison.rows.iter().flat_map(notes).unique()).collect(),
        sections: vec![Section::table("Methods", table(comparison).choosing(best)).noting(legend)],
        json: json!({ "objective": comparison.objective.name(), "bound": comparison.bound }),
        runs: Some(runs(problem.clone(), solved_with.clone(), comparison)),
        ..Report::default()
    };
    report.headline.push(inputs::scope_at_tolerance(problem));
    if let Some((row, review)) =
        best.map(|best| &comparison.rows[best]).and_then(|row| Some((row, run::review(&row.run)?)))
    {
        report.figures = run::plan_figures(review);
        PlanView { problem, review }.attach_to(
            &mut report,
            solved_with,
            &format!("the best row, {}", row.contender.label()),
        );
    }
    report.sections.extend(inputs::appendix(problem));
    report
}

fn is_among_best(row: &ComparisonRow) -> bool {
    row.contender != Contender::Ungrouped && row.gap_to_best.is_some_and(|gap| gap <= 0.0)
}

/// Of the methods that tie for the best, the last one with a proof: the exact methods come last.
fn best_row(comparison: &Comparison) -> Option<usize> {
    let rows = &comparison.rows;
    let tied = rows.iter().positions(is_among_best).max_by_key(|&row| rows[row].run.is_optimal());
    tied.or_else(|| rows.iter().position(|row| row.value.is_some()))
}

fn no_plan(comparison: &Comparison) -> String {
    let proof = comparison.rows.iter().find(|row| row.contender != Contender::Ungrouped && row.run.proved_by.is_some());
    proof.map_or_else(|| "No method found a plan.".to_owned(), |row| run::no_plan(&row.run))
}

fn verdict(comparison: &Comparison, best: usize) -> Vec<String> {
    let (rows, best) = (&comparison.rows, &comparison.rows[best]);
    let amount = |value: f64| words::amount(comparison.objective, value);
    let measure = match comparison.objective {
        Objective::Cost => "total expected cost",
        Objective::Downtime if rows.iter().any(|row| run::review(&row.run).and_then(run::weighted_hours).is_some()) => {
            "lost time, weighted by each area's cost,"
        }
        Objective::Downtime if run::review(&best.run).and_then(run::penalty).is_some() => {
            "downtime plus stop penalties"
        }
        Objective::Downtime => "downtime",
    };
    let least = best.value.unwrap_or_default();
    let winners =
        rows.iter().filter(|row| is_among_best(row)).chain([best]).map(|row| row.contender.method_name()).unique();
    let mut sentences = vec![format!("The least {measure} is {}, found by {}.", amount(least), words::list(winners))];
    sentences.push(match best.run.is_optimal() {
        true => "It is proven optimal.".to_owned(),
        false => run::not_proven(comparison.objective, comparison.bound.zip(best.gap_to_bound)),
    });
    let behind = (rows.iter().filter(|row| !matches!(row.contender.seed_rank(), Some("median" | "worst"))))
        .filter_map(|row| Some((row, row.value.filter(|&value| value > least)?)))
        .map(|(row, value)| format!("{} against {}", amount(value - least), row.contender.method_name()))
        .collect_vec();
    sentences.extend((!behind.is_empty()).then(|| format!("It saves {}.", words::list(behind))));
    sentences.extend(best.run.solution().and_then(run::less_work));
    sentences
}

fn table(comparison: &Comparison) -> Table {
    let table = Table::of(&comparison.rows)
        .text("Method", |row| row.contender.label())
        .hours("Downtime", |row| Some(run::review(&row.run)?.downtime))
        .hours("Penalties", |row| run::review(&row.run).and_then(run::penalty))
        .unless_empty()
        .number("Weighted", Kind::Hours, |row| run::review(&row.run).and_then(run::weighted_hours))
        .unless_empty()
        .number("Gap to best", Kind::Share, |row| row.gap_to_best)
        .number("Gap to bound", Kind::Share, |row| row.gap_to_bound)
        .count("Stops", |row| Some(run::review(&row.run)?.stops.len()))
        .group()
        .number("Total risk", Kind::Money, |row| Some(run::review(&row.run)?.risk?.total()))
        .unless_empty()
        .number("Total cost", Kind::Money, |row| run::review(&row.run)?.total_cost)
        .unless_empty()
        .text("Status", |row| if row.contender == Contender::Ungrouped { "baseline" } else { run::status(&row.run) })
        .number("Time", Kind::Seconds, |row| row.run.elapsed.as_secs_f64());
    (table.done().main())
        .chart("Downtime (h)", ChartStyle::Bars, "Method", &["Downtime"])
        .chart("Total expected cost", ChartStyle::Bars, "Method", &["Total cost"])
        .chart("Risk", ChartStyle::Bars, "Method", &["Total risk"])
        .chart("Computing time (s)", ChartStyle::Bars, "Method", &["Time"])
}

fn runs(problem: Problem, solved_with: Overrides, comparison: &Comparison) -> Runs {
    Runs::of(comparison.rows.clone(), move |row| {
        let standing = json!({
            "method": row.contender.method_name(),
            "seed_rank": row.contender.seed_rank(),
            "value": row.value,
            "gap_to_best": row.gap_to_best,
            "gap_to_bound": row.gap_to_bound,
        });
        merged([json::run(&problem, &solved_with, &row.run), standing])
    })
}
