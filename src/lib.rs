//! Opportune plans preventive maintenance so that tasks share plant stops.

mod budget;
mod classic;
mod highs;
mod input;
mod methods;
mod output;
mod plan;
mod planning;
mod problem;
mod remainder;
mod report;
mod review;
#[cfg(test)]
mod testing;
mod time;

pub use budget::{Interrupt, Progress};
pub use classic::{ClassicProblem, Fleet, Swarm, System};
pub use highs::ModelFormat;
pub use input::{InputError, Instance, Loaded, Overrides, load, load_text};
pub use plan::{Execution, Plan, Stop};
pub use planning::{Method, Objective, Options, Outcome, Run, Solution, SolveError, export_model, solve};
pub use problem::{Problem, TaskId};
pub use review::{Indicators, Review, Risk};
pub use time::Time;
