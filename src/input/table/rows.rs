//! Turns the rows under a header into sets of keys and values, and accounts for what it did.

use std::sync::Arc;

use itertools::Itertools;

use super::header::{Field, Header};
use super::hints::Hints;
use super::notation;
use super::schema::Kind;
use super::sheet::Row;
use crate::input::account::{ColumnUse, TableAccount};
use crate::input::log::Log;
use crate::input::node::{Content, Entry, Node, Notation};
use crate::input::{value, words};

const TOTALS: &str = "total, totals, grand total, subtotal, sum, overall, average, summe, gesamt, gesamtsumme, ergebnis, totale, \
    totaal, total general, total hours, total duration, total downtime";
const NOTE_OPENINGS: [&str; 14] = [
    "#",
    "*",
    "//",
    "--",
    "note:",
    "notes:",
    "source:",
    "exported",
    "printed",
    "generated",
    "created",
    "page ",
    "end of ",
    "total",
];
/// What people type for "nothing here".
const PLACEHOLDERS: [&str; 9] = ["-", "--", "—", "n/a", "n.a.", "na", "none", "null", "(blank)"];

pub(super) fn read(mut header: Header, hints: &Hints, log: &Log) -> Vec<Node> {
    take_row_of_units(&mut header);
    let (mut rows, mut skipped) = (Vec::new(), Vec::new());
    for (position, row) in header.body.iter().enumerate() {
        match reason_to_skip(&header, position) {
            Some(reason) => skipped.push(format!("row {}, {reason}: {}", row.number, words::quote(&row.cells[0].text))),
            None if spills_over(&header, row, log) => {}
            None => rows.push(row),
        }
    }
    if !skipped.is_empty() {
        log.warn(format!("{}: left out {}.", header.sheet.place, words::some_of(skipped.iter().cloned())));
    }
    let assumed = assume_hours(&mut header, &rows, log);
    let columns = header.row.cells.iter().map(|cell| column_use(&header, cell.column, &assumed)).collect_vec();
    warn_of_foreign_tolerances(&header, &columns, log);
    let (source, format) = (header.sheet.place.to_string(), header.sheet.format.clone());
    log.tables.borrow_mut().push(TableAccount {
        source,
        format,
        header_row: header.row.number,
        rows: rows.len(),
        columns,
        skipped,
    });
    let notations = notation::infer(&header, &rows, hints, log);
    let keys = header.fields.iter().map(|field| Arc::from(field.column.key)).collect_vec();
    let names = names_from_ids(&header, &rows, log);
    let record = |(row, name): (&&Row, Option<Node>)| {
        let fields = header.fields.iter().zip(&notations).zip(&keys);
        let fields = fields
            .filter(|((field, _), _)| field.column.kind != Kind::Id && (name.is_none() || field.column.key != "name"));
        let mut entries = fields
            .map(|((field, &notation), key)| Entry::new(Arc::clone(key), node(&header, row, field, notation)))
            .collect_vec();
        entries.extend(name.map(|name| Entry::new("name", name)));
        Node { place: header.sheet.place.row(row.number), content: Content::Map(entries) }
    };
    rows.iter().zip(names).map(record).collect()
}

fn node(header: &Header, row: &Row, field: &Field, notation: Notation) -> Node {
    let place = header.sheet.place.cell(row.number, field.index);
    let is_placeholder =
        |text: &str| !field.column.is_required && PLACEHOLDERS.iter().any(|own| own.eq_ignore_ascii_case(text));
    let unit = field.unit_column.map(|column| row.text(column)).filter(|unit| !unit.is_empty());
    let scalar = match (row.cell(field.index).filter(|cell| !is_placeholder(&cell.text)), unit) {
        (Some(cell), _) => notation::scalar(cell, notation, unit.or(field.unit.as_deref())),
        (None, _) => Default::default(),
    };
    Node::scalar(&place, scalar)
}

/// Some exports put each column's unit in a row of its own.
fn take_row_of_units(header: &mut Header) {
    let Some((row, rest)) = header.body.split_first() else { return };
    let unit = |field: &Field| {
        Some(row.text(field.index).trim_matches(['(', ')', '[', ']'])).filter(|text| value::is_unit(text))
    };
    let has_figures = row.cells.iter().any(|cell| cell.text.contains(|c: char| c.is_ascii_digit()));
    let is_work_time_a_word =
        header.fields.iter().any(|field| field.column.kind == Kind::WorkTime && unit(field).is_some());
    let is_nameless = header.field("name").is_none_or(|name| !row.text(name.index).contains(char::is_alphabetic));
    if !has_figures && (is_work_time_a_word || is_nameless && header.fields.iter().any(|field| unit(field).is_some())) {
        for field in header.fields.iter_mut().filter(|field| field.column.kind.has_unit() && field.unit.is_none()) {
            field.unit = unit(field).map(str::to_owned);
        }
        header.body = rest;
    }
}

