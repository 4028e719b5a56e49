//! Lower bounds on the lost time, from relaxations.

mod levels;
mod nesting;

pub(crate) use levels::by_levels;
pub(super) use nesting::{Need, Nesting};

use crate::problem::Rules;
use crate::time::Time;

/// A bound that takes no time.
pub(crate) fn quick(rules: &Rules) -> Time {
    Nesting::new(rules).at_start()
}
