//! The grid of time, and what its cells cost.
//!
//! Round every date of a plan down to a grid that is shifted at random. Each time between two dates goes to one of its
//! two neighbours on the grid, and keeps its mean. So with all limits rounded outwards, some rounding costs no more.

use std::ops::RangeInclusive;

use super::{Rules, TUNING};
use crate::plant::{Span, TaskId, Time, common_divisor};

/// The problem that is relaxed.
pub(crate) struct Relaxation<'a> {
    /// What an hour lost costs.
    pub rate: f64,
    pub sharing: Sharing<'a>,
    /// What each task's first execution, and any later one, costs by itself. The pieces cover its [`Sharing::starts`],
    /// and any earlier ones at which it could cost less.
    pub pieces: &'a [[Vec<Piece>; 2]],
    /// Only the plans that cost less than this are of interest, and they lose less than `most_lost`.
    pub known: f64,
    pub most_lost: Time,
    /// About how many cells all tasks' tables may hold together.
    pub size: f64,
}

/// How the tasks in a stop share its cost.
#[derive(Clone, Copy)]
pub(crate) enum Sharing<'a> {
    /// Each cell among those that stand still in it. This keeps exact dates, and so suits narrow windows.
    ByCell,
    /// The longest member's duration, and any risk that depends on the members, among those that end together. Only the
    /// stretch is paid by the cell, and a task's *start* is where that begins.
    AtEnd(Option<SharedRisk<'a>>),
}

/// For a stop's members, shortest first.
type SharedRisk<'a> = &'a dyn Fn(&[TaskId]) -> f64;

/// For the starts within a span, a straight line that is nowhere above what the execution costs.
#[derive(Clone, Copy)]
pub(crate) struct Piece {
    pub starts: Span,
    /// At the first of those starts, and for each hour later.
    pub cost: f64,
    pub per_hour: f64,
}

impl Sharing<'_> {
    /// The window as the relaxation sees it.
    pub fn starts(&self, rules: &Rules, id: TaskId, clock: Time) -> Span {
        let (task, window) = (rules.task(id), rules.task(id).window(clock));
        match self {
            Self::ByCell => window,
            Self::AtEnd(_) => Span::new(window.start + task.duration, window.end + rules.longest_duration()),
        }
    }

    /// The first and the last step of the ascent.
    pub(super) fn steps(&self) -> [f64; 2] {
        if let Self::ByCell = self { TUNING.steps_by_cell } else { TUNING.steps_at_end }
    }

    /// The least time from there to the end of the stop.
    pub(super) fn duration(&self, rules: &Rules, id: TaskId) -> Time {
        if let Self::ByCell = self { rules.task(id).duration } else { Time::ZERO }
    }
}

pub(super) struct Grid {
    pub cell: Time,
    pub cells: usize,
    /// A stop's last so many cells, which every stop has, are paid for at its end.
    pub depth: usize,
    /// The most that all stops can last together.
    pub standstill: Time,
}

impl Grid {
    /// As fine as the size allows. `None` if there is no work.
    pub fn new(
        rules: &Rules,
        ids: &[TaskId],
        Relaxation { sharing, most_lost, size: most_cells, .. }: &Relaxation,
    ) -> Option<Self> {
        // The horizon and the penalty are kept, the shutdowns are credited, and the rest is relaxed.
        let Rules { horizon, stop_penalty: _, shutdowns: _, tasks: _, starts: _, shift_solo: _, crew: _, blackouts: _ } =
            *rules;
        let (standstill, mut end, mut size) = (*most_lost + rules.planned_time(), horizon, 0.0);
        for (&id, task) in ids.iter().map(|id| (id, rules.task(*id))) {
            let [first, later] = [task.first_clock, Time::ZERO].map(|clock| sharing.starts(rules, id, clock));
            let count = f64::from(task.count.unwrap_or_default());
            end = end
                .max(first.end + later.end.scaled((count - 1.0).max(0.0)) + standstill * task.count.is_some().into());
            size += (later.length().hours() * count / 2.0 + (first.length() + standstill).hours()) * count;
        }
        // No duration is lost in rounding on a cell that divides them all.
        let durations = ids.iter().map(|&id| sharing.duration(rules, id).millis());
        let exact = durations.clone().fold(Time::HOUR.millis(), common_divisor);
        let least = Time::from_hours(size.max(end.hours() * ids.len() as f64) / most_cells).millis();
        let cell = exact * (least / exact + 1);
        let (cells, depth) = ((end.millis() / cell) as usize + 1, (durations.min()? / cell) as usize);
        Some(Self { cell: Time::from_millis(cell), cells, depth, standstill })
    }

    /// The points of the grid from the last at or before the span to the first at or after it.
    pub fn around(&self, span: Span) -> RangeInclusive<usize> {
        self.floor(span.start)..=self.floor(span.end + self.cell - Time::TICK)
    }

    pub fn floor(&self, time: Time) -> usize {
        (time.millis().max(0) / self.cell.millis()) as usize
    }
}
