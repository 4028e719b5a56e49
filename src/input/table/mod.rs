//! Finds a table in a text file or a workbook, and turns each of its rows into a set of keys and values.

mod book;
mod bulk;
mod delimited;
mod doubts;
mod header;
mod hints;
mod label;
mod notation;
mod rows;
mod schema;
mod settings;
mod sheet;
mod sift;
mod units;
mod unused;
mod workbook;

pub(super) use book::Book;
pub(super) use delimited::delimited;
pub(super) use hints::Hints;
pub(super) use schema::{Column, Kind, Schema};
pub(super) use workbook::{is_workbook, workbook};
