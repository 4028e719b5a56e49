//! Reads a saved plan back, as it was written or as a planner and a spreadsheet have left it.

mod entry;
mod format;
mod history;
mod json;
mod mend;
mod stops;

use std::path::Path;

use itertools::Itertools;

pub(crate) use format::{
    FORMAT_VERSION, REFERENCE_COLUMN, SCHEDULE_SHEET, SOLVED_WITH_COLUMN, guard, reference, solved_with,
    solved_with_json,
};

pub(crate) use history::with_history;

use super::fault::Place;
use super::file::{self, Document};
use super::log::Log;
use super::node::{Content, Node};
use super::overrides::Overrides;
use super::table::{Book, Hints};
use super::{limits, words};
use crate::plan::Plan;
use crate::problem::{Problem, Rules};

/// A saved plan that has been opened, but not yet matched with its problem.
pub(super) struct Saved<'a> {
    log: &'a Log,
    name: String,
    /// A set of the schedule's keys for each execution.
    rows: Vec<Node>,
    solved_with: Vec<(String, String)>,
    /// JSON nests executions in stops. A table only numbers them, and its numbers go stale when dates are moved.
    is_nested: bool,
}

pub(super) fn open<'a>(path: &Path, overrides: &Overrides, log: &'a Log) -> Option<Saved<'a>> {
    let hints = Hints::from_flags(overrides, log).notation_only();
    let document = log.accept(file::open(path, &hints, log))?;
    Saved::of(path.display().to_string(), document, &hints, log)
}

impl<'a> Saved<'a> {
    pub fn of(name: String, document: Document, hints: &Hints, log: &'a Log) -> Option<Self> {
        let is_nested = matches!(document, Document::Keys(_));
        let (rows, solved_with) = match document {
            Document::Keys(node) => json::read(node, log)?,
            Document::Tables(book) => read_table(&book, hints, log)?,
        };
        if rows.len() > limits::TABLE_ROWS {
            log.fault(
                &Place::whole(name),
                format!("the plan is past the limit of {} executions. Plan a shorter time.", limits::TABLE_ROWS),
            );
            return None;
        }
        Some(Self { log, name, rows, solved_with, is_nested })
    }

    /// The overrides, and below them the settings that the plan was solved with.
    pub fn settings_under(&self, overrides: &Overrides) -> Overrides {
        overrides.over_saved(&self.name, self.solved_with.clone())
    }

    /// The plan. If it was replanned, the problem gets the history that the settings record.
    pub fn plan_for(self, problem: &mut Problem, settings: &Overrides) -> Option<Plan> {
        if let Some(history) = history::read(settings, problem, self.log) {
            *problem = problem.with_history(history);
        }
        let entries = entry::read_all(self.rows, problem, self.log)?;
        let rules = Rules::of(problem);
        Some(mend::plan(stops::gather(entries, self.is_nested, &rules, self.log), &rules))
    }
}

type Contents = (Vec<Node>, Vec<(String, String)>);

fn read_table(book: &Book, hints: &Hints, log: &Log) -> Option<Contents> {
    let mut rows = book.main_table(&entry::SCHEDULE, hints, log)?;
    let has_key = |row: &Node, key: &str| row.child(key).is_some();
    if let Some(row) = rows.first().filter(|row| !has_key(row, "start") && !has_key(row, "start_hours")) {
        let message = "the table has no column `Start` or `Start (h)`. Give a schedule saved by `solve --out`, after the instance.";
        log.fault(&Place::whole(row.place.origin()), message);
        return None;
    }
    let cells = rows.iter_mut().filter_map(|row| {
        let Content::Map(entries) = &mut row.content else { return None };
        let node = entries.remove(entries.iter().position(|entry| &*entry.key == entry::SOLVED_WITH)?).node;
        Some((node.as_scalar()?.text.clone(), node.place))
    });
    let solved_with = match &cells.unique_by(|(text, _)| text.clone()).collect_vec()[..] {
        [] => Vec::new(),
        [(text, place)] => format::parse_solved_with(text).or_else(|| {
            log.fault(
                place,
                format!("{} is not a list of settings. Clear the column, and give them as flags.", words::quote(text)),
            );
            None
        })?,
        [(_, first), (text, place), ..] => {
            let (text, first) = (words::quote(text), first.short());
            log.fault(place, format!("{text} differs from the settings in {first}. Make them the same, or clear one."));
            return None;
        }
    };
    Some((rows, solved_with))
}
