//! A plan up to some stop. Who rides in which stop is left open: a task keeps each of the last few clocks that it
//! could have, and a traceback settles the members once the plan is whole.

use std::iter::successors;
use std::ops::Range;
use std::rc::Rc;

use itertools::Itertools;
use smallvec::{SmallVec, smallvec};

use crate::plant::{Plan, Span, Starts, TaskId, Time};
use crate::windows::heuristics::RiskCurves;
use crate::windows::stops::{Outline, fill_in};
use crate::windows::{Demand, Rules};

const MOST_CLOCKS: usize = 3;

/// Where a task may stand.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Clock {
    pub at: Time,
    pub done: u32,
    /// When its next execution may start. It never opens for a task that is finished.
    pub window: Span,
    /// That of its executions so far.
    pub risk: Time,
}

impl Clock {
    pub fn new(rules: &Rules, task: TaskId, at: Time, done: u32, risk: Time) -> Self {
        let goes_on = rules.demand(task, done, at) == Demand::Required;
        Self {
            at,
            done,
            risk,
            window: if goes_on { rules.task(task).window(at) } else { Span::new(Time::NEVER, Time::NEVER) },
        }
    }

    pub fn is_finished(&self) -> bool {
        self.window.start == Time::NEVER
    }

    /// The soonest that the next execution can be over in a stop that starts then, or [`Time::NEVER`] or later.
    pub fn finish(&self, rules: &Rules, task: TaskId, start: Time) -> Time {
        let may_wait = rules.starts == Starts::Staggered || self.window.start <= start;
        if may_wait && start <= self.window.end {
            self.window.start.max(start) + rules.task(task).duration
        } else {
            Time::NEVER
        }
    }
}

/// A stop with every task that may ride in it.
pub(super) struct Step {
    pub span: Span,
    pub shutdowns: Range<usize>,
    pub lost_time: Time,
    /// Each with its clock afterwards.
    pub riders: Vec<(TaskId, Clock)>,
    /// Those without whom the stop would break a rule: one who works until its end, and one for company.
    pub needed: [Option<TaskId>; 2],
}

pub(super) struct Node {
    pub span: Span,
    shutdowns: Range<usize>,
    pub lost_time: Time,
    /// For each task, the latest first.
    pub clocks: Vec<SmallVec<[Clock; MOST_CLOCKS]>>,
    parent: Option<Rc<Node>>,
}

impl Node {
    pub fn bytes(rules: &Rules) -> usize {
        size_of::<Self>() + rules.tasks.len() * size_of::<SmallVec<[Clock; MOST_CLOCKS]>>()
    }

    pub fn root(rules: &Rules) -> Rc<Self> {
        let clocks = rules
            .task_ids()
            .map(|id| smallvec![Clock::new(rules, id, rules.task(id).first_clock, 0, Time::ZERO)])
            .collect();
        let span = Span::new(Time::ZERO, Time::ZERO);
        Rc::new(Self { span, shutdowns: 0..0, lost_time: Time::ZERO, clocks, parent: None })
    }

    pub fn after(self: &Rc<Self>, step: Step) -> Rc<Self> {
        let Step { span, shutdowns, lost_time, riders, needed } = step;
        let mut clocks = self.clocks.clone();
        for (task, clock) in riders {
            let own = &mut clocks[task.0];
            own.truncate(if clock.is_finished() || needed.contains(&Some(task)) { 0 } else { MOST_CLOCKS - 1 });
            own.insert(0, clock);
        }
        Rc::new(Self { span, shutdowns, lost_time: self.lost_time + lost_time, clocks, parent: Some(self.clone()) })
    }

    /// The lost time and the least risk so far.
    pub fn value(&self) -> Time {
        self.lost_time + self.clocks.iter().filter_map(|own| own.iter().map(|clock| clock.risk).min()).sum()
    }

    /// Of the task's clocks from which it can be done in this span, the least risky or else the latest, and its risk
    /// with this execution.
    pub fn clock_for(
        &self,
        rules: &Rules,
        risk: Option<&RiskCurves>,
        task: TaskId,
        span: Span,
    ) -> Option<(&Clock, Time)> {
        let mut able = self.clocks[task.0].iter().filter(|clock| clock.finish(rules, task, span.start) <= span.end);
        match risk {
            Some(risk) => {
                able.map(|clock| (clock, clock.risk + risk.at(task, span.start - clock.at))).min_by_key(|own| own.1)
            }
            None => able.next().map(|clock| (clock, Time::ZERO)),
        }
    }

    pub fn plan(&self, rules: &Rules, risk: Option<&RiskCurves>) -> Plan {
        let mut wanted = self.clocks.iter().map(|own| own[0]).collect_vec();
        let mut outlines = Vec::new();
        for (node, parent) in successors(Some(self), |node| node.parent.as_deref()).tuple_windows() {
            let rides = |&task: &TaskId| {
                let is_new = !parent.clocks[task.0].contains(&wanted[task.0]);
                let before = parent.clock_for(rules, risk, task, node.span).filter(|_| is_new);
                before.inspect(|&(&clock, _)| wanted[task.0] = clock).is_some()
            };
            let tasks = rules.task_ids().filter(rides).collect_vec();
            if !tasks.is_empty() {
                outlines.push(Outline { end: node.span.end, tasks, shutdowns: node.shutdowns.clone().collect() });
            }
        }
        fill_in(rules, outlines.into_iter().rev())
    }
}

impl Drop for Node {
    /// Unlinks a long line of ancestors in a loop, where the default would recurse once a stop.
    fn drop(&mut self) {
        let mut parent = self.parent.take();
        while let Some(mut only_ours) = parent.and_then(Rc::into_inner) {
            parent = only_ours.parent.take();
        }
    }
}
