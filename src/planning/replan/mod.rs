//! Plans again from a later date, given what has happened.

mod result;

pub(crate) use result::{Change, Replan};
