//! The first sheet: the answer, the key figures, the charts and the facts.

use rust_xlsxwriter::{Format, FormatAlign, FormatBorder, RowNum, Worksheet, XlsxError};

use super::{cell, chart};
use crate::output::palette;
use crate::output::text::printable;
use crate::report::{Body, Fact, Report, Section, Value};

/// A fact's label, value and remark, in characters.
const WIDTHS: [usize; 3] = [26, 18, 56];
/// In pixels, as wide as the three columns.
const CHART_SIZE: (u32, u32) = (712, 300);
const CHART_ROWS: RowNum = 16;

pub(super) fn write(sheet: &mut Worksheet, report: &Report) -> Result<(), XlsxError> {
    sheet.set_screen_gridlines(false).set_portrait();
    for (column, width) in (0..).zip(WIDTHS) {
        sheet.set_column_width(column, width as f64)?;
    }
    let mut page = Page { sheet, row: 0, page_top: 0, breaks: Vec::new() };
    page.paragraph(&report.full_title(), &cell::plain().set_bold().set_font_color(palette::ACCENT), 18.0)?;
    for (index, sentence) in report.headline.iter().enumerate() {
        page.sentence(sentence, &if index == 0 { cell::plain().set_bold() } else { cell::plain() })?;
    }
    for warning in &report.warnings {
        page.sentence(&format!("Note: {warning}"), &cell::plain().set_font_color(palette::WARNING))?;
    }
    if !report.figures.is_empty() {
        page.facts("Key figures", &report.figures, &[])?;
    }
    report.sections.iter().try_for_each(|section| page.section(section))?;
    page.sheet.set_page_breaks(&page.breaks)?;
    Ok(())
}

/// The sheet as it is filled from the top.
struct Page<'a> {
    sheet: &'a mut Worksheet,
    row: RowNum,
    page_top: RowNum,
    breaks: Vec<RowNum>,
}

impl Page<'_> {
    /// About as many rows as a printed page holds, with room for the tall ones.
    const PRINTED_ROWS: RowNum = 50;

    fn section(&mut self, section: &Section) -> Result<(), XlsxError> {
        match &section.body {
            Body::Facts(facts) => self.facts(&section.title, facts, &section.notes)?,
            Body::Table(table) => {
                for description in &table.charts {
                    self.keep_together(CHART_ROWS);
                    let mut drawn = chart::draw(&section.title, table, description);
                    self.sheet.insert_chart(self.row + 1, 0, drawn.set_width(CHART_SIZE.0).set_height(CHART_SIZE.1))?;
                    self.row += CHART_ROWS;
                }
            }
            Body::Timeline(_) | Body::Alternatives(_) => {}
        }
        Ok(())
    }

    fn facts(&mut self, title: &str, facts: &[Fact], notes: &[String]) -> Result<(), XlsxError> {
        self.keep_together((2 + facts.len() + notes.len()) as RowNum);
        self.row += 1;
        let underlined = cell::plain().set_border_bottom(FormatBorder::Thin).set_border_bottom_color(palette::ACCENT);
        self.paragraph(title, &underlined.set_bold().set_font_color(palette::ACCENT), 12.0)?;
        facts.iter().try_for_each(|fact| self.fact(fact))?;
        notes.iter().try_for_each(|note| self.sentence(note, &cell::plain()))
    }

    fn fact(&mut self, fact: &Fact) -> Result<(), XlsxError> {
        let format = cell::plain().set_bold().set_align(FormatAlign::Right).set_text_wrap();
        let format = match fact.value {
            Value::Number(number, kind) => {
                let unit = kind.unit().map_or_else(String::new, |unit| format!("\" {unit}\""));
                format.set_num_format(cell::number_format(kind, kind.decimals([number])) + &unit)
            }
            Value::Date(_) => format.set_num_format(cell::DATE),
            Value::Missing | Value::Text(_) => format,
        };
        cell::write(self.sheet, (self.row, 0), &Value::Text(fact.label.clone()), &cell::plain().set_text_wrap())?;
        cell::write(self.sheet, (self.row, 1), &fact.value, &format)?;
        cell::write(
            self.sheet,
            (self.row, 2),
            &Value::Text(fact.remark.clone()),
            &cell::muted().set_indent(1).set_text_wrap(),
        )?;
        self.row += 1;
        Ok(())
    }

    fn sentence(&mut self, text: &str, format: &Format) -> Result<(), XlsxError> {
        self.paragraph(text, format, cell::FONT_SIZE)
    }

    /// Text that wraps across all three columns.
    fn paragraph(&mut self, text: &str, format: &Format, font_size: f64) -> Result<(), XlsxError> {
        let (text, scale) = (cell::fitting(&printable(text)), font_size / cell::FONT_SIZE);
        let lines = textwrap::wrap(&text, (WIDTHS.iter().sum::<usize>() as f64 / scale) as usize).len();
        let format = format.clone().set_font_size(font_size).set_text_wrap();
        // A spreadsheet does not work out the height of merged cells by itself.
        self.sheet.merge_range(self.row, 0, self.row, 2, &text, &format)?;
        self.sheet.set_row_height(self.row, cell::LINE * scale * lines as f64 + 2.0)?;
        self.row += 1;
        Ok(())
    }

    /// Starts a new printed page if these next rows would be split.
    fn keep_together(&mut self, rows: RowNum) {
        if self.row + rows > self.page_top + Self::PRINTED_ROWS {
            self.breaks.push(self.row);
            self.page_top = self.row;
        }
    }
}
