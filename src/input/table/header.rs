//! Finds a table's header, and what each of its columns is.

use std::cmp::Reverse;

use itertools::Itertools;

use super::hints::{Hints, Pairing};
use super::schema::{Column, Kind, Schema};
use super::sheet::{Cell, Row, Sheet};
use crate::input::fault::column_letters;
use crate::input::log::Log;
use crate::input::{limits, value, words};

/// What follows a column's name in the header of its unit column, the surest first.
const UNIT_ENDINGS: [&str; 7] = ["unit", "units", "uom", "unit of measure", "einheit", "type", "period"];
const LONE_UNIT_HEADERS: &str = "unit, units, uom, unit of measure, time unit, einheit, unite, unidad, unidade";
/// Longer text is a title or a note.
const LONGEST_HEADER: usize = 100;

pub(super) struct Header<'a> {
    pub sheet: &'a Sheet,
    pub row: &'a Row,
    /// The rows below it.
    pub body: &'a [Row],
    pub fields: Vec<Field>,
}

/// A column that is used.
pub(super) struct Field {
    pub column: &'static Column,
    pub index: usize,
    pub unit: Option<String>,
    pub unit_column: Option<usize>,
    /// Columns that could have been this field too.
    pub rivals: Vec<usize>,
}

/// A header cell, read as a name and perhaps a unit: `Frequency (weeks)`, `duration_hours`, `IntervalDays`.
pub(super) struct Label<'a> {
    whole: &'a str,
    pub name: String,
    pub unit: Option<String>,
}

impl<'a> Header<'a> {
    /// The first of the rows that name the most columns.
    pub fn find(sheet: &'a Sheet, schema: &Schema, hints: &Hints) -> Option<Self> {
        let rows = sheet.rows.iter().enumerate().take(limits::HEADER_ROWS);
        let headers = rows.map(|(position, row)| Self {
            sheet,
            row,
            body: &sheet.rows[position + 1..],
            fields: fields(row, schema, hints),
        });
        let mut header = headers.filter(|header| !header.fields.is_empty()).min_by_key(|header| header.rank(schema))?;
        header.add_lettered_fields(schema, hints);
        header.add_unit_columns();
        Some(header)
    }

    /// The lower, the better it fits.
    pub fn rank(&self, schema: &Schema) -> (usize, Reverse<usize>) {
        (self.missing(schema).count(), Reverse(self.fields.len()))
    }

    pub fn field(&self, key: &str) -> Option<&Field> {
        self.fields.iter().find(|field| field.column.key == key)
    }

    pub fn id(&self) -> Option<&Field> {
        self.fields.iter().find(|field| field.column.kind == Kind::Id)
    }

    pub fn missing(&self, schema: &Schema) -> impl Iterator<Item = &'static Column> {
        let is_there =
            |column: &Column| self.field(column.key).is_some() || column.key == "name" && self.id().is_some();
        schema.columns.iter().filter(move |column| column.is_required && !is_there(column))
    }

    /// Whether the rows can be read. Logs what is in the way, and each choice between columns.
    pub fn is_usable(&self, schema: &Schema, hints: &Hints, log: &Log) -> bool {
        let place = self.sheet.place.row(self.row.number);
        let headers = || words::some_of(self.row.cells.iter().map(|cell| words::quote(&cell.text)));
        let mut faults = Vec::new();
        for column in schema.columns.iter().filter(|column| self.field(column.key).is_none()) {
            let key = column.key;
            match Pairing::find(&hints.columns, column).filter(|hint| !hint.text.is_empty()) {
                Some(hint) => faults.push(format!(
                    "no column is called {}. For `{key}`, name one of {}.",
                    words::quote(&hint.text),
                    headers()
                )),
                None if self.missing(schema).any(|missing| missing.key == key) => faults.push(format!(
                    "no column gives `{key}`; the headers are {}. Name one `{key}`, or give --column \"{key}=HEADER\".",
                    headers()
                )),
                None => {}
            }
        }
        for field in self.fields.iter().filter(|field| !field.column.kind.is_text()) {
            let (key, used) = (field.column.key, self.row.text(field.index));
            for &rival in &field.rivals {
                let other = self.row.text(rival);
                if words::key(other) == words::key(used) {
                    let (letters, others) = (column_letters(field.index), column_letters(rival));
                    faults.push(format!(
                        "columns {letters} and {others} are both {}. Rename one, or give --column {key}={letters}.",
                        words::quote(used)
                    ));
                } else {
                    log.warn(format!("{place}: `{key}` is read from \"{used}\", not from \"{other}\". To change that, give --column \"{key}={other}\"."));
                }
            }
        }
        faults.iter().for_each(|fault| log.fault(&place, fault));
        faults.is_empty()
    }

    /// `--column every=C`, where no header is called C.
    fn add_lettered_fields(&mut self, schema: &Schema, hints: &Hints) {
        for column in schema.columns {
            let Some(hint) = Pairing::find(&hints.columns, column).filter(|_| self.field(column.key).is_none()) else {
                continue;
            };
            let mut filled =
                self.sheet.rows.iter().take(limits::HEADER_ROWS).flat_map(|row| &row.cells).map(|cell| cell.column);
            if let Some(index) = filled.find(|&index| column_letters(index) == hint.text) {
                self.fields.retain(|field| field.index != index);
                self.fields.push(Field::new(column, index, &Label::of(self.row.text(index)), hints));
            }
        }
    }

    fn add_unit_columns(&mut self) {
        let mut free: Vec<&Cell> =
            self.row.cells.iter().filter(|cell| self.fields.iter().all(|field| field.index != cell.column)).collect();
        for field in self.fields.iter_mut().filter(|field| field.column.kind.has_unit()) {
            let own_name = Label::of(self.row.text(field.index)).name;
            let is_its_name = |name: &str| words::key(&own_name) == name || rank(name, field.column).is_some();
            let is_named = |cell: &&Cell, ending: &str| {
                let (header, ending) = (words::key(&cell.text), words::key(ending));
                let name = header
                    .strip_suffix(&ending)
                    .or_else(|| Some(header.strip_prefix(&ending)?.trim_start_matches("of")));
                name.is_some_and(is_its_name)
            };
            let named = UNIT_ENDINGS.iter().find_map(|ending| free.iter().position(|cell| is_named(cell, ending)));
            let beside = || {
                free.iter()
                    .position(|cell| cell.column == field.index + 1 && words::is_among(&cell.text, LONE_UNIT_HEADERS))
            };
            field.unit_column = named.or_else(beside).map(|position| free.remove(position).column);
            field.rivals.retain(|&rival| Some(rival) != field.unit_column);
        }
    }
}

