//! The objective as the methods see it: a price on each area's hours, on each execution, and on its age.

use itertools::Itertools;

use super::dates::{Day, whole_days};
use super::graph::{Graph, Node};
use crate::plant::{Problem, TaskId, Time, Weibull, common_divisor, least_stake};
use crate::solving::Objective;

pub(super) struct Prices {
    pub per_hour: Vec<f64>,
    /// Whether anything but time has a price.
    pub is_for_work: bool,
    pub per_execution: Vec<f64>,
    /// For each day that an execution comes before its due date.
    per_day_early: f64,
    failures: Vec<Option<Failure>>,
}

struct Failure {
    law: Weibull,
    /// The chance by each age in days, as far as ages usually go.
    chances: Vec<f64>,
    /// The least that a failure costs.
    least_stake: f64,
}

impl Prices {
    pub fn of(problem: &Problem, areas: usize, graphs: &[Graph], objective: Objective) -> Self {
        let is_cost = objective == Objective::Cost;
        let rate = |area| if is_cost { problem.downtime_cost(area).unwrap_or_default() } else { problem.weight(area) };
        let mut prices = Self {
            is_for_work: is_cost,
            per_hour: (0..areas).map(rate).collect(),
            per_execution: problem.tasks.iter().map(|task| if is_cost { task.preventive_cost } else { 0.0 }).collect(),
            per_day_early: problem.costs.useful_life.filter(|_| is_cost).unwrap_or_default() * Time::DAY.hours(),
            failures: problem.tasks.iter().map(|_| None).collect(),
        };
        let mut longer_all_survive = vec![1.0; areas];
        for id in problem.task_ids().filter(|_| is_cost).sorted_by_key(|&id| -problem.task(id).duration) {
            let (task, graph) = (problem.task(id), &graphs[id.0]);
            let (Some(law), area) = (task.weibull, task.calendar.area) else { continue };
            let longest_wait = |node: &Node| Some(graph.nodes[node.next.clone().next_back()?].day - node.day);
            let oldest = graph.nodes.iter().chain([&graph.start]).filter_map(longest_wait).max().unwrap_or_default();
            let chance = |age: Day| law.failure_chance(Time::DAY * age.into());
            let least_stake = least_stake(problem, id, prices.per_hour[area], longer_all_survive[area]);
            let chances = (0..=oldest.min(whole_days(problem.horizon))).map(chance).collect();
            prices.failures[id.0] = Some(Failure { law, chances, least_stake });
            longer_all_survive[area] *= 1.0 - chance(oldest);
        }
        prices
    }

    /// A step that every plan's value is a multiple of, if its stops' lost times are multiples of `grain`.
    pub fn step(&self, grain: Time) -> Option<f64> {
        let parts = self.per_hour.iter().map(|rate| rate * grain.hours()).chain(self.per_execution.iter().copied());
        let parts = parts.filter(|&part| part > 0.0).collect_vec();
        let in_thousandths =
            |part: &f64| Some((part * 1e3).round() as i64).filter(|&whole| whole as f64 / 1e3 == *part);
        let common = || Some(parts.iter().map(in_thousandths).fold_options(0, common_divisor)? as f64 / 1e3);
        let is_exact = self.per_day_early == 0.0 && self.failures.iter().all(Option::is_none) && !parts.is_empty();
        parts.iter().copied().all_equal_value().ok().or_else(common).filter(|_| is_exact)
    }

    /// Whether it matters to the price which execution came before.
    pub fn depends_on_age(&self, task: TaskId) -> bool {
        self.per_day_early > 0.0 || self.failures[task.0].is_some()
    }

    /// The least that an execution's age costs after the one before. Without failures it is exact.
    pub fn of_age(&self, task: TaskId, before: &Node, day: Day) -> f64 {
        let failure = self.failures[task.0].as_ref().map_or(0.0, |Failure { law, chances, least_stake }| {
            let age = (day - before.day).max(0);
            least_stake
                * chances.get(age as usize).copied().unwrap_or_else(|| law.failure_chance(Time::DAY * age.into()))
        });
        failure + self.of_life_lost(before, day)
    }

    pub fn of_life_lost(&self, before: &Node, day: Day) -> f64 {
        self.per_day_early * f64::from((before.due - day).max(0))
    }
}
