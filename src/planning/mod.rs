//! The planner's questions, each answered by running methods and reviewing their plans.

mod compare;
mod diagnosis;
mod options;
mod replan;
mod run;
mod solve;
mod sweep;

pub(crate) use compare::{Comparison, ComparisonRow, Contender};
pub(crate) use diagnosis::{Collision, Culprit, Diagnosis, Relief, Remedy};
pub use options::{Method, Objective, Options};
pub(crate) use replan::{Change, Replan};
pub use run::{Outcome, Run, Solution};
pub use solve::{SolveError, solve};
pub use sweep::{Reason, Recommendation, Sweep, SweepRow};
