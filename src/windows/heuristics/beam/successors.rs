//! The stops worth trying next: a few starts, and for each the lengths that serve some task sooner than a longer one would.

use fastrand::Rng;
use itertools::Itertools;

use super::Settings;
use super::node::{Clock, Node, Step};
use crate::plant::{Span, TaskId, Time};
use crate::windows::Rules;
use crate::windows::heuristics::evaluator::meets_blackout;
use crate::windows::heuristics::reroute::typical_stop_cost;
use crate::windows::heuristics::{Load, RiskCurves, Waiting};

pub(super) struct Successors<'a> {
    rules: &'a Rules,
    risk: Option<&'a RiskCurves>,
    node: &'a Node,
    /// The tasks that are not finished, the soonest deadline first.
    waiting: Vec<TaskId>,
}

impl<'a> Successors<'a> {
    pub fn of(rules: &'a Rules, risk: Option<&'a RiskCurves>, node: &'a Node) -> Self {
        let mut waiting = rules.task_ids().filter(|id| !node.clocks[id.0][0].is_finished()).collect_vec();
        waiting.sort_by_key(|id| node.clocks[id.0][0].window.end);
        Self { rules, risk, node, waiting }
    }

    pub fn is_whole(&self) -> bool {
        self.waiting.is_empty()
    }

    pub fn steps(&self, settings: &Settings, hints: &[Time], rng: &mut Rng) -> Vec<Step> {
        let longest_wait = typical_stop_cost(self.rules).scaled(settings.longest_wait);
        let spans = |(start, opener)| self.ends(start, opener, longest_wait).map(move |end| Span::new(start, end));
        self.starts(settings, hints, rng).flat_map(spans).filter_map(|span| self.step(span)).collect()
    }

    /// Each with the task whose window suggests it. Later is mostly better, but an early stop can bring tasks into step.
    fn starts(
        &self,
        settings: &Settings,
        hints: &[Time],
        rng: &mut Rng,
    ) -> impl Iterator<Item = (Time, Option<TaskId>)> {
        let (rules, now, urgent) = (self.rules, self.node.span.end, self.waiting[0]);
        let clock = self.node.clocks[urgent.0][0];
        let (window, ahead) =
            (Span::new(clock.window.start.max(now), clock.window.end), Span::new(now, clock.window.end));
        let drawn =
            (0..settings.drawn_starts as u32).map(|_| window.end - window.length().scaled(rng.f64() * rng.f64()));
        let own = drawn.chain([window.start, rules.task(urgent).solo_window(clock.at).end]);
        let mut starts = own.map(|start| (start, Some(urgent))).collect_vec();
        for &task in &self.waiting {
            starts.extend(self.node.clocks[task.0].iter().map(|clock| (clock.window.end, Some(task))));
        }
        for blackout in &rules.blackouts {
            let before = [rules.task(urgent).duration, rules.longest_duration()].map(|length| blackout.start - length);
            starts.extend(before.into_iter().chain([blackout.end]).map(|start| (start, None)));
        }
        starts.extend(rules.shutdowns.iter().map(|shutdown| (shutdown.start, None)));
        let hints =
            hints[hints.partition_point(|&start| start < now)..].iter().take_while(|&&start| start <= ahead.end);
        starts.extend(hints.map(|&start| (start, None)));
        starts.retain(|&(start, _)| ahead.contains(start));
        starts.into_iter().sorted().dedup_by(|a, b| a.0 == b.0)
    }

    fn ends(&self, start: Time, opener: Option<TaskId>, longest_wait: Time) -> impl Iterator<Item = Time> + use<> {
        let finish = |task: TaskId| {
            self.node.clocks[task.0]
                .iter()
                .map(|clock| clock.finish(self.rules, task, start))
                .fold(Time::NEVER, Time::min)
        };
        let least = opener.map_or(start, finish);
        let (mut ends, mut longest_sooner, mut with_company) = (vec![least], -Time::TICK, Time::NEVER);
        for &task in self.waiting.iter().filter(|&&task| Some(task) != opener) {
            let (duration, finish) = (self.rules.task(task).duration, finish(task));
            let wait = finish - duration - start;
            // A task that is open can ride for nothing in the stop of any longer one whose deadline is sooner.
            if wait <= longest_wait && (duration > longest_sooner || wait > Time::ZERO) {
                ends.push(finish.max(least));
            }
            (longest_sooner, with_company) = (longest_sooner.max(duration), with_company.min(finish));
        }
        // A task that has let its due date pass must wait for company, however long.
        ends.push(with_company.max(least));
        ends.into_iter().filter(|&end| end < Time::NEVER).sorted().dedup()
    }

    /// The stop that covers this span and the shutdowns in it. `None` if it breaks a rule or closes a task's window.
    pub fn step(&self, span: Span) -> Option<Step> {
        let rules = self.rules;
        let first = rules.shutdowns.partition_point(|down| down.end <= span.start && down.start < span.start);
        let shutdowns =
            first..rules.shutdowns.partition_point(|down| down.start < span.end || down.start <= span.start);
        let planned = &rules.shutdowns[shutdowns.clone()];
        let span = planned.iter().copied().fold(span, Span::hull);
        let (mut load, mut riders, mut closer, mut company) =
            (Load::EMPTY, Vec::with_capacity(self.waiting.len()), None, None);
        for &task in &self.waiting {
            let admitted = || load.admits(rules, task, riders.iter().map(|&(rider, _)| rider));
            match self.node.clock_for(rules, self.risk, task, span).filter(|_| admitted()) {
                Some((clock, risk)) => {
                    load = load.with(rules, Waiting::of(rules, task, clock.at));
                    riders.push((task, Clock::new(rules, task, span.end, clock.done + 1, risk)));
                    let closes = closer.is_none() && clock.finish(rules, task, span.start) == span.end;
                    (if closes { &mut closer } else { &mut company }).get_or_insert(task);
                }
                None if self.node.clocks[task.0][0].window.end < span.end => return None,
                None => {}
            }
        }
        let evaluation = load.evaluate(rules, planned, span);
        let is_closed = closer.is_some() || planned.last().is_some_and(|last| last.end == span.end);
        let is_valid = is_closed && !riders.is_empty() && evaluation.violations == 0 && !meets_blackout(rules, span);
        let needed = [closer, company.filter(|_| planned.is_empty() && !rules.shift_solo)];
        (is_valid && span.start >= self.node.span.end).then_some(Step {
            span,
            shutdowns,
            lost_time: evaluation.lost_time,
            riders,
            needed,
        })
    }
}
