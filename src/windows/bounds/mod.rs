//! Lower bounds on the lost time, from relaxations.

mod bands;
mod certificate;
mod lagrangian;
mod levels;
mod nesting;
mod rigid;
#[cfg(test)]
mod tests;

use bands::by_bands;
pub(super) use certificate::certificate;
pub(super) use lagrangian::{Lagrangian, Piece, Relaxation, Sharing};
pub(super) use levels::by_levels;
pub(super) use nesting::{Need, Nesting};
pub(super) use rigid::{are_rigid, pilot};

use super::methods::upper_bound;
use super::{Demand, Rules, TaskRules};
use crate::plant::{Incumbent, Time};
use crate::solving::{Budget, Proof, Prover, tuning};

tuning! {
    /// With more different durations than this, the level bound rounds some down.
    most_levels: usize = 48,
    /// Each range of stretch that the level bound tries ends at this multiple of its start, plus this share of the longest task.
    stretch_growth: (f64, f64) = (1.5, 0.05),
    /// Its share of the time for the bounds.
    level_share: f64 = 0.3,
    /// Each range of stretch in the band bound ends at this multiple of its start, plus this share of the dearest stop.
    band_stretch: (f64, f64) = (2.0, 0.2),
    /// Windows are narrow if they are on average shorter than this multiple of the longest task.
    narrow: f64 = 2.5,
    /// The Lagrangian bound on lost time: its tables' cells for each task and at most, and its most iterations.
    grid_size: [f64; 2] = [2.4e4, 4e6],
    iterations: u32 = 5_000,
    /// Its first and its last step for each way of sharing, as shares of a cell's cost.
    steps_by_cell: [f64; 2] = [0.6, 0.02],
    steps_at_end: [f64; 2] = [0.2, 0.005],
    /// The ends whose prices first move as one, as a share of the shortest period.
    first_block: f64 = 0.02,
    /// Where no task may move, its share of the time. The exact search then goes on from it.
    lagrangian_share: f64 = 0.55,
    /// That search's first threshold lies this share of the gap above the bound, and each pass takes so many times as long.
    first_rise: f64 = 0.1,
    pass_growth: f64 = 2.0,
}

/// The least lost time in a relaxation.
pub(crate) struct Relaxed(Time);

impl Proof for Relaxed {
    fn prover(&self) -> Prover {
        Prover::Relaxation
    }

    fn least(&self) -> f64 {
        self.0.hours_or_infinity()
    }
}

/// A bound that takes no time.
pub(super) fn quick(rules: &Rules) -> Relaxed {
    Relaxed(if certificate(rules).is_some() { Time::NEVER } else { Nesting::new(rules).at_start() })
}

/// The level bound, and then the stronger one that suits the windows.
pub(super) fn raise(rules: &Rules, incumbent: &mut Incumbent, budget: &Budget) {
    incumbent.raise_bound(by_levels(rules, &budget.share(TUNING.level_share)));
    incumbent.report("raising the bound", budget);
    if incumbent.is_done() || incumbent.plan().is_none() {
        return;
    }
    let (known, is_rigid) = (upper_bound(incumbent), are_rigid(rules));
    if !has_narrow_windows(rules) {
        return incumbent.raise_bound(by_bands(rules, known, budget));
    }
    let share = budget.share(if is_rigid { TUNING.lagrangian_share } else { 1.0 });
    let size = (TUNING.grid_size[0] * rules.tasks.len() as f64).min(TUNING.grid_size[1]);
    let Some(prices) = by_prices(rules, known, (size, TUNING.iterations), &share) else { return };
    incumbent.raise_bound(prices.bound());
    if is_rigid {
        rigid::solve(rules, &prices, incumbent, budget);
    }
}

/// The Lagrangian bound on the lost time, in which an execution costs nothing by itself.
fn by_prices(rules: &Rules, known: Time, (size, iterations): (f64, u32), budget: &Budget) -> Option<Lagrangian> {
    let free = |task: &TaskRules| {
        [task.first_clock, Time::ZERO].map(|clock| vec![Piece { starts: task.window(clock), cost: 0.0, per_hour: 0.0 }])
    };
    let (sharing, pieces) = (Sharing::ByCell, &rules.tasks.iter().map(free).collect::<Vec<_>>());
    let relaxation = Relaxation { rate: 1.0, sharing, pieces, known: known.hours(), most_lost: known, size };
    Lagrangian::solve(rules, &relaxation, iterations, budget)
}

/// The band bound widens every window by the longest task, which then leaves little of it.
fn has_narrow_windows(rules: &Rules) -> bool {
    let in_a_period =
        |of: fn(&TaskRules) -> Time| rules.tasks.iter().map(|task| of(task).ratio(task.period)).sum::<f64>();
    let mean = Time::HOUR.scaled(in_a_period(|task| task.early + task.late) / in_a_period(|_| Time::HOUR));
    mean <= rules.longest_duration().scaled(TUNING.narrow)
}

/// The least that stops can cost, when the first few of them may be planned shutdowns.
struct LeastStopCost {
    stop_penalty: Time,
    /// The most planned downtime in one stop. Bridging a gap as long as the longest task never pays.
    free_length: Time,
}

impl LeastStopCost {
    fn new(rules: &Rules) -> Self {
        let longest = rules.longest_duration();
        let runs = rules.shutdowns.chunk_by(|one, next| next.start - one.end < longest);
        let free_length = runs.map(|run| run.iter().map(|shutdown| shutdown.length()).sum()).max().unwrap_or_default();
        Self { stop_penalty: rules.stop_penalty, free_length }
    }

    /// For so many stops that each hold work of this duration.
    fn cost(&self, stops: i64, duration: Time, shutdowns: usize) -> Time {
        let planned = stops.min(shutdowns as i64);
        (duration - self.free_length).max(Time::ZERO) * planned + (duration + self.stop_penalty) * (stops - planned)
    }
}
