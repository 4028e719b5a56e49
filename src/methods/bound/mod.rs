//! Lower bounds on the lost time, from relaxations.

mod impasse;
mod levels;
mod nesting;
mod tariff;

pub(crate) use impasse::impasse;
pub(crate) use levels::by_levels;
pub(super) use nesting::{Need, Nesting};

use crate::problem::Rules;
use crate::time::Time;

/// A bound that takes no time.
pub(crate) fn quick(rules: &Rules) -> Time {
    if impasse(rules).is_some() { Time::NEVER } else { Nesting::new(rules).at_start() }
}
