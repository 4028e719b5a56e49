//! The planner's questions, each answered by running methods and reviewing their plans.

mod options;
mod run;
mod solve;

pub use options::{Method, Objective, Options};
pub use run::{Outcome, Run, Solution};
pub use solve::{SolveError, solve};
