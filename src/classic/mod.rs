//! The classic grouping models, which price a moved date instead of bounding it. Times are bare numbers in the
//! user's own unit.

pub(crate) mod availability;
pub(crate) mod dp;
pub(crate) mod grouping;
pub(crate) mod shift;
mod swarm;

pub use availability::Fleet;
pub use grouping::System;
pub use swarm::Swarm;

/// A problem for one of the classic models.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ClassicProblem {
    /// `model: series` or `model: structure`.
    Grouping(System),
    /// `model: availability`.
    Availability(Fleet),
}
