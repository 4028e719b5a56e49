//! The default method: the search chooses the stops, and the MILP dates them.

use std::time::Duration;

use super::milp::{Targets, retime};
use super::{Attempt, greedy, search};
use crate::budget::Budget;
use crate::problem::Rules;

/// Dating a plan may run this long past the time limit, since a plan with arbitrary dates is no use.
const GRACE: Duration = Duration::from_millis(400);

/// A good plan in a moment. The same rules always give the same one.
pub(crate) fn first_plan(rules: &Rules, attempt: &mut Attempt, budget: &Budget) {
    greedy::solve(rules, attempt);
    search::scout(rules, attempt, budget);
}

pub(crate) fn solve(rules: &Rules, attempt: &mut Attempt, budget: &Budget) {
    greedy::solve(rules, attempt);
    search::solve(rules, attempt, budget);
}

/// Has HiGHS, given the order of the best plan's stops, confirm its downtime and set its starts by the tie-break.
pub(crate) fn set_starts(rules: &Rules, attempt: &mut Attempt, budget: &Budget) {
    let budget = budget.with_grace(GRACE).unwatched();
    if let Some(plan) = attempt.plan().and_then(|plan| retime(rules, plan, Targets::DueDates, &budget)) {
        attempt.confirmed_by_milp = attempt.offer(rules, plan);
    }
}
