//! A plan: which tasks share which stop, and when each starts. Everything else follows from that.

use super::{TaskId, Time};

/// A sequence of stops, in date order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Plan {
    /// The stops that hold work. A planned shutdown that no task joins is not among them.
    pub stops: Vec<Stop>,
}

/// One standstill of the plant.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stop {
    /// The work done in it.
    pub executions: Vec<Execution>,
    /// The planned shutdowns that it takes in, as positions in the problem's list.
    pub(crate) shutdowns: Vec<usize>,
}

/// One task done once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Execution {
    /// The task.
    pub task: TaskId,
    /// When the work begins.
    pub start: Time,
}

impl Stop {
    pub(crate) fn tasks(&self) -> impl Iterator<Item = TaskId> {
        self.executions.iter().map(|execution| execution.task)
    }
}

impl Plan {
    pub(crate) fn execution_count(&self) -> usize {
        self.stops.iter().map(|stop| stop.executions.len()).sum()
    }
}
