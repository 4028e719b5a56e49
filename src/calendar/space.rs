//! The search space that all methods share: each task's graph, its energies and the prices.

use itertools::Itertools;

use super::energy::Energies;
use super::graph::{Graph, Labels, Node, Path};
use super::openings::Opening;
use super::prices::Prices;
use super::rules::Rules;
use crate::plant::{Plan, Problem, TaskId, Time, common_divisor};
use crate::solving::Objective;

pub(super) struct Space<'a> {
    pub problem: &'a Problem,
    pub rules: &'a Rules,
    pub graphs: Vec<Graph>,
    pub energies: Energies,
    pub prices: Prices,
    /// The tasks of each area that have work, longest first.
    pub tasks_of: Vec<Vec<TaskId>>,
    /// The durations' greatest common divisor. A stop's shortest sequence lasts a multiple of it.
    pub grain: Time,
    /// Some optimal plan has every stop's length a multiple of this, even where it waits for other areas.
    pub fine_grain: Time,
    step: Option<f64>,
}

impl<'a> Space<'a> {
    /// The error is a task that has no plan even by itself.
    pub fn of(problem: &'a Problem, rules: &'a Rules, objective: Objective) -> Result<Self, TaskId> {
        let graphs: Vec<_> = rules.task_ids().map(|id| Graph::of(rules, rules.task(id)).ok_or(id)).try_collect()?;
        let mut tasks_of = vec![Vec::new(); rules.areas];
        for id in
            rules.task_ids().filter(|id| !graphs[id.0].nodes.is_empty()).sorted_by_key(|&id| -rules.task(id).duration)
        {
            tasks_of[rules.task(id).area].push(id);
        }
        let energies = Energies::of(rules);
        // Where areas wait for each other's people, a stop can be stretched to meet the limits of the openings.
        let openings = rules.openings.iter().filter(|_| rules.areas > 1 && !energies.measures.is_empty());
        let limits = openings
            .flat_map(|own| [own.span.start, own.span.end, own.last_start])
            .filter(|&limit| limit < Time::NEVER);
        let first = rules.openings.first().map_or(Time::ZERO, |first| first.span.start);
        let of_durations = rules.tasks.iter().map(|task| task.duration.millis()).fold(0, common_divisor);
        let with_limits = limits.map(|limit| (limit - first).millis()).fold(of_durations, common_divisor);
        let [grain, fine_grain] = [of_durations, with_limits].map(|millis| Time::from_millis(millis.max(1)));
        let prices = Prices::of(problem, rules.areas, &graphs, objective);
        let step = prices.step(Time::from_millis(common_divisor(fine_grain.millis(), rules.stop_penalty.millis())));
        Ok(Self { problem, rules, graphs, energies, prices, tasks_of, grain, fine_grain, step })
    }

    pub fn tasks(&self) -> impl Iterator<Item = TaskId> {
        self.tasks_of.iter().flatten().copied()
    }

    /// Whether a stop may last into a later opening.
    pub fn stops_can_meet(&self) -> bool {
        let longest =
            self.tasks().map(|id| self.rules.task(id).duration).max().filter(|_| self.energies.measures.is_empty());
        let end = |own: &Opening| own.span.end.min(longest.map_or(Time::NEVER, |longest| own.span.start + longest));
        self.rules
            .openings
            .iter()
            .tuple_windows()
            .any(|(own, next)| own.shutdown.is_none() && end(own) > next.span.start)
    }

    pub fn rounded_up(&self, length: Time) -> Time {
        self.grain * ((length + self.grain - Time::TICK).millis() / self.grain.millis())
    }

    /// Money or weighted hours for each hour of a stop in this opening.
    pub fn rate(&self, area: usize, opening: usize) -> f64 {
        if self.rules.openings[opening].shutdown.is_some() { 0.0 } else { self.prices.per_hour[area] }
    }

    pub fn stop_cost(&self, area: usize, opening: usize, length: Time) -> f64 {
        self.rate(area, opening) * (length + self.rules.stop_penalty).hours()
    }

    /// The optimum is a multiple of this, where there is such a step.
    pub fn step(&self) -> Option<f64> {
        self.step
    }

    /// The least value from this one up that the optimum can have.
    pub fn next_value(&self, least: f64) -> f64 {
        self.step.map_or(least, |step| (least / step - 1e-4).ceil() * step)
    }

    /// What an area's paths cost where no task waits for people, and ages have no price.
    pub fn cost_without_waiting(&self, area: usize, paths: &[Path]) -> f64 {
        let work = self.tasks_of[area].iter().flat_map(|&id| paths[id.0].iter().map(move |&opening| (opening, id)));
        let stops = work.clone().unique_by(|&(opening, _)| opening);
        stops.map(|(opening, id)| self.stop_cost(area, opening, self.rules.task(id).duration)).sum::<f64>()
            + work.map(|(_, id)| self.prices.per_execution[id.0]).sum::<f64>()
    }

    /// Gives each of the area's tasks its cheapest path through stops of these lengths, if it has one.
    pub fn route_through(&self, area: usize, lengths: &[Option<Time>], paths: &mut [Path]) {
        let labels = &mut Labels::default();
        for &id in &self.tasks_of[area] {
            let (graph, duration) = (&self.graphs[id.0], self.rules.task(id).duration);
            let unless_short =
                |_, node: &Node| if lengths[node.opening] >= Some(duration) { 0.0 } else { f64::INFINITY };
            let (nodes, _) =
                self.cheapest_nodes((id, graph), (&graph.start, None), unless_short, labels).unwrap_or_default();
            paths[id.0] = nodes.into_iter().map(|node| graph.nodes[node].opening).collect();
        }
    }

    /// The nodes of a task's cheapest path, where each pays `node_cost`, the price of an execution and that of its age.
    pub fn cheapest_nodes(
        &self,
        (id, graph): (TaskId, &Graph),
        ends: (&Node, Option<usize>),
        mut node_cost: impl FnMut(usize, &Node) -> f64,
        labels: &mut Labels,
    ) -> Option<(Vec<usize>, f64)> {
        let each = self.prices.per_execution[id.0];
        let node_cost = |index: usize, node: &Node| each + node_cost(index, node);
        match self.prices.depends_on_age(id) {
            true => {
                graph.shortest_path(ends, node_cost, |before, node| self.prices.of_age(id, before, node.day), labels)
            }
            false => graph.shortest_path(ends, node_cost, |_, _| 0.0, labels),
        }
    }

    /// Each task's openings in a plan. Stops on a day without one are left out.
    pub fn paths_of(&self, plan: &Plan) -> Vec<Path> {
        let mut paths = vec![Path::new(); self.graphs.len()];
        for stop in &plan.stops {
            let opening = self.rules.opening_on(self.rules.dates.day_of(super::span(self.problem, stop).start));
            stop.tasks().for_each(|id| paths[id.0].extend(opening));
        }
        paths.iter_mut().for_each(|path| path.sort_unstable());
        paths
    }
}
