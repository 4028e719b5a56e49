//! The planner's questions, each answered by running methods and reviewing their plans.

pub(crate) mod classic;
mod compare;
mod diagnosis;
mod models;
mod race;
mod replan;
mod rounds;
mod run;
mod side_by_side;
mod solve;
mod sweep;
#[cfg(test)]
mod tests;

pub use compare::{Comparison, ComparisonRow, compare};
pub(crate) use diagnosis::{Conflict, Diagnosis, Relaxation, Remedy, diagnose};
pub(crate) use models::model_of;
pub use race::Contender;
pub use replan::Change;
pub(crate) use replan::{News, Replan, replan};
pub(crate) use run::share_above;
pub use run::{Outcome, Run, Solution};
pub(crate) use solve::export_for;
pub use solve::{export_model, solve};
pub use sweep::{Reason, Recommendation, Sweep, SweepOptions, SweepRow, sweep};
