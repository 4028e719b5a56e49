//! The file formats, and the files that `--out` asks for.

use std::error::Error;
use std::path::{Path, PathBuf};

use itertools::Itertools;

use super::target::{OutputError, Target};
use super::{csv::csv, html::html, ics::ics, json::json, xlsx::xlsx};
use crate::report::{Report, words};

type Rendered = Result<Vec<u8>, Box<dyn Error>>;

#[derive(Debug)]
struct Format {
    extensions: &'static [&'static str],
    needs_dates: bool,
    render: fn(&Report) -> Rendered,
}

static FORMATS: [Format; 5] = [
    Format { extensions: &["xlsx"], needs_dates: false, render: |report| Ok(xlsx(report)?) },
    Format { extensions: &["csv"], needs_dates: false, render: csv },
    Format { extensions: &["html", "htm"], needs_dates: false, render: |report| Ok(html(report).into()) },
    Format { extensions: &["ics"], needs_dates: true, render: |report| Ok(ics(report).into()) },
    Format { extensions: &["json"], needs_dates: false, render: |report| Ok(json(report).into()) },
];

impl Format {
    fn of(path: &Path) -> Result<&'static Self, OutputError> {
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        FORMATS.iter().find(|format| format.extensions.contains(&extension.as_str())).ok_or_else(|| {
            let known = words::list(FORMATS.iter().map(|format| format!(".{}", format.extensions[0])));
            OutputError::new(path, format!("the name must end in the format's extension, and those are {known}"))
        })
    }
}

/// The files that a report is to go to.
#[derive(Debug)]
pub(crate) struct Destinations(Vec<(Target, &'static Format)>);

impl Destinations {
    /// Call it before the solve, so that nobody waits for a result that cannot be saved.
    pub fn prepare(paths: &[PathBuf], inputs: &[PathBuf], has_dates: bool) -> Result<Self, OutputError> {
        let mut files: Vec<(Target, &Format)> = Vec::new();
        for path in paths {
            let (target, format) = (Target::prepare(path, inputs)?, Format::of(path)?);
            if format.needs_dates && !has_dates {
                let remedy =
                    "a calendar needs dates, which takes the time-window model and a start: --start 2027-01-04";
                return Err(OutputError::new(path, remedy));
            }
            if !files.iter().any(|(other, _)| other.is_same(&target)) {
                files.push((target, format));
            }
        }
        Ok(Self(files))
    }

    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.0.iter().map(|(target, _)| target.path())
    }

    /// No file is replaced until all are on the disk, so a set of them never mixes two plans.
    pub fn write(&self, report: &Report) -> Result<(), OutputError> {
        let stage = |(target, format): &(Target, &Format)| {
            target.stage(&(format.render)(report).map_err(|error| OutputError::new(target.path(), error))?)
        };
        let staged: Vec<_> = self.0.iter().map(stage).try_collect()?;
        self.0.iter().zip(staged).try_for_each(|((target, _), file)| target.commit(file))
    }
}
