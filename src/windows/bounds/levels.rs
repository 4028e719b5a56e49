//! The level bound, for plants of any size.
//!
//! Downtime is the sum, over every length, of the number of stops that are at least that long. Such stops
//! must serve all the tasks that are at least that long, and with each stop as late as can be, a count of
//! the fewest that can do so takes one sweep over the calendar.

use itertools::Itertools;

use super::{Demand, LeastStopCost, Relaxed, Rules, TUNING, TaskRules};
use crate::plant::{TaskId, Time};
use crate::solving::Budget;

/// Zero if the budget ends first.
pub(crate) fn by_levels(rules: &Rules, budget: &Budget) -> Relaxed {
    // The horizon and the penalty are kept, the shutdowns are credited, and the rest is relaxed.
    let Rules { tasks: _, horizon: _, stop_penalty: _, shutdowns: _, starts: _, shift_solo: _, crew: _, blackouts: _ } =
        rules;
    let (longest, mut least) = (rules.longest_duration(), Time::NEVER);
    // Stops stretched beyond the longest duration cost that much more, but can save others. Each range
    // of total stretch is charged its lower end and granted its upper end.
    let mut charged = Time::ZERO;
    while charged < least {
        let granted =
            charged.scaled(TUNING.stretch_growth.0) + longest.scaled(TUNING.stretch_growth.1).max(Time::MINUTE);
        let Some(cost) = cost_of_levels(rules, granted, budget) else { return Relaxed(Time::ZERO) };
        least = least.min(charged + cost);
        charged = granted;
    }
    Relaxed(least)
}

fn cost_of_levels(rules: &Rules, stretch: Time, budget: &Budget) -> Option<Time> {
    let (stop_cost, mut below) = (LeastStopCost::new(rules), None);
    let cost = |(level, stops)| {
        let up_to = |level| stop_cost.cost(stops, level, rules.shutdowns.len());
        up_to(level) - below.replace(level).map_or(Time::ZERO, up_to)
    };
    Some(stops_by_level(rules, stretch, budget)?.into_iter().map(cost).sum())
}

/// Lengths, the shortest first, each with the fewest stops that are that long in a plan with at most this stretch.
pub(super) fn stops_by_level(rules: &Rules, stretch: Time, budget: &Budget) -> Option<Vec<(Time, i64)>> {
    let tasks = rules.task_ids().filter(|&id| rules.first_demand(id) == Demand::Required).collect_vec();
    let durations = tasks.iter().map(|&id| rules.task(id).duration).sorted().dedup().collect_vec();
    let (longest, head_start) = (rules.longest_duration(), stretch + rules.planned_time());
    let with_stops = |&level: &Time| {
        let long_enough = tasks.iter().filter(|&&id| rules.task(id).duration >= level);
        let chains = long_enough.map(|&id| Chain::new(rules, id, longest, head_start)).collect();
        Some((level, fewest_stops(rules, chains, longest, budget)?))
    };
    durations.iter().step_by(durations.len().div_ceil(TUNING.most_levels).max(1)).map(with_stops).collect()
}

/// By induction, the n-th stop here ends no sooner than the n-th of any plan, and leaves no deadline sooner.
fn fewest_stops(rules: &Rules, mut chains: Vec<Chain>, longest: Time, budget: &Budget) -> Option<i64> {
    let mut stops = 0;
    while let Some(end) = chains.iter().map(|chain| chain.last_deadline).min() {
        if budget.is_spent() {
            return None;
        }
        chains.retain_mut(|chain| chain.goes_on_after(rules, end, longest));
        stops += 1;
    }
    Some(stops)
}

/// One task's deadlines, over every choice of the stops so far that it could have used.
struct Chain {
    id: TaskId,
    /// For each number of executions done, the latest that the next one's stop can end.
    deadlines: Vec<Time>,
    /// Later stops can do nothing more for the numbers below this.
    settled: usize,
    last_deadline: Time,
}

impl Chain {
    fn new(rules: &Rules, id: TaskId, longest: Time, head_start: Time) -> Self {
        let task = rules.task(id);
        // Windows and counts are kept. Crew and pairs are relaxed.
        let TaskRules {
            first_clock,
            period: _,
            duration: _,
            early: _,
            late: _,
            catch_up: _,
            count: _,
            crew: _,
            incompatible: _,
        } = *task;
        let deadline = task.window(first_clock).end + longest + head_start;
        Self { id, deadlines: vec![deadline], settled: 0, last_deadline: deadline }
    }

    /// Lets the task use a stop that ends at or before `end`, and says whether it still needs more.
    fn goes_on_after(&mut self, rules: &Rules, end: Time, longest: Time) -> bool {
        let task = rules.task(self.id);
        let first_end = task.window(task.first_clock).start + task.duration;
        let is_open = |&done: &usize| first_end + task.least_cycle() * done as i64 <= end;
        let settles = self.settled + 1 < self.deadlines.len() && self.deadlines[self.settled] <= end;
        for done in (self.settled..self.deadlines.len()).rev().filter(is_open) {
            let clock = end.min(self.deadlines[done]);
            if rules.demand(self.id, done as u32 + 1, clock) != Demand::Required {
                return false;
            }
            let deadline = task.window(clock).end + longest;
            match self.deadlines.get_mut(done + 1) {
                Some(known) => *known = deadline.max(*known),
                None => self.deadlines.push(deadline),
            }
            self.last_deadline = self.last_deadline.max(deadline);
        }
        self.settled += usize::from(settles);
        true
    }
}
