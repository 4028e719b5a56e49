//! The report of `sweep`: a row for each tolerance, the trade-off, and a recommendation.

use itertools::Itertools;
use serde_json::{Value, json};

use super::plan::stop_columns;
use super::view::PlanView;
use super::{inputs, json, risk, run};
use crate::input::Overrides;
use crate::planning::{Objective, Reason, Recommendation, Run, Sweep, SweepRow};
use crate::problem::Problem;
use crate::report::{Body, ChartStyle, Fact, Kind, Report, Section, Table, words};
use crate::review::{Indicators, Review, Risk};

/// Past this many executions in all, every tolerance's plan would make a page too heavy to open.
const MOST_DRAWN_EXECUTIONS: usize = 200_000;

pub(crate) fn sweep(problem: &Problem, solved_with: &Overrides, sweep: &Sweep) -> Report {
    let chosen = sweep.recommendation.map(|recommendation| &sweep.rows[recommendation.row].run);
    let mut report = Report {
        title: "Tolerance sweep".to_owned(),
        headline: headline(problem, sweep),
        warnings: warnings(sweep),
        sections: vec![Section::table("Sweep", table(sweep)).noting(legend(problem, sweep))],
        json: as_json(problem, solved_with, sweep),
        ..Report::default()
    };
    report.sections.extend(every_plan(problem, sweep));
    let problem = &problem.at_tolerance(chosen.map_or(problem.tolerance, |run| run.tolerance));
    if let Some((run, review)) = chosen.and_then(|run| Some((run, run::review(run)?))) {
        let recommended = Fact::number("Recommended tolerance", Kind::Share, run.tolerance);
        report.figures = [recommended].into_iter().chain(run::figures(run)).collect();
        let which = format!("the recommended tolerance, {}", words::tolerance(run.tolerance));
        PlanView { problem, review }.attach_to(&mut report, &at_tolerance(solved_with, run), &which);
    }
    report.sections.extend(inputs::appendix(problem));
    report
}

/// What `check` needs to know of one row's plan.
fn at_tolerance(solved_with: &Overrides, run: &Run) -> Overrides {
    let mut overrides = solved_with.clone();
    overrides.set("tolerance", format!("{}%", words::number(run.tolerance * 100.0, 12)));
    overrides
}

fn headline(problem: &Problem, sweep: &Sweep) -> Vec<String> {
    let planned = sweep.rows.iter().filter(|row| row.run.solution().is_some()).count();
    let mut sentences = match sweep.recommendation {
        Some(recommendation) => {
            let run = &sweep.rows[recommendation.row].run;
            [advice(run, recommendation.reason)].into_iter().chain(run::verdict(run)).collect()
        }
        None if planned == 0 => {
            vec!["No tolerance in this range gave a plan. `solve` says what would help.".to_owned()]
        }
        None => vec!["No tolerance is recommended: every plan's risk is above the cap.".to_owned()],
    };
    let proven = sweep.rows.iter().filter(|row| row.run.is_optimal()).count();
    let rows = words::counted(sweep.rows.len(), "tolerance");
    sentences.push(format!("{}; {proven} of {rows} proven optimal.", inputs::scope(problem)));
    sentences
}

fn advice(run: &Run, reason: Reason) -> String {
    let why = match reason {
        Reason::LeastTotalCost => {
            let cost = run::review(run).and_then(|review| review.total_cost).unwrap_or_default();
            format!("it has the least total expected cost, {}", words::money(cost))
        }
        Reason::LeastDowntimeWithinRisk(cap) => format!("it has the least downtime with a risk of at most {cap}"),
        Reason::GainsFlatten(share) if share >= 1.0 => "no wider one saves more".to_owned(),
        Reason::GainsFlatten(share) => {
            format!("the gains flatten there, at {} of all that this range saves", words::percent(share))
        }
    };
    format!("A tolerance of {} is recommended: {why}.", words::tolerance(run.tolerance))
}

