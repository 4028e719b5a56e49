//! The cost objective: lost time at the downtime rate, plus the risk. models/cost.md describes the method.

mod beam;
mod bound;
mod own_risks;
mod polish;
mod pricing;
mod successors;
#[cfg(test)]
mod tests;

use std::time::Duration;

use beam::Beam;
use polish::polish;
use pricing::{CostToGo, Pricing};

use super::heuristics::Population;
use super::{Rules, methods};
use crate::plant::{Byproducts, Incumbent, Problem};
use crate::solving::{Budget, Options, SolveError, Workers, tuning};

tuning! {
    /// Up to this many tasks the beam on exact costs finds the cheapest plans, and with more the restarts do.
    most_tasks_to_regroup: usize = 8,
    /// The share of the time that finding the least downtime may take: with so few tasks, where a proof ends it sooner,
    /// and with more.
    downtime_shares: [f64; 2] = [0.8, 0.25],
    /// The shares of the time left for the local search from that plan, for regrouping and each of its beams, and for
    /// the restarts.
    polishing_share: f64 = 0.3,
    regrouping_share: f64 = 0.4,
    beam_share: f64 = 0.8,
    restarts_share: f64 = 0.95,
    /// A gain below this share of the cost is not worth another round.
    negligible: f64 = 1e-5,
    /// The search ends when `patience` beams in a row, each at least `patience_width` wide, have found nothing better.
    patience: usize = 2,
    patience_width: usize = 100,
    /// The first beam's width and its steps of the grid of dates. Each further one has one more step.
    narrowest: (usize, u32) = (2, 4),
    widening: usize = 4,
    widest: usize = 2_048,
    most_children: usize = 48,
    /// This many partial plans are extended at once, which limits the children held unpruned.
    batch: usize = 64,
    /// Up to this many tasks that may come or wait, every subset is tried as the next stop.
    most_for_all_subsets: usize = 4,
    /// With more of them, this many limits on their duration are tried.
    duration_limits: usize = 5,
    /// Only this many of the most urgent tasks suggest dates of their own.
    most_suggesting: usize = 4,
    /// Where the pieces of a risk curve end, in shares of the window from the present age. They are finest near it,
    /// so that redating converges when it is repeated.
    breaks: [f64; 6] = [0.0, 1.0 / 128.0, 1.0 / 32.0, 1.0 / 8.0, 1.0 / 3.0, 1.0],
    /// The bound's share of the time that is left: after regrouping, and before the restarts.
    bound_shares: [f64; 2] = [1.0, 0.3],
    /// The parts of the downtime's price that the bound charges to the tasks' paths. Each gives a valid bound.
    charged_parts: [f64; 4] = [0.04, 0.15, 0.35, 1.0],
    /// The size of the grid in cells and the most iterations: in each part's trial, and then for the best of them.
    trial: (f64, u32) = (2e4, 300),
    ascent: (f64, u32) = (8e4, 3_000),
    /// The least cells for each task, and a trial's time.
    least_cells: f64 = 300.0,
    trial_share: f64 = 0.08,
    trial_grace: Duration = Duration::from_millis(80),
    /// The straight pieces are held below the risk curves at so many ages for all tasks, and at least so many for each.
    samples: (u32, u32) = (20_000, 40),
    /// With at most this many tasks, the bound prices the risk of every set of members.
    most_for_shared_risk: usize = 8,
}

/// Starts from the plan of least downtime, and lowers its total expected cost.
pub(super) fn solve(
    problem: &Problem,
    rules: &Rules,
    options: &Options,
    incumbent: &mut Incumbent,
    budget: &Budget,
) -> Result<Byproducts, SolveError> {
    let (pricing, method) = (Pricing::of(problem, rules), options.method);
    let searches_on = problem.has_risk_data() && !method.is_heuristic();
    let is_large = rules.tasks.len() > TUNING.most_tasks_to_regroup;
    let mut downtime = methods::incumbent(rules);
    incumbent.plan().map(|known| downtime.offer(known.clone()));
    let mut byproducts = Byproducts::default();
    if budget.seeks_bound || !searches_on {
        // Its figures are hours, which the watcher would show as money.
        budget.report("finding the least downtime", None, None);
        let mut run = |share, downtime: &mut Incumbent| {
            methods::solve(problem, rules, options, downtime, &budget.share(share).unwatched())
                .map(|own| byproducts = own)
        };
        run(if searches_on { TUNING.downtime_shares[usize::from(is_large)] } else { 1.0 }, &mut downtime)?;
        if searches_on && downtime.plan().is_none() && !downtime.is_done() {
            run(1.0, &mut downtime)?;
        }
    }
    incumbent.notes.append(&mut downtime.notes);
    if !problem.has_risk_data() {
        incumbent.note("Without Weibull data or a price on useful life, the least cost is simply the least downtime.");
    } else if method.is_heuristic() {
        incumbent.note(&format!("The method {} does not minimise the cost: its plan is only priced.", method.name()));
    }

    downtime.plan().map(|plan| incumbent.offer(plan.clone()));
    let downtime_bound = pricing.downtime_bound(&downtime);
    incumbent.raise_bound(downtime_bound);
    if searches_on {
        polish_best(&pricing, incumbent, &budget.share(TUNING.polishing_share));
    }
    if searches_on && !is_large {
        regroup(&pricing, incumbent, &budget.share(if budget.seeks_bound { TUNING.regrouping_share } else { 1.0 }));
    }
    if problem.has_risk_data() && incumbent.plan().is_some() && budget.seeks_bound {
        incumbent.report("raising the bound", budget);
        pricing.raise_bound(downtime_bound, incumbent, &budget.share(TUNING.bound_shares[usize::from(is_large)]));
    }
    if searches_on && is_large {
        restart(&pricing, incumbent, budget);
    }
    Ok(Byproducts { lost_time_bound: downtime.bound(), ..byproducts })
}

fn polish_best(pricing: &Pricing, incumbent: &mut Incumbent, budget: &Budget) {
    incumbent.plan().and_then(|plan| polish(pricing, plan.clone(), budget)).map(|plan| incumbent.improve(plan));
}

fn restart(pricing: &Pricing, incumbent: &mut Incumbent, budget: &Budget) {
    let Some(curves) = incumbent.plan().map(|plan| pricing.curves(plan)) else { return };
    let share = budget.share(TUNING.restarts_share);
    Population::new(pricing.rules, Some(&curves), incumbent, &share).improve(incumbent, &share);
    polish_best(pricing, incumbent, budget);
}

fn regroup(pricing: &Pricing, incumbent: &mut Incumbent, budget: &Budget) {
    let workers = Workers::new(budget.threads);
    let (mut beam, mut fruitless) = (Some(Beam::NARROWEST), 0);
    while let Some(current) = beam.filter(|_| fruitless < TUNING.patience && !incumbent.is_done() && !budget.is_spent())
    {
        incumbent.report("lowering the cost", budget);
        let (Some(guide), before) = (incumbent.plan(), incumbent.value()) else { return };
        for candidate in current.search(pricing, guide, &workers, &budget.share(TUNING.beam_share)) {
            polish(pricing, candidate, budget).map(|plan| incumbent.improve(plan));
        }
        let is_wide = current.width >= TUNING.patience_width;
        fruitless = if is_clearly_below(incumbent.value(), before) || !is_wide { 0 } else { fruitless + 1 };
        beam = current.widened();
    }
}

fn is_clearly_below(cost: f64, other: f64) -> bool {
    cost < other * (1.0 - TUNING.negligible)
}
