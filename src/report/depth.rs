//! Which parts of a report reach which output.

/// How much an output holds. Each takes in those before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Depth {
    /// The terminal.
    #[default]
    Brief,
    /// The page, and the terminal on request.
    Full,
    /// Spreadsheets, which also hold what is there to be filtered or read back.
    Data,
}
