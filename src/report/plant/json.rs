//! Runs and plans as JSON. Every key here is a promise to scripts, and is listed in docs/outputs.md.

use itertools::Itertools;
use serde_json::{Value, json};

use super::risk::without_weibull;
use super::run::{bound, executions, prover_names, saving, status};
use super::view::{PlanView, StopView, model_name};
use super::work_orders::people_json;
use crate::input::{Overrides, saved};
use crate::planning::Run;
use crate::plant::{DatedExecution, Indicators, Problem, Review, Risk, Span, TaskId, Time};
use crate::report::{Calendar, merged};
use crate::solving::Objective;

/// The same keys whatever the outcome, so that a script need not ask which there are.
pub(super) fn run(problem: &Problem, solved_with: &Overrides, run: &Run) -> Value {
    let solution = run.solution();
    // A bound of zero stands for none, unless it proves the plan. The time-window model has always shown it.
    let is_known = |&bound: &Time| {
        bound > Time::ZERO || problem.calendar.is_none() || run.is_optimal() && run.objective == Objective::Downtime
    };
    let summary = json!({
        "model": model_name(problem),
        "status": status(run),
        "method": run.method.name(),
        "objective": run.objective.name(),
        "tolerance": run.tolerance,
        "bound_hours": bound(run).filter(is_known).map(Time::hours),
        "cost_bound": solution.and_then(|solution| solution.cost_bound),
        "gap": run.gap(),
        "proved_by": run.proved_by.map(|prover| prover_names(prover).0),
        "confirmed_by_milp": solution.is_some_and(|solution| solution.dated_by_milp),
        "settled": run.is_settled,
        "seconds": run.elapsed.as_secs_f64(),
        "due_date_downtime_hours": solution.map(|solution| solution.due_date_downtime.hours()),
        "due_date_executions": solution.map(|solution| solution.due_date_executions),
        "saving_hours": solution.map(|solution| saving(solution).0.hours()),
    });
    merged([
        summary,
        plan(problem, solved_with, solution.map(|solution| &solution.review)),
        json!({ "warnings": run.notes }),
    ])
}

pub(super) fn plan(problem: &Problem, solved_with: &Overrides, review: Option<&Review>) -> Value {
    let calendar = Calendar(problem.start);
    let plan = review.map(|review| PlanView { problem, review });
    let stops = plan.into_iter().flat_map(|plan| plan.stops().map(move |view| stop(plan, view)));
    let left_due = (review.iter().flat_map(|review| &review.left_due))
        .map(|&(task, due)| dated(calendar, json!({ "task": problem.task(task).name }), &[("due", due)]));
    let by_days = problem.calendar.as_ref().map(|_| {
        json!({
            "weighted_hours": review.map(|review| review.weighted_hours),
            "preventive_cost": plan.map(PlanView::preventive_cost),
            "areas": plan.map_or(json!([]), PlanView::areas_json),
            "trades": plan.map_or(json!([]), PlanView::trades_json),
        })
    });
    let shared = json!({
        "downtime_hours": review.map(|review| review.downtime.hours()),
        "stop_penalty_hours": review.map(|review| review.stop_penalty.hours()),
        "lost_hours": review.map(|review| review.lost_time().hours()),
        "total_cost": review.and_then(|review| review.total_cost),
        "risk": review.and_then(|review| review.risk).map(risk),
        "indicators": review.map(|review| indicators(review.indicators)),
        "start": calendar.iso(Time::ZERO),
        "horizon_hours": problem.horizon.hours(),
        "execution_count": review.map(executions),
        "stops_outside_working_hours": plan.and_then(PlanView::outside_working_hours),
        "stops": stops.collect_vec(),
        "running_work": super::running::json(problem),
        "left_due": left_due.collect_vec(),
        "unplanned_tasks": plan.map(PlanView::unplanned).unwrap_or_default(),
        "tasks_without_weibull": without_weibull(problem),
        "solved_with": saved::solved_with_json(solved_with),
        "edition": saved::Edition::of(solved_with).map(|edition| edition.to_string()),
    });
    merged([shared].into_iter().chain(by_days))
}

fn stop(plan: PlanView, view @ StopView { stop, .. }: StopView) -> Value {
    let execution = |execution @ &DatedExecution { task, start, end, due, window, .. }: &DatedExecution| {
        let moments =
            [("start", start), ("end", end), ("due", due), ("earliest", window.start), ("latest", window.end)];
        let mut object = dated(plan.calendar(), json!({ "task": plan.name(task) }), &moments);
        let own = plan.problem.task(task);
        for (key, text) in [("id", &own.id), ("asset", &own.asset)] {
            text.iter().for_each(|text| object[key] = text.as_str().into());
        }
        if plan.is_by_days() {
            object["shift_days"] = (execution.delay.millis() / Time::DAY.millis()).into();
            object["displaced"] = execution.is_displaced.into();
            object["people"] = people_json(plan.problem, &plan.problem.people_for(own));
        }
        object["ref"] = view.reference(execution).into();
        object
    };
    let contents = json!({
        "downtime_hours": stop.downtime.hours(),
        "in_shutdown": !stop.shutdowns.is_empty(),
        "done": view.is_done().unwrap_or(false),
        "risk": plan.review.risk.map(|_| risk(stop.risk)),
        "executions": stop.executions.iter().map(execution).collect_vec(),
    });
    let by_days = (plan.is_by_days())
        .then(|| json!({ "area": plan.area_json(stop.area), "people": people_json(plan.problem, &view.peak()) }));
    merged([span(plan.calendar(), stop.span)].into_iter().chain(by_days).chain([contents]))
}

fn risk(risk: Risk) -> Value {
    json!({ "solo": risk.solo, "grouped": risk.grouped, "useful_life": risk.useful_life, "total": risk.total() })
}

fn indicators(indicators: Indicators) -> Value {
    let Indicators { advanced, delayed, on_time, mean_advance, mean_delay, overdue, overdue_time } = indicators;
    json!({
        "advanced": advanced, "delayed": delayed, "on_time": on_time,
        "mean_advance": mean_advance, "mean_delay": mean_delay,
        "overdue": overdue, "overdue_hours": overdue_time.hours(),
    })
}

pub(super) fn pairs(problem: &Problem, pairs: &[(TaskId, TaskId)]) -> Value {
    pairs.iter().map(|&(task, other)| json!([problem.task(task).name, problem.task(other).name])).collect()
}

pub(super) fn spans(calendar: Calendar, spans: &[Span]) -> Value {
    spans.iter().map(|&own| span(calendar, own)).collect()
}

pub(super) fn span(calendar: Calendar, span: Span) -> Value {
    dated(calendar, json!({}), &[("start", span.start), ("end", span.end)])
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
