//! The problem with its windows and counts worked out: all that a method needs to plan.

use std::cmp::Reverse;

use itertools::Itertools;

use crate::plant::{Executions, Problem, Span, Starts, Task, TaskId, Time};

#[derive(Clone, Debug)]
pub(crate) struct Rules {
    pub tasks: Vec<TaskRules>,
    pub horizon: Time,
    pub starts: Starts,
    pub shift_solo: bool,
    pub crew: Option<u32>,
    pub stop_penalty: Time,
    pub shutdowns: Vec<Span>,
    pub blackouts: Vec<Span>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct TaskRules {
    pub period: Time,
    pub duration: Time,
    pub early: Time,
    pub late: Time,
    /// When the clock started for the first execution.
    pub first_clock: Time,
    /// Until when an execution that is overdue at hour 0 may wait, alone or not. At most one period.
    pub catch_up: Time,
    /// `None` when the task covers the horizon.
    pub count: Option<u32>,
    pub crew: u32,
    /// The tasks that this one never shares a stop with, sorted.
    pub incompatible: Vec<TaskId>,
}

/// Whether a task needs another execution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Demand {
    Required,
    /// It falls due exactly at the horizon, so a plan may hold it or not.
    Optional,
    Finished,
}

impl Rules {
    pub fn of(problem: &Problem) -> Self {
        #[rustfmt::skip]
        let Problem {
            ref tasks, horizon, starts, shift_solo, ref incompatible, crew, stop_penalty, ref shutdowns, ref blackouts,
            // These shape each task's window and count.
            tolerance: _, executions: _, catch_up: _,
            // These price or date a plan. A history is planned through its residual problem.
            costs: _, solo_risk: _, start: _, history: _,
            // This work needs no stop.
            running: _,
            // This selects the calendar model.
            calendar: _,
        } = *problem;
        let longest = tasks.iter().map(|task| task.duration).max().unwrap_or_default();
        let mut tasks: Vec<_> = tasks.iter().map(|task| TaskRules::of(task, problem, longest)).collect();
        for (a, b) in incompatible.iter().flat_map(|&(a, b)| [(a, b), (b, a)]).sorted().dedup() {
            tasks[a.0].incompatible.push(b);
        }
        let (shutdowns, blackouts) = (shutdowns.clone(), blackouts.clone());
        Self { tasks, horizon, starts, shift_solo, crew, stop_penalty, shutdowns, blackouts }
    }

    /// These tasks alone. The rules that involve another task or the calendar are relaxed, and the rest are kept.
    pub fn relaxed_to(&self, tasks: &[TaskId]) -> Self {
        let Self { horizon, stop_penalty, tasks: _, starts: _, shift_solo: _, crew: _, shutdowns: _, blackouts: _ } =
            *self;
        let alone = |&id: &TaskId| {
            let TaskRules { period, duration, early, late, first_clock, catch_up, count, crew, incompatible: _ } =
                *self.task(id);
            TaskRules { period, duration, early, late, first_clock, catch_up, count, crew, incompatible: vec![] }
        };
        let (tasks, starts) = (tasks.iter().map(alone).collect(), Starts::Staggered);
        Self {
            tasks,
            horizon,
            stop_penalty,
            starts,
            shift_solo: true,
            crew: None,
            shutdowns: vec![],
            blackouts: vec![],
        }
    }

    pub fn task(&self, id: TaskId) -> &TaskRules {
        &self.tasks[id.0]
    }

    pub fn task_ids(&self) -> impl Iterator<Item = TaskId> + use<> {
        (0..self.tasks.len()).map(TaskId)
    }

    /// Tasks of equal duration keep their order.
    pub fn longest_first(&self) -> impl Iterator<Item = TaskId> + use<> {
        self.task_ids().sorted_by_key(|&id| Reverse(self.task(id).duration))
    }

    pub fn longest_duration(&self) -> Time {
        self.tasks.iter().map(|task| task.duration).max().unwrap_or_default()
    }

    /// The length of all shutdowns together.
    pub fn planned_time(&self) -> Time {
        self.shutdowns.iter().map(|shutdown| shutdown.length()).sum()
    }

    pub fn first_clocks(&self) -> Vec<Time> {
        self.tasks.iter().map(|task| task.first_clock).collect()
    }

    pub fn are_incompatible(&self, a: TaskId, b: TaskId) -> bool {
        self.task(a).incompatible.binary_search(&b).is_ok()
    }

    pub fn crew_allows(&self, people: u32) -> bool {
        self.crew.is_none_or(|crew| people <= crew)
    }

    /// What is asked of a task at hour 0.
    pub fn first_demand(&self, id: TaskId) -> Demand {
        self.demand(id, 0, self.task(id).first_clock)
    }

    /// What is asked of a task after `done` executions, the last of which restarted its `clock`.
    pub fn demand(&self, id: TaskId, done: u32, clock: Time) -> Demand {
        let task = self.task(id);
        match task.count {
            Some(count) if done < count => Demand::Required,
            None if task.due(clock) < self.horizon => Demand::Required,
            None if task.due(clock) == self.horizon => Demand::Optional,
            _ => Demand::Finished,
        }
    }
}

impl TaskRules {
    fn of(task: &Task, problem: &Problem, longest_duration: Time) -> Self {
        #[rustfmt::skip]
        let Task {
            period, duration, elapsed, count, crew, early: _, late: _,
            // These do not bear on which plans are valid.
            name: _, id: _, asset: _, weibull: _, fitted: _, failure_cost: _, preventive_cost: _, calendar: _,
        } = *task;
        let [early, late] = problem.allowed(task);
        let fitting = |cycle: Time| u32::try_from(problem.horizon.millis().max(0) / cycle.millis()).unwrap_or(u32::MAX);
        let count = count.or(match problem.executions {
            Executions::Cover => None,
            Executions::Nominal => Some(fitting(period + duration)),
            Executions::Pessimistic => Some(fitting(period + late + longest_duration)),
        });
        // An execution never starts at the very moment that the one before ends.
        let early = early.min(period - Time::TICK);
        let catch_up = problem.catch_up.filter(|_| elapsed > period).unwrap_or_default().min(period);
        Self { period, duration, early, late, first_clock: -elapsed, catch_up, count, crew, incompatible: Vec::new() }
    }

    /// The due date for a clock, which is before hour 0 when the task is overdue.
    pub fn due(&self, clock: Time) -> Time {
        clock + self.period
    }

    /// The least time from the end of one of its stops to the end of the next.
    pub fn least_cycle(&self) -> Time {
        self.period - self.early + self.duration
    }

    /// The first clock, moved up if need be so that its window closes no sooner than hour 0.
    pub fn open_first_clock(&self) -> Time {
        self.first_clock.max(-self.period - self.late)
    }

    /// Whether catching up lets the first execution start later than a window from its clock would.
    pub fn catches_up(&self) -> bool {
        self.catch_up > self.due(self.open_first_clock()) + self.late
    }

    /// When the execution may start if it is alone and may not shift: on its due date or, if overdue, while it may wait.
    pub fn solo_window(&self, clock: Time) -> Span {
        let due = self.due(clock);
        if due < Time::ZERO { Span::new(Time::ZERO, self.catch_up) } else { Span::new(due, due) }
    }

    /// The moments at which the execution may start.
    pub fn window(&self, clock: Time) -> Span {
        let due = self.due(clock);
        Span::new((due - self.early).max(Time::ZERO), (due + self.late).max(self.solo_window(clock).end))
    }
}
