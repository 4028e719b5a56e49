//! Chooses the groupings: a beam search that builds plans stop by stop, on fixed dates, at their exact cost.

use std::collections::BTreeMap;

use itertools::Itertools;
use rayon::prelude::*;

use super::next_stops::Outlook;
use super::{Priced, Pricing};
use crate::budget::Budget;
use crate::methods::greedy::Waiting;
use crate::plan::{Plan, Stop};
use crate::problem::{Demand, Rules, TaskId};
use crate::time::Time;

/// The widest beam times the number of tasks, which is what its memory grows with.
const MOST_CLOCKS: usize = 16_000;
/// The most children that one partial plan may have.
const MOST_CHILDREN: usize = 48;

#[derive(Clone, Copy)]
pub(super) struct Beam {
    width: usize,
    /// How many dates are told apart within a window.
    steps: u32,
}

/// A plan so far.
struct Partial {
    clocks: Vec<Time>,
    done: Vec<u32>,
    now: Time,
    cost: f64,
    /// The cost plus a guess at the rest.
    promise: f64,
    last: Option<Link>,
}

/// A stop, and the position of the link before it.
struct Link {
    stop: Stop,
    before: Option<usize>,
}

/// Guesses the cost of the work that is left, from what each task's executions cost in a good plan.
struct Forecast<'a> {
    pricing: &'a Pricing<'a>,
    per_execution: Vec<f64>,
}

impl Beam {
    pub const NARROWEST: Self = Self { width: 2, steps: 4 };

    pub fn widened(self, rules: &Rules) -> Option<Self> {
        let wider = Self { width: self.width * 4, steps: self.steps + 1 };
        (wider.width * rules.tasks.len() <= MOST_CLOCKS).then_some(wider)
    }

    /// Whether it is wide enough that finding nothing better says something.
    pub fn is_telling(self) -> bool {
        self.width >= 100
    }

    /// The cheapest plans found, each with a grouping of its own. None if the budget ends first.
    pub fn search(self, pricing: &Pricing, guide: &Plan, budget: &Budget) -> Vec<Priced> {
        let (rules, forecast) = (pricing.rules, Forecast::of(pricing, guide));
        // Partial plans compete with those that have done about as many executions.
        let grain = rules.tasks.len().div_ceil(8) as u32;
        let (clocks, done) = (rules.first_clocks(), vec![0; rules.tasks.len()]);
        let outset = Partial { clocks, done, now: Time::ZERO, cost: 0.0, promise: 0.0, last: None };
        let mut layers = BTreeMap::from([(0, vec![outset])]);
        let (mut links, mut complete) = (Vec::new(), Vec::new());
        while let Some((layer, mut partials)) = layers.pop_first() {
            self.prune(rules, &mut partials);
            let link_up =
                |partial: &mut Partial| partial.last.take().map(|link| links.push(link)).map(|()| links.len() - 1);
            let ends = partials.iter_mut().map(link_up).collect_vec();
            for (partials, ends) in partials.chunks(64).zip(ends.chunks(64)) {
                let children = |(partial, &end)| self.children(&forecast, partial, end, budget);
                let families: Vec<_> = partials.par_iter().zip(ends).map(children).collect();
                if budget.is_spent() {
                    return Vec::new();
                }
                complete.extend(families.iter().positions(Option::is_none).map(|at| (partials[at].cost, ends[at])));
                for child in families.into_iter().flatten().flatten() {
                    let rivals = layers.entry((child.done.iter().sum::<u32>() / grain).max(layer + 1)).or_default();
                    rivals.push(child);
                    if rivals.len() > 4 * self.width {
                        self.prune(rules, rivals);
                    }
                }
            }
        }
        complete.sort_by(|a, b| a.0.total_cmp(&b.0));
        let plans = complete.into_iter().map(|(_, end)| unwind(&links, end)).unique_by(grouping);
        plans.take(self.width.ilog2() as usize).filter_map(|plan| pricing.price(plan)).collect()
    }

