//! The filled cells of one sheet or text file, as text.

use crate::input::fault::Place;
use crate::input::{limits, words};

pub(super) struct Sheet {
    /// Empty for a text file.
    pub name: String,
    pub place: Place,
    pub format: String,
    pub is_hidden: bool,
    /// Between the fields of a text file.
    pub separator: Option<u8>,
    pub rows: Vec<Row>,
}

/// A row with at least one filled cell.
pub(super) struct Row {
    pub number: usize,
    /// From left to right.
    pub cells: Vec<Cell>,
    /// In a text file, how many fields it has, empty ones too.
    pub width: usize,
}

pub(super) struct Cell {
    pub column: usize,
    pub text: String,
    /// A workbook stored it as a number or a date, so its text is ours and not in the user's notation.
    pub is_typed: bool,
}

impl Row {
    pub fn cell(&self, column: usize) -> Option<&Cell> {
        self.cells.binary_search_by_key(&column, |cell| cell.column).ok().map(|position| &self.cells[position])
    }

    pub fn text(&self, column: usize) -> &str {
        self.cell(column).map_or("", |cell| &cell.text)
    }
}

/// Gathers the rows of a file's sheets, and holds the file to the limits.
#[derive(Default)]
pub(super) struct Gatherer {
    rows: Vec<Row>,
    cells: usize,
    bytes: u64,
}

impl Gatherer {
    /// Cells come row by row, from left to right.
    pub fn add(&mut self, row: usize, column: usize, text: &str, is_typed: bool) -> Result<(), String> {
        self.bytes += text.len() as u64;
        let text = words::tidy(text);
        if text.is_empty() {
            return Ok(());
        }
        self.cells += 1;
        if self.cells > limits::VALUES {
            return Err(past_limit(&format!("{} filled cells", limits::VALUES)));
        }
        if column >= limits::COLUMNS {
            return Err(past_limit(&format!("{} columns", limits::COLUMNS)));
        }
        if self.bytes > limits::UNPACKED_BYTES {
            return Err(past_unpacked_limit());
        }
        let cell = Cell { column, text, is_typed };
        match self.rows.last_mut().filter(|last| last.number == row) {
            Some(last) => last.cells.push(cell),
            None => self.rows.push(Row { number: row, cells: vec![cell], width: 0 }),
        }
        Ok(())
    }

    /// Ends a row of a text file.
    pub fn end_row(&mut self, row: usize, width: usize) {
        if let Some(last) = self.rows.last_mut().filter(|last| last.number == row) {
            last.width = width;
        }
    }

    /// Ends a sheet.
    pub fn take_rows(&mut self) -> Vec<Row> {
        std::mem::take(&mut self.rows)
    }
}

pub(super) fn past_limit(limit: &str) -> String {
    format!("the file is past the limit of {limit}. Copy the table alone into a new file.")
}

pub(super) fn past_unpacked_limit() -> String {
    past_limit(&format!("{} MiB unpacked", limits::UNPACKED_BYTES / limits::MEGABYTE))
}
