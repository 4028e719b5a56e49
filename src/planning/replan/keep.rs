//! Among plans that are nearly as good as the best, looks for the one that moves the fewest old dates.

use super::changes::{self, near_old};
use crate::planning::model_of;
use crate::planning::solve::Solve;
use crate::plant::{Model, Plan, Resume, Stop, Time};
use crate::solving::{Budget, Objective, SolveError, Target, is_below, tuning};

tuning! {
    /// The shares of the time left for repairing the old plan, and for finding the best one: without frozen stops,
    /// and with them.
    repair_share: f64 = 0.2,
    solving_shares: [f64; 2] = [0.7, 0.3],
    /// The shares of the time left for the best plan after the frozen stops, and for keeping more old stops in it.
    frozen_share: f64 = 0.6,
    keeping_share: f64 = 0.7,
    /// The share of the time left for moving one plan's starts towards the old ones.
    aligning_share: f64 = 0.5,
}

/// How far the new plan is to follow the old, on the residual problem's clock.
pub(super) struct Steadiness {
    /// The share by which the whole plan may be worse than the best, and the value of its past.
    pub stability: f64,
    pub past: f64,
    /// Stops that begin before this are held.
    pub frozen_until: Option<Time>,
}

/// Solves the problem, and picks the steadiest plan that is good enough. `old` may break rules by now.
pub(super) fn solve_close_to<'a>(
    mut solve: Solve<'a>,
    old: &Plan,
    Steadiness { stability, past, frozen_until }: Steadiness,
    budget: &Budget,
) -> Result<(Solve<'a>, Option<Plan>), SolveError> {
    let (model, objective) = (solve.model, solve.options.objective);
    let repaired = repaired(model, old, stability, &budget.share(TUNING.repair_share).unwatched());
    repaired.clone().map(|plan| solve.incumbent.offer(plan));
    let near = repaired.as_ref().unwrap_or(old);
    let held = near.stops.iter().take_while(|stop| repaired.is_some() && Some(model.span(stop).start) < frozen_until);
    let held = &near.stops[..held.count()];

    let share = TUNING.solving_shares[usize::from(!held.is_empty())];
    let solve = solve.run_to_end(&budget.share(share))?;
    // Without a limit, what follows has its usual share beside the solve. After a proof it ends by itself.
    let budget = &match (solve.first_round(false), solve.incumbent.is_done()) {
        (None, _) => budget.clone(),
        (Some(_), true) => budget.lasting(solve.options.time_limit),
        (Some(_), false) => budget.lasting(solve.elapsed.mul_f64(1.0 / share - 1.0)),
    };
    let value = |plan: &Plan| model.value(objective, plan).filter(|_| changes::keeps_all(held, &plan.stops));
    let mut candidates = Vec::from_iter(repaired.iter().chain(solve.incumbent.plan()).cloned());
    if solve.incumbent.plan().is_some_and(|best| value(best).is_none()) {
        candidates.extend(completed(&solve, held, solve.incumbent.value(), &budget.share(TUNING.frozen_share)));
    }
    let Some(least) = candidates.iter().filter_map(value).reduce(f64::min) else { return Ok((solve, None)) };
    let most = least + stability * (past + least);
    let is_good_enough = |plan: &Plan| value(plan).is_some_and(|own| !is_below(most, own));
    candidates.retain(|plan| is_good_enough(plan) || plan == near);
    // Under the cost objective every move of a date has a price, so there are no ties to choose among.
    if !is_good_enough(old) && (objective == Objective::Downtime || stability > 0.0) {
        let align = |plan: &Plan| near_old(model, old, plan, (objective, most), &budget.share(TUNING.aligning_share));
        let aligned: Vec<_> = candidates.iter().filter_map(align).collect();
        candidates.extend(aligned);
        if !is_good_enough(near) {
            let begun_alike = longest_beginning(&solve, near, most, &budget.share(TUNING.keeping_share));
            candidates.extend(begun_alike.iter().filter_map(align).chain(begun_alike.clone()));
        }
    }
    let steadiness = |plan: &Plan| (changes::kept(&old.stops, &plan.stops), -value(plan).unwrap_or_default());
    let steadiest = candidates.into_iter().filter(is_good_enough).rev().max_by(|a, b| {
        let (a, b) = (steadiness(a), steadiness(b));
        a.0.cmp(&b.0).then(a.1.total_cmp(&b.1))
    });
    Ok((solve, steadiest))
}

/// The old plan if it is still valid, or with other starts if that is enough, or else with some tasks placed anew.
pub(super) fn repaired(model: &dyn Model, old: &Plan, stability: f64, budget: &Budget) -> Option<Plan> {
    let is_valid = |plan: &Plan| model.value(Objective::Downtime, plan).is_some();
    let aligned = |plan: &Plan| {
        let most = model.review(plan).value(Objective::Downtime)? * (1.0 + stability);
        near_old(model, old, plan, (Objective::Downtime, most), budget).filter(is_valid)
    };
    let placed_anew = || model.repair(old, budget).and_then(|plan| aligned(&plan).or(Some(plan).filter(is_valid)));
    Some(old.clone()).filter(is_valid).or_else(|| aligned(old)).or_else(placed_anew)
}

/// The plan of a value up to `most` that begins with the most old stops. The nearest dates are the dearest to move.
fn longest_beginning(solved: &Solve, old: &Plan, most: f64, budget: &Budget) -> Option<Plan> {
    let is_good_enough =
        |plan: &Plan| solved.model.value(solved.options.objective, plan).is_some_and(|own| !is_below(most, own));
    let (mut best, mut works, mut fails) = (None, 0, old.stops.len() + 1);
    while fails - works > 1 && !budget.is_spent() {
        let (count, tries_left) = (works.midpoint(fails), (fails - works).ilog2());
        match completed(solved, &old.stops[..count], most, &budget.share(1.0 / f64::from(tries_left)))
            .filter(is_good_enough)
        {
            Some(plan) => (best, works) = (Some(plan), count),
            None => fails = count,
        }
    }
    best
}

/// The best plan found that begins with these stops. It looks no further than a value of `enough`.
fn completed(solved: &Solve, beginning: &[Stop], enough: f64, budget: &Budget) -> Option<Plan> {
    let Solve { model, options, .. } = *solved;
    let begun = model.review(&Plan { stops: beginning.to_vec() });
    if begun.violations.iter().any(|violation| violation.stop().is_some()) {
        return None;
    }
    let rest = model.residual(beginning, Resume::AsPlanned);
    let residual = model_of(&rest.problem);
    let mut solve = Solve::new(&*residual, options);
    solve.incumbent.target = Some(Target(enough - begun.value(options.objective)?));
    Some(rest.complete(beginning, solve.run(&budget.unwatched()).ok()?.incumbent.plan()?))
}
