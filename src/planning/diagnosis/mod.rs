//! Why there is no plan, and what would help.

mod result;

pub(crate) use result::{Collision, Culprit, Diagnosis, Relief, Remedy};
