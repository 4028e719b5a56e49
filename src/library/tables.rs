//! A report's tables as polars DataFrames.

use itertools::Itertools;
use polars::prelude::{Column, DataFrame};

use super::Report;
use crate::input::saved::{EDITION_COLUMN, REFERENCE_COLUMN, SOLVED_WITH_COLUMN};
use crate::report::{Cells, Kind, Table, Value};

/// These are there only to read a saved plan back.
const HIDDEN: [&str; 3] = [REFERENCE_COLUMN, SOLVED_WITH_COLUMN, EDITION_COLUMN];

impl Report {
    /// The titles of its tables, which are the workbook's sheets. A plan has `Stops` and `Schedule` among them.
    pub fn table_titles(&self) -> impl Iterator<Item = &str> {
        self.composed().sections.iter().filter(|own| own.as_table().is_some()).map(|own| own.title.as_str())
    }

    /// The table of this title, with the workbook's headings.
    ///
    /// Text is `String`, counts are `Int64`, other numbers are `Float64`, and shares are fractions of one. A moment such
    /// as `Start (h)` is in hours from hour 0. If the problem has a start, `Start` has it as ISO 8601 text too.
    pub fn table(&self, title: &str) -> Option<DataFrame> {
        self.composed().sections.iter().find(|own| own.title == title)?.as_table().map(frame)
    }
}

fn frame(table: &Table) -> DataFrame {
    let shown = table.columns.iter().positions(|column| !HIDDEN.contains(&column.heading.as_str())).collect_vec();
    // Long settings can add rows that hold nothing else.
    let is_filled = |&row: &usize| shown.iter().any(|&column| table.value(row, column) != Value::Missing);
    let height = (0..table.height()).rfind(is_filled).map_or(0, |last| last + 1);
    let columns = shown.iter().flat_map(|&column| columns(table, column)).unique_by(|column| column.name().clone());
    DataFrame::new_infer_height(columns.map(|column| column.head(Some(height))).collect())
        .expect("the columns have one height and distinct names")
}

fn columns(table: &Table, position: usize) -> Vec<Column> {
    let column = &table.columns[position];
    let named = |name: &str| match &column.cells {
        Cells::Texts(texts) => Column::new(name.into(), texts),
        Cells::Numbers(numbers) => Column::new(name.into(), numbers),
    };
    match column.kind {
        Some(Kind::Count) => {
            let counts = (0..table.height()).map(|row| table.number(row, position).map(|count| count as i64));
            vec![Column::new(column.heading.as_str().into(), counts.collect_vec())]
        }
        None if !column.is_text() => {
            let iso = |value| if let Value::Date(date) = value { Some(date.to_string()) } else { None };
            let dates = Column::new(column.heading.as_str().into(), table.values(position).map(iso).collect_vec());
            vec![dates, named(&format!("{} (h)", column.heading))]
        }
        _ => vec![named(&column.heading)],
    }
}
