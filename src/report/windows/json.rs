//! Runs and plans as JSON. Every key here is a promise to scripts, and is listed in docs/outputs.md.

use itertools::Itertools;
use serde_json::{Value, json};

use super::plan::PlanView;
use super::risk::without_weibull;
use super::run::{bound, prover_names, saving, status};
use crate::planning::Run;
use crate::problem::Problem;
use crate::report::Calendar;
use crate::review::{DatedExecution, DatedStop, Indicators, Review, Risk, Scenario};
use crate::time::Time;

/// The same keys whatever the outcome, so that a script need not ask which there are.
pub(super) fn run(problem: &Problem, run: &Run) -> Value {
    let solution = run.solution();
    let summary = json!({
        "model": "windows",
        "status": status(run),
        "method": run.method.name(),
        "objective": run.objective.name(),
        "tolerance": run.tolerance,
        "bound_hours": bound(run).map(Time::hours),
        "cost_bound": solution.and_then(|solution| solution.cost_bound),
        "gap": run.gap(),
        "proved_by": run.proved_by.map(|prover| prover_names(prover).0),
        "confirmed_by_milp": solution.is_some_and(|solution| solution.confirmed_by_milp),
        "seconds": run.elapsed.as_secs_f64(),
        "due_date_downtime_hours": solution.map(|solution| solution.due_date_downtime.hours()),
        "saving_hours": solution.map(|solution| saving(solution).0.hours()),
    });
    merged([summary, plan(problem, solution.map(|solution| &solution.review)), json!({ "warnings": run.notes })])
}

pub(super) fn plan(problem: &Problem, review: Option<&Review>) -> Value {
    let calendar = Calendar(problem.start);
    let stops =
        review.iter().flat_map(|&review| review.stops.iter().map(move |s| stop(PlanView { problem, review }, s)));
    let left_due = (review.iter().flat_map(|review| &review.left_due))
        .map(|&(task, due)| dated(calendar, json!({ "task": problem.task(task).name }), &[("due", due)]));
    json!({
        "downtime_hours": review.map(|review| review.downtime.hours()),
        "stop_penalty_hours": review.map(|review| review.stop_penalty.hours()),
        "lost_hours": review.map(|review| review.lost_time().hours()),
        "total_cost": review.and_then(|review| review.total_cost),
        "risk": review.and_then(|review| review.risk).map(risk),
        "indicators": review.map(|review| indicators(review.indicators)),
        "start": calendar.iso(Time::ZERO),
        "horizon_hours": problem.horizon.hours(),
        "stops": stops.collect_vec(),
        "left_due": left_due.collect_vec(),
        "tasks_without_weibull": without_weibull(problem),
    })
}

fn stop(plan: PlanView, stop: &DatedStop) -> Value {
    let execution = |&DatedExecution { task, start, end, due, window, .. }: &DatedExecution| {
        let moments =
            [("start", start), ("end", end), ("due", due), ("earliest", window.start), ("latest", window.end)];
        dated(plan.calendar(), json!({ "task": plan.name(task) }), &moments)
    };
    let contents = json!({
        "downtime_hours": stop.downtime.hours(),
        "in_shutdown": !stop.shutdowns.is_empty(),
        "risk": plan.review.risk.map(|_| risk(stop.risk)),
        "executions": stop.executions.iter().map(execution).collect_vec(),
    });
    merged([dated(plan.calendar(), json!({}), &[("start", stop.span.start), ("end", stop.span.end)]), contents])
}

fn risk(risk: Risk) -> Value {
    json!({ "solo": risk.solo, "grouped": risk.grouped, "useful_life": risk.useful_life, "total": risk.total() })
}

fn indicators(indicators: Indicators) -> Value {
    let Indicators { advanced, delayed, on_time, mean_advance, mean_delay } = indicators;
    json!({
        "advanced": advanced, "delayed": delayed, "on_time": on_time,
        "mean_advance": mean_advance, "mean_delay": mean_delay,
    })
}

pub(super) fn scenarios(problem: &Problem, scenarios: &[Scenario]) -> Value {
    let scenario = |scenario: &Scenario| {
        let failed = scenario.failed.iter().map(|&task| &problem.task(task).name).collect_vec();
        json!({ "failed": failed, "probability": scenario.probability, "cost": scenario.cost })
    };
    scenarios.iter().map(scenario).collect()
}

/// Adds each moment to an object as `<name>_hours`, and with a calendar also as the date `<name>`.
pub(super) fn dated(calendar: Calendar, mut object: Value, moments: &[(&str, Time)]) -> Value {
    for &(name, moment) in moments {
        object[format!("{name}_hours")] = moment.hours().into();
        if let Some(date) = calendar.iso(moment) {
            object[name] = date.into();
        }
    }
    object
}

/// One object with the keys of all these, in order.
pub(super) fn merged(objects: impl IntoIterator<Item = Value>) -> Value {
    let keys = |object| if let Value::Object(keys) = object { Some(keys) } else { None };
    Value::Object(objects.into_iter().filter_map(keys).flatten().collect())
}
