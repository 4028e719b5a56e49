//! What a command returns, from which the exit code follows.

/// How a command that ran to its end went.
#[derive(Clone, Copy)]
pub(super) enum Verdict {
    Success,
    NoValidPlan,
}

impl Verdict {
    pub fn of(has_valid_plan: bool) -> Self {
        if has_valid_plan { Self::Success } else { Self::NoValidPlan }
    }
}

/// Every error already says what is wrong and what to do, so all that is left is to print it.
pub(super) type Result<T = Verdict> = std::result::Result<T, Box<dyn std::error::Error>>;
