//! A sweep holds every row's problem and plan at once, so its size is limited before anything is solved.

use crate::plant::Problem;

/// The executions, tasks and plant rules of all rows. With every output, this many take under 2 GiB.
const MOST_ITEMS: f64 = 2_200_000.0;

pub(super) fn check(problem: &Problem, rows: usize, together: bool) -> Result<(), String> {
    let executions = problem.usual_executions();
    let stated = problem.tasks.len() + problem.incompatible.len() + problem.shutdowns.len() + problem.blackouts.len();
    // Such a row has two plans, and the JSON of both is in memory at once.
    let weight = if together { 3 } else { 1 };
    let most_rows = (MOST_ITEMS / (executions + stated as f64)) as usize / weight;
    if rows <= most_rows {
        return Ok(());
    }
    Err(format!(
        "{rows} plans of about {executions} executions would take too much memory, and this sweep has at most \
         {most_rows} rows: give a larger --step, a shorter range or a shorter --horizon"
    ))
}
