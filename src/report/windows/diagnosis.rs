//! Why there is no plan, and what would give one.

use itertools::Itertools;
use serde_json::{Value, json};

use super::json;
use crate::planning::{Collision, Culprit, Diagnosis, Relief, Remedy};
use crate::problem::{Problem, TaskId};
use crate::report::{Calendar, Report, Section, Table, words};

pub(super) fn add_to(report: &mut Report, problem: &Problem, diagnosis: &Diagnosis) {
    let Diagnosis { collision, remedies } = diagnosis;
    report.sections.extend(collision.as_ref().map(|collision| collision_section(problem, collision)));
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
        let changes = remedy.changes.iter().map(|&relief| relief_json(problem, relief)).collect_vec();
        json!({ "changes": changes, "message": sentence(problem, remedy) })
    };
    report.json["diagnosis"] = json!({
        "collision": collision.as_ref().map(|collision| collision_json(problem, collision)),
        "remedies": remedies.iter().map(remedy).collect_vec(),
    });
}

fn collision_section(problem: &Problem, collision: &Collision) -> Section {
    let calendar = Calendar(problem.start);
    let table = Table::of(&collision.tasks)
        .text("Task", |culprit| &problem.task(culprit.task).name)
        .moment("Due", calendar, |culprit| culprit.due)
        .moment("Earliest", calendar, |culprit| culprit.window.start)
        .moment("Latest", calendar, |culprit| culprit.window.end)
        .hours("Duration", |culprit| problem.task(culprit.task).duration)
        .when(collision.crew.is_some(), |table| table.count("People", |c| problem.task(c.task).crew as usize));
    let blackouts = collision
        .blackouts
        .iter()
        .map(|&span| format!("No stop may overlap the blackout from {}.", calendar.span(span)));
    let shutdowns =
        collision.shutdowns.iter().map(|&span| format!("A shutdown is planned from {}.", calendar.span(span)));
    let pairs = collision
        .incompatible
        .iter()
        .map(|&(task, other)| format!("{} may not share a stop.", both(problem, task, other)));
    let crew = collision.crew.map(|crew| format!("A stop's tasks may need no more than the crew of {crew}."));
    let together = collision.starts_together.then(|| "All tasks of a stop must start at once.".to_owned());
    let could_move = collision.tasks.iter().any(|culprit| culprit.window.start < culprit.window.end);
    let solo = (!problem.shift_solo && could_move)
        .then(|| "A task that is alone in its stop must start on its due date.".to_owned());
    let rules = blackouts.chain(shutdowns).chain(pairs).chain(crew).chain(together).chain(solo);
    Section::table("What collides", table.done()).noting(rules)
}

fn both(problem: &Problem, task: TaskId, other: TaskId) -> String {
    words::list([task, other].map(|task| &problem.task(task).name))
}

fn sentence(problem: &Problem, remedy: &Remedy) -> String {
    let calendar = Calendar(problem.start);
    let change = |&relief: &Relief| match relief {
        Relief::ShiftSolo => "let a task that is alone in its stop move too (--shift-solo)".to_owned(),
        Relief::Tolerance(share) => format!("widen the tolerance to {0} (--tolerance {0})", words::tolerance(share)),
        Relief::Crew(crew) => format!("raise the crew to {crew} (--crew {crew})"),
        Relief::StaggeredStarts => "let the tasks of a stop start at different times (--starts staggered)".to_owned(),
        Relief::TaskTolerance(task, share) => {
            format!("give {} a tolerance of {} both ways", problem.task(task).name, words::tolerance(share))
        }
        Relief::AllowPair(task, other) => format!("let {} share a stop", both(problem, task, other)),
        Relief::LiftBlackout(span) => format!("lift the blackout from {}", calendar.span(span)),
        Relief::DropShutdown(span) => format!("drop the shutdown from {}", calendar.span(span)),
    };
    let mut text = format!("{}.", remedy.changes.iter().map(change).join(", and "));
    text[..1].make_ascii_uppercase();
    text
}

fn collision_json(problem: &Problem, collision: &Collision) -> Value {
    let calendar = Calendar(problem.start);
    let culprit = |&Culprit { task, due, window }: &Culprit| {
        let moments = [("due", due), ("earliest", window.start), ("latest", window.end)];
        json::dated(calendar, json!({ "task": problem.task(task).name }), &moments)
    };
    json!({
        "tasks": collision.tasks.iter().map(culprit).collect_vec(),
        "blackouts": json::spans(calendar, &collision.blackouts),
        "shutdowns": json::spans(calendar, &collision.shutdowns),
        "incompatible": json::pairs(problem, &collision.incompatible),
        "crew": collision.crew,
        "starts_together": collision.starts_together,
    })
}

fn relief_json(problem: &Problem, relief: Relief) -> Value {
    let name = |task: TaskId| &problem.task(task).name;
    let (change, value) = match relief {
        Relief::ShiftSolo => ("shift_solo", json!(true)),
        Relief::Tolerance(share) => ("tolerance", json!(share)),
        Relief::Crew(crew) => ("crew", json!(crew)),
        Relief::StaggeredStarts => ("starts", json!("staggered")),
        Relief::TaskTolerance(task, share) => ("task_tolerance", json!({ "task": name(task), "tolerance": share })),
        Relief::AllowPair(task, other) => ("allow_pair", json!([name(task), name(other)])),
        Relief::LiftBlackout(span) => ("lift_blackout", json::span(Calendar(problem.start), span)),
        Relief::DropShutdown(span) => ("drop_shutdown", json::span(Calendar(problem.start), span)),
    };
    json!({ "change": change, "value": value })
}
