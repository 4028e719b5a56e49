//! One recurring preventive task.

use std::sync::Arc;

use super::{FittedLife, TaskCalendar, Time};

/// Names one task of a problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TaskId(pub(crate) usize);

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Task {
    pub name: String,
    /// What the maintenance system calls the task and its asset, as the list had them.
    pub id: Option<String>,
    pub asset: Option<String>,
    /// Above zero.
    pub period: Time,
    pub duration: Time,
    /// How long the clock has run at hour 0.
    pub elapsed: Time,
    /// Less than the period. `None` follows the problem's tolerance.
    pub early: Option<Allowance>,
    pub late: Option<Allowance>,
    pub count: Option<u32>,
    pub crew: u32,
    pub weibull: Option<Weibull>,
    /// The fit that `weibull` came from, if this run made one.
    pub fitted: Option<Arc<FittedLife>>,
    pub failure_cost: f64,
    pub preventive_cost: f64,
    pub calendar: TaskCalendar,
}

impl Task {
    pub fn new(name: impl Into<String>, period: Time, duration: Time) -> Self {
        Self {
            name: name.into(),
            id: None,
            asset: None,
            period,
            duration,
            elapsed: Time::ZERO,
            early: None,
            late: None,
            count: None,
            crew: 1,
            weibull: None,
            fitted: None,
            failure_cost: 0.0,
            preventive_cost: 0.0,
            calendar: TaskCalendar::default(),
        }
    }

    /// Whether its own window allows no delay, as with a statutory check.
    pub fn is_never_late(&self) -> bool {
        self.late.is_some_and(|late| late.of(self.period) == Time::ZERO)
    }

    /// When it falls due if it needs no stop, and so nothing moves it. Overdue work is done at hour 0.
    pub fn due_dates(&self, horizon: Time) -> impl Iterator<Item = Time> {
        let first = (self.period - self.elapsed).max(Time::ZERO);
        let dates = (0..).map(move |done| (done, first + self.period * done));
        dates
            .take_while(move |&(done, due)| self.count.map_or(due < horizon, |count| done < count.into()))
            .map(|(_, due)| due)
    }
}

/// How far one side of a task's window reaches from the due date.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Allowance {
    /// A share of the period, below 1.
    Share(f64),
    /// A length of time.
    Fixed(Time),
}

impl Allowance {
    pub(crate) fn of(self, period: Time) -> Time {
        match self {
            Self::Share(share) => period.scaled(share),
            Self::Fixed(time) => time,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Weibull {
    pub scale: Time,
    pub shape: f64,
}

impl Weibull {
    /// The chance of a failure by this age.
    pub fn failure_chance(self, age: Time) -> f64 {
        let hazard = age.max(Time::ZERO).ratio(self.scale).powf(self.shape);
        -(-hazard).exp_m1()
    }
}
