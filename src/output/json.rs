//! The report as one JSON object.

use crate::report::Report;

pub(crate) fn json(report: &Report) -> String {
    format!("{:#}\n", report.to_json())
}
