//! What every parser of a value returns.

/// Why a value cannot be read.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::input) struct Misread {
    /// Goes on from the quoted value, as in "is negative".
    pub problem: String,
    /// A sentence.
    pub remedy: String,
}

pub(in crate::input) type Parsed<T> = Result<T, Misread>;

pub(in crate::input) fn misread<T>(problem: impl Into<String>, remedy: impl Into<String>) -> Parsed<T> {
    Err(Misread { problem: problem.into(), remedy: remedy.into() })
}
