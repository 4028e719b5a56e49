//! From a state to the states one stop later.

use std::ops::ControlFlow;
use std::sync::Arc;

use super::members::Chooser;
use super::priced::PricedZone;
use super::space::{HOUR_ZERO, Space};
use super::state::{Clock, Expanded, Position, State, Step};
use super::timing::Timing;
use super::zone::Moment;
use crate::budget::Budget;
use crate::time::Time;

/// Looking at the clock after every step would cost more than the step.
const STEPS_BETWEEN_CLOCK_CHECKS: u32 = 256;
/// One state with more successors than this belongs to a plant that is too large for the search.
const MOST_STEPS: u32 = 1 << 18;

/// Visits every way to add a stop that could cost less than `ceiling`, before any date is forgotten.
pub(super) fn each_move(
    space: &Space,
    from: &Expanded,
    ceiling: Time,
    mut go_on: impl FnMut() -> bool,
    visit: &mut impl FnMut(&Step, &Position, PricedZone),
) -> ControlFlow<()> {
    let Expanded { position, state } = from;
    let dates = state.priced.zone.dates();
    let chooser = Chooser::new(space, position, &state.priced.zone);
    chooser.each_step(&mut |step, end| {
        if let Some(timing) = Timing::new(space, position, &chooser.waiting, &step, dates) {
            let mut next = Position { closures_passed: step.closures.end, ..position.clone() };
            restart_clocks(space, &mut next, step.members, state.priced.with(end), &mut |next, priced| {
                let least = state.spent + timing.least_cost().max(Time::ZERO) + space.still_to_pay(next, &priced.zone);
                if least < ceiling {
                    let most_stretch = ceiling - least - timing.least_cost().min(Time::ZERO);
                    timing.each_piece(priced, most_stretch, &mut |piece| visit(&step, next, piece));
                }
            });
        }
        if go_on() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    })
}

/// Emits the successors that promise less than `ceiling`. Breaks off if it cannot list them all.
pub(super) fn expand(
    space: &Space,
    from: &Arc<Expanded>,
    ceiling: Time,
    budget: &Budget,
    emit: &mut impl FnMut(Position, State),
) -> ControlFlow<()> {
    let mut steps = 0;
    let go_on = || {
        steps += 1;
        steps % STEPS_BETWEEN_CLOCK_CHECKS != 0 || (steps < MOST_STEPS && !budget.is_spent())
    };
    each_move(space, from, ceiling, go_on, &mut |step, next, priced| {
        let dead = dead_dates(space, next, priced.zone.dates());
        let next = renumbered(next, dead);
        priced.forget(dead, &mut |mut priced| {
            let (spent, to_pay) = (priced.least_cost(), space.still_to_pay(&next, &priced.zone));
            if spent + to_pay < ceiling {
                priced.trim_to(ceiling - to_pay);
                let promise = from.state.promise.max(spent + to_pay);
                emit(next.clone(), State { priced, spent, promise, step: step.clone(), parent: Some(from.clone()) });
            }
        });
    })
}

/// Sets the members' clocks to the zone's last date. Under `cover` that date decides whether a task goes on.
fn restart_clocks(
    space: &Space,
    next: &mut Position,
    members: u64,
    mut priced: PricedZone,
    visit: &mut impl FnMut(&Position, PricedZone),
) {
    if members == 0 {
        return visit(next, priced);
    }
    let (member, rest) = (members.trailing_zeros() as usize, members & (members - 1));
    let task = &space.rules.tasks[member];
    let end = priced.zone.dates() - 1;
    let going_on = Clock::Since(end as u8);
    if task.count.is_some() {
        let left = next.tasks[member].1 - 1;
        next.tasks[member] = (if left == 0 { Clock::Finished } else { going_on }, left);
        restart_clocks(space, next, rest, priced, visit);
        next.tasks[member].1 += 1;
        return;
    }
    let (due, horizon) = (Moment::at(end).plus(task.period), HOUR_ZERO.plus(space.rules.horizon));
    if priced.zone.allows(horizon, due) {
        let mut last = priced.clone();
        let _ = last.zone.order(horizon, due);
        next.tasks[member].0 = Clock::Finished;
        restart_clocks(space, next, rest, last, visit);
    }
    if priced.zone.order(due, horizon) {
        next.tasks[member].0 = going_on;
        restart_clocks(space, next, rest, priced, visit);
    }
}

/// The bit set of the dates that nothing depends on any more.
pub(super) fn dead_dates(space: &Space, position: &Position, dates: usize) -> u64 {
    let mut live = u64::from(space.needs_hour_zero(position));
    for &(clock, _) in &position.tasks {
        if let Clock::Since(date) = clock {
            live |= 1 << date;
        }
    }
    let all_but_the_last = (1 << (dates - 1)) - 1;
    all_but_the_last & !live
}

/// The position once the dead dates are forgotten.
pub(super) fn renumbered(position: &Position, dead: u64) -> Position {
    let mut position = position.clone();
    for (clock, _) in &mut position.tasks {
        if let Clock::Since(date) = clock {
            *date -= (dead & ((1 << *date) - 1)).count_ones() as u8;
        }
    }
    position
}