fn reason_to_skip(header: &Header, position: usize) -> Option<&'static str> {
    let row = &header.body[position];
    let first = words::plain(&row.cells[0].text);
    let used = header.fields.iter().filter(|field| row.cell(field.index).is_some()).count();
    let is_apart = position > 0 && header.body[position - 1].number + 1 < row.number;
    let is_footer = is_apart && header.body[position..].iter().take(20).all(|row| row.cells.len() == 1);
    let counts_rows = ["rows", "records", "row(s)", "record(s)"].iter().any(|word| first.contains(word));
    let is_note = is_footer || counts_rows || NOTE_OPENINGS.iter().any(|opening| first.starts_with(opening));
    let lacks_a_value = header.fields.iter().any(|field| field.column.is_required && row.cell(field.index).is_none());
    let is_summed = || header.fields.iter().all(|field| field.column.kind.is_text() || is_bare(row.text(field.index)));
    if words::is_among(first.split(['(', ':']).next().unwrap_or_default(), TOTALS) && (lacks_a_value || is_summed()) {
        Some("a total")
    } else if header.fields.iter().all(|field| row.text(field.index) == header.row.text(field.index)) {
        Some("the header again")
    } else if row.cells.iter().all(|cell| cell.text.chars().all(|c| "-=_:".contains(c))) {
        Some("a rule")
    } else if used == 0 || row.cells.len() == 1 && is_note {
        Some("a note")
    } else {
        None
    }
}

/// Whether the text has no unit or other word in it.
fn is_bare(text: &str) -> bool {
    !text.trim_end_matches(" h").contains(char::is_alphabetic)
}

/// A value past the last header of a text file means that a separator in a value has shifted the others.
fn spills_over(header: &Header, row: &Row, log: &Log) -> bool {
    let (Some(separator), Some(last), Some(last_header)) =
        (header.sheet.separator, row.cells.last(), header.row.cells.last())
    else {
        return false;
    };
    let is_lettered = header.fields.iter().any(|field| field.index > last_header.column);
    let spills = last.column > last_header.column && !is_lettered;
    if spills {
        let (text, separator) = (words::quote(&last.text), char::from(separator));
        let remedy = format!("Put quotes round any value with {separator:?} in it, or give the column a header.");
        log.fault(
            &header.sheet.place.cell(row.number, last.column),
            format!("{text} has no header above it. {remedy}"),
        );
    }
    spills
}

/// Returns the columns for which it did. A column that counts in minutes or days elsewhere gets no such benefit.
fn assume_hours(header: &mut Header, rows: &[&Row], log: &Log) -> Vec<usize> {
    let mut assumed = Vec::new();
    for field in header.fields.iter_mut().filter(|field| field.column.kind == Kind::WorkTime) {
        let texts = rows.iter().map(|row| words::plain(row.text(field.index)));
        let figures = texts.filter(|text| text.starts_with(|c: char| c.is_ascii_digit() || c == '.')).collect_vec();
        let has_bare_numbers = figures.iter().any(|text| !text.contains([':', 'h']) && text != "0");
        let has_other_units = figures.iter().any(|text| text.contains(['m', 'd', 'w']));
        if field.unit.is_none() && field.unit_column.is_none() && has_bare_numbers && !has_other_units {
            let (column, key) = (words::quote(header.row.text(field.index)), field.column.key);
            log.warn(format!(
                "{}: column {column} has no unit and is read as hours. For another, give --unit {key}=minutes.",
                header.sheet.place
            ));
            field.unit = Some("hours".to_owned());
            assumed.push(field.index);
        }
    }
    assumed
}

fn column_use(header: &Header, index: usize, assumed: &[usize]) -> ColumnUse {
    let field = header.fields.iter().find(|field| field.index == index);
    let unit_of = header.fields.iter().find(|field| field.unit_column == Some(index));
    let unit_column =
        field.and_then(|field| field.unit_column).map(|column| format!("as in {}", header.row.text(column)));
    ColumnUse {
        header: header.row.text(index).to_owned(),
        key: field
            .map(|field| field.column.key.to_owned())
            .or(unit_of.map(|field| format!("unit of {}", field.column.key))),
        unit: unit_column.or(field.and_then(|field| field.unit.clone())),
        unit_assumed: assumed.contains(&index),
    }
}

/// SAP's tolerance, for one, says when a late completion moves the next date, and is no window.
fn warn_of_foreign_tolerances(header: &Header, columns: &[ColumnUse], log: &Log) {
    for column in columns.iter().filter(|column| column.key.is_none() && words::key(&column.header).contains("toleran"))
    {
        log.warn(format!(
            "{}: column {} is left unused, as maintenance systems mean other things by tolerance. If it is how far a task may \
             move, give --column \"tolerance={}\".",
            header.sheet.place,
            words::quote(&column.header),
            column.header
        ));
    }
}

/// For each row, the name that its id gives it, if it has no name or shares one.
fn names_from_ids(header: &Header, rows: &[&Row], log: &Log) -> Vec<Option<Node>> {
    let Some(id) = header.id() else { return vec![None; rows.len()] };
    let name = |row: &Row| header.field("name").map_or(String::new(), |name| row.text(name.index).to_owned());
    let uses = rows.iter().map(|row| name(row)).counts();
    let shared = rows.iter().map(|row| name(row)).filter(|name| !name.is_empty()).duplicates().collect_vec();
    if !shared.is_empty() {
        let (names, column) = (words::some_of(shared.iter().map(|name| words::quote(name))), header.row.text(id.index));
        log.warn(format!("{}: rows that share a name ({names}) have their {column} added to it.", header.sheet.place));
    }
    let from_id = |row: &&Row| {
        let (name, id_text) = (name(row), &row.cell(id.index)?.text);
        let text =
            if name.is_empty() { id_text.clone() } else { (uses[&name] > 1).then(|| format!("{name} ({id_text})"))? };
        Some(Node::text(&header.sheet.place.cell(row.number, id.index), &text))
    };
    rows.iter().map(from_id).collect()
}
