//! Solving and comparing for the classic models. They price everything in money, so the objective is not a choice.

pub(crate) mod availability;
pub(crate) mod grouping;
