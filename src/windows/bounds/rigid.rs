//! An exact search for plants in which no task may move. Every start then follows from the stops before it, and the only
//! choice is how many of the next executions a stop waits for. It is IDA*, with the Lagrangian bound as its heuristic.

use itertools::{Either, Itertools};

use super::{Demand, Lagrangian, Relaxed, Rules, TUNING, TaskRules};
use crate::plant::{Execution, Incumbent, Plan, Span, Stop, TaskId, Time};
use crate::solving::{Budget, Proof};

#[derive(Clone, Copy)]
enum Work {
    /// With its executions done.
    Task(TaskId, u32),
    Shutdown(usize),
}

#[derive(Clone, Copy)]
struct Next {
    work: Work,
    span: Span,
    to_go: f64,
}

/// A plan so far, and how many of the next executions and shutdowns its next stop has taken in.
struct Frame {
    /// In date order.
    next: Vec<Next>,
    lost: Time,
    taken: usize,
    end: Time,
    planned: Time,
}

/// Work of no length, and an execution that may be left out at the horizon, would add choices that the search lacks.
pub(crate) fn are_rigid(rules: &Rules) -> bool {
    // The checker tests each whole plan against the rules that only forbid plans. The rest are kept.
    let Rules { tasks, horizon: _, stop_penalty: _, shutdowns: _, starts: _, shift_solo: _, crew: _, blackouts: _ } =
        rules;
    let is_rigid =
        |&TaskRules {
             early,
             late,
             catch_up,
             duration,
             period: _,
             first_clock: _,
             count: _,
             crew: _,
             incompatible: _,
         }: &TaskRules| { early + late + catch_up == Time::ZERO && duration > Time::ZERO };
    tasks.iter().all(is_rigid) && tasks.iter().map(|task| task.count.is_some()).all_equal()
}

/// Raises the threshold so that each pass takes a few times as long as the last.
pub(super) fn solve(rules: &Rules, prices: &Lagrangian, incumbent: &mut Incumbent, budget: &Budget) {
    let (mut threshold, mut frames_before) = (prices.bound().least(), 1.0);
    let mut rise = (incumbent.value() - threshold) * TUNING.first_rise;
    while !incumbent.is_done() {
        threshold = (threshold + rise).min(incumbent.value());
        let Some(frames) = pass(rules, prices, threshold, incumbent, budget) else { return };
        incumbent.raise_bound(Relaxed(Time::from_hours(threshold.min(incumbent.value()))));
        incumbent.report("raising the bound", budget);
        rise *= (TUNING.pass_growth.ln() / (frames / frames_before).max(1.0).ln()).clamp(0.5, 2.0);
        frames_before = frames;
    }
}

/// Offers every plan below the threshold, and returns the number of plans so far that it saw. `None` if the budget ends.
fn pass(rules: &Rules, prices: &Lagrangian, threshold: f64, incumbent: &mut Incumbent, budget: &Budget) -> Option<f64> {
    let upcoming = |id: TaskId, done: u32, clock: Time| {
        let (task, start) = (rules.task(id), rules.task(id).window(clock).start);
        let span = Span::new(start, start + task.duration);
        (rules.demand(id, done, clock) == Demand::Required).then(|| Next {
            work: Work::Task(id, done),
            span,
            to_go: prices.to_go(id, done, clock),
        })
    };
    let shutdowns =
        (0..).zip(&rules.shutdowns).map(|(index, &span)| Next { work: Work::Shutdown(index), span, to_go: 0.0 });
    let first = rules.task_ids().filter_map(|id| upcoming(id, 0, rules.task(id).first_clock)).chain(shutdowns);
    let (mut stack, mut frames, mut after) = (vec![Frame::new(first.collect(), Time::ZERO)], 1_u64, Vec::new());
    while let Some(frame) = stack.last_mut() {
        let most = threshold.min(incumbent.value());
        // A longer stop costs no less, unless a shutdown lifts its penalty.
        let Some(lost) = frame.take_in_more(rules).filter(|&lost| (lost - rules.stop_penalty).hours() < most) else {
            stack.pop();
            continue;
        };
        let (members, others) = frame.next.split_at(frame.taken);
        after.clear();
        after.extend(members.iter().filter_map(|member| match member.work {
            Work::Task(id, done) => upcoming(id, done + 1, frame.end),
            Work::Shutdown(_) => None,
        }));
        if lost.hours() + prices.total(after.iter().chain(others).map(|next| next.to_go).sum()) >= most {
            continue;
        }
        let next = [others, &after].concat();
        if next.iter().all(|next| matches!(next.work, Work::Shutdown(_))) {
            incumbent.improve(Plan { stops: stack.iter().filter_map(Frame::stop).collect() });
        } else {
            stack.push(Frame::new(next, lost));
        }
        frames += 1;
        if frames.is_multiple_of(1 << 10) && budget.is_spent() {
            return None;
        }
    }
    Some(frames as f64)
}

impl Frame {
    fn new(mut next: Vec<Next>, lost: Time) -> Self {
        next.sort_by_key(|next| next.span.start);
        Self { next, lost, taken: 0, end: Time::ZERO, planned: Time::ZERO }
    }

    /// Makes the stop wait for one more, and take in all that it then overlaps. Returns the lost time with it.
    fn take_in_more(&mut self, rules: &Rules) -> Option<Time> {
        let mut joining = Some(self.next.get(self.taken)?);
        while let Some(next) = joining {
            (self.taken, self.end) = (self.taken + 1, self.end.max(next.span.end));
            self.planned += if let Work::Shutdown(_) = next.work { next.span.length() } else { Time::ZERO };
            joining = self.next.get(self.taken).filter(|next| next.span.start < self.end);
        }
        let penalty = if self.planned > Time::ZERO { Time::ZERO } else { rules.stop_penalty };
        Some(self.lost + self.end - self.next[0].span.start - self.planned + penalty)
    }

    /// `None` for shutdowns that no task joins.
    fn stop(&self) -> Option<Stop> {
        let (executions, shutdowns): (Vec<_>, _) =
            self.next[..self.taken].iter().partition_map(|next| match next.work {
                Work::Task(task, _) => Either::Left(Execution { task, start: next.span.start }),
                Work::Shutdown(index) => Either::Right(index),
            });
        (!executions.is_empty()).then_some(Stop { executions, shutdowns })
    }
}
