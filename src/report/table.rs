//! A table whose columns know what they measure.
//!
//! The library hands it out as a polars DataFrame. The command never makes one, which keeps 35 MB out of its binary.

use std::iter::repeat;

use itertools::Itertools;

use super::chart::{Chart, ChartStyle};
use super::depth::Depth;
use super::value::{Calendar, Kind, Value};
use crate::plant::Time;

#[derive(Clone, Debug)]
pub(crate) struct Table {
    pub columns: Vec<Column>,
    pub charts: Vec<Chart>,
    /// The row that is the answer, such as the recommended tolerance.
    pub chosen: Option<usize>,
    /// Whether this is the report's table for a format that holds only one.
    pub is_main: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Column {
    name: String,
    pub cells: Cells,
    /// With the unit, if there is one: "Downtime (h)".
    pub heading: String,
    /// `None` for text and dates.
    pub kind: Option<Kind>,
    /// The same in every row, so that the numbers line up.
    pub decimals: usize,
    /// The least depth at which it is shown.
    pub depth: Depth,
    /// Whether a table that is too wide may be split before it.
    starts_group: bool,
    /// Set for dates, which the cells hold as hours from hour 0.
    calendar: Calendar,
    /// Whether its dates have no time of day.
    pub is_days: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum Cells {
    Texts(Vec<Option<String>>),
    Numbers(Vec<Option<f64>>),
}

impl Cells {
    fn len(&self) -> usize {
        match self {
            Self::Texts(texts) => texts.len(),
            Self::Numbers(numbers) => numbers.len(),
        }
    }

    fn are_missing(&self) -> bool {
        match self {
            Self::Texts(texts) => texts.iter().all(Option::is_none),
            Self::Numbers(numbers) => numbers.iter().all(Option::is_none),
        }
    }

    fn resize(&mut self, height: usize) {
        match self {
            Self::Texts(texts) => texts.resize(height, None),
            Self::Numbers(numbers) => numbers.resize(height, None),
        }
    }
}

impl Column {
    pub fn is_text(&self) -> bool {
        self.kind.is_none() && !self.calendar.is_set()
    }
}

impl Table {
    /// Starts a table with a row for each item. Headings must be distinct.
    pub fn of<Row>(rows: impl IntoIterator<Item = Row>) -> Builder<Row> {
        Builder { rows: rows.into_iter().collect(), columns: Vec::new(), starts_group: false }
    }

    pub fn height(&self) -> usize {
        self.columns.first().map_or(0, |column| column.cells.len())
    }

    pub fn value(&self, row: usize, column: usize) -> Value {
        let column = &self.columns[column];
        let of_number = |number| match column.kind {
            Some(kind) => Value::Number(number, kind),
            None if column.is_days => column.calendar.day(Time::from_hours(number)),
            None => column.calendar.value(Time::from_hours(number)),
        };
        let value = match &column.cells {
            Cells::Texts(texts) => texts.get(row).cloned().flatten().map(Value::Text),
            Cells::Numbers(numbers) => numbers.get(row).copied().flatten().map(of_number),
        };
        value.unwrap_or(Value::Missing)
    }

    pub fn values(&self, column: usize) -> impl Iterator<Item = Value> {
        (0..self.height()).map(move |row| self.value(row, column))
    }

    /// The columns shown at this depth, in as few blocks as fit the room. The first column leads every block.
    pub fn blocks(&self, depth: Depth, room: usize, width: impl Fn(usize) -> usize) -> Vec<Vec<usize>> {
        let shown = self.columns.iter().positions(|column| column.depth <= depth).collect_vec();
        let mut blocks: Vec<Vec<usize>> = Vec::new();
        for group in shown.chunk_by(|_, &next| !self.columns[next].starts_group) {
            match blocks.last_mut() {
                Some(block) if block.iter().chain(group).map(|&column| width(column)).sum::<usize>() <= room => {
                    block.extend(group);
                }
                Some(_) => blocks.push([&shown[..1], group].concat()),
                None => blocks.push(group.to_vec()),
            }
        }
        blocks
    }

    pub fn number(&self, row: usize, column: usize) -> Option<f64> {
        if let Value::Number(number, _) = self.value(row, column) { Some(number) } else { None }
    }

    /// The cell as a reader sees it. The unit is in the heading.
    pub fn text(&self, row: usize, column: usize) -> String {
        match self.value(row, column) {
            Value::Number(number, kind) => kind.format(number, self.columns[column].decimals),
            Value::Missing if self.columns[column].is_text() => String::new(),
            other => other.to_string(),
        }
    }

    /// Adds a chart of the named columns. Those that the table lacks are left out, and so is a chart of nothing.
    pub fn chart(mut self, title: &str, style: ChartStyle, x: &str, series: &[&str]) -> Self {
        let position = |name: &str| self.columns.iter().position(|column| column.name == name);
        let series = series.iter().filter_map(|name| position(name)).collect_vec();
        if let Some(x) = position(x).filter(|_| !series.is_empty() && self.height() > 0) {
            self.charts.push(Chart { title: title.to_owned(), style, x, series });
        }
        self
    }

    pub fn choosing(self, row: Option<usize>) -> Self {
        Self { chosen: row, ..self }
    }

    pub fn main(self) -> Self {
        Self { is_main: true, ..self }
    }
}

/// Adds one column a call, each worked out from the row.
pub(crate) struct Builder<Row> {
    rows: Vec<Row>,
    columns: Vec<Column>,
    starts_group: bool,
}

impl<Row> Builder<Row> {
    /// An empty text is a missing value.
    pub fn text<T: ToString>(self, name: &str, of: impl Fn(&Row) -> T) -> Self {
        let texts = self.rows.iter().map(|row| Some(of(row).to_string()).filter(|text| !text.is_empty())).collect_vec();
        self.with(name, Cells::Texts(texts), None, 0, Calendar(None))
    }

    /// `None`, and what is not finite, is a missing value.
    pub fn number<N: Into<Option<f64>>>(self, name: &str, kind: Kind, of: impl Fn(&Row) -> N) -> Self {
        let numbers = self.rows.iter().map(|row| of(row).into().filter(|number| number.is_finite())).collect_vec();
        let decimals = kind.decimals(numbers.iter().flatten().copied());
        self.with(name, Cells::Numbers(numbers), Some(kind), decimals, Calendar(None))
    }

    pub fn count<N: Into<Option<usize>>>(self, name: &str, of: impl Fn(&Row) -> N) -> Self {
        self.number(name, Kind::Count, |row| of(row).into().map(|count| count as f64))
    }

    pub fn hours<T: Into<Option<Time>>>(self, name: &str, of: impl Fn(&Row) -> T) -> Self {
        self.number(name, Kind::Hours, |row| of(row).into().map(Time::hours))
    }

    /// Dates with a calendar, and hours from hour 0 without.
    pub fn moment<T: Into<Option<Time>>>(self, name: &str, calendar: Calendar, of: impl Fn(&Row) -> T) -> Self {
        if !calendar.is_set() {
            return self.hours(name, of);
        }
        let hours = self.rows.iter().map(|row| of(row).into().map(Time::hours)).collect_vec();
        self.with(name, Cells::Numbers(hours), None, 0, calendar)
    }

    /// Shows the dates of the last column without their time of day, if that applies.
    pub fn in_days(mut self, applies: bool) -> Self {
        if let Some(column) = self.columns.last_mut() {
            column.is_days = applies && column.calendar.is_set();
        }
        self
    }

    /// Keeps the last column out of the terminal unless everything is asked for.
    pub fn detail(self) -> Self {
        self.last_at(Depth::Full)
    }

    /// Texts for spreadsheets, which the rows take in turn. Rows are added if there are too few to hold them all.
    pub fn stamp(mut self, name: &str, texts: &[String]) -> Self {
        let height = self.columns.first().map_or(0, |column| column.cells.len()).max(texts.len());
        self.columns.iter_mut().for_each(|column| column.cells.resize(height));
        let texts = texts.iter().cycle().cloned().map(Some).chain(repeat(None)).take(height).collect();
        self.with(name, Cells::Texts(texts), None, 0, Calendar(None)).data()
    }

    /// Keeps the last column for spreadsheets, where it is there to be read back and not to be read.
    pub fn data(self) -> Self {
        self.last_at(Depth::Data)
    }

    /// Drops the last column if no row has a value in it.
    pub fn unless_empty(mut self) -> Self {
        if let Some(column) = self.columns.pop_if(|column| column.cells.are_missing()) {
            self.starts_group = column.starts_group;
        }
        self
    }

    /// The next columns belong together, and may go below the others where there is no room beside them.
    pub fn group(self) -> Self {
        Self { starts_group: true, ..self }
    }

    /// Adds these columns only if they apply.
    pub fn when(self, applies: bool, add: impl FnOnce(Self) -> Self) -> Self {
        if applies { add(self) } else { self }
    }

    pub fn done(self) -> Table {
        Table { columns: self.columns, charts: Vec::new(), chosen: None, is_main: false }
    }

    fn last_at(mut self, depth: Depth) -> Self {
        if let Some(column) = self.columns.last_mut() {
            column.depth = depth;
        }
        self
    }

    fn with(mut self, name: &str, cells: Cells, kind: Option<Kind>, decimals: usize, calendar: Calendar) -> Self {
        let heading = kind.and_then(Kind::unit).map_or_else(|| name.to_string(), |unit| format!("{name} ({unit})"));
        let starts_group = std::mem::take(&mut self.starts_group);
        self.columns.push(Column {
            name: name.to_owned(),
            cells,
            heading,
            kind,
            decimals,
            depth: Depth::Brief,
            starts_group,
            calendar,
            is_days: false,
        });
        self
    }
}
