//! A beam search that builds a plan stop by stop, for plants of any size. It branches on when a stop is and how long,
//! and never on who rides in it.

mod node;
mod pacer;
mod risk_to_go;
mod rollout;
mod settings;
mod successors;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::hash::BuildHasher;
use std::ops::BitXor;
use std::rc::Rc;

use fastrand::Rng;
use node::{Clock, Node};
use pacer::Pacer;
use risk_to_go::RiskToGo;
use rollout::Rollout;
use rustc_hash::{FxBuildHasher, FxHashSet};
pub(super) use settings::Settings;
use successors::Successors;

use super::RiskCurves;
use crate::plant::{Plan, Span, TaskId, Time};
use crate::solving::{Budget, tuning};
use crate::windows::Rules;

tuning! {
    /// The rollout plays out at most this many lengths of stop.
    most_levels: usize = 12,
    /// A layer is pruned when it has grown to this many times the width.
    overgrowth: usize = 4,
    /// About how many layers' nodes are in memory at once, with their ancestors.
    live_layers: usize = 30,
    /// The beam narrows so as to end within this share of its time, which leaves the rest for annealing.
    time_share: f64 = 0.75,
}

/// A step that has not been taken yet. Its riders are worked out again if it is.
struct Candidate {
    from: Rc<Node>,
    span: Span,
    /// The lost time and risk so far, plus the estimate of the rest.
    priority: f32,
    likeness: u64,
}

pub(super) struct Beam<'a> {
    rules: &'a Rules,
    risk: Option<&'a RiskCurves>,
    guide: &'a Plan,
    width: usize,
    settings: &'a Settings,
    /// Of the guide.
    end: Time,
    between_stops: Time,
    grains_per_milli: f64,
    rng: Rng,
}

impl<'a> Beam<'a> {
    /// The guide is any valid plan, which shows how often the plant stops.
    pub fn new(
        rules: &'a Rules,
        risk: Option<&'a RiskCurves>,
        guide: &'a Plan,
        width: usize,
        settings: &'a Settings,
        rng: Rng,
    ) -> Self {
        let end = guide.stops.last().map_or(Time::ZERO, |last| last.span(rules).end);
        let between_stops = end.scaled(1.0 / guide.stops.len().max(1) as f64);
        let grains_per_milli = 1.0 / between_stops.scaled(settings.grain).max(Time::TICK).millis() as f64;
        Self { rules, risk, guide, width, settings, end, between_stops, grains_per_milli, rng }
    }

    /// The widest that fits into so many bytes.
    pub fn widest(rules: &Rules, memory: usize) -> usize {
        (memory / (Node::bytes(rules) * TUNING.live_layers)).max(1)
    }

    /// The best plan found that begins with so many stops of the guide. `None` if even the narrowest beam is too slow.
    pub fn search(mut self, kept_stops: usize, budget: &Budget) -> Option<Plan> {
        let (rules, mut rollout) = (self.rules, Rollout::new(self.rules));
        let mut risk_to_go = self.risk.map(|curves| RiskToGo::new(rules, curves, self.guide));
        let layer_length = self.between_stops.scaled(self.settings.layer).max(Time::TICK);
        let starts: Vec<_> = self.guide.stops.iter().map(|stop| stop.span(rules).start).collect();
        let mut layers = BTreeMap::<i64, Vec<Candidate>>::new();
        let (mut layer, mut nodes, mut best) = (0, vec![self.follow_guide(kept_stops)], None::<Rc<Node>>);
        let mut pacer = Pacer::new(self.width, nodes[0].span.end, self.end, budget.share(TUNING.time_share));
        loop {
            for node in nodes {
                let successors = Successors::of(rules, self.risk, &node);
                if budget.is_spent() {
                    return None;
                } else if best.as_ref().is_some_and(|best| best.value() <= node.value()) {
                    continue;
                } else if successors.is_whole() {
                    best = Some(node);
                    continue;
                }
                rollout.move_to(&node);
                let hash = rules.task_ids().map(|id| self.hash(id, &node.clocks[id.0][0])).fold(0, u64::bitxor);
                for step in successors.steps(self.settings, &starts, &mut self.rng) {
                    let risk = risk_to_go.as_mut().map_or(Time::ZERO, |risk| risk.estimate(&node, &step));
                    let priority = (node.lost_time + step.lost_time + risk).hours() as f32
                        + rollout.estimate(&step, self.settings);
                    let place = (step.span.end.millis() / layer_length.millis()).max(layer + 1);
                    let change =
                        |&(id, ref clock): &(TaskId, _)| self.hash(id, &node.clocks[id.0][0]) ^ self.hash(id, clock);
                    let likeness = step.riders.iter().map(change).fold(hash, u64::bitxor);
                    let rivals = layers.entry(place).or_default();
                    rivals.push(Candidate { from: node.clone(), span: step.span, priority, likeness });
                    if rivals.len() >= TUNING.overgrowth * self.width {
                        self.prune(rivals);
                    }
                }
            }
            let Some((next, mut rivals)) = layers.pop_first() else {
                return best.map(|best| best.plan(rules, self.risk));
            };
            self.width = pacer.width_at(layer_length * next);
            self.prune(&mut rivals);
            (layer, nodes) = (next, rivals.iter().filter_map(|chosen| self.take(&chosen.from, chosen.span)).collect());
        }
    }

    fn follow_guide(&self, stops: usize) -> Rc<Node> {
        let mut node = Node::root(self.rules);
        for stop in &self.guide.stops[..stops] {
            let Some(next) = self.take(&node, stop.span(self.rules)) else { break };
            node = next;
        }
        node
    }

    fn take(&self, from: &Rc<Node>, span: Span) -> Option<Rc<Node>> {
        Successors::of(self.rules, self.risk, from).step(span).map(|step| from.after(step))
    }

    /// Of a task's deadline, to the grain. A node's is the exclusive or of its tasks', as in Zobrist hashing.
    fn hash(&self, task: TaskId, clock: &Clock) -> u64 {
        let grains = (clock.window.end.millis() as f64 * self.grains_per_milli) as u64;
        Rng::with_seed(FxBuildHasher.hash_one((task, grains))).u64(..)
    }

    fn prune(&self, rivals: &mut Vec<Candidate>) {
        let mut seen = FxHashSet::default();
        rivals.sort_by(|a, b| a.priority.total_cmp(&b.priority));
        rivals.retain(|rival| seen.len() < self.width && seen.insert(rival.likeness));
    }
}
