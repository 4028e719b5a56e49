//! Standard output and standard error, without the panics of `print!`.

use std::error::Error;
use std::io::{self, Write};
use std::path::Path;

use super::Result;
use crate::output;

/// A reader that has closed the pipe has all that it wants, so that is no error.
pub(super) fn print(text: impl AsRef<[u8]>) -> Result<()> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(text.as_ref()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot write to standard output: {error}").into())
        }
        _ => Ok(()),
    }
}

pub(super) fn warn(warnings: &[String]) {
    warnings.iter().for_each(|warning| remark(&format!("warning: {warning}")));
}

pub(super) fn wrote(path: &Path) {
    remark(&format!("Wrote {}", path.display()));
}

pub(super) fn fail(error: &dyn Error) {
    format!("error: {error}").lines().for_each(remark);
}

/// Writes a line to standard error. If that fails, there is nowhere left to say so.
fn remark(line: &str) {
    let _ = io::stderr().write_all(output::remark(line).as_bytes());
}
