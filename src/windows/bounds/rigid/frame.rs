//! A plan so far, where no task may move.

use itertools::{Either, Itertools};

use crate::plant::{Execution, Span, Stop, TaskId, Time};
use crate::windows::{Demand, Rules};

/// A task's part of the bound on the cost to go, from its executions done and its clock.
pub(super) trait ToGo: Fn(TaskId, u32, Time) -> f64 {}
impl<F: Fn(TaskId, u32, Time) -> f64> ToGo for F {}

#[derive(Clone, Copy)]
enum Work {
    /// With its executions done.
    Task(TaskId, u32),
    Shutdown(usize),
}

#[derive(Clone, Copy)]
pub(super) struct Next {
    work: Work,
    span: Span,
    to_go: f64,
}

/// A plan so far, and how many of the next executions and shutdowns its next stop has taken in.
#[derive(Clone)]
pub(super) struct Frame {
    /// In date order.
    next: Vec<Next>,
    pub lost: Time,
    taken: usize,
    end: Time,
    planned: Time,
}

impl Next {
    fn of(rules: &Rules, to_go: &impl ToGo, id: TaskId, done: u32, clock: Time) -> Option<Self> {
        let (task, start) = (rules.task(id), rules.task(id).window(clock).start);
        let (work, span) = (Work::Task(id, done), Span::new(start, start + task.duration));
        (rules.demand(id, done, clock) == Demand::Required).then(|| Self { work, span, to_go: to_go(id, done, clock) })
    }
}

impl Frame {
    pub fn first(rules: &Rules, to_go: &impl ToGo) -> Self {
        let shutdown = |(index, &span)| Next { work: Work::Shutdown(index), span, to_go: 0.0 };
        let tasks = rules.task_ids().filter_map(|id| Next::of(rules, to_go, id, 0, rules.task(id).first_clock));
        Self::new(tasks.chain(rules.shutdowns.iter().enumerate().map(shutdown)).collect(), Time::ZERO)
    }

    fn new(mut next: Vec<Next>, lost: Time) -> Self {
        next.sort_by_key(|next| next.span.start);
        Self { next, lost, taken: 0, end: Time::ZERO, planned: Time::ZERO }
    }

    /// Makes the stop wait for one more, and take in all that it then overlaps. Returns the lost time with it.
    pub fn take_in_more(&mut self, rules: &Rules) -> Option<Time> {
        let mut joining = Some(self.next.get(self.taken)?);
        while let Some(next) = joining {
            (self.taken, self.end) = (self.taken + 1, self.end.max(next.span.end));
            self.planned += if let Work::Shutdown(_) = next.work { next.span.length() } else { Time::ZERO };
            joining = self.next.get(self.taken).filter(|next| next.span.start < self.end);
        }
        let penalty = if self.planned > Time::ZERO { Time::ZERO } else { rules.stop_penalty };
        Some(self.lost + self.end - self.next[0].span.start - self.planned + penalty)
    }

    /// Puts the members' next executions in `again`, and returns all that is then to go.
    pub fn renew(&self, rules: &Rules, to_go: &impl ToGo, again: &mut Vec<Next>) -> f64 {
        let (members, others) = self.next.split_at(self.taken);
        again.clear();
        again.extend(members.iter().filter_map(|member| match member.work {
            Work::Task(id, done) => Next::of(rules, to_go, id, done + 1, self.end),
            Work::Shutdown(_) => None,
        }));
        again.iter().chain(others).map(|next| next.to_go).sum()
    }

    /// The plan with this stop in it, by what [`Self::take_in_more`] and [`Self::renew`] gave.
    pub fn after(&self, lost: Time, again: &[Next]) -> Self {
        Self::new([&self.next[self.taken..], again].concat(), lost)
    }

    pub fn is_whole(&self) -> bool {
        self.next.iter().all(|next| matches!(next.work, Work::Shutdown(_)))
    }

    /// `None` for shutdowns that no task joins.
    pub fn stop(&self) -> Option<Stop> {
        let (executions, shutdowns): (Vec<_>, _) =
            self.next[..self.taken].iter().partition_map(|next| match next.work {
                Work::Task(task, _) => Either::Left(Execution { task, start: next.span.start }),
                Work::Shutdown(index) => Either::Right(index),
            });
        (!executions.is_empty()).then_some(Stop { executions, shutdowns })
    }
}
