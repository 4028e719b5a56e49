//! One solve a tolerance, and which tolerance to choose.

mod result;

pub use result::{Reason, Recommendation, Sweep, SweepRow};