/// A note that several rows share is given once.
fn warnings(sweep: &Sweep) -> Vec<String> {
    let runs = || sweep.rows.iter().map(|row| &row.run);
    let placed = |note: &String| {
        let noted = runs().filter(|run| run.notes.contains(note)).map(|run| words::tolerance(run.tolerance));
        format!("At {}: {note}", words::list(noted))
    };
    sweep.notes.iter().cloned().chain(runs().flat_map(|run| &run.notes).unique().map(placed)).collect()
}

fn table(sweep: &Sweep) -> Table {
    let chosen = sweep.recommendation.map(|recommendation| recommendation.row);
    let review = |index: &usize| run::review(&sweep.rows[*index].run);
    let run = |index: &usize| &sweep.rows[*index].run;
    let risk = |part: fn(Risk) -> f64| move |index: &usize| review(index)?.risk.map(part);
    let indicator = |part: fn(Indicators) -> Option<f64>| move |index: &usize| part(review(index)?.indicators);
    let has_risk = sweep.rows.iter().any(|row| run::review(&row.run).is_some_and(|review| review.risk.is_some()));
    let is_open = sweep.rows.iter().any(|row| row.run.proved_by.is_none());
    let choice = |&index: &usize| match sweep.rows[index] {
        _ if chosen == Some(index) => "recommended",
        SweepRow { is_efficient: true, .. } if has_risk => "efficient",
        _ => "",
    };
    let together = |index: &usize| sweep.rows[*index].together.as_ref();
    Table::of(0..sweep.rows.len())
        .number("Tolerance", Kind::Share, |row| run(row).tolerance)
        .hours("Downtime", |row| Some(review(row)?.downtime))
        .hours("Penalties", |row| review(row).and_then(run::penalty))
        .unless_empty()
        .number("Saving", Kind::Share, |row| run::saving(run(row).solution()?).1)
        .count("Stops", |row| Some(review(row)?.stops.len()))
        .number("Total risk", Kind::Money, risk(Risk::total))
        .unless_empty()
        .number("Total cost", Kind::Money, |row| review(row)?.total_cost)
        .unless_empty()
        .text("Choice", choice)
        .unless_empty()
        .group()
        .text("Status", |row| run::status(run(row)))
        .when(is_open, |table| match run(&0).objective {
            Objective::Downtime => table.hours("Bound", |row| run::bound(run(row))),
            Objective::Cost => table.number("Bound", Kind::Money, |row| run(row).solution()?.cost_bound),
        })
        .number("Gap", Kind::Share, |row| run(row).gap())
        .number("Time", Kind::Seconds, |row| run(row).elapsed.as_secs_f64())
        .group()
        .when(together(&0).is_some(), |table| {
            let table = table.hours("Together", |row| Some(run::review(together(row)?)?.downtime));
            table.text("Together status", |row| together(row).map_or("", run::status))
        })
        .group()
        .count("Executions", |row| review(row).map(run::executions))
        .count("Left due", |row| Some(review(row)?.left_due.len()).filter(|&tasks| tasks > 0))
        .unless_empty()
        .when(has_risk, |table| {
            table
                .number("Solo risk", Kind::Money, risk(|risk| risk.solo))
                .number("Grouped risk", Kind::Money, risk(|risk| risk.grouped))
                .number("Useful life", Kind::Money, risk(|risk| risk.useful_life))
        })
        .group()
        .number("Advanced", Kind::Share, indicator(|shares| Some(shares.advanced)))
        .number("Delayed", Kind::Share, indicator(|shares| Some(shares.delayed)))
        .number("On time", Kind::Share, indicator(|shares| Some(shares.on_time)))
        .number("Mean advance", Kind::Share, indicator(|shares| shares.mean_advance))
        .number("Mean delay", Kind::Share, indicator(|shares| shares.mean_delay))
        .done()
        .main()
        .choosing(chosen)
        .chart("Downtime by tolerance", ChartStyle::Lines, "Tolerance", &["Downtime", "Together"])
        .chart(
            "Risk by tolerance",
            ChartStyle::Lines,
            "Tolerance",
            &["Total risk", "Solo risk", "Grouped risk", "Useful life"],
        )
        .chart("The trade-off: lower left is better", ChartStyle::Points, "Downtime", &["Total risk"])
        .chart("Total expected cost by tolerance", ChartStyle::Lines, "Tolerance", &["Total cost"])
        .chart("Stops by tolerance", ChartStyle::Lines, "Tolerance", if has_risk { &[] } else { &["Stops"] })
}

