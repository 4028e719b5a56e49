//! The expected cost of failures before a stop, and of life thrown away by coming early.

use std::cmp::Reverse;
use std::iter::Sum;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::plant::{Problem, SoloRisk, TaskId, Time};

/// A scenario table has 2^n - 1 rows, which nobody reads beyond this many members.
pub(crate) const MAX_SCENARIO_MEMBERS: usize = 12;

/// Expected costs, in the money of the input.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Risk {
    /// Failures before stops with one task.
    pub solo: f64,
    /// Failures before stops with several tasks.
    pub grouped: f64,
    /// Life given up by working before the due date.
    pub useful_life: f64,
}

impl Risk {
    /// The sum of the three.
    pub fn total(self) -> f64 {
        self.solo + self.grouped + self.useful_life
    }
}

impl Sum for Risk {
    fn sum<I: Iterator<Item = Self>>(risks: I) -> Self {
        risks.fold(Self::default(), |sum, risk| Self {
            solo: sum.solo + risk.solo,
            grouped: sum.grouped + risk.grouped,
            useful_life: sum.useful_life + risk.useful_life,
        })
    }
}

/// The event that just these members have failed by the start of their stop.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Scenario {
    pub failed: Vec<TaskId>,
    pub probability: f64,
    pub cost: f64,
}

/// What one member's failure would cost, and how likely it is.
struct Stake {
    task: TaskId,
    chance: f64,
    own_cost: f64,
    /// Repairs run side by side, so a scenario pays only the largest of these.
    downtime_cost: f64,
}

/// The members that have Weibull data, longest first.
fn stakes(problem: &Problem, ages: &[(TaskId, Time)]) -> Vec<Stake> {
    let priced_as_preventive = ages.len() == 1 && problem.solo_risk == SoloRisk::Preventive;
    let stake = |&(id, age): &(TaskId, Time)| {
        let task = problem.task(id);
        let (own_cost, downtime_cost) = if priced_as_preventive {
            (task.preventive_cost, 0.0)
        } else {
            (task.failure_cost, problem.downtime_cost(task.calendar.area).unwrap_or(0.0) * task.duration.hours())
        };
        Some(Stake { task: id, chance: task.weibull?.failure_chance(age), own_cost, downtime_cost })
    };
    let mut stakes: Vec<_> = ages.iter().filter_map(stake).collect();
    stakes.sort_by_key(|stake| (Reverse(problem.task(stake.task).duration), stake.task));
    stakes
}

/// The risk of one stop, from each member's age at its start.
pub(crate) fn stop_risk(problem: &Problem, ages: &[(TaskId, Time)]) -> Risk {
    let mut failures = 0.0;
    let mut longer_all_survive = 1.0;
    for stake in stakes(problem, ages) {
        failures += stake.chance * (stake.own_cost + stake.downtime_cost * longer_all_survive);
        longer_all_survive *= 1.0 - stake.chance;
    }
    let life_lost: Time = ages.iter().map(|&(task, age)| (problem.task(task).period - age).max(Time::ZERO)).sum();
    let (solo, grouped) = if ages.len() == 1 { (failures, 0.0) } else { (0.0, failures) };
    Risk { solo, grouped, useful_life: problem.costs.useful_life.unwrap_or(0.0) * life_lost.hours() }
}

/// For each member, how fast the stop's risk grows with that member's chance of failure.
pub(crate) fn risk_per_chance(problem: &Problem, ages: &[(TaskId, Time)]) -> Vec<f64> {
    let stakes = stakes(problem, ages);
    // A failure spares the downtime that the shorter members' failures would have caused.
    let mut spared = vec![0.0; stakes.len() + 1];
    for (rank, stake) in stakes.iter().enumerate().rev() {
        spared[rank] = stake.chance * stake.downtime_cost + (1.0 - stake.chance) * spared[rank + 1];
    }
    let (mut slopes, mut longer_all_survive) = (FxHashMap::default(), 1.0);
    for (stake, spared) in stakes.iter().zip(&spared[1..]) {
        slopes.insert(stake.task, stake.own_cost + longer_all_survive * (stake.downtime_cost - spared));
        longer_all_survive *= 1.0 - stake.chance;
    }
    ages.iter().map(|(task, _)| slopes.get(task).copied().unwrap_or(0.0)).collect()
}

/// A stop's event space, or `None` if more than [`MAX_SCENARIO_MEMBERS`] members have Weibull data.
pub(crate) fn scenarios(problem: &Problem, ages: &[(TaskId, Time)]) -> Option<Vec<Scenario>> {
    let mut stakes = stakes(problem, ages);
    stakes.sort_by_key(|stake| stake.task);
    let scenario = |failed: Vec<&Stake>| {
        let has_failed = |stake: &Stake| failed.iter().any(|other| other.task == stake.task);
        let repairs: f64 = failed.iter().map(|stake| stake.own_cost).sum();
        Scenario {
            failed: failed.iter().map(|stake| stake.task).collect(),
            probability: stakes.iter().map(|s| if has_failed(s) { s.chance } else { 1.0 - s.chance }).product(),
            cost: repairs + failed.iter().map(|stake| stake.downtime_cost).fold(0.0, f64::max),
        }
    };
    (stakes.len() <= MAX_SCENARIO_MEMBERS).then(|| stakes.iter().powerset().skip(1).map(scenario).collect())
}

/// The least that a task's failure costs, at this price of an hour. Its downtime counts only if every longer task of its
/// stop survives, for which the chance is at least `longer_all_survive`.
pub(crate) fn least_stake(problem: &Problem, id: TaskId, per_hour: f64, longer_all_survive: f64) -> f64 {
    let task = problem.task(id);
    let in_group = task.failure_cost + per_hour * task.duration.hours() * longer_all_survive;
    if problem.solo_risk == SoloRisk::Preventive { in_group.min(task.preventive_cost) } else { in_group }
}
