//! One task's cheapest path over the grid, by dynamic programming backwards from its last execution.

use std::ops::{Range, RangeInclusive};

use itertools::Itertools;

use super::grid::{Grid, Piece, Relaxation};
use crate::plant::{Span, TaskId, Time};
use crate::windows::{Rules, TaskRules};

/// A [`Piece`] on the grid, counted from the clock.
struct Line {
    starts: RangeInclusive<usize>,
    at_zero: f64,
    per_cell: f64,
    /// Where the window opens, if these stops start before that. The task then waits in the stop.
    waits_until: Option<usize>,
}

/// The clocks that a task can have with the same work left.
struct Table {
    first: usize,
    /// The clocks from here on need no further execution.
    finished: usize,
    to_go: Vec<f64>,
    /// For each end, the least that a stop which ends then or later costs from hour 0, with all that follows it.
    ending: Vec<f64>,
}

pub(super) struct Paths {
    pub task: TaskId,
    duration: usize,
    /// For the first execution, whose clock counts as hour 0, and for the others.
    lines: [Vec<Line>; 2],
    /// After each execution. Under `cover` there is one, which leads to itself.
    tables: Vec<Table>,
    /// The clocks that do not depend on each other.
    block: usize,
    least: f64,
    /// The price of standing still from hour 0 to each point.
    standing: Vec<f64>,
}

impl Paths {
    /// `None` if the grid is too coarse for the task.
    pub fn new(
        rules: &Rules,
        id: TaskId,
        grid: &Grid,
        Relaxation { sharing, pieces, .. }: &Relaxation,
    ) -> Option<Self> {
        let task = rules.task(id);
        // Windows and counts are kept. Crew and pairs are relaxed.
        let TaskRules {
            period,
            duration: _,
            first_clock,
            count,
            early: _,
            late: _,
            catch_up: _,
            crew: _,
            incompatible: _,
        } = *task;
        let [first, later] = [first_clock, Time::ZERO].map(|clock| grid.around(sharing.starts(rules, id, clock)));
        let lines = [(0, first_clock, &first), (1, Time::ZERO, &later)].map(|(kind, clock, window)| {
            let line = |&Piece { starts, cost, per_hour }| Line {
                starts: grid.around(starts),
                at_zero: cost - per_hour * starts.start.hours(),
                per_cell: per_hour * grid.cell.hours(),
                waits_until: (starts.start < sharing.starts(rules, id, clock).start).then_some(*window.start()),
            };
            pieces[id.0][kind].iter().map(line).collect_vec()
        });
        let (duration, block) =
            (grid.floor(sharing.duration(rules, id)), Some(*later.start()).filter(|&cells| cells > 0)?);
        let table = |done: usize, finished: usize, last: usize| {
            let first = first.start() + duration + done * (block + duration);
            let cells = (last + 1).saturating_sub(first).max(1);
            Table { first, finished, to_go: vec![0.0; cells], ending: vec![0.0; cells] }
        };
        let tables = match count.map(|count| count as usize) {
            None => {
                let finished = grid.floor(rules.horizon - period);
                // Past the grid nothing has a price, so no end beyond it is cheaper.
                let last = (finished + later.end()).max(*first.end()).max(grid.cells + grid.depth) + duration;
                vec![table(0, finished, last)]
            }
            Some(count) => {
                let last = |done: usize| first.end() + done * (later.end() + 1) + grid.floor(grid.standstill) + 1;
                (0..count).map(|done| table(done, if done + 1 < count { usize::MAX } else { 0 }, last(done))).collect()
            }
        };
        let standing = vec![0.0; tables.last()?.clocks().end + later.end() + 1];
        Some(Self { task: id, duration, lines, tables, block, least: 0.0, standing })
    }

    /// The cost of the cheapest path, and the places in the prices that it pays.
    pub fn cheapest(&mut self, grid: &Grid, prices: &[f64]) -> (f64, Vec<usize>) {
        let (down, ends) = prices.split_at(grid.cells);
        let mut sum = 0.0;
        for (standing, price) in self.standing.iter_mut().zip(down.iter().chain(std::iter::repeat(&0.0))) {
            (*standing, sum) = (sum, sum + price);
        }
        let (mut values, mut scratch) = (Vec::new(), Default::default());
        for done in (0..self.tables.len()).rev() {
            let (Range { start: first, mut end }, mut least) = (self.tables[done].clocks(), f64::INFINITY);
            while end > first {
                let finished = self.tables[done].finished;
                let clocks = (if end > finished { finished } else { end.saturating_sub(self.block) }).max(first)..end;
                if end <= finished {
                    self.least_from(clocks.clone(), done + 1, &mut values, &mut scratch);
                    self.tables[done].to_go[clocks.start - first..end - first].copy_from_slice(&values);
                }
                let Table { to_go, ending, .. } = &mut self.tables[done];
                for at in clocks.clone().rev() {
                    let own =
                        to_go[at - first] + self.standing[at.saturating_sub(grid.depth)] + ends.get(at).unwrap_or(&0.0);
                    least = lesser(least, own);
                    ending[at - first] = least;
                }
                end = clocks.start;
            }
        }
        self.least_from(0..1, 0, &mut values, &mut scratch);
        self.least = values[0];
        (self.least, self.trace(grid))
    }

