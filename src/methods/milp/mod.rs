//! The window problem as a MILP in HiGHS.

mod timing;

pub(crate) use timing::{Targets, retime};
