//! Rolling preventive and opportunistic grouping under a bound on availability.

mod fleet;
mod life;
mod policy;
mod schedule;
#[cfg(test)]
mod tests;

pub(crate) use fleet::{Failure, Fleet, Life, Scoring, Unit, Variant};
pub(crate) use life::Law;
pub(crate) use policy::{MAX_INTERVAL, Policy};
pub(crate) use schedule::{Stop, grouped, ungrouped};