    /// For each of these clocks, the cost to go after so many executions.
    fn least_from(
        &self,
        clocks: Range<usize>,
        done: usize,
        values: &mut Vec<f64>,
        [scratch, spare]: &mut [Vec<f64>; 2],
    ) {
        values.clear();
        values.resize(clocks.len(), f64::INFINITY);
        let table = self.table_after(done);
        for line in &self.lines[done.min(1)] {
            let starts = clocks.start + line.starts.start()..clocks.end + line.starts.end();
            scratch.clear();
            scratch.extend(
                (0..starts.len() as i32)
                    .zip(&self.standing[starts.clone()])
                    .map(|(at, standing)| line.per_cell * f64::from(at) - standing),
            );
            if line.waits_until.is_none() {
                table.add_endings(starts.start + self.duration, scratch);
            }
            sliding_least(scratch, spare, line.starts.end() - line.starts.start() + 1);
            if let Some(opens) = line.waits_until {
                table.add_endings(clocks.start + opens + self.duration, scratch);
            }
            let at_first = line.at_zero + line.per_cell * *line.starts.start() as f64;
            for ((at, value), own) in (0..clocks.len() as i32).zip(values.iter_mut()).zip(scratch.iter()) {
                *value = lesser(*value, own + at_first - line.per_cell * f64::from(at));
            }
        }
    }

    fn trace(&self, grid: &Grid) -> Vec<usize> {
        let (mut used, mut clock) = (Vec::new(), 0);
        for done in 0.. {
            let table = self.table_after(done);
            let choices = self.lines[done.min(1)].iter().flat_map(|line| {
                line.starts.clone().map(move |start| {
                    let soonest_end = clock + line.waits_until.unwrap_or(start) + self.duration;
                    let ending = table.ending.get(soonest_end - table.first).unwrap_or(&f64::INFINITY);
                    (
                        line.at_zero + line.per_cell * start as f64 + ending - self.standing[clock + start],
                        clock + start,
                        soonest_end,
                    )
                })
            });
            let Some((_, start, soonest_end)) =
                choices.min_by(|a, b| a.0.total_cmp(&b.0)).filter(|best| best.0.is_finite())
            else {
                break;
            };
            let later = &table.ending[soonest_end - table.first..];
            clock = soonest_end + later.array_windows().position(|[own, next]| own < next).unwrap_or(later.len() - 1);
            used.extend(start..clock.saturating_sub(grid.depth).min(grid.cells));
            used.extend((clock < grid.cells).then_some(grid.cells + clock));
            if clock >= table.finished {
                break;
            }
        }
        used
    }

    /// At the prices of the last path.
    pub fn to_go(&self, done: usize, clock: Time, grid: &Grid) -> f64 {
        let Some(table) = done.checked_sub(1).map(|done| self.table_after(done)) else { return self.least };
        let at = |point: usize| table.to_go.get(point.wrapping_sub(table.first)).copied().unwrap_or(0.0);
        grid.around(Span::new(clock, clock)).map(at).fold(f64::INFINITY, lesser)
    }

    fn table_after(&self, done: usize) -> &Table {
        &self.tables[done.min(self.tables.len() - 1)]
    }
}

impl Table {
    fn clocks(&self) -> Range<usize> {
        self.first..self.first + self.to_go.len()
    }

    /// Adds the ending from `end` to the first value, and so on. No end lies beyond the table.
    fn add_endings(&self, end: usize, values: &mut [f64]) {
        let endings = self.ending.get(end - self.first..).unwrap_or_default();
        let (within, beyond) = values.split_at_mut(endings.len().min(values.len()));
        within.iter_mut().zip(endings).for_each(|(value, ending)| *value += ending);
        beyond.fill(f64::INFINITY);
    }
}

/// Replaces the values by the least of each `width` in a row. Each pass doubles the reach, and writes to `spare` so
/// that it can be vectorised.
fn sliding_least(values: &mut Vec<f64>, spare: &mut Vec<f64>, width: usize) {
    let mut reach = 1;
    while reach < width {
        let step = reach.min(width - reach);
        spare.clear();
        spare.extend(values.iter().zip(&values[step..]).map(|(&near, &far)| lesser(near, far)));
        std::mem::swap(values, spare);
        reach += step;
    }
}

/// Unlike `f64::min`, this is one instruction.
fn lesser(a: f64, b: f64) -> f64 {
    if b < a { b } else { a }
}
