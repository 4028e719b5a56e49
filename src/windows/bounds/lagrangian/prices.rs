//! The multipliers: each task's price for standing still in each cell, and for a stop that ends there. No set of tasks
//! ever pays more together than that really costs.

use itertools::Itertools;

use super::Rules;
use super::grid::{Grid, Relaxation, Sharing};
use crate::plant::{Span, TaskId};

/// What the sums may be too high by, in floating point.
const ROUNDING: f64 = 1e-9;

pub(super) struct Prices {
    /// For standing still in each cell, and then for ending a stop as each cell begins.
    pub by_task: Vec<Vec<f64>>,
    /// What the prices overcharge for the stops that take in a shutdown.
    credit: f64,
    /// In the same order, the part of the cost that is the same whoever shares it.
    common: Vec<f64>,
    /// What ending a stop costs on top of that, by its longest member, and by the bit set of its members.
    by_longest: Vec<f64>,
    by_members: Vec<f64>,
}

impl Prices {
    /// The tasks come shortest first. Those that fall due most often start with the highest prices.
    pub fn new(rules: &Rules, ids: &[TaskId], grid: &Grid, &Relaxation { rate, ref sharing, .. }: &Relaxation) -> Self {
        let mut down = vec![rate * grid.cell.hours(); grid.cells];
        for shutdown in rules.shutdowns.iter().map(|&span: &Span| grid.around(span)) {
            down.iter_mut().take(*shutdown.end()).skip(*shutdown.start()).for_each(|cost| *cost = 0.0);
        }
        let penalty = rate * rules.stop_penalty.hours();
        let ending = |end: usize| down[end.saturating_sub(grid.depth)..end].iter().sum::<f64>() + penalty;
        let common = down.iter().copied().chain((0..grid.cells).map(ending)).collect_vec();
        let (mut by_longest, mut by_members) = (Vec::new(), Vec::new());
        if let Sharing::AtEnd(risk) = sharing {
            by_longest.extend(ids.iter().map(|&id| rate * rules.task(id).duration.hours()));
            let members =
                |set: usize| (0..ids.len()).filter(|task| set >> task & 1 == 1).map(|task| ids[task]).collect_vec();
            by_members.extend(risk.iter().flat_map(|risk| (0..1 << ids.len()).map(|set| risk(&members(set)))));
        }
        let credit = (penalty + by_longest.last().unwrap_or(&0.0)) * rules.shutdowns.len() as f64;
        let often = ids.iter().map(|&id| 1.0 / rules.task(id).period.hours()).collect_vec();
        let all: f64 = often.iter().sum();
        let mut prices = Self { by_task: Vec::new(), credit, common, by_longest, by_members };
        let first =
            |task: usize| (0..2 * grid.cells).map(|place| prices.alone(task, place) * often[task] / all).collect();
        prices.by_task = (0..ids.len()).map(first).collect();
        prices
    }

    /// A bound on the cost, from the sum of what the tasks pay.
    pub fn total(&self, paid: f64) -> f64 {
        paid * (1.0 - ROUNDING) - self.credit
    }

    /// Raises the prices that each task has paid by a share of their cost, and then lowers what that overprices.
    ///
    /// A task that finds one end dear takes the next. So where members share at the end, `block` ends in a row move as
    /// one. It is a power of two, and never grows.
    pub fn raise(&mut self, used: impl Iterator<Item = Vec<usize>>, step: f64, block: usize) {
        let (cells, mut raised) = (self.common.len() / 2, Vec::new());
        for (task, places) in used.enumerate() {
            for place in places {
                let place = if self.is_by_members(place) { place - (place - cells) % block } else { place };
                self.by_task[task][place] += step * self.alone(task, place);
                raised.push(place);
            }
        }
        let mut column = Vec::new();
        for place in raised.into_iter().sorted_unstable().dedup() {
            column.clear();
            column.extend(self.by_task.iter().map(|prices| prices[place]));
            let mut alike = place..place + 1;
            if self.is_by_members(place) {
                alike.end = (place + block).min(2 * cells);
                while let Some((members, cost)) = self.most_overpriced(&column, self.common[place]) {
                    project(&mut column, members.iter().copied(), cost);
                }
            } else {
                project(&mut column, 0..self.by_task.len(), self.common[place]);
            }
            self.by_task.iter_mut().zip(&column).for_each(|(prices, &price)| prices[alike.clone()].fill(price));
        }
    }

    fn is_by_members(&self, place: usize) -> bool {
        2 * place >= self.common.len() && !self.by_longest.is_empty()
    }

    fn alone(&self, task: usize, place: usize) -> f64 {
        let risk = if self.by_members.is_empty() { 0.0 } else { self.by_members[1 << task] };
        self.common[place]
            + self.by_longest.get(task).filter(|_| self.is_by_members(place)).map_or(0.0, |own| own + risk)
    }

    /// The members who pay most above what their stop costs, and that cost.
    fn most_overpriced(&self, prices: &[f64], common: f64) -> Option<(Vec<usize>, f64)> {
        let excess = |(_, paid, cost): &(usize, f64, f64)| paid - cost * (1.0 + ROUNDING / 2.0) - f64::MIN_POSITIVE;
        let worst = |sets: &mut dyn Iterator<Item = _>| {
            sets.max_by(|a, b| excess(a).total_cmp(&excess(b))).filter(|set| excess(set) > 0.0)
        };
        if self.by_members.is_empty() {
            let paid = prices.iter().scan(0.0, |sum, price| Some(*sum + price).inspect(|&next| *sum = next));
            let (longest, _, cost) =
                worst(&mut paid.enumerate().map(|(task, paid)| (task, paid, common + self.by_longest[task])))?;
            return Some(((0..=longest).collect(), cost));
        }
        let members = |set: usize| (0..prices.len()).filter(move |task| set >> task & 1 == 1);
        let priced = |set: usize| {
            let cost = common + self.by_longest[set.ilog2() as usize] + self.by_members[set];
            (set, members(set).map(|task| prices[task]).sum(), cost)
        };
        worst(&mut (1..self.by_members.len()).map(priced)).map(|(set, _, cost)| (members(set).collect(), cost))
    }
}

/// Lowers these tasks' prices alike, none below zero, until they add up to the cost: Michelot's projection on a simplex.
fn project(prices: &mut [f64], tasks: impl Iterator<Item = usize> + Clone, cost: f64) {
    let mut cut = if cost > 0.0 { 0.0 } else { f64::INFINITY };
    loop {
        let above = tasks.clone().map(|task| prices[task]).filter(|&price| price > cut);
        let (sum, count) = above.fold((0.0, 0.0), |(sum, count), price| (sum + price, count + 1.0));
        if count == 0.0 || (sum - cost) / count <= cut {
            return tasks.for_each(|task| prices[task] = (prices[task] - cut).max(0.0));
        }
        cut = (sum - cost) / count;
    }
}
