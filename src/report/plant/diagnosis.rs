//! Why there is no plan, and what would give one.

use itertools::Itertools;
use serde_json::{Value, json};

use super::json;
use crate::planning::{Conflict, Diagnosis, Relaxation, Remedy};
use crate::plant::{Pending, Problem, TaskId, Trade};
use crate::report::{Calendar, Report, Section, Table, words};

pub(super) fn add_to(report: &mut Report, problem: &Problem, diagnosis: &Diagnosis) {
    let Diagnosis { conflict, remedies } = diagnosis;
    report.sections.extend(conflict.as_ref().map(|conflict| conflict_section(problem, conflict)));
    let advice: Vec<_> = match remedies.len() {
        0 => vec!["No small change to the rules was found that gives a plan.".to_owned()],
        1 => vec![sentence(problem, &remedies[0])],
        _ => {
            let options = remedies.iter().map(|remedy| format!("- {}", sentence(problem, remedy)));
            ["Any one of these gives a plan, the mildest first:".to_owned()].into_iter().chain(options).collect()
        }
    };
    report.sections.push(Section::prose("What would help", advice));
    let remedy = |remedy: &Remedy| {
        let changes = remedy.changes.iter().map(|&relaxation| relaxation_json(problem, relaxation)).collect_vec();
        json!({ "changes": changes, "message": sentence(problem, remedy) })
    };
    report.json["diagnosis"] = json!({
        "collision": conflict.as_ref().map(|conflict| conflict_json(problem, conflict)),
        "remedies": remedies.iter().map(remedy).collect_vec(),
    });
}

fn conflict_section(problem: &Problem, conflict: &Conflict) -> Section {
    let calendar = Calendar(problem.start);
    let table = Table::of(&conflict.tasks)
        .text("Task", |execution| &problem.task(execution.task).name)
        .moment("Due", calendar, |execution| execution.due)
        .moment("Earliest", calendar, |execution| execution.window.start)
        .moment("Latest", calendar, |execution| execution.window.end)
        .hours("Duration", |execution| problem.task(execution.task).duration)
        .when(conflict.crew.is_some(), |table| table.count("People", |c| problem.task(c.task).crew as usize));
    let blackouts = conflict
        .blackouts
        .iter()
        .map(|&span| format!("No stop may overlap the blackout from {}.", calendar.span(span)));
    let shutdowns =
        conflict.shutdowns.iter().map(|&span| format!("A shutdown is planned from {}.", calendar.span(span)));
    let pairs = conflict
        .incompatible
        .iter()
        .map(|&(task, other)| format!("{} may not share a stop.", both(problem, task, other)));
    let crew = conflict.crew.map(|crew| match problem.calendar {
        None => format!("A stop's tasks may need no more than the crew of {crew}."),
        Some(_) => format!("No more than the crew of {crew} can be at work at once."),
    });
    let short_of = |&trade: &usize| {
        let Trade { name, people } = &problem.trades()[trade];
        let need = |execution: &Pending| {
            let task = problem.task(execution.task);
            Some(format!("{} needs {}", task.name, task.calendar.people.iter().find(|need| need.0 == trade)?.1))
        };
        format!("Of {name} there are {people}, and {}.", words::list(conflict.tasks.iter().filter_map(need)))
    };
    let trades = conflict.trades.iter().map(short_of);
    let tasks = || conflict.tasks.iter().map(|execution| execution.task);
    let stop_times = [
        (
            true,
            "Work must lie inside one stop time that is long enough for it, and its stop must start on that time's day.",
        ),
        (
            tasks().any(|task| problem.task(task).is_never_late()),
            "A task with `late: 0` may not wait for a stop time after its due day.",
        ),
    ];
    let stop_times =
        stop_times.into_iter().filter(|rule| rule.0 && problem.calendar.is_some()).map(|rule| rule.1.to_owned());
    let together = conflict.starts_together.then(|| "All tasks of a stop must start at once.".to_owned());
    let could_move = conflict.tasks.iter().any(|execution| execution.window.start < execution.window.end);
    let solo = (!problem.shift_solo && could_move && problem.calendar.is_none())
        .then(|| "A task that is alone in its stop must start on its due date.".to_owned());
    let rules =
        blackouts.chain(shutdowns).chain(pairs).chain(crew).chain(trades).chain(stop_times).chain(together).chain(solo);
    Section::table("What collides", table.done()).noting(rules)
}

