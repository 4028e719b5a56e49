//! An estimate of a plan's whole risk from its first stops: each task goes on at the pace that it has in the guide.

use super::node::{Clock, Node, Step};
use crate::plant::{Plan, TaskId, Time};
use crate::windows::Rules;
use crate::windows::heuristics::{RiskCurves, Schedule};

pub(super) struct RiskToGo<'a> {
    rules: &'a Rules,
    /// Each task's mean time from one execution to the next, and the risk of such an execution.
    usual: Vec<(Time, Time)>,
    /// Each task's least estimate, kept to spare an allocation.
    least: Vec<Time>,
}

impl<'a> RiskToGo<'a> {
    pub fn new(rules: &'a Rules, curves: &RiskCurves, guide: &Plan) -> Self {
        let schedule = Schedule::of(rules, guide);
        let usual = |id: TaskId| {
            let (task, count) = (rules.task(id), schedule.chains[id.0].len());
            let mean = (schedule.clock(id, count) - task.first_clock).scaled(1.0 / count.max(1) as f64);
            let cycle = mean.max(task.least_cycle()).max(Time::TICK);
            (cycle, curves.at(id, cycle - task.duration))
        };
        Self { rules, usual: rules.task_ids().map(usual).collect(), least: Vec::new() }
    }

    /// The risk so far and to go, after this step from this node. Each task counts with its best clock.
    pub fn estimate(&mut self, node: &Node, step: &Step) -> Time {
        let Self { rules, usual, least } = self;
        let whole = |id: TaskId, clock: &Clock| {
            let (task, (cycle, risk)) = (rules.task(id), usual[id.0]);
            let executions = match task.count {
                _ if clock.is_finished() => 0.0,
                Some(count) => f64::from(count - clock.done),
                None => (rules.horizon - task.due(clock.at)).ratio(cycle) + 0.5,
            };
            clock.risk + risk.scaled(executions)
        };
        let if_it_waits = |id: TaskId| {
            let open = node.clocks[id.0].iter().filter(|clock| clock.window.end >= step.span.end);
            open.map(|clock| whole(id, clock)).min().unwrap_or(Time::NEVER)
        };
        least.clear();
        least.extend(rules.task_ids().map(if_it_waits));
        for &(id, ref clock) in &step.riders {
            let must_ride = clock.is_finished() || step.needed.contains(&Some(id));
            least[id.0] = whole(id, clock).min(if must_ride { Time::NEVER } else { least[id.0] });
        }
        least.iter().copied().sum()
    }
}
