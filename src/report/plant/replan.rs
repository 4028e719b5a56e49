//! The report of `replan`: the new plan, and how it differs from the old.

use itertools::Itertools;
use serde_json::json;

use super::{json, run, solve};
use crate::input::{Overrides, saved};
use crate::planning::{Change, Diagnosis, Replan};
use crate::plant::{TaskId, Time};
use crate::report::{Calendar, Kind, Report, Section, Table, merged, words};

pub(crate) fn replan(replan: &Replan, solved_with: &Overrides, diagnosis: Option<&Diagnosis>) -> Report {
    let Replan { problem, run, kept, old_downtime, steadiness_cost, .. } = replan;
    let solved_with = &saved::with_history(solved_with, problem);
    let calendar = Calendar(problem.start);
    let now = problem.history.as_ref().map_or(Time::ZERO, |history| history.now);
    let rows = replan.changes.iter().map(Row::of).collect_vec();
    let mut report =
        Report { title: "Revised maintenance plan".to_owned(), ..solve::solve(problem, solved_with, run, diagnosis) };
    if let Some(review) = run::review(run) {
        let against_old = match review.downtime - *old_downtime {
            Time::ZERO => "the same as the old plan".to_owned(),
            more if more > Time::ZERO => format!("{} more than the old plan", words::hours(more)),
            less => format!("{} less than the old plan", words::hours(-less)),
        };
        report.headline[0] = format!("{} over the whole horizon, {against_old}.", run::downtime(review));
        report.headline.insert(1, format!("From {} on: {}.", calendar.moment(now), tally(&rows, *kept)));
        if let Some(value) = run.value().filter(|_| *steadiness_cost > 0.0) {
            let (cost, share) = (
                words::amount(run.objective, *steadiness_cost),
                words::percent(steadiness_cost / (value - steadiness_cost)),
            );
            let told = format!(
                "Keeping dates costs {cost} ({share}) against the best plan found, which --stability 0 gives without --freeze."
            );
            report.headline.insert(2, told);
        }
        let made_up = |row: &Row| {
            let (name, planned) = (problem.task_name(row.task), row.old?);
            let starts = review.stops.iter().flat_map(|stop| &stop.executions).filter(|own| own.task == row.task);
            let next = match starts.map(|own| own.start).find(|&start| start > planned) {
                Some(next) => {
                    format!("is next done at {}, {} later", calendar.moment(next), words::days(next - planned))
                }
                None => "is not done again in this plan".to_owned(),
            };
            Some(format!("{name} was missed at {}, and {next}.", calendar.moment(planned)))
        };
        report.headline.splice(2..2, rows.iter().filter(|row| row.change == "missed").filter_map(made_up));
        let table = Table::of(&rows)
            .text("Task", |row| &problem.task(row.task).name)
            .text("Change", |row| row.change)
            .moment("Was", calendar, |row| row.old)
            .moment("Is", calendar, |row| row.new);
        let shift = |row: &&Row| Some(row.new? - row.old?);
        let table = match problem.calendar {
            Some(_) => table.number("Shift (days)", Kind::Count, |row| Some(shift(row)?.ratio(Time::DAY).round())),
            None => table.hours("Shift", shift),
        };
        report.sections.insert(0, Section::table("Changes", table.done()));
    }
    let change = |row: &Row| {
        let moments = [("old", row.old), ("new", row.new)].into_iter().filter_map(|(key, moment)| Some((key, moment?)));
        let object = json!({ "task": problem.task(row.task).name, "change": row.change });
        json::dated(calendar, object, &moments.collect_vec())
    };
    let changes = rows.iter().map(change).collect_vec();
    let revision = json!({ "old_downtime_hours": old_downtime.hours(), "kept": kept, "steadiness_cost": steadiness_cost, "changes": changes });
    report.json = merged([report.json, json::dated(calendar, revision, &[("now", now)])]);
    report
}

/// "12 executions kept, 3 moved and 1 added".
fn tally(rows: &[Row], kept: usize) -> String {
    let changed = ["moved", "added", "dropped"].into_iter().filter_map(|change| {
        let count = rows.iter().filter(|row| row.change == change).count();
        (count > 0).then(|| format!("{count} {change}"))
    });
    words::list([format!("{} kept", words::counted(kept, "execution"))].into_iter().chain(changed))
}

struct Row {
    task: TaskId,
    change: &'static str,
    old: Option<Time>,
    new: Option<Time>,
}

impl Row {
    fn of(change: &Change) -> Self {
        let (task, change, old, new) = match *change {
            Change::Done { task, planned, start } => (task, "done", planned, Some(start)),
            Change::Missed { task, planned } => (task, "missed", Some(planned), None),
            Change::Failed { task, at } => (task, "failed", None, Some(at)),
            Change::Moved { task, from, to } => (task, "moved", Some(from), Some(to)),
            Change::Added { task, start } => (task, "added", None, Some(start)),
            Change::Dropped { task, planned } => (task, "dropped", Some(planned), None),
        };
        Self { task, change, old, new }
    }
}
