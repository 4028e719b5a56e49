//! The window problem as a big-M MILP in HiGHS. models/windows.md has the formulation.

mod families;
mod layout;
#[cfg(test)]
mod tests;
mod timing;
mod translate;
mod variables;

use std::time::Duration;

pub(crate) use timing::{Timing, nearest, retime};

use super::methods::upper_bound;
use crate::highs::{Effort, Model, ModelFormat};
use crate::plant::{Incumbent, Time};
use crate::solving::{Budget, Prover, SolveError, tuning};
use crate::windows::Rules;
use layout::Layout;
use variables::Variables;

tuning! {
    /// The most jobs plus pairs of them. At these sizes the memory stays well under 1 GiB.
    largest_to_solve: usize = 8_000,
    largest_to_export: usize = 25_000,
    /// HiGHS's last plan still has to be dated exactly when the budget is spent.
    grace: Duration = Duration::from_millis(300),
    /// Past these sizes, rows that only tighten the LP slow it more than they help.
    most_guests_meet_rows: usize = 10_000,
    most_meetings_of_two_tasks: usize = 150,
    most_steps: usize = 20_000,
    most_cycles_in_a_step: usize = 3,
    /// In dating, the limits on choosing who opens and closes a padded stop. Past them the plan's own choice stays.
    most_binaries: usize = 200,
    most_nodes: i32 = 500,
    choosing_share: f64 = 0.5,
}

/// How far HiGHS's objective may be from that of the exactly dated plan. Its floats cannot resolve less.
const PRECISION: Time = Time::from_millis(50);

/// Which rules a model holds.
#[derive(Clone, Copy, PartialEq)]
enum Formulation {
    Exact,
    /// Stops may overlap and be padded. That seldom pays, and takes two thirds of the binaries out.
    Relaxed,
}

/// Improves the incumbent, and raises its bound to HiGHS's own. The bound that it came with plays no part.
pub(crate) fn solve(rules: &Rules, incumbent: &mut Incumbent, budget: &Budget) -> Result<(), SolveError> {
    let mut has_bound = false;
    // Without a plan the question is first whether there is one, which the rules left out may decide.
    for formulation in incumbent.plan().map(|_| Formulation::Relaxed).into_iter().chain([Formulation::Exact]) {
        has_bound |= solve_as(formulation, rules, incumbent, budget)?;
        if has_bound && incumbent.is_done() || budget.is_spent() {
            break;
        }
    }
    if !has_bound {
        incumbent.note("HiGHS found no bound in the time that it had. `--method auto` is much quicker.");
    }
    Ok(())
}

/// Returns whether HiGHS found a bound.
fn solve_as(
    formulation: Formulation,
    rules: &Rules,
    incumbent: &mut Incumbent,
    budget: &Budget,
) -> Result<bool, SolveError> {
    let (known, names) = (upper_bound(incumbent), vec!["task"; rules.tasks.len()]);
    let (mut model, variables) = build(rules, &names, known, formulation, TUNING.largest_to_solve)?;
    model.stage = Some("solving the MILP");
    if let Some(plan) = incumbent.plan() {
        model.settings.effort = Effort::Light;
        model.start_from(translate::binaries_of(&variables, plan).into_iter().map(|binary| (binary, 1.0)));
    }
    let answer = model.solve(budget)?;
    if let Some(point) = answer.best.as_ref().filter(|best| Time::from_hours(best.objective) < known) {
        let (stops, budget) = (translate::plan_of(&variables, point), budget.with_grace(TUNING.grace));
        match (timing::least_downtime(rules, &stops, &budget), formulation) {
            (plan, Formulation::Relaxed) => _ = plan.map(|plan| incumbent.improve(plan)),
            (Some(plan), Formulation::Exact) => incumbent.offer_exact(plan, Prover::Milp),
            (None, Formulation::Exact) if budget.is_spent() => {}
            // No exact dates fit these stops, so the checker will refuse them.
            (None, Formulation::Exact) => incumbent.offer_exact(stops, Prover::Milp),
        }
    }
    Ok(answer.proof(|hours| (hours, PRECISION.hours())).map(|proof| incumbent.raise_bound(proof)).is_some())
}

/// The model as text. Its optimum is the least lost time, which must be at most `cutoff` ([`Time::NEVER`] will do).
pub(crate) fn export(rules: &Rules, names: &[&str], cutoff: Time, format: ModelFormat) -> Result<String, SolveError> {
    Ok(build(rules, names, cutoff, Formulation::Exact, TUNING.largest_to_export)?.0.export(format)?)
}

fn build<'a>(
    rules: &'a Rules,
    names: &[&str],
    cutoff: Time,
    formulation: Formulation,
    limit: usize,
) -> Result<(Model, Variables<'a>), SolveError> {
    // The exact model keeps every rule, each by a family of rows.
    let Rules { tasks: _, horizon: _, starts: _, shift_solo: _, crew: _, stop_penalty: _, shutdowns: _, blackouts: _ } =
        rules;
    let layout = Layout::of(rules, cutoff, limit).ok_or_else(|| {
        SolveError::Unsuitable(format!(
            "the MILP is too large to build: the limit is {limit} executions and pairs of executions that might \
             meet. Solve with `--method auto`, or use a shorter horizon, a narrower tolerance or fewer tasks"
        ))
    })?;
    let mut model = Model::default();
    let variables = Variables::add(&mut model, layout, names, formulation);
    for family in families::FAMILIES {
        family(&variables, &mut model);
    }
    Ok((model, variables))
}
