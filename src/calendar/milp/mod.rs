//! The calendar model as a day-indexed MILP in HiGHS. models/calendar.md has the formulation.

mod cuts;
mod families;
mod joint;
pub(super) mod parts;
mod variables;

use std::time::Duration;

use super::evaluator;
use super::graph::{Graph, Path};
use super::heuristics::schedule::Schedule;
use super::rules::Rules;
use super::space::Space;
use crate::highs::{Effort, Model, ModelFormat};
use crate::plant::{Incumbent, TaskId};
use crate::solving::{Budget, Prover, SolveError, tuning};
use cuts::{Cut, Sequencer, Verdict};
use variables::Variables;

tuning! {
    /// The most coefficients in a model. At this size the memory stays well under 1 GiB.
    largest: usize = 2_000_000,
    /// Past this many, the simplex method is slower on the first LP than the interior-point method.
    largest_for_simplex: usize = 50_000,
    /// HiGHS's last days still have to be sequenced when the budget is spent.
    grace: Duration = Duration::from_millis(200),
}

/// About how many coefficients the model of these graphs has.
pub(super) fn size<'a>(space: &Space, graphs: impl IntoIterator<Item = (TaskId, &'a Graph)>) -> usize {
    let of_task = |(id, graph): (TaskId, &Graph)| {
        let rows = match space.prices.depends_on_age(id) {
            true => graph.nodes.iter().map(|node| 4 * node.next.len()).sum(),
            false => 2 * graph.covers().map(|cover| cover.len()).sum::<usize>(),
        };
        rows + graph.nodes.len() * (6 + 2 * space.energies.of_task[id.0].len())
    };
    graphs.into_iter().map(of_task).sum()
}

pub(super) fn whole<'a>(space: &'a Space) -> Vec<(TaskId, &'a Graph)> {
    space.tasks().map(|id| (id, &space.graphs[id.0])).collect()
}

/// Improves the incumbent, and raises its bound to HiGHS's own. The bound that it came with plays no part.
pub(super) fn solve(space: &Space, incumbent: &mut Incumbent, budget: &Budget) -> Result<(), SolveError> {
    solve_with_cuts(space, incumbent, budget).map(drop)
}

/// The model as text, with the cuts that a solve within the budget finds.
pub(super) fn export(
    space: &Space,
    incumbent: &mut Incumbent,
    format: ModelFormat,
    budget: &Budget,
) -> Result<String, SolveError> {
    refuse_if_too_large(space)?;
    let needs_cuts = !space.energies.measures.is_empty() || space.stops_can_meet();
    let cuts = if needs_cuts { solve_with_cuts(space, incumbent, budget)? } else { Vec::new() };
    Ok(build(space, &whole(space), &cuts).0.export(format)?)
}

fn solve_with_cuts(space: &Space, incumbent: &mut Incumbent, budget: &Budget) -> Result<Vec<Cut>, SolveError> {
    refuse_if_too_large(space)?;
    let (graphs, mut sequencer, mut cuts) = (whole(space), Sequencer::new(space), Vec::new());
    let interior_point_first = size(space, graphs.iter().copied()) > TUNING.largest_for_simplex;
    loop {
        let (mut model, variables) = build(space, &graphs, &cuts);
        model.settings.interior_point_first = interior_point_first;
        model.stage = cuts.is_empty().then_some("solving the MILP");
        if let Some(plan) = incumbent.plan() {
            model.settings.effort = Effort::Light;
            model.start_from(variables.values_of(plan));
        }
        let answer = model.solve(budget)?;
        let proof = answer.proof(|bound| (space.next_value(bound), 1e-7 * bound.abs() + 1e-9));
        let mut paths = vec![Path::new(); space.graphs.len()];
        let point = answer.best.filter(|point| point.objective < incumbent.value() * (1.0 - 1e-7));
        let verdict = point.filter(|point| variables.read_paths(point, &mut paths).is_some()).map(|point| {
            incumbent.improve(Schedule::of(space, &paths, evaluator::TUNING.quick).plan());
            sequencer.judge(&paths, &variables, &point, &budget.with_grace(TUNING.grace))
        });
        if let Some(Verdict::Holds(plan)) = &verdict {
            incumbent.offer_exact(plan.clone(), Prover::Milp);
        }
        // After the plan: within its precision this bound may meet it, where one that is a hair higher does not.
        proof.into_iter().for_each(|proof| incumbent.raise_bound(proof));
        match verdict {
            Some(Verdict::Refuted(found)) if answer.is_proven && !incumbent.is_done() => cuts.extend(found),
            _ => break,
        }
        incumbent.report("cutting the MILP", budget);
    }
    Ok(cuts)
}

pub(super) fn refuse_if_too_large(space: &Space) -> Result<(), SolveError> {
    if size(space, whole(space)) <= TUNING.largest {
        return Ok(());
    }
    Err(SolveError::Unsuitable(format!(
        "the MILP is too large to build: the limit is {} coefficients. Solve with `--method auto`, or use a shorter \
         horizon, fewer stop times, a narrower tolerance or fewer tasks",
        TUNING.largest
    )))
}

fn build<'a>(space: &'a Space<'a>, graphs: &[(TaskId, &'a Graph)], cuts: &[Cut]) -> (Model, Variables<'a>) {
    // The graphs keep the dates, the horizon and the openings, and the objective has the penalty. The people have
    // `energy` and `people`, and an area's stops `apart`; the cuts make both exact.
    let Rules { tasks: _, dates: _, horizon: _, openings: _, stop_penalty: _, trades: _, areas: _ } = space.rules;
    let mut model = Model::default();
    let variables = Variables::add(&mut model, space, graphs);
    families::FAMILIES.iter().for_each(|family| family(&variables, &mut model));
    cuts.iter().zip(1..).for_each(|(cut, number)| cut.add(number, &variables, &mut model));
    (model, variables)
}
