//! The local search on cost.

use itertools::Itertools;

use super::{Pricing, TUNING, is_clearly_below};
use crate::plant::{Plan, TaskId, Time, Weibull, risk_per_chance};
use crate::solving::Budget;
use crate::windows::heuristics::{Insertion, reroute_each};
use crate::windows::milp::Timing;

/// Takes turns at moving the dates of the stops and moving executions between them, while that pays.
pub(super) fn polish(pricing: &Pricing, mut best: Plan, budget: &Budget) -> Option<Plan> {
    let mut least = pricing.price(&best)?;
    loop {
        let before = least;
        for step in [redate, reassign] {
            let Some(moved) = step(pricing, &best, budget) else { continue };
            if let Some(cost) = pricing.price(&moved).filter(|&cost| cost < least) {
                (best, least) = (moved, cost);
            }
        }
        if !is_clearly_below(least, before) {
            return Some(best);
        }
    }
}

/// The cheapest dates, by an LP in which each risk curve is piecewise linear and exact at the present age.
fn redate(pricing: &Pricing, plan: &Plan, budget: &Budget) -> Option<Plan> {
    if budget.is_spent() {
        return None;
    }
    let mut timing = Timing::of(pricing.rules, plan);
    let unit = pricing.hourly_scale();
    timing.charge_downtime(pricing.rate / unit);
    let life_rate = pricing.problem.costs.useful_life.unwrap_or(0.0) / unit;
    for (stop, ages) in timing.stops.iter().zip(pricing.ages(plan)) {
        let weights = risk_per_chance(pricing.problem, &ages);
        for ((member, (id, age)), weight) in stop.members.iter().zip(ages).zip(weights) {
            let (task, lapse) = (pricing.rules.task(id), (member.clock, stop.start));
            timing.network.charge_below(lapse, member.due, life_rate);
            let Some(law) = pricing.problem.task(id).weibull else { continue };
            let width = (task.early + task.late).max(task.period.scaled(0.05));
            let (slope, kinks) = convex_fit(law, age, width);
            timing.network.charge(lapse, weight / unit * slope);
            // For a first execution the lapse counts from hour 0, and the age from before it.
            let lapse_at = |age: Time| age - task.period + member.due;
            for (kink, rise) in kinks {
                timing.network.charge_above(lapse, lapse_at(kink), weight / unit * rise);
            }
        }
    }
    timing.solve(budget)
}

/// A convex curve through the chance of failure at `age`: its first slope per hour, and where and by how much the
/// slope rises. It follows the chords where the chance is convex, and stays above it where it is not.
fn convex_fit(law: Weibull, age: Time, width: Time) -> (f64, Vec<(Time, f64)>) {
    let chord = |from: Time, to: Time| {
        let run = (to - from).hours();
        if run == 0.0 { 0.0 } else { (law.failure_chance(to) - law.failure_chance(from)) / run }
    };
    let at = |share: f64| age + width.scaled(share);
    let tangent = chord(at(-TUNING.breaks[1]), at(TUNING.breaks[1]));
    let (mut left, mut right, mut kinks) = (tangent, tangent, Vec::new());
    for (near, far) in TUNING.breaks.into_iter().zip(TUNING.breaks.into_iter().skip(1)) {
        let (flatter, steeper) = (left.min(chord(at(-far), at(-near))), right.max(chord(at(near), at(far))));
        kinks.extend([(at(-near), left - flatter), (at(near), steeper - right)]);
        (left, right) = (flatter, steeper);
    }
    kinks.retain(|&(_, rise)| rise > 0.0);
    (left, kinks)
}

/// Reroutes each task in turn through the other tasks' stops, with the risk as a surcharge on the lost time.
pub(super) fn reassign(pricing: &Pricing, plan: &Plan, budget: &Budget) -> Option<Plan> {
    let rules = pricing.rules;
    let rate = pricing.routing_rate();
    let risk = |members: &[(TaskId, Time)], start: Time| {
        pricing.risk(&members.iter().map(|&(task, clock)| (task, start - clock)).collect_vec())
    };
    let added_risk = |Insertion { task, clock, slot, span }: Insertion| {
        let (others, start) =
            slot.map_or((&[][..], span.start), |(_, slot)| (&slot.members, slot.evaluate(rules).start));
        Time::from_hours((risk(&[others, &[(task, clock)]].concat(), span.start) - risk(others, start)) / rate)
    };
    Some(reroute_each(rules, plan, &added_risk, |_, _| true, budget))
}
