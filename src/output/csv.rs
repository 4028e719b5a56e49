//! The report's main table as CSV that a spreadsheet opens correctly.

use std::error::Error;

use itertools::Itertools;
use polars::prelude::{Column, CsvWriter, DataFrame, SerWriter};

use crate::formula_guard::guard;
use crate::report::{Kind, Report, Table, Value, words};

/// Enough to give back the millisecond from a number of hours.
const DECIMALS: usize = 7;

pub(super) fn csv(report: &Report) -> Result<Vec<u8>, Box<dyn Error>> {
    let mut frame = match report.main_table() {
        Some(table) => as_text(table)?,
        // The file must not go on holding an earlier plan, and should say why it holds none.
        None => {
            DataFrame::new_infer_height(vec![text_column("Result", report.headline.iter().cloned().map(Value::Text))])?
        }
    };
    let mut bytes = Vec::new();
    // Without the byte-order mark Excel reads UTF-8 as the local code page.
    CsvWriter::new(&mut bytes).include_bom(true).with_line_terminator("\r\n".into()).finish(&mut frame)?;
    Ok(bytes)
}

fn as_text(table: &Table) -> Result<DataFrame, Box<dyn Error>> {
    let columns =
        table.columns.iter().enumerate().map(|(index, column)| text_column(&column.heading, table.values(index)));
    Ok(DataFrame::new(table.height(), columns.collect())?)
}

fn text_column(heading: &str, values: impl Iterator<Item = Value>) -> Column {
    Column::new(heading.into(), values.map(cell).collect_vec())
}

fn cell(value: Value) -> Option<String> {
    Some(match value {
        Value::Missing => return None,
        Value::Text(text) => guard(&text),
        Value::Number(seconds, Kind::Seconds) => words::number(seconds, 3),
        Value::Number(number, _) => words::number(number, DECIMALS),
        Value::Date(date) => date.strftime("%Y-%m-%d %H:%M:%S").to_string(),
    })
}