fn legend(problem: &Problem, sweep: &Sweep) -> Vec<String> {
    let any = |has: fn(&Review) -> bool| sweep.rows.iter().filter_map(|row| run::review(&row.run)).any(has);
    let mut notes = vec!["Saving: against doing every task on its due date.".to_owned()];
    if sweep.rows[0].together.is_some() {
        notes.push("Together: the downtime if all tasks of a stop had to start at once.".to_owned());
    }
    if any(|review| !review.left_due.is_empty()) {
        notes.push(
            "Left due: tasks that the fixed counts leave due inside the horizon, which flatters the row.".to_owned(),
        );
    }
    if any(|review| review.risk.is_some()) {
        notes.push("Efficient: no other tolerance beats it on both downtime and risk.".to_owned());
        notes.extend(risk::risk_caveats(problem));
    }
    notes
}

/// Every tolerance's plan: to leaf through on the page, and to filter in the workbook.
fn every_plan(problem: &Problem, sweep: &Sweep) -> Vec<Section> {
    let plans = (sweep.rows.iter())
        .filter_map(|SweepRow { run, .. }| Some((run, PlanView { problem, review: run::review(run)? })))
        .collect_vec();
    if plans.iter().map(|(_, plan)| run::executions(plan.review)).sum::<usize>() > MOST_DRAWN_EXECUTIONS {
        let reason = "The plans are too large to show them all. `solve` shows any one of them.".to_owned();
        return vec![Section::prose("Each tolerance's plan", [reason]).detail()];
    }
    let alternative = |&(run, plan): &(&Run, PlanView)| {
        let summary = format!("{} ({})", run::downtime(plan.review), run::status(run));
        plan.alternative(format!("Tolerance {}", words::tolerance(run.tolerance)), vec![summary])
    };
    let stops = plans.iter().flat_map(|&(run, plan)| plan.stops().map(|view| (run.tolerance, view)));
    let stops = Table::of(stops).number("Tolerance", Kind::Share, |&(tolerance, _)| tolerance);
    let has_risk = plans.iter().any(|(_, plan)| plan.review.risk.is_some());
    vec![
        Section::new("Each tolerance's plan", Body::Alternatives(plans.iter().map(alternative).collect())).detail(),
        Section::table("Stops by tolerance", stop_columns(stops, problem, has_risk, |&(_, view)| view)).data(),
    ]
}

fn as_json(problem: &Problem, solved_with: &Overrides, sweep: &Sweep) -> Value {
    let row = |row: &SweepRow| {
        let mut solved_with = at_tolerance(solved_with, &row.run);
        let mut object = json::run(problem, &solved_with, &row.run);
        solved_with.set("starts", "together");
        object["efficient"] = row.is_efficient.into();
        object["together"] = row.together.as_ref().map(|run| json::run(problem, &solved_with, run)).into();
        object
    };
    let recommendation = |Recommendation { row, reason }| {
        let run = &sweep.rows[row].run;
        let rule = match reason {
            Reason::LeastTotalCost => "least_total_cost",
            Reason::LeastDowntimeWithinRisk(_) => "least_downtime_within_risk",
            Reason::GainsFlatten(_) => "gains_flatten",
        };
        json!({ "tolerance": run.tolerance, "reason": rule, "message": advice(run, reason) })
    };
    json!({
        "recommendation": sweep.recommendation.map(recommendation),
        "seconds": sweep.elapsed.as_secs_f64(),
        "runs": sweep.rows.iter().map(row).collect_vec(),
    })
}