fn both(problem: &Problem, task: TaskId, other: TaskId) -> String {
    words::list([task, other].map(|task| &problem.task(task).name))
}

fn sentence(problem: &Problem, remedy: &Remedy) -> String {
    let calendar = Calendar(problem.start);
    let change = |&relaxation: &Relaxation| match relaxation {
        Relaxation::ShiftSolo => "let a task that is alone in its stop move too (--shift-solo)".to_owned(),
        Relaxation::Tolerance(share) => {
            format!("widen the tolerance to {0} (--tolerance {0})", words::tolerance(share))
        }
        Relaxation::Crew(crew) => format!("raise the crew to {crew} (--crew {crew})"),
        Relaxation::Trade(trade, people) => {
            let name = &problem.trades()[trade].name;
            format!("have {people} people of {name} (--trade \"{name}={people}\")")
        }
        Relaxation::CatchUp(days) => {
            format!("allow {0} for overdue work (--catch-up \"{0}\")", words::counted(days as usize, "day"))
        }
        Relaxation::LongerStops(hours) => format!("let each stop time last {hours} h longer (--stop-times)"),
        Relaxation::EveryDay => "let the plant stop on every day of the week (--stop-times)".to_owned(),
        Relaxation::StaggeredStarts => {
            "let the tasks of a stop start at different times (--starts staggered)".to_owned()
        }
        Relaxation::TaskTolerance(task, share) if problem.calendar.is_some() && problem.task(task).is_never_late() => {
            format!(
                "let {} be late: with a tolerance of {} in place of `late: 0`, it waits for the nearest stop time, however far",
                problem.task(task).name,
                words::tolerance(share)
            )
        }
        Relaxation::TaskTolerance(task, share) => {
            format!("give {} a tolerance of {} both ways", problem.task(task).name, words::tolerance(share))
        }
        Relaxation::AllowPair(task, other) => format!("let {} share a stop", both(problem, task, other)),
        Relaxation::LiftBlackout(span) => format!("lift the blackout from {}", calendar.span(span)),
        Relaxation::DropShutdown(span) => format!("drop the shutdown from {}", calendar.span(span)),
    };
    let mut text = format!("{}.", remedy.changes.iter().map(change).join(", and "));
    text[..1].make_ascii_uppercase();
    text
}

fn conflict_json(problem: &Problem, conflict: &Conflict) -> Value {
    let calendar = Calendar(problem.start);
    let execution = |&Pending { task, due, window }: &Pending| {
        let moments = [("due", due), ("earliest", window.start), ("latest", window.end)];
        json::dated(calendar, json!({ "task": problem.task(task).name }), &moments)
    };
    json!({
        "tasks": conflict.tasks.iter().map(execution).collect_vec(),
        "blackouts": json::spans(calendar, &conflict.blackouts),
        "shutdowns": json::spans(calendar, &conflict.shutdowns),
        "incompatible": json::pairs(problem, &conflict.incompatible),
        "crew": conflict.crew,
        "trades": conflict.trades.iter().map(|&trade| problem.trades()[trade].name.clone()).collect_vec(),
        "starts_together": conflict.starts_together,
    })
}

fn relaxation_json(problem: &Problem, relaxation: Relaxation) -> Value {
    let name = |task: TaskId| &problem.task(task).name;
    let (change, value) = match relaxation {
        Relaxation::ShiftSolo => ("shift_solo", json!(true)),
        Relaxation::Tolerance(share) => ("tolerance", json!(share)),
        Relaxation::Crew(crew) => ("crew", json!(crew)),
        Relaxation::Trade(trade, people) => {
            ("trade", json!({ "trade": problem.trades()[trade].name, "people": people }))
        }
        Relaxation::CatchUp(days) => ("catch_up_days", json!(days)),
        Relaxation::LongerStops(hours) => ("longer_stop_hours", json!(hours)),
        Relaxation::EveryDay => ("every_day", json!(true)),
        Relaxation::StaggeredStarts => ("starts", json!("staggered")),
        Relaxation::TaskTolerance(task, share) => ("task_tolerance", json!({ "task": name(task), "tolerance": share })),
        Relaxation::AllowPair(task, other) => ("allow_pair", json!([name(task), name(other)])),
        Relaxation::LiftBlackout(span) => ("lift_blackout", json::span(Calendar(problem.start), span)),
        Relaxation::DropShutdown(span) => ("drop_shutdown", json::span(Calendar(problem.start), span)),
    };
    json!({ "change": change, "value": value })
}
