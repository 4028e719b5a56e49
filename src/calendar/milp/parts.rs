//! Large-neighbourhood search: HiGHS plans a few weeks of one area anew, while the other stops keep their days.

use std::ops::Range;

use fastrand::Rng;
use itertools::Itertools;

use super::{build, size};
use crate::calendar::evaluator;
use crate::calendar::heuristics::schedule::Schedule;
use crate::calendar::space::Space;
use crate::highs::Effort;
use crate::plant::{Incumbent, Plan, TaskId};
use crate::solving::{Budget, Workers, tuning};

tuning! {
    /// The openings of the first part. Parts grow by this factor while HiGHS proves them, and shrink when it does not.
    first_openings: f64 = 16.0,
    growth: f64 = 1.15,
    /// What one part may take: its share of all the time, and its coefficients.
    share: f64 = 0.15,
    largest: usize = 150_000,
}

pub(in crate::calendar) fn improve(space: &Space, incumbent: &mut Incumbent, budget: &Budget) {
    let (mut rng, workers) = (Rng::with_seed(budget.seed), Workers::new(budget.threads));
    let (mut width, each) = (TUNING.first_openings, budget.remaining().mul_f64(TUNING.share));
    let tasks = space.tasks().collect_vec();
    while let Some(plan) = incumbent.plan().filter(|_| !incumbent.is_done() && !budget.is_spent()) {
        let (time, openings) = (budget.lasting(each.min(budget.remaining())).unwatched(), space.rules.openings.len());
        let draw = |_| {
            let middle = rng.usize(..openings);
            let half = width as usize / 2;
            Some((space.rules.task(*rng.choice(&tasks)?).area, middle.saturating_sub(half)..middle + half + 1))
        };
        let parts = (0..budget.threads).filter_map(draw).collect();
        for (found, is_proven) in
            workers.map(parts, |(area, free)| replanned(space, plan, area, free, &time).unwrap_or_default())
        {
            width = if is_proven {
                (width * TUNING.growth).min(2.0 * openings as f64)
            } else {
                (width / TUNING.growth.powi(2)).max(2.0)
            };
            found.map(|plan| incumbent.offer(plan));
        }
        incumbent.report("planning parts anew in HiGHS", budget);
    }
}

/// The plan with the area's stops free at these openings, and whether HiGHS has proven that part.
fn replanned(
    space: &Space,
    plan: &Plan,
    area: usize,
    free: Range<usize>,
    budget: &Budget,
) -> Option<(Option<Plan>, bool)> {
    let mut paths = space.paths_of(plan);
    // Elsewhere a task may use any stop that is long enough for it, or its own where people are short.
    let mut lengths = vec![None; space.rules.openings.len()];
    for &id in space.tasks_of[area].iter().rev() {
        paths[id.0].iter().for_each(|&opening| lengths[opening] = Some(space.rules.task(id).duration));
    }
    let restricted = |&id: &TaskId| {
        let is_open = |opening: usize| match space.energies.of_task[id.0].is_empty() {
            true => lengths[opening] >= Some(space.rules.task(id).duration),
            false => paths[id.0].binary_search(&opening).is_ok(),
        };
        Some((id, space.graphs[id.0].restricted_to(|opening| free.contains(&opening) || is_open(opening))?))
    };
    let graphs: Vec<_> = space.tasks_of[area].iter().map(restricted).collect::<Option<_>>()?;
    let graphs = graphs.iter().map(|(id, graph)| (*id, graph)).collect_vec();
    (size(space, graphs.iter().copied()) <= TUNING.largest).then_some(())?;
    let (mut model, variables) = build(space, &graphs, &[]);
    (model.settings.effort, model.settings.presolves) = (Effort::Light, true);
    model.start_from(variables.values_of(plan));
    let answer = model.solve(budget).ok()?;
    let is_read = answer.best.and_then(|point| variables.read_paths(&point, &mut paths));
    Some((is_read.map(|()| Schedule::of(space, &paths, evaluator::TUNING.quick).plan()), answer.is_proven))
}
