//! Finds a table's header, and what each of its columns is.

use std::cmp::Reverse;

use itertools::Itertools;

use super::hints::{Hints, Pairing};
use super::label::{Fit, Label, Vocabulary};
use super::schema::{Column, Kind, Schema};
use super::sheet::{Cell, Row, Sheet};
use crate::input::fault::column_letters;
use crate::input::{limits, words};

/// Longer text is a title or a note.
const LONGEST_HEADER: usize = 100;
/// So many rows show what kind of values a column has.
const SAMPLE_ROWS: usize = 50;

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
    pub fit: Fit,
    pub unit: Option<String>,
    pub unit_column: Option<usize>,
    pub is_unit_assumed: bool,
    /// Columns that could have been this field too.
    pub rivals: Vec<usize>,
}

impl<'a> Header<'a> {
    /// The first of the rows that name the most columns.
    pub fn find(sheet: &'a Sheet, schema: &Schema, hints: &Hints) -> Option<Self> {
        let vocabulary = Vocabulary::of(schema, hints);
        let header =
            |(position, row)| Self { sheet, row, body: &sheet.rows[position + 1..], fields: fields(row, &vocabulary) };
        let headers = sheet.rows.iter().enumerate().take(limits::HEADER_ROWS).map(header);
        let is_sure = |header: &Self| header.fields.iter().any(|field| field.fit != Fit::LastWord);
        let mut header = headers.filter(is_sure).min_by_key(|header| header.rank(schema))?;
        header.add_lettered_fields(schema, hints);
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

    pub fn unused_columns(&self) -> impl Iterator<Item = usize> {
        let is_used = |index| self.fields.iter().any(|field| field.index == index || field.unit_column == Some(index));
        self.row.cells.iter().map(|cell| cell.column).filter(move |&index| !is_used(index))
    }

    /// A column's header, in quotes.
    pub fn quoted(&self, index: usize) -> String {
        words::quote(self.row.text(index))
    }

    /// The first filled cells of a column.
    pub fn sample(&self, index: usize) -> impl Iterator<Item = &'a str> + use<'a> {
        self.body.iter().filter_map(move |row| row.cell(index)).take(SAMPLE_ROWS).map(|cell| cell.text.as_str())
    }

    /// `--column every=C`, where no header is called C.
    fn add_lettered_fields(&mut self, schema: &Schema, hints: &Hints) {
        let filled =
            self.sheet.rows.iter().take(limits::HEADER_ROWS).flat_map(|row| &row.cells).map(|cell| cell.column);
        for column in schema.columns {
            let hint = Pairing::find(&hints.columns, column).filter(|_| self.field(column.key).is_none());
            if let Some(index) = hint.and_then(|hint| filled.clone().find(|&index| column_letters(index) == hint.text))
            {
                self.fields.retain(|field| field.index != index);
                self.fields.push(Field::new(column, index, Fit::Hinted, Label::of(self.row.text(index))));
            }
        }
    }
}

impl Field {
    fn new(column: &'static Column, index: usize, fit: Fit, label: Label) -> Self {
        let unit = label.unit.filter(|_| column.kind.has_unit());
        Self { column, index, fit, unit, unit_column: None, is_unit_assumed: false, rivals: Vec::new() }
    }
}

fn fields(row: &Row, vocabulary: &Vocabulary) -> Vec<Field> {
    let is_wordy = |cell: &&Cell| !cell.is_typed && cell.text.len() <= LONGEST_HEADER;
    let claims = row.cells.iter().filter(is_wordy).take(limits::HEADER_COLUMNS).filter_map(|cell| {
        let label = Label::of(&cell.text);
        let (column, fit, rank) = vocabulary.look_up(&label)?;
        Some((rank, Field::new(column, cell.column, fit, label)))
    });
    let mut fields: Vec<Field> = Vec::new();
    for (_, claim) in claims.sorted_by_key(|(rank, claim)| (claim.fit == Fit::LastWord, *rank)) {
        match fields.iter_mut().find(|field| field.column.key == claim.column.key) {
            Some(field) if claim.fit == Fit::LastWord && field.fit != Fit::LastWord => {}
            Some(field) => field.rivals.push(claim.index),
            None => fields.push(claim),
        }
    }
    fields
}