    /// Keeps the most promising, and only one of those whose clocks are alike.
    fn prune(self, rules: &Rules, partials: &mut Vec<Partial>) {
        let likeness = |partial: &Partial| {
            let tick = |(clock, task): (&Time, &crate::problem::TaskRules)| {
                clock.millis() * i64::from(self.steps) / ((task.early + task.late).millis() + 1)
            };
            (partial.done.clone(), partial.clocks.iter().zip(&rules.tasks).map(tick).collect_vec())
        };
        partials.sort_by(|a, b| a.promise.total_cmp(&b.promise));
        *partials = partials.drain(..).unique_by(likeness).take(self.width).collect();
    }

    /// `None` if the plan is complete.
    fn children(
        self,
        forecast: &Forecast,
        parent: &Partial,
        end: Option<usize>,
        budget: &Budget,
    ) -> Option<Vec<Partial>> {
        let (pricing, rules) = (forecast.pricing, forecast.pricing.rules);
        let mut waiting = Waiting::all(rules, &parent.clocks, &parent.done);
        if waiting.is_empty() || budget.is_spent() {
            return None;
        }
        waiting.sort_by_key(|next| next.window.end);
        let rest = |id: TaskId| forecast.rest(id, parent.done[id.0], parent.clocks[id.0]);
        let relief = |id: TaskId, end: Time| rest(id) - forecast.rest(id, parent.done[id.0] + 1, end);
        let is_worth = |next: &Waiting, end: Time| {
            let age = end - rules.task(next.task).duration - parent.clocks[next.task.0];
            next.due <= end || pricing.risk(&[(next.task, age)]) < relief(next.task, end)
        };
        let all_rest: f64 = rules.task_ids().map(rest).sum();
        let appraise = |stop: Stop| {
            let span = stop.span(rules);
            let ages = stop.tasks().map(|id| (id, span.start - parent.clocks[id.0])).collect_vec();
            let cost = parent.cost + pricing.stop_cost(&stop, &ages);
            (cost + all_rest - stop.tasks().map(|id| relief(id, span.end)).sum::<f64>(), cost, stop)
        };
        let stops = Outlook { rules, now: parent.now, waiting }.next_stops(self.steps, is_worth);
        let best = stops.into_iter().map(appraise).sorted_by(|a, b| a.0.total_cmp(&b.0)).take(MOST_CHILDREN);
        let child = |(promise, cost, stop): (f64, f64, Stop)| {
            let (mut clocks, mut done, now) = (parent.clocks.clone(), parent.done.clone(), stop.span(rules).end);
            for id in stop.tasks() {
                (clocks[id.0], done[id.0]) = (now, done[id.0] + 1);
            }
            Partial { clocks, done, now, cost, promise, last: Some(Link { stop, before: end }) }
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

impl<'a> Forecast<'a> {
    /// Shares each stop's cost among its members, in proportion to what each would cost alone.
    fn of(pricing: &'a Pricing, guide: &Plan) -> Self {
        let rules = pricing.rules;
        let alone = |id: TaskId| {
            let task = rules.task(id);
            pricing.rate * (task.duration + rules.stop_penalty).hours() + pricing.risk(&[(id, task.period)])
        };
        let mut shares = vec![Vec::new(); rules.tasks.len()];
        for (stop, ages) in guide.stops.iter().zip(pricing.ages(guide)) {
            let discount = pricing.stop_cost(stop, &ages) / stop.tasks().map(alone).sum::<f64>().max(f64::MIN_POSITIVE);
            stop.tasks().for_each(|id| shares[id.0].push(discount));
        }
        let mean = |own: &[f64]| if own.is_empty() { 1.0 } else { own.iter().sum::<f64>() / own.len() as f64 };
        Self { pricing, per_execution: rules.task_ids().map(|id| alone(id) * mean(&shares[id.0])).collect() }
    }

    fn rest(&self, id: TaskId, done: u32, clock: Time) -> f64 {
        let (rules, task) = (self.pricing.rules, self.pricing.rules.task(id));
        let executions = match task.count {
            _ if rules.demand(id, done, clock) != Demand::Required => 0.0,
            Some(count) => f64::from(count - done),
            None => ((rules.horizon - task.due(clock)).ratio(task.period + task.duration) + 0.5).max(1.0),
        };
        executions * self.per_execution[id.0]
    }
}
