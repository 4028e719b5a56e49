//! Linear and mixed-integer models with named rows and columns: built with good_lp, solved by HiGHS.

mod bound;
mod error;
mod export;
#[expect(unsafe_code, reason = "the objective's constant and callbacks exist only in HiGHS's C interface")]
mod ffi;
mod model;
mod solve;
#[cfg(test)]
mod tests;

pub(crate) use error::HighsError;
pub use export::ModelFormat;
pub(crate) use export::legal_labels;
pub(crate) use model::{Effort, Model, Row};
pub(crate) use solve::Point;
