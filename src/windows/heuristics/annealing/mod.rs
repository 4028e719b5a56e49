//! Simulated annealing with ruin-and-recreate moves, for large plants. It never lists subsets of tasks.

mod annealer;
mod moves;
#[cfg(test)]
mod tests;

use annealer::Annealer;
use fastrand::Rng;
use itertools::Itertools;

use super::RiskCurves;
use crate::plant::{Incumbent, Plan, TaskId, Time, Violation};
use crate::solving::{Budget, tuning};
use crate::windows::{Rules, violations};

tuning! {
    /// The first and the last temperature of a run, as shares of what a typical stop costs.
    hot: f64 = 0.4,
    cold: f64 = 0.03,
    initial_steps: u32 = 1_200,
    /// Whether a change shifts stops and whether it shortens one, drawn evenly from these.
    shifts_and_shortens: [(bool, bool); 10] = {
        let [shift, shorten, both] = [(true, false), (false, true), (true, true)];
        [shift, shift, shift, shift, shorten, shorten, shorten, both, both, (false, false)]
    },
    /// The most stops that shift as one, and how many places from them the shortened one may lie.
    longest_run: f64 = 12.0,
    nearby: usize = 2,
    /// How far down a stop's members, longest first, shortening may reach. Above 1 it sometimes clears the stop.
    cut_depth: f64 = 1.3,
    most_similar_tasks: usize = 12,
    /// A task is taken out for up to this many periods on each side of the stops that change.
    most_periods: f64 = 5.0,
    /// In replanning, what moving an execution costs in turn, as shares of what a typical stop does.
    prices_of_a_move: [f64; 6] = [0.1, 0.05, 0.03, 0.02, 0.01, 0.005],
    steps_per_price: u32 = 4_000,
}

/// One short run, which always gives the same plan.
pub(crate) fn initial_plan(rules: &Rules, incumbent: &mut Incumbent, budget: &Budget) {
    if !incumbent.is_done() && !budget.is_spent() {
        let found =
            cool(rules, None, incumbent.plan(), TUNING.hot, TUNING.initial_steps, Rng::with_seed(budget.seed), budget);
        found.map(|plan| incumbent.offer(plan));
    }
}

/// The best valid plan on the way down from this temperature. Without a start, every task is routed into an empty
/// calendar.
pub(super) fn cool(
    rules: &Rules,
    risk: Option<&RiskCurves>,
    start: Option<&Plan>,
    hot: f64,
    steps: u32,
    rng: Rng,
    budget: &Budget,
) -> Option<Plan> {
    let anew = Vec::from_iter(moves::hardest_first(rules).filter(|_| start.is_none()));
    let mut annealer = Annealer::new(rules, start.unwrap_or(&Plan::default()), &anew, rng, budget)?;
    if let Some(risk) = risk {
        annealer.count(risk);
    }
    for step in (0..steps).take_while(|_| !budget.is_spent()) {
        annealer.step(hot * (TUNING.cold / hot).powf(f64::from(step) / f64::from(steps)));
    }
    annealer.take_new_best()
}

/// A valid plan near the old one: the tasks that break a rule are rerouted, and then it anneals until none does.
pub(crate) fn repair(rules: &Rules, old: &Plan, budget: &Budget) -> Option<Plan> {
    let suspects = |violation: Violation| match violation.subject() {
        (_, Some(stop), tasks) if tasks.is_empty() => old.stops[stop].tasks().collect(),
        (_, _, tasks) => tasks,
    };
    let suspects: Vec<TaskId> = violations(rules, old).into_iter().flat_map(suspects).unique().collect();
    steadily(Annealer::new(rules, old, &suspects, Rng::with_seed(budget.seed), budget)?, old, |_| true, budget)
}

/// A plan that loses at most so much time, and differs little from this one.
pub(crate) fn improve_to(rules: &Rules, plan: &Plan, most: Time, budget: &Budget) -> Option<Plan> {
    steadily(
        Annealer::new(rules, plan, &[], Rng::with_seed(budget.seed), budget)?,
        plan,
        |found| found.lost_time(rules) <= most,
        budget,
    )
}

/// Anneals with a falling price on every move from the old plan, until a valid plan will do.
fn steadily(mut annealer: Annealer, old: &Plan, will_do: impl Fn(&Plan) -> bool, budget: &Budget) -> Option<Plan> {
    TUNING.prices_of_a_move.into_iter().find_map(|price| {
        annealer.hold_to(old, price);
        (0..TUNING.steps_per_price).take_while(|_| !budget.is_spent()).find_map(|_| {
            let found = annealer.take_new_best().filter(&will_do);
            annealer.step(TUNING.cold);
            found
        })
    })
}
