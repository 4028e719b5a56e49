//! Keeps text in a CSV file from being run as a formula, and gives it back as it was.

/// The apostrophe is among them so that text which begins with one comes back whole.
const NEEDS_GUARD: [char; 5] = ['=', '+', '-', '@', '\''];

/// With an apostrophe in front if a spreadsheet would take the text for a formula.
pub(crate) fn guard(text: &str) -> String {
    if text.starts_with(NEEDS_GUARD) { format!("'{text}") } else { text.to_owned() }
}

pub(crate) fn unguard(text: &str) -> &str {
    text.strip_prefix('\'').filter(|rest| rest.starts_with(NEEDS_GUARD)).unwrap_or(text)
}
