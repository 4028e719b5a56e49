//! What the user says about a table, where it cannot be inferred.

use encoding_rs::Encoding;

use super::schema::{Column, Schema};
use crate::input::fault::Place;
use crate::input::log::Log;
use crate::input::node::{Content, DateOrder, Decimal, Node, Scalar};
use crate::input::overrides::Overrides;
use crate::input::record::Record;
use crate::input::value::{self, Parsed, misread};
use crate::input::words;

#[derive(Clone, Default)]
pub(in crate::input) struct Hints {
    pub encoding: Option<&'static Encoding>,
    pub(super) sheet: Option<(String, Place)>,
    pub(super) columns: Vec<Pairing>,
    pub(super) units: Vec<Pairing>,
    pub(super) date_order: Option<DateOrder>,
    pub(super) decimal: Option<Decimal>,
}

/// `key=text`
#[derive(Clone)]
pub(super) struct Pairing {
    pub key: String,
    pub text: String,
    pub place: Place,
}

const DATE_ORDERS: [(&str, DateOrder); 5] = [
    ("dmy", DateOrder::Dmy),
    ("mdy", DateOrder::Mdy),
    ("ymd", DateOrder::Ymd),
    ("day-first", DateOrder::Dmy),
    ("month-first", DateOrder::Mdy),
];

impl Hints {
    pub fn from_flags(overrides: &Overrides, log: &Log) -> Self {
        overrides.table_record(log).map(|mut record| Self::read(&mut record)).unwrap_or_default()
    }

    pub fn read(record: &mut Record) -> Self {
        record.alias("column", "columns");
        record.alias("unit", "units");
        Self {
            sheet: record.optional("sheet", value::name).map(|name| (name, record.place_of("sheet").clone())),
            columns: pairings(record, "columns", "every=Cycle"),
            units: pairings(record, "units", "every=weeks"),
            date_order: record.optional("date_order", value::choice(&DATE_ORDERS)),
            decimal: record.optional("decimal", value::choice(&[("point", Decimal::Point), ("comma", Decimal::Comma)])),
            encoding: record.optional("encoding", encoding),
        }
    }

    /// These hints, and the others where these say nothing.
    pub fn over(self, others: Self) -> Self {
        Self {
            encoding: self.encoding.or(others.encoding),
            sheet: self.sheet.or(others.sheet),
            columns: [self.columns, others.columns].concat(),
            units: [self.units, others.units].concat(),
            date_order: self.date_order.or(others.date_order),
            decimal: self.decimal.or(others.decimal),
        }
    }

    /// The hints that hold for any table of the same user, and not just for the main one.
    pub fn notation_only(&self) -> Self {
        Self { date_order: self.date_order, decimal: self.decimal, ..Self::default() }
    }

    /// Whether each hint names a key of the schema. Logs those that do not.
    pub(super) fn fit(&self, schema: &Schema, log: &Log) -> bool {
        let keys = || schema.columns.iter().map(|column| column.key);
        let is_stray = |pairing: &&Pairing| !keys().any(|key| words::is_key(&pairing.key, key));
        let strays: Vec<_> = self.columns.iter().chain(&self.units).filter(is_stray).collect();
        for Pairing { key, place, .. } in &strays {
            let keys = keys().collect::<Vec<_>>().join(", ");
            log.fault(
                place,
                format!("{} is not a key of a {}. Put one of these first: {keys}.", words::quote(key), schema.item),
            );
        }
        strays.is_empty()
    }
}

impl Pairing {
    pub fn find<'a>(pairings: &'a [Self], column: &Column) -> Option<&'a Self> {
        pairings.iter().find(|pairing| words::is_key(&pairing.key, column.key))
    }
}

/// From `{key: text}` in YAML, or `key=text` as a flag.
fn pairings(record: &mut Record, key: &'static str, example: &str) -> Vec<Pairing> {
    let split = |scalar: &Scalar| match scalar.text.split_once('=') {
        Some((key, text)) => Ok((key.trim().to_owned(), text.trim().to_owned())),
        None => misread("has no = in it", format!("Write it as in {example}.")),
    };
    let mut pairings = Vec::new();
    for node in record.node(key).map(Node::into_items).unwrap_or_default() {
        if let Content::Map(entries) = &node.content {
            pairings.extend(entries.iter().map(|entry| {
                let text = entry.node.as_scalar().map(|scalar| scalar.text.clone()).unwrap_or_default();
                Pairing { key: entry.key.to_string(), text, place: entry.node.place.clone() }
            }));
        } else if let Some((key, text)) = record.parse(key, &node, split) {
            pairings.push(Pairing { key, text, place: node.place });
        }
    }
    pairings
}

fn encoding(scalar: &Scalar) -> Parsed<&'static Encoding> {
    Encoding::for_label_no_replacement(scalar.text.as_bytes())
        .map_or_else(|| misread("is not an encoding", "Give one such as utf-8, windows-1250, gbk or shift_jis."), Ok)
}
