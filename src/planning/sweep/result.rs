//! The result of a sweep.

use std::time::Duration;

use crate::planning::Run;

/// The best plan at each tolerance.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sweep {
    /// From the narrowest tolerance to the widest. Never empty.
    pub rows: Vec<SweepRow>,
    /// `None` if no row has a plan, or none keeps within the cap on risk.
    pub recommendation: Option<Recommendation>,
    /// How long the whole sweep took.
    pub elapsed: Duration,
    /// What the planner should know about the sweep as a whole.
    pub notes: Vec<String>,
}

/// One tolerance.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SweepRow {
    /// The solve under the problem's own rules.
    pub run: Run,
    /// The solve with all members of a stop starting at once, if that was asked for.
    pub together: Option<Run>,
    /// Whether it has a plan, and no other row's plan beats it on both downtime and risk.
    pub is_efficient: bool,
}

/// The tolerance to choose.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Recommendation {
    /// A position in [`Sweep::rows`].
    pub row: usize,
    /// Why that one.
    pub reason: Reason,
}

/// Why a tolerance is recommended. Among equals the narrowest is chosen.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Reason {
    /// Its downtime cost plus risk is the least.
    LeastTotalCost,
    /// It has the least downtime of the rows whose risk is at most this.
    LeastDowntimeWithinRisk(f64),
    /// Wider tolerances add little: it already has this share of all that the sweep gains.
    GainsFlatten(f64),
}
