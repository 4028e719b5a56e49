//! Chooses the groupings: a beam search that builds plans stop by stop, on fixed dates, at their exact cost.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::successors::Successors;
use super::{CostToGo, Pricing, TUNING};
use crate::plant::{Execution, Plan, Stop, TaskId, Time};
use crate::solving::{Budget, Workers};
use crate::windows::heuristics::{PartialPlan, Waiting};
use crate::windows::{Rules, TaskRules};

/// Partial plans by how far they have come.
type Layers = BTreeMap<u32, Vec<Node>>;

#[derive(Clone, Copy)]
pub(super) struct Beam {
    pub width: usize,
    /// How many dates are told apart within a window.
    steps: u32,
}

/// A plan so far.
struct Node {
    plan: PartialPlan,
    cost: f64,
    /// The cost plus an estimate of the rest.
    priority: f64,
    last: Option<Link>,
}

/// A stop, and the position of the link before it.
struct Link {
    stop: Stop,
    before: Option<usize>,
}

impl Node {
    /// Moves the last stop to the list that all partial plans share, and gives its position there.
    fn link_up(&mut self, links: &mut Vec<Link>) -> Option<usize> {
        links.push(self.last.take()?);
        Some(links.len() - 1)
    }
}

impl Beam {
    pub const NARROWEST: Self = Self { width: TUNING.narrowest.0, steps: TUNING.narrowest.1 };

    pub fn widened(self) -> Option<Self> {
        (self.width < TUNING.widest).then_some(Self { width: self.width * TUNING.widening, steps: self.steps + 1 })
    }

    /// The cheapest plans found, each with a grouping of its own. None if time or memory runs out first.
    pub fn search(self, pricing: &Pricing, guide: &Plan, workers: &Workers, budget: &Budget) -> Vec<Plan> {
        let (rules, estimate) = (pricing.rules, CostToGo::of(pricing, guide));
        let outset = Node { plan: PartialPlan::of(rules, &[]), cost: 0.0, priority: 0.0, last: None };
        let mut layers = Layers::from([(0, vec![outset])]);
        let (mut links, mut complete) = (Vec::new(), Vec::new());
        let most_links = budget.memory / (4 * size_of::<Link>() + rules.tasks.len() * size_of::<Execution>());
        while let Some((_, mut partials)) = layers.pop_first() {
            self.prune(rules, &mut partials);
            for batch in partials.chunks_mut(TUNING.batch) {
                let ends = batch.iter_mut().map(|partial| partial.link_up(&mut links)).collect_vec();
                let children = |(partial, &end)| self.children(&estimate, partial, end, budget);
                let families = workers.map(batch.iter().zip(&ends).collect(), children);
                if budget.is_spent() || links.len() > most_links {
                    return Vec::new();
                }
                complete.extend(families.iter().positions(Option::is_none).map(|at| (batch[at].cost, ends[at])));
                for child in families.into_iter().flatten().flatten() {
                    self.enter(rules, &mut layers, child);
                }
            }
        }
        complete.sort_by(|a, b| a.0.total_cmp(&b.0));
        let plans = complete.into_iter().map(|(_, end)| unwind(&links, end)).unique_by(grouping);
        plans.take(self.width.ilog2() as usize).collect()
    }

    /// Sets a child among those that have done as many executions.
    fn enter(self, rules: &Rules, layers: &mut Layers, child: Node) {
        let rivals = layers.entry(child.plan.done.iter().sum()).or_default();
        rivals.push(child);
        if rivals.len() > 4 * self.width {
            self.prune(rules, rivals);
        }
    }

    /// Keeps those of the lowest priority, and only one of those whose clocks are alike.
    fn prune(self, rules: &Rules, partials: &mut Vec<Node>) {
        let likeness = |partial: &Node| {
            let tick = |(clock, task): (&Time, &TaskRules)| {
                clock.millis() * i64::from(self.steps) / ((task.early + task.late).millis() + 1)
            };
            (partial.plan.done.clone(), partial.plan.clocks.iter().zip(&rules.tasks).map(tick).collect_vec())
        };
        partials.sort_by(|a, b| a.priority.total_cmp(&b.priority));
        *partials = partials.drain(..).unique_by(likeness).take(self.width).collect();
    }

    /// `None` if the plan is complete.
    fn children(self, estimate: &CostToGo, parent: &Node, end: Option<usize>, budget: &Budget) -> Option<Vec<Node>> {
        let (pricing, rules) = (estimate.pricing, estimate.pricing.rules);
        let mut waiting = parent.plan.waiting(rules);
        if waiting.is_empty() || budget.is_spent() {
            return None;
        }
        waiting.sort_by_key(|next| next.window.end);
        let rest = |id: TaskId| estimate.rest(id, parent.plan.done[id.0], parent.plan.clocks[id.0]);
        let saving = |id: TaskId, end: Time| rest(id) - estimate.rest(id, parent.plan.done[id.0] + 1, end);
        let is_worth = |next: &Waiting, end: Time| {
            let age = end - rules.task(next.task).duration - parent.plan.clocks[next.task.0];
            next.due <= end || pricing.risk(&[(next.task, age)]) < saving(next.task, end)
        };
        let all_rest: f64 = rules.task_ids().map(rest).sum();
        let appraise = |stop: Stop| {
            let span = stop.span(rules);
            let ages = stop.tasks().map(|id| (id, span.start - parent.plan.clocks[id.0])).collect_vec();
            let cost = parent.cost + pricing.stop_cost(&stop, &ages);
            (cost + all_rest - stop.tasks().map(|id| saving(id, span.end)).sum::<f64>(), cost, stop)
        };
        let stops = Successors { rules, now: parent.plan.now, waiting }.next_stops(self.steps, is_worth);
        let best = stops.into_iter().map(appraise).sorted_by(|a, b| a.0.total_cmp(&b.0)).take(TUNING.most_children);
        let child = |(priority, cost, stop): (f64, f64, Stop)| Node {
            plan: parent.plan.clone().after(rules, &stop),
            cost,
            priority,
            last: Some(Link { stop, before: end }),
        };
        Some(best.map(child).collect())
    }
}

fn unwind(links: &[Link], end: Option<usize>) -> Plan {
    let chain = std::iter::successors(end, |&at| links[at].before).collect_vec();
    Plan { stops: chain.into_iter().rev().map(|at| links[at].stop.clone()).collect() }
}

fn grouping(plan: &Plan) -> Vec<(Vec<TaskId>, Vec<usize>)> {
    plan.stops.iter().map(|stop| (stop.tasks().sorted().collect(), stop.shutdowns.clone())).collect()
}
