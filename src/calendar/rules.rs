//! The statement of the calendar model: a problem with its openings, due dates and windows worked out.

use std::ops::Range;

use itertools::Itertools;

use super::dates::{Dates, Day, Period, whole_days};
use super::openings::{Opening, openings};
use crate::plant::{PlantCalendar, Problem, Repeat, Season, Task, TaskCalendar, TaskId, Time};

const DEFAULT_CATCH_UP: Day = 14;

#[derive(Clone, Debug)]
pub(crate) struct Rules {
    pub dates: Dates,
    /// Work that falls due before this day is planned.
    pub horizon: Day,
    pub openings: Vec<Opening>,
    pub tasks: Vec<TaskRules>,
    /// The people of each trade.
    pub trades: Vec<u32>,
    pub areas: usize,
    pub stop_penalty: Time,
}

#[derive(Clone, Debug)]
pub(crate) struct TaskRules {
    pub duration: Time,
    pub area: usize,
    /// Each trade with the people needed. Work of no length needs none.
    pub people: Vec<(usize, u32)>,
    /// Sorted, and all of its own area, since no others could share a stop with it.
    pub incompatible: Vec<TaskId>,
    pub timing: Timing,
}

/// When a task falls due, and how far it may move.
#[derive(Clone, Debug)]
pub(crate) struct Timing {
    pub period: Period,
    pub early: Day,
    pub late: Day,
    /// Whether its own `late` is 0, so that not even the nearest opening may be later.
    pub is_never_late: bool,
    pub season: Option<Season>,
    /// The day from which its age counts.
    pub renewed: Day,
    pub is_fixed: bool,
    /// With fixed dates every window that is still to be served, and with floating ones the first, if any.
    pub windows: Vec<Window>,
}

/// The days on which one due date may be served.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Window {
    pub due: Day,
    /// If it has no opening even after the search for the nearest, `last` is before `first`.
    pub first: Day,
    pub last: Day,
    /// Whether it is the nearest opening, for want of one in the task's own window.
    pub is_displaced: bool,
}

impl Window {
    pub fn holds(self, day: Day) -> bool {
        (self.first..=self.last).contains(&day)
    }
}

impl Opening {
    pub fn fits(&self, duration: Time) -> bool {
        duration <= self.span.length()
    }
}

impl Rules {
    pub fn of(problem: &Problem, calendar: &PlantCalendar) -> Self {
        #[rustfmt::skip]
        let Problem {
            ref tasks, horizon, ref incompatible, stop_penalty, ref shutdowns, ref blackouts, start, catch_up,
            // These are read for each task.
            tolerance: _, crew: _, calendar: _,
            // These price a plan. A history is planned through its residual problem.
            costs: _, solo_risk: _, history: _,
            // This work needs no stop.
            running: _,
            // The time-window model has these.
            executions: _, starts: _, shift_solo: _,
        } = *problem;
        let PlantCalendar { stop_times, trades: _, areas, repeat, resumed } = calendar;
        let dates = Dates::from(start.unwrap_or_default());
        let horizon = -whole_days(-horizon);
        // Past the last window and the last closure every week is alike, so two more hold any nearest opening.
        let catch_up = catch_up.map_or(DEFAULT_CATCH_UP, whole_days);
        let latest =
            tasks.iter().map(|task| whole_days(problem.allowed(task)[1]).max(catch_up.min(whole_days(task.period))));
        let last_window = horizon.max(0) + latest.max().unwrap_or_default();
        let past_closures = shutdowns.iter().merge(blackouts).fold(last_window, |day, closure| {
            if dates.day_of(closure.start) <= day + 14 { day.max(dates.day_of(closure.end)) } else { day }
        });
        let openings_from = |now| openings(dates, stop_times, [shutdowns, blackouts], now, 0..=past_closures + 14);
        let trades = problem.trades().iter().map(|trade| trade.people).collect();
        let mut rules = Self {
            dates,
            horizon,
            openings: openings_from(Time::ZERO),
            tasks: vec![],
            trades,
            areas: areas.len(),
            stop_penalty,
        };
        rules.tasks = tasks.iter().map(|task| rules.task_rules(problem, task, *repeat, catch_up)).collect();
        for &(a, b) in incompatible.iter().filter(|(a, b)| tasks[a.0].calendar.area == tasks[b.0].calendar.area) {
            rules.tasks[a.0].incompatible.push(b);
            rules.tasks[b.0].incompatible.push(a);
        }
        rules.tasks.iter_mut().for_each(|task| task.incompatible.sort_unstable());
        if let Some(resumed) = resumed {
            rules.resume(problem, resumed, catch_up, openings_from);
        }
        rules
    }

    pub fn task(&self, id: TaskId) -> &TaskRules {
        &self.tasks[id.0]
    }

    pub fn task_ids(&self) -> impl Iterator<Item = TaskId> + use<> {
        (0..self.tasks.len()).map(TaskId)
    }

    /// The positions of the openings from one day to another.
    pub fn openings_between(&self, first: Day, last: Day) -> Range<usize> {
        let after = |day: Day| self.openings.partition_point(|opening| opening.day <= day);
        after(first - 1)..after(last).max(after(first - 1))
    }

    pub fn opening_on(&self, day: Day) -> Option<usize> {
        self.openings_between(day, day).next()
    }

