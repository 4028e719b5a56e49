//! The tables, timeline and calendar entries of one priced plan.

use std::hash::BuildHasher;

use itertools::Itertools;
use rustc_hash::FxBuildHasher;

use crate::problem::{Problem, TaskId};
use crate::report::{Body, Calendar, Event, Kind, Lane, Mark, Report, Section, Table, Timeline, words};
use crate::review::{DatedExecution, DatedStop, Review};
use crate::time::{Span, Time};

/// A plan's review beside the problem that gives its tasks names and its hours dates.
#[derive(Clone, Copy)]
pub(super) struct PlanView<'a> {
    pub problem: &'a Problem,
    pub review: &'a Review,
}

impl<'a> PlanView<'a> {
    pub fn calendar(self) -> Calendar {
        Calendar(self.problem.start)
    }

    pub fn name(self, task: TaskId) -> &'a str {
        &self.problem.task(task).name
    }

    /// The stops with the numbers that the planner knows them by.
    pub fn stops(self) -> impl Iterator<Item = (usize, &'a DatedStop)> {
        (1..).zip(&self.review.stops)
    }

    /// Every execution with the number of its stop.
    pub fn executions(self) -> impl Iterator<Item = (usize, &'a DatedExecution)> {
        self.stops().flat_map(|(number, stop)| stop.executions.iter().map(move |execution| (number, execution)))
    }

    pub fn members(self, stop: &'a DatedStop) -> impl Iterator<Item = &'a str> {
        stop.executions.iter().map(move |execution| self.name(execution.task))
    }

    /// Makes this the report's plan, with all that there is to see of it.
    pub fn add_to(self, report: &mut Report) {
        let sections = &mut report.sections;
        sections.extend([self.gantt(), Section::table("Stops", self.stops_table())]);
        sections.extend([self.risk_summary(), self.indicators()]);
        sections.push(Section::table("Schedule", self.schedule().main()).detail());
        sections.extend(self.risk_by_stop());
        report.warnings.extend(self.left_due_warning());
        report.events = self.events();
    }

    pub fn stops_table(self) -> Table {
        let (calendar, problem) = (self.calendar(), self.problem);
        let people =
            |stop: &DatedStop| stop.executions.iter().map(|e| problem.task(e.task).crew as usize).sum::<usize>();
        Table::of(self.stops())
            .count("Stop", |&(number, _)| number)
            .moment("Start", calendar, |(_, stop)| stop.span.start)
            .moment("End", calendar, |(_, stop)| stop.span.end)
            .when(calendar.is_set(), |table| table.detail())
            .hours("Downtime", |(_, stop)| stop.downtime)
            .text("Shutdown", |(_, stop)| if stop.shutdowns.is_empty() { "" } else { "joined" })
            .unless_empty()
            .when(problem.crew.is_some(), |table| table.count("People", |(_, stop)| people(stop)))
            .when(self.review.risk.is_some(), |table| table.number("Risk", Kind::Money, |(_, stop)| stop.risk.total()))
            .count("Tasks", |(_, stop)| stop.executions.len())
            .text("Work", |(_, stop)| self.members(stop).join(", "))
            .done()
    }

    /// A row for each execution. `check` reads it back.
    fn schedule(self) -> Table {
        let calendar = self.calendar();
        Table::of(self.executions())
            .count("Stop", |&(stop, _)| stop)
            .text("Task", |(_, execution)| self.name(execution.task))
            .moment("Start", calendar, |(_, execution)| execution.start)
            .moment("End", calendar, |(_, execution)| execution.end)
            .hours("Duration", |(_, execution)| execution.end - execution.start)
            .moment("Due", calendar, |(_, execution)| execution.due)
            .hours("Shift", |(_, execution)| execution.start - execution.due)
            .moment("Earliest", calendar, |(_, execution)| execution.window.start)
            .moment("Latest", calendar, |(_, execution)| execution.window.end)
            .done()
    }

    pub fn gantt(self) -> Section {
        let lane = |task: TaskId| Lane { name: self.name(task).to_owned(), marks: Vec::new() };
        let mut lanes = self.problem.task_ids().map(lane).collect_vec();
        for (number, &DatedExecution { task, start, end, due, window, .. }) in self.executions() {
            lanes[task.0].marks.push(Mark { stop: number - 1, work: Span::new(start, end), due, window });
        }
        let timeline = Timeline {
            calendar: self.calendar(),
            horizon: self.problem.horizon,
            lanes,
            stops: self.review.stops.iter().map(|stop| (stop.span, stop.downtime)).collect(),
            shutdowns: self.problem.shutdowns.clone(),
            blackouts: self.problem.blackouts.clone(),
        };
        Section::new("Gantt", Body::Timeline(timeline)).detail()
    }

    /// One entry a stop, or none without a calendar.
    pub fn events(self) -> Vec<Event> {
        let calendar = self.calendar();
        let names = self.problem.task_ids().map(|task| self.name(task)).sorted().collect_vec();
        let plant = FxBuildHasher.hash_one((names, calendar.iso(Time::ZERO)));
        let line = |execution: &DatedExecution| {
            let [start, due] = [execution.start, execution.due].map(|moment| calendar.moment(moment));
            let length = words::hours(execution.end - execution.start);
            format!("{}: {start} for {length} (due {due})", self.name(execution.task))
        };
        let event = |(number, stop): (usize, &'a DatedStop)| {
            let work = match stop.executions.len() {
                ..=3 => words::list(self.members(stop)),
                many => words::counted(many, "task"),
            };
            let downtime = format!("Downtime {}", words::hours(stop.downtime));
            Some(Event {
                id: format!("stop-{number}-{plant:x}"),
                summary: format!("Maintenance stop {number}: {work}"),
                details: [downtime].into_iter().chain(stop.executions.iter().map(line)).collect(),
                start: calendar.date(stop.span.start)?,
                end: calendar.date(stop.span.end)?,
            })
        };
        self.stops().filter_map(event).collect()
    }

    /// Fixed counts can end a plan early, which flatters it.
    pub fn left_due_warning(self) -> Option<String> {
        let left = &self.review.left_due;
        let due = |&(task, due): &(TaskId, Time)| format!("{} ({})", self.name(task), self.calendar().moment(due));
        (!left.is_empty()).then(|| {
            format!(
                "The fixed counts leave {} due inside the horizon: {}. `executions: cover`, without counts, plans all \
                 the work that falls due.",
                words::counted(left.len(), "task"),
                words::list(left.iter().map(due)),
            )
        })
    }
}

/// Names the tasks whose due date is before hour 0.
pub(super) fn overdue_warning(problem: &Problem) -> Option<String> {
    let overdue = (problem.tasks.iter().filter(|task| task.elapsed > task.period))
        .map(|task| format!("{} (by {})", task.name, words::hours(task.elapsed - task.period)))
        .collect_vec();
    (!overdue.is_empty()).then(|| format!("Overdue at the start of the plan: {}.", words::list(overdue)))
}
