//! A picture of some columns of a table, which each output draws in its own way.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ChartStyle {
    /// A curve for each series over a numeric `x`.
    Lines,
    /// A point for each row over a numeric `x`, named by the table's first column.
    Points,
    /// A bar for each row, named by `x`.
    Bars,
}

#[derive(Clone, Debug)]
pub(crate) struct Chart {
    pub title: String,
    pub style: ChartStyle,
    /// A position among the table's columns.
    pub x: usize,
    /// Positions of number columns of one kind. Never empty.
    pub series: Vec<usize>,
}
