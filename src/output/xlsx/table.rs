//! A table on a sheet of its own, with the headings in the first row.

use rust_xlsxwriter::{ColNum, Format, FormatAlign, FormatBorder, RowNum, Worksheet, XlsxError};
use unicode_width::UnicodeWidthStr;

use super::cell;
use crate::output::palette;
use crate::report::{Column, Depth, Table, Value};

/// Longer text wraps.
const WIDEST: usize = 80;
/// Room for the filter's button beside a heading.
const BUTTON: usize = 4;
const DATE_WIDTH: usize = 18;
const TEXT_WIDTH: usize = 12;

pub(super) fn write(sheet: &mut Worksheet, table: &Table, notes: &[String]) -> Result<(), XlsxError> {
    for (index, column) in table.columns.iter().enumerate() {
        write_column(sheet, table, index, column)?;
    }
    let last_row = table.height() as RowNum;
    sheet.autofilter(0, 0, last_row, table.columns.len().saturating_sub(1) as ColNum)?;
    sheet.set_row_height(0, 1.5 * cell::LINE)?.set_freeze_panes(1, 1)?.set_repeat_rows(0, 0)?;
    for (row, note) in (last_row + 2..).zip(notes) {
        sheet.write_string_with_format(row, 0, cell::fitting(note), &cell::muted())?;
    }
    Ok(())
}

fn write_column(sheet: &mut Worksheet, table: &Table, index: usize, column: &Column) -> Result<(), XlsxError> {
    let at = index as ColNum;
    let least = if column.kind.is_some() {
        0
    } else if column.is_text() {
        TEXT_WIDTH
    } else {
        DATE_WIDTH
    };
    let widest = (0..table.height()).map(|row| table.text(row, index).width()).fold(least, usize::max);
    sheet.set_column_width(at, (widest.min(WIDEST) + 3).max(column.heading.width() + BUTTON) as f64)?;
    sheet.write_string_with_format(0, at, &column.heading, &cell::heading().set_align(FormatAlign::Left))?;

    let blank = column_format(table, index);
    // Rows that the planner adds get the column's type, so that a name such as 1-2 does not turn into a date.
    sheet.set_column_format(at, &blank)?;
    let mut usual = blank.set_border_bottom(FormatBorder::Thin).set_border_bottom_color(palette::RULE);
    if column.depth == Depth::Data {
        sheet.set_column_hidden(at)?;
    } else if widest > WIDEST {
        usual = usual.set_text_wrap();
    }
    let chosen = usual.clone().set_bold().set_background_color(palette::CHOSEN);
    for (row, value) in table.values(index).enumerate() {
        cell::write(sheet, (row as RowNum + 1, at), &value, if table.chosen == Some(row) { &chosen } else { &usual })?;
    }
    Ok(())
}

/// The main table is read back, perhaps as saved text, so its dates have no weekday in the reader's language.
fn column_format(table: &Table, index: usize) -> Format {
    let column = &table.columns[index];
    let is_empty = table.values(index).all(|value| value == Value::Missing);
    match column.kind {
        // Whatever is typed into an empty column keeps its digits.
        Some(_) if is_empty => cell::plain(),
        Some(kind) => cell::plain()
            .set_num_format(cell::number_format(kind, column.decimals))
            .set_align(FormatAlign::Right)
            .set_indent(1),
        None if column.is_text() => cell::plain().set_num_format("@"),
        None if table.is_main => cell::plain().set_num_format(cell::DATE).set_align(FormatAlign::Left),
        None => cell::plain().set_num_format(format!("{} ddd", cell::DATE)).set_align(FormatAlign::Left),
    }
}
