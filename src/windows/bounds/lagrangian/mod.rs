//! A Lagrangian bound on a grid of time. What a stop costs is split into a price for each task, and each task takes its
//! cheapest path at those prices. It is strong where tasks cannot move far, or must pay for moving.

mod grid;
mod path;
mod prices;

use std::time::Instant;

use grid::Grid;
pub(crate) use grid::{Piece, Relaxation, Sharing};
use itertools::Itertools;
use path::Paths;
use prices::Prices;

use super::{Demand, Rules, TUNING};
use crate::plant::{TaskId, Time};
use crate::solving::{Budget, Proof, Prover, Workers};

/// The sum of the cheapest paths at some prices.
pub(crate) struct Dual(f64);

impl Proof for Dual {
    fn prover(&self) -> Prover {
        Prover::Relaxation
    }

    fn least(&self) -> f64 {
        self.0
    }
}

pub(crate) struct Lagrangian {
    grid: Grid,
    /// Of the tasks that take part, the shortest first.
    paths: Vec<Paths>,
    places: Vec<Option<usize>>,
    prices: Prices,
    best: f64,
}

impl Lagrangian {
    /// Projected subgradient ascent, with steps that shrink over the iterations or the budget, whichever ends first.
    /// `None` if no task has work, or there is no time.
    pub fn solve(rules: &Rules, relaxation: &Relaxation, iterations: u32, budget: &Budget) -> Option<Self> {
        let ids = rules.task_ids().filter(|&id| rules.first_demand(id) == Demand::Required);
        let ids = ids.sorted_by_key(|&id| rules.task(id).duration).collect_vec();
        let grid = Grid::new(rules, &ids, relaxation)?;
        let in_time = ids.iter().take_while(|_| !budget.is_spent());
        let mut paths = in_time.filter_map(|&id| Paths::new(rules, id, &grid, relaxation)).collect_vec();
        let ids = paths.iter().map(|paths| paths.task).collect_vec();
        let (mut prices, mut best) = (Prices::new(rules, &ids, &grid, relaxation), None);

        let shortest_period = ids.iter().map(|&id| rules.task(id).period).min()?;
        let first_block = (shortest_period.ratio(grid.cell) * TUNING.first_block).max(1.0);
        let [first_step, last_step] = relaxation.sharing.steps();
        let (workers, started, time) = (Workers::new(budget.threads), Instant::now(), budget.remaining());
        for iteration in (0..iterations).take_while(|_| !budget.is_spent()) {
            let tasks = paths.iter_mut().zip(&prices.by_task).collect();
            let found = workers.map(tasks, |(paths, prices)| paths.cheapest(&grid, prices));
            best = Some(prices.total(found.iter().map(|(cost, _)| cost).sum()).max(best.unwrap_or_default()));
            let progress = (f64::from(iteration) / f64::from(iterations)).max(started.elapsed().div_duration_f64(time));
            let block = (first_block.powf(1.0 - progress) as usize).next_power_of_two();
            prices.raise(
                found.into_iter().map(|(_, used)| used),
                first_step * (last_step / first_step).powf(progress),
                block,
            );
        }
        let mut places = vec![None; rules.tasks.len()];
        ids.iter().enumerate().for_each(|(place, id)| places[id.0] = Some(place));
        Some(Self { grid, paths, places, prices, best: best?.min(relaxation.known) })
    }

    pub fn bound(&self) -> Dual {
        Dual(self.best)
    }

    /// A task's part of the cost to go, from its executions done and its clock.
    pub fn to_go(&self, task: TaskId, done: u32, clock: Time) -> f64 {
        self.places[task.0].map_or(0.0, |place| self.paths[place].to_go(done as usize, clock, &self.grid))
    }

    /// A bound on what is still to be paid, from the sum of the tasks' parts.
    pub fn total(&self, parts: f64) -> f64 {
        self.prices.total(parts)
    }
}
