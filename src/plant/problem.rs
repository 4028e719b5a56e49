//! A plant problem as the planner stated it, after every value has been checked.

use jiff::civil::DateTime;

use super::{Allowance, History, PlantCalendar, Span, Task, TaskId, Time};

/// A plant's tasks and the rules for planning them.
#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    /// The work that needs a stop. Empty only if all is in `running`, and the names of both are distinct.
    pub(crate) tasks: Vec<Task>,
    /// The work that is done on its due dates while the plant runs. The methods never look at it.
    pub(crate) running: Vec<Task>,
    pub(crate) horizon: Time,
    /// A share of the period in `0.0..1.0`, for tasks without a window of their own.
    pub(crate) tolerance: f64,
    pub(crate) executions: Executions,
    pub(crate) starts: Starts,
    pub(crate) shift_solo: bool,
    pub(crate) incompatible: Vec<(TaskId, TaskId)>,
    pub(crate) crew: Option<u32>,
    pub(crate) stop_penalty: Time,
    /// In date order, none before hour 0, and none overlaps another or a blackout.
    pub(crate) shutdowns: Vec<Span>,
    /// In date order, and none overlaps another.
    pub(crate) blackouts: Vec<Span>,
    pub(crate) costs: Costs,
    pub(crate) solo_risk: SoloRisk,
    /// Hour 0 on the calendar, in plain local time.
    pub(crate) start: Option<DateTime>,
    /// Only beside a replanned plan. The methods never see one.
    pub(crate) history: Option<History>,
    /// The time allowed for work that is overdue at the start. `None` is the model's default.
    pub(crate) catch_up: Option<Time>,
    /// It selects the calendar model, which always has a `start`.
    pub(crate) calendar: Option<PlantCalendar>,
}

impl Problem {
    /// A problem with every optional rule off.
    pub(crate) fn new(tasks: Vec<Task>, horizon: Time, tolerance: f64) -> Self {
        Self {
            tasks,
            running: Vec::new(),
            horizon,
            tolerance,
            executions: Executions::default(),
            starts: Starts::default(),
            shift_solo: false,
            incompatible: Vec::new(),
            crew: None,
            stop_penalty: Time::ZERO,
            shutdowns: Vec::new(),
            blackouts: Vec::new(),
            costs: Costs::default(),
            solo_risk: SoloRisk::default(),
            start: None,
            history: None,
            catch_up: None,
            calendar: None,
        }
    }

    /// A task's name, as the input gave it.
    pub fn task_name(&self, id: TaskId) -> &str {
        &self.task(id).name
    }

    pub(crate) fn task(&self, id: TaskId) -> &Task {
        &self.tasks[id.0]
    }

    pub(crate) fn all_tasks(&self) -> impl Iterator<Item = &Task> {
        self.tasks.iter().chain(&self.running)
    }

    pub(crate) fn task_ids(&self) -> impl Iterator<Item = TaskId> + use<> {
        (0..self.tasks.len()).map(TaskId)
    }

    /// About how many executions a plan holds.
    pub(crate) fn usual_executions(&self) -> f64 {
        let due = |task: &Task| self.horizon.ratio(task.period + task.duration).ceil();
        self.tasks.iter().map(|task| task.count.map_or_else(|| due(task), f64::from)).sum()
    }

    pub(crate) fn has_risk_data(&self) -> bool {
        self.costs.useful_life.is_some() || self.tasks.iter().any(|task| task.weibull.is_some())
    }

    /// How far a task may be advanced and delayed, by its own window or else by the tolerance.
    pub(crate) fn allowed(&self, task: &Task) -> [Time; 2] {
        [task.early, task.late].map(|own| own.unwrap_or(Allowance::Share(self.tolerance)).of(task.period))
    }

    pub(crate) fn at_tolerance(&self, tolerance: f64) -> Self {
        Self { tolerance, ..self.clone() }
    }

    /// This problem with a history. In the time-window model only the rest of a shutdown under way can take work.
    pub(crate) fn with_history(&self, history: History) -> Self {
        let mut problem = self.clone();
        for shutdown in
            problem.shutdowns.iter_mut().filter(|shutdown| self.calendar.is_none() && history.now < shutdown.end)
        {
            shutdown.start = shutdown.start.max(history.now);
        }
        problem.history = Some(history);
        problem
    }
}

/// How many executions a task without a `count` of its own gets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Executions {
    /// As many as fall due inside the horizon, which depends on the plan.
    #[default]
    Cover,
    /// As many periods plus durations as fit in the horizon.
    Nominal,
    /// As many as fit if every one is as late and as long as it can be.
    Pessimistic,
}

/// When the members of a stop start.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Starts {
    /// Each member of a stop has its own start.
    #[default]
    Staggered,
    /// All members of a stop start at once, and a shutdown is a member too.
    Together,
}

/// What an execution that is alone in its stop puts at stake.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum SoloRisk {
    /// The failure cost and the downtime, as in a group.
    #[default]
    Failure,
    /// The preventive cost.
    Preventive,
}

/// Money per hour.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Costs {
    pub downtime: Option<f64>,
    pub useful_life: Option<f64>,
}
