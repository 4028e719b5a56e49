//! The zone search. Once the members of each stop are chosen, every rule bounds a difference of two dates. So a state
//! holds a whole zone of dates, and the search branches only on who shares a stop. models/search.md teaches it.

mod beam;
mod branching;
mod driver;
mod layer;
mod pattern_database;
mod pattern_selection;
mod priced;
mod space;
mod state;
#[cfg(test)]
mod tests;
mod timing;
mod traceback;
mod transport;
mod zone;

use beam::Beam;
use branching::Branching;
use driver::Driver;
use pattern_database::PatternDatabase;
use priced::PricedZone;
use space::{HOUR_ZERO, Space, Window};
use state::{Clock, Expanded, Position, State, Step};
use zone::{Moment, NewDate, Zone, undominated};

use crate::plant::Incumbent;
use crate::solving::{Budget, tuning};
use crate::windows::Rules;

// Effort is counted in moves (successors tried), so that a proven plan does not depend on the clock.
tuning! {
    /// The beam's width for an initial plan, and at the start of a proof.
    initial_width: usize = 8,
    first_width: usize = 4,
    /// Each beam is at least this many times as wide as the last, and wider if it should still take few moves.
    widening: usize = 4,
    few_moves: usize = 80_000,
    /// How much wider the cheap beam without stretched stops is.
    tight_widening: usize = 2,
    /// A problem that is proven sooner gains nothing from these.
    moves_before_threads: usize = 10_000,
    moves_before_databases: usize = 2_000,
    /// A cone takes about as long as a move, so the databases get about as much time as the beams have had.
    cones_per_move: usize = 1,
    bytes_per_cone: usize = 600,
    /// Smaller patterns know little more than the nesting bound.
    first_pattern_size: usize = 3,
    /// How many of the dearest tasks are tried in the first patterns, and as additions to them.
    first_candidates: usize = 8,
    later_candidates: usize = 24,
    /// With few tasks, a second database costs more than it saves.
    tasks_per_extra_pattern: usize = 8,
    /// The width of the beam that ranks patterns.
    estimate_width: usize = 8,
    /// States expanded side by side, whose successors all wait in memory.
    batch: usize = 64,
    /// A layer is pruned when it has grown by this factor past its last size, and past the width up to this limit.
    overgrowth: (usize, usize) = (4, 1 << 15),
    steps_between_clock_checks: usize = 64,
    /// With more successors of one state, the plant is too large for a proof.
    most_branches: usize = 1 << 15,
    /// The cones in a block of the dominance index, and the blocks in a superblock.
    fan_out: usize = 16,
}

/// Sets of tasks and of dates are held as bits of one word.
const MOST_TASKS: usize = 60;

/// The narrowest beams alone, for a plant of few tasks.
pub(crate) fn initial_plan(rules: &Rules, incumbent: &mut Incumbent, budget: &Budget) {
    let on_one_thread = Tuning { moves_before_threads: usize::MAX, ..TUNING };
    Driver::new(rules, incumbent, budget, on_one_thread).beams(TUNING.initial_width);
}

/// Like [`solve`], as if no stop could be stretched. Its bound holds only for such plans.
pub(crate) fn solve_without_stretch(rules: &Rules, incumbent: &mut Incumbent, budget: &Budget) {
    // A database credits each shutdown in full, as if stretch could replace it.
    let moves_before_databases = if rules.shutdowns.is_empty() { TUNING.moves_before_databases } else { usize::MAX };
    let tuning = Tuning { moves_before_databases, first_pattern_size: 2, ..TUNING };
    if rules.tasks.len() <= MOST_TASKS {
        Driver::new(rules, incumbent, budget, tuning).without_stretch().prove();
    }
}

/// Finds the best plan and proves it, if the budget and the plant's size allow. Returns whether the size did.
pub(crate) fn solve(rules: &Rules, incumbent: &mut Incumbent, budget: &Budget) -> bool {
    rules.tasks.len() <= MOST_TASKS && Driver::new(rules, incumbent, budget, TUNING).prove()
}
