//! HiGHS's dual bound as a proof.

use super::solve::Answer;
use crate::solving::{Proof, Prover};

pub(crate) struct DualBound {
    least: f64,
    precision: f64,
}

impl Answer {
    /// `None` if HiGHS knows no bound. `reading` gives the objective that a bound stands for, and its precision.
    pub fn proof(&self, reading: impl FnOnce(f64) -> (f64, f64)) -> Option<DualBound> {
        let (least, precision) = (self.bound > f64::NEG_INFINITY).then(|| reading(self.bound))?;
        Some(DualBound { least, precision: if least.is_finite() { precision } else { 0.0 } })
    }
}

impl Proof for DualBound {
    fn prover(&self) -> Prover {
        Prover::Milp
    }

    fn least(&self) -> f64 {
        self.least
    }

    fn precision(&self) -> f64 {
        self.precision
    }
}
