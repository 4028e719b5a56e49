//! The constraints, one function a family. A row is named after its function, as in models/windows.md.

mod dates;
mod meetings;
mod order;
mod plant;
mod stops;

use good_lp::{Constraint, Expression};

use super::variables::{Date, JobVariables, Pair, Variables, any_of, sum};
use super::{Formulation, TUNING};
use crate::highs::Model;
use crate::plant::Time;

pub(super) const FAMILIES: &[fn(&Variables, &mut Model)] = &[
    dates::inside_stop,
    dates::window,
    dates::new_stop,
    dates::solo,
    dates::together,
    dates::horizon,
    order::one_order,
    order::apart,
    order::aligned,
    order::carried,
    stops::one_leader,
    stops::longest_leads,
    stops::hosting,
    stops::guests_meet,
    stops::length,
    stops::stretch_borne,
    stops::lost_time,
    stops::no_padding,
    plant::incompatible,
    plant::crew,
    plant::overrun,
    plant::blackout,
    meetings::meetings,
];

/// `excess <= 0` where `condition` is 1. `most` is the largest that the excess can be, and so the smallest M.
fn only_if(condition: impl Into<Expression>, excess: Expression, most: Time) -> Constraint {
    excess.leq(most.max(Time::ZERO).hours() * (1 - condition.into()))
}

/// `first + gap <= second` where `condition` is 1.
fn precedes_if(condition: impl Into<Expression>, first: Date, gap: Time, second: Date) -> Constraint {
    only_if(condition, first.at + gap.hours() - second.at, first.range.end + gap - second.range.start)
}

fn no_later_if(condition: impl Into<Expression>, date: Date, limit: Time) -> Constraint {
    only_if(condition, date.at - limit.hours(), date.range.end - limit)
}

fn no_earlier_if(condition: impl Into<Expression>, date: Date, limit: Time) -> Constraint {
    only_if(condition, limit.hours() - date.at, limit - date.range.start)
}
