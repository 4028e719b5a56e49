//! What the stop at one date costs, and whom it may hold.

use good_lp::Expression;
use itertools::Itertools;

use super::Visit;
use crate::highs::Model;
use crate::plant::Time;
use crate::windows::Rules;
use crate::windows::stops::Outline;

/// The visits come task by task. There is a binary for each length that the stop may reach.
pub(super) fn add(rules: &Rules, stop: &Outline, visits: &[Visit], model: &mut Model) {
    let by_task = visits.chunk_by(|a, b| a.task == b.task).collect_vec();
    let made = |visits: &[Visit], counts: &dyn Fn(&Visit) -> bool| -> Expression {
        visits.iter().filter(|visit| counts(visit)).map(|visit| &visit.is_made).sum()
    };
    let planned = stop.shutdowns.first().map(|&first| stop.end - rules.shutdowns[first].start);
    let lengths = visits.iter().map(|visit| visit.length).filter(|&length| Some(length) > planned);
    let (mut below, mut shorter) = (planned.unwrap_or(-rules.stop_penalty), None);
    for length in lengths.sorted().dedup() {
        let reaches = model.binary("reaches");
        model.minimise((length - below).max(Time::ZERO).hours() * reaches);
        for own in by_task.iter().filter(|own| own.iter().any(|visit| visit.length == length)) {
            model.require("length", made(own, &|visit| visit.length >= length).leq(reaches));
        }
        if let Some(shorter) = shorter {
            model.require("in_turn", Expression::from(reaches).leq(shorter));
        } else if planned.is_none() && !rules.shift_solo {
            model.require(
                "solo",
                (made(visits, &|_| true) + made(visits, &|visit| visit.is_on_due_date)).geq(2 * reaches),
            );
        }
        (below, shorter) = (length, Some(reaches));
    }
    if let Some(crew) = rules.crew {
        let people: Expression =
            visits.iter().map(|visit| f64::from(rules.task(visit.task).crew) * visit.is_made.clone()).sum();
        model.require("crew", people.leq(f64::from(crew)));
    }
    for own in &by_task {
        for other in rules.task(own[0].task).incompatible.iter().filter(|&&other| other > own[0].task) {
            model.require("incompatible", made(visits, &|visit| [own[0].task, *other].contains(&visit.task)).leq(1));
        }
    }
}
