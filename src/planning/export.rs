//! The MILP as a file for other solvers.

use super::{Options, SolveError};
use crate::highs::ModelFormat;
use crate::methods::{Attempt, auto, milp};
use crate::problem::{Problem, Rules};

/// The big-M model as text. Its optimum is the least downtime plus stop penalties, in hours.
pub fn export_model(problem: &Problem, format: ModelFormat) -> Result<String, SolveError> {
    let rules = Rules::of(problem);
    // A known plan limits how long a stop can be, which makes every M smaller.
    let mut attempt = Attempt::default();
    auto::first_plan(&rules, &mut attempt, &Options::default().budget());
    let names: Vec<_> = problem.tasks.iter().map(|task| task.name.as_str()).collect();
    Ok(milp::export(&rules, &names, attempt.lost_time(), format)?)
}
