//! A lower bound that knows dates: what it costs a few tasks, the *pattern*, to finish from any clocks.
//!
//! The relaxed problem is solved once, backwards from the horizon, and every state looks itself up in the result.
//! A table for all clocks would be too large. So a forward search first finds those that can be reached cheaply
//! enough, and is itself pruned by the database for one task fewer.

mod cone;
mod dominance_index;
mod pattern;
mod table;
mod transitions;

use cone::{Arcs, Cone, Dbm, MOST_DATES, pairs, path, unbounded};
use pattern::{Members, Pattern};
use smallvec::{SmallVec, smallvec};
use table::Direction::{Backward, Forward};
use table::{Table, Terms, WorkLeft};

use super::{Clock, HOUR_ZERO, Moment, Position, Space, State};
use crate::plant::{TaskId, Time};
use crate::solving::Budget;
use crate::windows::Rules;

pub(super) const LARGEST_PATTERN: usize = MOST_DATES - 1;

#[derive(Default)]
pub(super) struct PatternDatabase {
    pub tasks: Vec<TaskId>,
    /// What these tasks cost at least from start to finish, or the cutoff if that is less.
    pub least: Time,
    table: Table,
}

/// The tables take every clock to be at or before hour 0, and every window to follow from its clock alone.
pub(super) fn can_be_in_pattern(rules: &Rules, task: TaskId) -> bool {
    let task = rules.task(task);
    task.first_clock <= Time::ZERO && rules.horizon >= Time::ZERO && !task.catches_up()
}

impl PatternDatabase {
    /// The database for `tasks`, which begin with this one's. It serves plans that cost less than `cutoff`, which must
    /// not have risen since this one was made. `None` if it takes too many cones or too long.
    pub fn extended_to(
        &self,
        tasks: &[TaskId],
        rules: &Rules,
        cutoff: Time,
        most_cones: usize,
        budget: &Budget,
    ) -> Option<Self> {
        let own = tasks.get(..=self.tasks.len())?;
        let pattern = Pattern::new(rules, own, cutoff);
        let can_finish = |work: &WorkLeft, cone: &Cone| {
            self.tasks.is_empty()
                || self.table.joins(&WorkLeft::from_slice(&work[..self.tasks.len()]), cone, Forward, cutoff)
        };
        let reached = pattern.table(Forward, can_finish, most_cones, budget)?;
        let table =
            pattern.table(Backward, |work, cone| reached.joins(work, cone, Backward, cutoff), most_cones, budget)?;
        let (work, start) = pattern.at_start();
        let least = table.least_total(&work, &table.terms(&work, &start, Forward), Time::ZERO, cutoff);
        let next = Self { tasks: own.to_vec(), least, table };
        if own == tasks { Some(next) } else { next.extended_to(tasks, rules, cutoff, most_cones, budget) }
    }
}

/// Looks one state of the search up in the databases.
pub(super) struct Lookup<'a> {
    space: &'a Space<'a>,
    position: &'a Position,
    state: &'a State,
    /// For each two dates, the least of the cost plus their difference. The databases share it.
    cached: SmallVec<[Option<Time>; 36]>,
}

impl<'a> Lookup<'a> {
    pub fn new(space: &'a Space, position: &'a Position, state: &'a State) -> Self {
        Self { space, position, state, cached: SmallVec::new() }
    }

    /// A bound on the plans through the state, no lower than `known` and no higher than `cutoff`.
    pub fn lower_bound(&mut self, database: &PatternDatabase, known: Time, cutoff: Time) -> Time {
        let (space, position, table) = (self.space, self.position, &database.table);
        let mut work = WorkLeft::new();
        let mut dates = [HOUR_ZERO; MOST_DATES];
        for (&id, date) in database.tasks.iter().zip(&mut dates[1..]) {
            let (clock, count) = position.tasks[id.0];
            work.push(if space.is_required(position, id) { count.max(1) } else { 0 });
            *date = match clock {
                Clock::Since(date) => Moment::at(date.into()),
                Clock::First | Clock::Finished => HOUR_ZERO.plus(space.rules.task(id).open_first_clock()),
            };
        }
        let has_hour_zero = space.needs_hour_zero(position);
        let credit = space.credit(space.shutdowns_ahead(position));
        let mut terms = Terms::from_slice(&[self.state.spent - credit]);
        for (a, b) in table.pairs(&work, Backward) {
            terms.push(if a == 0 && !has_hour_zero { -Time::NEVER } else { self.cached(dates[a], dates[b]) - credit });
        }
        table.least_total(&work, &terms, known, cutoff)
    }

    fn cached(&mut self, a: Moment, b: Moment) -> Time {
        let dates = self.position.dates;
        if self.cached.is_empty() {
            self.cached = smallvec![None; dates * dates];
        }
        let least = self.cached[a.date * dates + b.date]
            .get_or_insert_with(|| self.state.priced.least_cost_plus_diff(a.date, b.date));
        *least + a.offset - b.offset
    }
}
