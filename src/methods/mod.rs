//! The ways of finding a plan for the time-window problem. None knows of files or the terminal.

mod attempt;
pub(crate) mod auto;
pub(crate) mod bound;
pub(crate) mod cost;
pub(crate) mod greedy;
pub(crate) mod large;
pub(crate) mod milp;
mod outline;
pub(crate) mod rolling;
pub(crate) mod search;
mod workers;

pub(crate) use attempt::{Attempt, Prover};
