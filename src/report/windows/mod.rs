//! The reports of the time-window model: a file for each command, and the parts that they share.

mod json;
mod plan;
mod risk;
mod run;
mod solve;

pub(crate) use risk::scenarios;
pub(crate) use solve::solve;
