//! The problem as the search sees it, and what it reads off a position.

use itertools::Itertools;

use super::{Clock, Moment, Position, PricedZone, State, Step, Zone};
use crate::plant::{Span, TaskId, Time};
use crate::windows::bounds::{Need, Nesting};
use crate::windows::{Demand, Rules, TaskRules};

/// The first date of a zone, as long as [`Space::needs_hour_zero`].
pub(super) const HOUR_ZERO: Moment = Moment { date: 0, offset: Time::ZERO };

/// A shutdown or a blackout.
pub(super) struct Closure {
    pub span: Span,
    /// Its place among the shutdowns, if it is one.
    pub shutdown: Option<usize>,
}

pub(super) struct Space<'a> {
    pub rules: &'a Rules,
    pub nesting: Nesting<'a>,
    /// In date order.
    pub closures: Vec<Closure>,
    /// For each task, the bit set of those that it never shares a stop with.
    pub incompatible: Vec<u64>,
    /// Whether some task has no fixed count.
    pub has_cover: bool,
    pub allows_stretch: bool,
    /// Above zero, a relaxation: a stop that is stretched by no more than this counts as tight.
    pub free_stretch: Time,
}

/// When a member of the next stop may start, in a zone's dates, and how long it takes.
#[derive(Clone, Copy)]
pub(super) struct Window {
    pub opens: Moment,
    /// The first and the last start if it is alone and may not shift.
    pub solo: [Moment; 2],
    pub closes: Moment,
    pub duration: Time,
}

impl<'a> Space<'a> {
    pub fn new(rules: &'a Rules) -> Self {
        // Every rule is kept: crew, pairs, counts and the horizon in `branching`, and the rest in `timing`.
        let Rules { tasks, shutdowns, blackouts, horizon: _, starts: _, shift_solo: _, crew: _, stop_penalty: _ } =
            rules;
        let shutdowns = (0..).zip(shutdowns).map(|(index, &span)| Closure { span, shutdown: Some(index) });
        let blackouts = blackouts.iter().map(|&span| Closure { span, shutdown: None });
        Self {
            rules,
            nesting: Nesting::new(rules),
            closures: shutdowns.chain(blackouts).sorted_by_key(|closure| closure.span).collect(),
            has_cover: tasks.iter().any(|task| task.count.is_none()),
            allows_stretch: true,
            free_stretch: Time::ZERO,
            incompatible: tasks.iter().map(incompatible_bits).collect(),
        }
    }

    /// With a zone of the usual size, and what the allocator and the containers waste.
    pub fn bytes_per_state(&self) -> usize {
        let dates = self.rules.tasks.len().min(8) + 2;
        2 * size_of::<(Position, State)>() + size_of::<Time>() * (dates * dates + self.rules.tasks.len())
    }

    pub fn root(&self) -> (Position, State) {
        let task = |id| {
            let is_finished = self.rules.first_demand(id) == Demand::Finished;
            (if is_finished { Clock::Finished } else { Clock::First }, self.rules.task(id).count.unwrap_or(0))
        };
        let state = State {
            priced: PricedZone::single_date(),
            spent: Time::ZERO,
            lower_bound: self.nesting.at_start(),
            step: Step::default(),
            parent: None,
        };
        (Position { tasks: self.rules.task_ids().map(task).collect(), closures_passed: 0, dates: 1 }, state)
    }

    /// `None` for a finished task.
    pub fn window(&self, position: &Position, id: TaskId) -> Option<Window> {
        let task = self.rules.task(id);
        let (date, clock) = match position.tasks[id.0].0 {
            Clock::First => (HOUR_ZERO, task.first_clock),
            Clock::Since(date) => (Moment::at(date.into()), Time::ZERO),
            Clock::Finished => return None,
        };
        let (span, solo) = (task.window(clock), task.solo_window(clock));
        Some(Window {
            opens: date.plus(span.start),
            solo: [date.plus(solo.start), date.plus(solo.end)],
            closes: date.plus(span.end),
            duration: task.duration,
        })
    }

    /// Whether a plan is incomplete without another execution of the task.
    pub fn is_required(&self, position: &Position, id: TaskId) -> bool {
        match position.tasks[id.0].0 {
            Clock::First => self.rules.first_demand(id) == Demand::Required,
            Clock::Since(_) => true,
            Clock::Finished => false,
        }
    }

    pub fn is_complete(&self, position: &Position) -> bool {
        !self.rules.task_ids().any(|task| self.is_required(position, task))
    }

    /// Without hour 0, states that differ only by a shift in time become one.
    pub fn needs_hour_zero(&self, position: &Position) -> bool {
        position.closures_passed < self.closures.len()
            || position.tasks.iter().zip(&self.rules.tasks).any(|(&(clock, _), task)| match clock {
                Clock::First => true,
                Clock::Since(_) => task.count.is_none(),
                Clock::Finished => false,
            })
    }

    /// Whether a way on from some clocks, moved later, also serves clocks that are all so much later. It may then end
    /// sooner, which breaks no rule if every stop is tight and a task may shift alone.
    pub fn is_later_better(&self, position: &Position) -> bool {
        let is_calendar_clear =
            position.closures_passed == self.closures.len() && position.tasks.iter().all(|task| task.0 != Clock::First);
        is_calendar_clear && !self.allows_stretch && self.rules.shift_solo && self.needs_hour_zero(position)
    }

    /// The bit set of the dates that nothing depends on any more. The last date is never one.
    pub fn dead_dates(&self, position: &Position) -> u64 {
        let clocks = position.tasks.iter().map(|task| if let Clock::Since(date) = task.0 { 1 << date } else { 0 });
        ((1 << (position.dates - 1)) - 1)
            & !clocks.fold(u64::from(self.needs_hour_zero(position)), |live, bit| live | bit)
    }

    pub fn shutdowns_ahead(&self, position: &Position) -> &[Span] {
        let next = self.closures[position.closures_passed..].iter().find_map(|closure| closure.shutdown);
        next.map_or(&[], |next| &self.rules.shutdowns[next..])
    }

    /// No way of finishing the plan from anywhere in the zone loses less time.
    pub fn cost_to_go(&self, position: &Position, zone: &Zone) -> Time {
        let need = |id: TaskId| match self.window(position, id) {
            Some(Window { closes, .. }) if self.rules.task(id).count.is_none() && self.is_required(position, id) => {
                Need::Cover(zone.max_diff(closes.date, HOUR_ZERO.date) + closes.offset)
            }
            _ => Need::Count(position.tasks[id.0].1),
        };
        self.nesting.least(need, self.shutdowns_ahead(position))
    }

    /// The most that these shutdowns can save, against stops that are paid in full.
    pub fn credit(&self, shutdowns: &[Span]) -> Time {
        shutdowns.iter().map(|shutdown| shutdown.length() + self.rules.stop_penalty).sum()
    }
}

fn incompatible_bits(task: &TaskRules) -> u64 {
    let TaskRules {
        incompatible,
        period: _,
        duration: _,
        early: _,
        late: _,
        first_clock: _,
        catch_up: _,
        count: _,
        crew: _,
    } = task;
    incompatible.iter().fold(0, |bits, other| bits | 1 << other.0)
}
