//! Text laid out in columns that fit a screen.

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use crate::output::text::shortened;

/// A last column of text that would get less room than this goes under its row.
const READABLE_TEXT: usize = 24;
/// Text is never squeezed below this. A table that is too wide even so goes on below.
const NARROWEST_TEXT: usize = 12;
const HANGING_INDENT: &str = "      ";
pub(super) const GUTTER: &str = "  ";

/// One column of a grid.
#[derive(Clone)]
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

    fn width_within(&self, cap: usize) -> usize {
        if self.is_prose { self.width().min(cap) } else { self.width() }
    }
}

/// The lines of each row, and whether any cell had more lines than it may.
pub(super) type Grid = (Vec<Vec<String>>, bool);

/// The columns in as few grids as fit the room. The first column leads each.
pub(super) fn grids(columns: &[Cells], room: usize, most_lines: usize) -> Vec<Grid> {
    let fits = |columns: &[Cells], cap| total_width(columns, cap) <= room;
    if let [beside @ .., last] = columns
        && !beside.is_empty()
        && last.is_prose
        && last.width() > READABLE_TEXT
        && !fits(columns, READABLE_TEXT)
        && fits(beside, NARROWEST_TEXT)
    {
        let (mut rows, is_cut) = grid(beside, room, most_lines);
        let (below, is_cut_below) = grid(std::slice::from_ref(last), room - HANGING_INDENT.len(), most_lines);
        for (row, lines) in rows.iter_mut().zip(below) {
            row.extend(lines.iter().map(|line| format!("{HANGING_INDENT}{line}")));
        }
        return vec![(rows, is_cut || is_cut_below)];
    }
    let taken = (2..=columns.len()).rfind(|&taken| fits(&columns[..taken], NARROWEST_TEXT)).unwrap_or(2);
    let (now, later) = columns.split_at(taken.min(columns.len()));
    let mut all = vec![grid(now, room, most_lines)];
    if !later.is_empty() {
        all.extend(grids(&[&now[..1], later].concat(), room, most_lines));
    }
    all
}

fn total_width(columns: &[Cells], cap: usize) -> usize {
    columns.iter().map(|cells| cells.width_within(cap) + GUTTER.len()).sum::<usize>().saturating_sub(GUTTER.len())
}

pub(super) fn grid(columns: &[Cells], room: usize, most_lines: usize) -> Grid {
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
    let caps = (NARROWEST_TEXT..=room).collect_vec();
    let cap = NARROWEST_TEXT + caps.partition_point(|&cap| total_width(columns, cap) <= room).saturating_sub(1);
    columns.iter().map(|cells| cells.width_within(cap)).collect()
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
