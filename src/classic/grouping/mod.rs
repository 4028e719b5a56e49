//! The core that the series and structure models share, and its four methods.

mod block;
mod system;

pub(crate) use block::Block;
pub use system::System;
pub(crate) use system::{Component, Layout, Opportunity};
