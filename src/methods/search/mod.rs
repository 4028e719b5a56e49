//! The zone search. Once the sequence of member sets is chosen, every rule bounds a difference of two
//! dates, so a state holds a whole zone of dates at once and the search only branches on who shares a stop.

mod layer;
mod members;
mod pass;
mod priced;
mod rewind;
mod space;
mod state;
mod successors;
mod timing;
mod transport;
mod zone;

use super::Attempt;
use crate::budget::Budget;
use crate::problem::Rules;
use space::Space;

/// The narrowest beam alone.
pub(crate) fn scout(rules: &Rules, attempt: &mut Attempt, budget: &Budget) {
    if rules.tasks.len() <= 12 {
        pass::run(&Space::new(rules), 8, attempt, budget);
    }
}

pub(crate) fn solve(rules: &Rules, attempt: &mut Attempt, budget: &Budget) {
    if rules.tasks.len() > 12 {
        return;
    }
    let space = Space::new(rules);
    for width in [8, 128, 2048, 1 << 20] {
        if attempt.proof().is_none() && !budget.is_spent() {
            pass::run(&space, width, attempt, budget);
        }
    }
}
