//! Reads the classic models.

mod blocks;
mod columns;
mod fleet;
mod system;
#[cfg(test)]
mod tests;

pub(super) use fleet::availability;
pub(super) use system::{series, structure};