impl Field {
    fn new(column: &'static Column, index: usize, label: &Label, hints: &Hints) -> Self {
        let unit = Pairing::find(&hints.units, column).map(|hint| hint.text.clone()).or(label.unit.clone());
        Self { column, index, unit: unit.filter(|_| column.kind.has_unit()), unit_column: None, rivals: Vec::new() }
    }
}

fn fields(row: &Row, schema: &Schema, hints: &Hints) -> Vec<Field> {
    let is_wordy = |cell: &&Cell| !cell.is_typed && cell.text.len() <= LONGEST_HEADER;
    let labels =
        row.cells.iter().filter(is_wordy).take(limits::HEADER_COLUMNS).map(|cell| (cell.column, Label::of(&cell.text)));
    let claims = labels.filter_map(|(index, label)| {
        let ranks = schema.columns.iter().filter_map(|column| Some((label.rank(column, hints)?, column)));
        let (rank, column) = ranks.min_by_key(|&(rank, _)| rank)?;
        Some((rank.1, Field::new(column, index, &label, hints)))
    });
    let mut fields: Vec<Field> = Vec::new();
    for (_, claim) in claims.sorted_by_key(|&(rank, _)| rank) {
        match fields.iter_mut().find(|field| field.column.key == claim.column.key) {
            Some(field) => field.rivals.push(claim.index),
            None => fields.push(claim),
        }
    }
    fields
}

fn rank(name: &str, column: &Column) -> Option<usize> {
    if words::is_key(name, column.key) { Some(0) } else { Some(1 + words::rank_among(name, column.names)?) }
}

/// How a header came to fit a column, the surest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    Hinted,
    Whole,
    WithoutUnit,
}

impl<'a> Label<'a> {
    pub fn of(whole: &'a str) -> Self {
        let text = whole.trim_end_matches([' ', '*', ':']);
        if let Some((name, unit)) =
            text.strip_suffix([')', ']', '）']).and_then(|open| open.split_once(['(', '[', '（']))
        {
            let unit = unit.trim().trim_start_matches("in ");
            return Self { whole, name: name.trim().to_owned(), unit: Some(unit.to_owned()) };
        }
        let (name, last) = text.split_at(last_word(text));
        if !value::is_unit(last) {
            return Self { whole, name: text.to_owned(), unit: None };
        }
        let name = name.trim_end_matches([' ', '_', ',', '/', '-']);
        let name = [" in", "_in", "In", " per"].iter().find_map(|joint| name.strip_suffix(joint)).unwrap_or(name);
        Self { whole, name: name.to_owned(), unit: Some(last.to_owned()) }
    }

    fn rank(&self, column: &Column, hints: &Hints) -> Option<(Fit, usize)> {
        if let Some(hint) = Pairing::find(&hints.columns, column) {
            let hinted = words::key(&hint.text);
            let fits = !hinted.is_empty() && [self.whole, &self.name].iter().any(|own| words::key(own) == hinted);
            return fits.then_some((Fit::Hinted, usize::from(words::key(self.whole) != hinted)));
        }
        let without_unit = || Some((Fit::WithoutUnit, rank(&self.name, column)?));
        rank(self.whole, column).map(|rank| (Fit::Whole, rank)).or_else(without_unit)
    }
}

/// Where the last word begins, in `a b`, `a_b` or `aB`.
fn last_word(text: &str) -> usize {
    let begins_word = |&((_, before), (_, first)): &((usize, char), (usize, char))| {
        first == '%' || " _,/-".contains(before) || before.is_lowercase() && first.is_uppercase()
    };
    text.char_indices().tuple_windows().filter(begins_word).last().map_or(0, |(_, (at, _))| at)
}
