//! The ways of finding a plan for the time-window problem. None knows of files or the terminal.

mod attempt;
pub(crate) mod greedy;
pub(crate) mod milp;

pub(crate) use attempt::{Attempt, Prover};
