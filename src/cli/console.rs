//! Standard output and standard error, without the panics of `print!`.

use std::error::Error;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use itertools::Itertools;

use super::Result;
use crate::output::{self, Delivery};
use crate::report::Report;

pub(super) fn print(text: impl AsRef<[u8]>) -> Result<()> {
    print_with(|out| out.write_all(text.as_ref()))
}

pub(super) fn print_json(report: &Report) -> Result<()> {
    print_with(|out| output::json(report, out))
}

/// A reader that has closed the pipe has all that it wants, so that is no error.
fn print_with(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut stdout = BufWriter::new(io::stdout().lock());
    match write(&mut stdout).and_then(|()| stdout.flush()) {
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

/// Says what became of each file.
pub(super) fn account_for(delivery: Delivery) -> Result<()> {
    warn(&delivery.warnings);
    delivery.written.iter().for_each(|path| wrote(path));
    if delivery.failures.is_empty() { Ok(()) } else { Err(delivery.failures.iter().join("\n").into()) }
}

pub(super) fn fail(error: &dyn Error) {
    format!("error: {error}").lines().for_each(remark);
}

/// Writes a line to standard error. If that fails, there is nowhere left to say so.
pub(super) fn remark(line: &str) {
    let _ = io::stderr().write_all(output::remark(line).as_bytes());
}
