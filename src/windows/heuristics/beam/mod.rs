//! A beam search that builds a plan stop by stop, for plants of any size. It branches on when a stop is and how long,
//! and never on who rides in it.

mod node;
mod rollout;
mod settings;
mod successors;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::hash::BuildHasher;
use std::rc::Rc;

use fastrand::Rng;
use node::{Clock, Node, Step};
use rollout::Rollout;
use rustc_hash::{FxBuildHasher, FxHashSet};
pub(super) use settings::Settings;
use successors::Successors;

use crate::plant::{Plan, Span, Time};
use crate::solving::{Budget, tuning};
use crate::windows::Rules;

tuning! {
    /// The rollout plays out at most this many lengths of stop.
    most_levels: usize = 12,
    /// A layer is pruned when it has grown to this many times the width.
    overgrowth: usize = 4,
    /// About how many layers' nodes are in memory at once, with their ancestors.
    live_layers: usize = 30,
}

/// A step that has not been taken yet. Its riders are worked out again if it is.
struct Candidate {
    from: Rc<Node>,
    span: Span,
    /// The lost time so far plus the estimate of the rest.
    priority: f32,
    likeness: u64,
}

pub(super) struct Beam<'a> {
    rules: &'a Rules,
    guide: &'a Plan,
    width: usize,
    settings: &'a Settings,
    between_stops: Time,
    rng: Rng,
}

impl<'a> Beam<'a> {
    /// The guide is any valid plan, which shows how often the plant stops.
    pub fn new(rules: &'a Rules, guide: &'a Plan, width: usize, settings: &'a Settings, rng: Rng) -> Self {
        let end = guide.stops.last().map_or(Time::ZERO, |last| last.span(rules).end);
        Self { rules, guide, width, settings, between_stops: end.scaled(1.0 / guide.stops.len().max(1) as f64), rng }
    }

    /// The widest that fits into so many bytes.
    pub fn widest(rules: &Rules, memory: usize) -> usize {
        (memory / (Node::bytes(rules) * TUNING.live_layers)).max(1)
    }

    /// The best plan found that begins with so many stops of the guide. `None` if the budget ends first.
    pub fn search(mut self, kept_stops: usize, budget: &Budget) -> Option<Plan> {
        let (rules, mut rollout) = (self.rules, Rollout::new(self.rules));
        let layer_length = self.between_stops.scaled(self.settings.layer).max(Time::TICK);
        let starts: Vec<_> = self.guide.stops.iter().map(|stop| stop.span(rules).start).collect();
        let mut layers = BTreeMap::<i64, Vec<Candidate>>::new();
        let (mut layer, mut nodes, mut best) = (0, vec![self.follow_guide(kept_stops)], None::<Rc<Node>>);
        loop {
            for node in nodes {
                let successors = Successors::of(rules, &node);
                if budget.is_spent() {
                    return None;
                } else if best.as_ref().is_some_and(|best| best.lost_time <= node.lost_time) {
                    continue;
                } else if successors.is_whole() {
                    best = Some(node);
                    continue;
                }
                for step in successors.steps(self.settings, &starts, &mut self.rng) {
                    let priority = (node.lost_time + step.lost_time).hours() as f32
                        + rollout.estimate(&node, &step, self.settings);
                    let place = (step.span.end.millis() / layer_length.millis()).max(layer + 1);
                    let (likeness, rivals) = (self.likeness(&node, &step), layers.entry(place).or_default());
                    rivals.push(Candidate { from: node.clone(), span: step.span, priority, likeness });
                    if rivals.len() >= TUNING.overgrowth * self.width {
                        self.prune(rivals);
                    }
                }
            }
            let Some((next, mut rivals)) = layers.pop_first() else { return best.map(|best| best.plan(rules)) };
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
        Successors::of(self.rules, from).step(span).map(|step| from.after(step))
    }

    /// A hash of the tasks' deadlines after the step, to the grain.
    fn likeness(&self, node: &Node, step: &Step) -> u64 {
        let per_grain = 1.0 / self.between_stops.scaled(self.settings.grain).max(Time::TICK).millis() as f64;
        let grains = |clock: &Clock| (clock.window.end.millis() as f64 * per_grain) as u64;
        let mut deadlines: Vec<_> = node.clocks.iter().map(|own| grains(&own[0])).collect();
        step.riders.iter().for_each(|(task, clock)| deadlines[task.0] = grains(clock));
        FxBuildHasher.hash_one(deadlines)
    }

    fn prune(&self, rivals: &mut Vec<Candidate>) {
        let mut seen = FxHashSet::default();
        rivals.sort_by(|a, b| a.priority.total_cmp(&b.priority));
        rivals.retain(|rival| seen.len() < self.width && seen.insert(rival.likeness));
    }
}
