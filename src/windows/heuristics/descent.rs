//! One pass of local search, in which each task in turn takes its cheapest route through the other tasks' stops.

use fastrand::Rng;
use itertools::Itertools;

use super::reroute::Surcharge;
use super::{Change, Insertion, Router, Schedule, Slot};
use crate::plant::{Plan, Span, TaskId, Time};
use crate::solving::Budget;
use crate::windows::Rules;

/// More than any route costs, so that none breaks a rule.
const FORBIDDEN: Time = Time::from_millis(Time::NEVER.millis() >> 12);

/// The size of a plan.
#[derive(Clone, Copy)]
pub(crate) struct Totals {
    lost_time: Time,
    stops: usize,
    executions: usize,
}

impl Totals {
    fn of(schedule: &Schedule) -> Self {
        let stops = schedule.in_order().filter(|slot| !slot.members.is_empty()).count();
        Self { lost_time: schedule.score().lost_time, stops, executions: schedule.chains.iter().map(Vec::len).sum() }
    }
}

/// The plan without the executions that are in it only because they cost no downtime. `None` if it has none.
pub(crate) fn without_needless_work(rules: &Rules, plan: &Plan, budget: &Budget) -> Option<Plan> {
    rules.tasks.iter().find(|task| task.count.is_none())?;
    let is_less_work = |old: Totals, new: Totals| {
        new.executions < old.executions && new.stops <= old.stops && new.lost_time <= old.lost_time
    };
    let thinned = reroute_each(rules, plan, &|_: Insertion| Time::TICK, is_less_work, budget);
    (thinned.execution_count() < plan.execution_count()).then_some(thinned)
}

/// Of these tasks, which the plan lacks, the one that would add most to its lost time by itself, and how much. Among
/// equals it is the one that falls due most often.
pub(crate) fn worst_fitting(rules: &Rules, plan: &Plan, tasks: &[TaskId], budget: &Budget) -> Option<(TaskId, Time)> {
    let (mut schedule, mut router) = (Schedule::of(rules, plan), Router::new(rules, Rng::with_seed(0)));
    let before = schedule.score().weight(router.penalty);
    let cost = |&task| {
        let mut change = Change::new(&mut schedule);
        change.remove(task, Span::new(Time::ZERO, Time::NEVER));
        let is_routed = change.reroute(&mut router, Time::NEVER, &|_: Insertion| Time::ZERO);
        let after = if is_routed { change.schedule.score().weight(router.penalty) } else { Time::NEVER };
        change.undo();
        (task, after - before)
    };
    tasks
        .iter()
        .take_while(|_| !budget.is_spent())
        .map(cost)
        .max_by_key(|&(task, cost)| (cost, -rules.task(task).period))
}

/// A new route is kept if it breaks no rule, and `accepts` the totals before and after it.
pub(crate) fn reroute_each(
    rules: &Rules,
    plan: &Plan,
    surcharge: &impl Surcharge,
    accepts: impl Fn(Totals, Totals) -> bool,
    budget: &Budget,
) -> Plan {
    let (mut schedule, mut router) = (Schedule::of(rules, plan), Router::new(rules, Rng::with_seed(0)));
    router.penalty = FORBIDDEN;
    let surcharge = |insertion: Insertion| surcharge(insertion).min(FORBIDDEN);
    for task in rules.task_ids() {
        // The task stays in the stops that would break a rule without it, and is rerouted between them.
        let needs_it =
            |slot: &&Slot| slot.kind.evaluate(rules, &slot.load_without(rules, Some(task)), slot.end).violations > 0;
        let anchors =
            schedule.chains[task.0].iter().map(|&id| &schedule.slots[id]).filter(needs_it).map(|slot| slot.end);
        let limits = [-Time::TICK].into_iter().chain(anchors).chain([Time::NEVER]).collect_vec();
        for (after, until) in limits.into_iter().tuple_windows() {
            if budget.is_spent() {
                return schedule.plan();
            }
            let old = Totals::of(&schedule);
            let mut change = Change::new(&mut schedule);
            change.remove(task, Span::new(after + Time::TICK, until));
            let is_valid =
                change.reroute(&mut router, FORBIDDEN, &surcharge) && change.schedule.score().violations == 0;
            if is_valid && accepts(old, Totals::of(change.schedule)) { change.keep() } else { change.undo() }
        }
    }
    schedule.plan()
}
