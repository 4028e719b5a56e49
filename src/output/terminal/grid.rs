//! Text laid out in columns that fit a screen.

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use crate::output::text::shortened;

/// A column of text is never squeezed below this, even if its grid then runs over the edge.
const NARROWEST_TEXT: usize = 24;
pub(super) const GUTTER: &str = "  ";

/// One column of a grid.
pub(super) struct Cells {
    pub texts: Vec<String>,
    pub is_number: bool,
    /// Whether it may wrap to make the grid fit.
    pub is_prose: bool,
}

impl Cells {
    pub fn width(&self) -> usize {
        self.texts.iter().map(|text| text.width()).max().unwrap_or(0)
    }
}

/// The lines of each row, and whether any cell had more lines than it may.
pub(super) fn grid(columns: &[Cells], room: usize, most_lines: usize) -> (Vec<Vec<String>>, bool) {
    let widths = fitted_widths(columns, room);
    let mut is_cut = false;
    let rows = (0..columns.first().map_or(0, |column| column.texts.len())).map(|row| {
        let mut cells = columns.iter().zip(&widths).map(|(cells, &width)| wrap(&cells.texts[row], width)).collect_vec();
        for (lines, &width) in cells.iter_mut().zip(&widths).filter(|(lines, _)| lines.len() > most_lines) {
            let rest = lines.split_off(most_lines - 1).join(" ");
            lines.push(shortened(&rest, width));
            is_cut = true;
        }
        let line = |line: usize| {
            let parts = cells.iter().map(|lines| lines.get(line).map_or("", String::as_str));
            parts
                .zip(columns)
                .zip(&widths)
                .map(|((text, cells), &width)| pad(text, width, cells.is_number))
                .join(GUTTER)
        };
        (0..cells.iter().map(Vec::len).max().unwrap_or(0)).map(line).collect()
    });
    (rows.collect(), is_cut)
}

/// Each column's natural width, with the widest prose narrowed until the grid fits.
fn fitted_widths(columns: &[Cells], room: usize) -> Vec<usize> {
    let natural = columns.iter().map(Cells::width).collect_vec();
    let capped = |cap: usize| {
        columns.iter().zip(&natural).map(move |(cells, &width)| if cells.is_prose { width.min(cap) } else { width })
    };
    let room = room.saturating_sub(GUTTER.len() * columns.len().saturating_sub(1));
    let cap = (NARROWEST_TEXT..=room).rev().find(|&cap| capped(cap).sum::<usize>() <= room);
    capped(cap.unwrap_or(NARROWEST_TEXT)).collect()
}

pub(super) fn wrap(text: &str, width: usize) -> Vec<String> {
    // A hyphen is part of a date or a tag number, and no place to break.
    let options = textwrap::Options::new(width.max(1)).word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::wrap(text, options).into_iter().map(String::from).collect()
}

fn pad(text: &str, width: usize, on_the_right: bool) -> String {
    let space = " ".repeat(width.saturating_sub(text.width()));
    if on_the_right { format!("{space}{text}") } else { format!("{text}{space}") }
}
