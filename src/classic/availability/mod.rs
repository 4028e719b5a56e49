//! Rolling preventive and opportunistic grouping under a bound on availability.

mod fleet;

pub use fleet::Fleet;
pub(crate) use fleet::{Failure, Life, Scoring, Unit, Variant};