    /// A floating task's window after an execution on this day. `None` if it next falls due past the horizon.
    pub fn window_after(&self, task: &TaskRules, day: Day) -> Option<Window> {
        self.floating_window(task, self.dates.after(day, task.timing.period, 1), day + 1, Day::MIN)
    }

    fn task_rules(&self, problem: &Problem, task: &Task, usual: Repeat, catch_up: Day) -> TaskRules {
        #[rustfmt::skip]
        let Task {
            period, duration, elapsed, count, early: _, late: _, crew: _,
            calendar: TaskCalendar { months, has_due_date, repeat, area, ref days, season, people: _ },
            // These do not bear on which plans are valid.
            name: _, id: _, asset: _, weibull: _, fitted: _, failure_cost: _, preventive_cost: _,
        } = *task;
        let (dates, stated) = (self.dates, period);
        let period = months.map_or(Period::Days(whole_days(stated).max(1)), |months| Period::Months(months as i32));
        let [early, late_days] = problem.allowed(&Task { period: period.length(), ..task.clone() }).map(whole_days);
        let (renewed, due) = match (dates.day_of(stated - elapsed), dates.day_of(-elapsed)) {
            (due, _) if has_due_date => (dates.after(due, period, -1), due),
            (_, done) => (done, dates.after(done, period, 1)),
        };
        let is_never_late = task.is_never_late();
        let is_fixed = days.is_some() || repeat.unwrap_or(usual) == Repeat::Fixed;
        let timing =
            Timing { period, early, late: late_days, is_never_late, season, renewed, is_fixed, windows: vec![] };
        let people = problem.people_for(task).into_iter().filter(|&(_, people)| people > 0 && duration > Time::ZERO);
        let mut rules = TaskRules { duration, area, people: people.collect(), incompatible: vec![], timing };
        let caught_up = catch_up.min(whole_days(period.length()));
        rules.timing.windows = match days {
            // The diagnosis leaves a task out in this way.
            _ if count == Some(0) => Vec::new(),
            Some(days) => {
                let after_last = dates.after(due, days.unit(), -1).max(renewed) + 1;
                let from = if has_due_date {
                    due
                } else if elapsed == Time::ZERO {
                    0
                } else {
                    after_last
                };
                self.fixed_windows(&rules, dates.named(days, period, from), caught_up)
            }
            None if is_fixed => {
                self.fixed_windows(&rules, (0..).map(|times| dates.after(due, period, times)), caught_up)
            }
            None => Vec::from_iter(self.floating_window(
                &rules,
                due,
                if has_due_date { 0 } else { (renewed + 1).max(0) },
                caught_up,
            )),
        };
        rules
    }

    /// `caught_up` is the day to which the window stays open if it is overdue at the start.
    pub(super) fn floating_window(&self, task: &TaskRules, due: Day, from: Day, caught_up: Day) -> Option<Window> {
        let Timing { early, late, season, .. } = task.timing;
        let due = season.map_or(due, |season| self.dates.into_season(due, season));
        let last = if due < 0 { caught_up.max(due + late) } else { due + late };
        (due < self.horizon).then(|| self.with_opening(task, due, (due - early).max(from)..last + 1, from, due < 0))
    }

    fn fixed_windows(&self, task: &TaskRules, dues: impl Iterator<Item = Day>, caught_up: Day) -> Vec<Window> {
        let Timing { early, late, season, .. } = task.timing;
        // A date further past the horizon than this cuts no window.
        let dues = dues.take_while(|&due| due <= self.horizon.max(0) + 2 * late + 1);
        let dues = dues.filter(|&due| season.is_none_or(|season| self.dates.is_in_season(due, season))).collect_vec();
        let first = dues.partition_point(|&due| due < 0).saturating_sub(1);
        let window = |index: usize| {
            let (due, halfway) =
                (dues[index], |before: usize| Some((dues.get(before)? + dues.get(before + 1)?).div_euclid(2)));
            let opens = index.checked_sub(1).and_then(halfway).map_or(due - early, |cut| (due - early).max(cut + 1));
            let closes = halfway(index).map_or(due + late, |cut| cut.min(due + late));
            self.with_opening(
                task,
                due,
                opens..if due < 0 { closes.max(caught_up) } else { closes } + 1,
                0,
                dues[first] < 0,
            )
        };
        (first..dues.len()).take_while(|&index| dues[index] < self.horizon).map(window).collect()
    }

    /// The window on these days or, if none has an opening that is long enough, on the nearest from `from` on that has.
    pub(super) fn with_opening(
        &self,
        task: &TaskRules,
        due: Day,
        days: Range<Day>,
        from: Day,
        is_overdue: bool,
    ) -> Window {
        let fitting = |first, last| {
            let openings = self.openings[self.openings_between(first, last)].iter();
            openings.filter(|opening| opening.fits(task.duration)).map(|opening| opening.day)
        };
        let inside = fitting(days.start.max(from), days.end - 1);
        if let Some((first, last)) = inside.clone().next().zip(inside.clone().next_back()) {
            return Window { due, first, last, is_displaced: false };
        }
        let earlier = fitting(from, due).next_back();
        let may_be_later = !task.timing.is_never_late || is_overdue && earlier.is_none();
        let later = fitting(from.max(due), Day::MAX).next().filter(|_| may_be_later);
        let nearest = earlier.into_iter().chain(later).min_by_key(|day| (day - due).abs());
        nearest.map_or(Window { due, first: due + 1, last: due, is_displaced: false }, |day| Window {
            due,
            first: day,
            last: day,
            is_displaced: true,
        })
    }
}
