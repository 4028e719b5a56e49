//! Two executions share a stop, or one's stop is over before the other's begins.

use good_lp::Expression;

use super::{Formulation, Model, Pair, Variables, precedes_if, sum};
use crate::plant::Time;

/// Each pair, seen from both of its jobs.
fn both_ways(v: &Variables) -> impl Iterator<Item = (usize, usize, Pair)> {
    v.pairs.keys().flat_map(|&(a, b)| [(a, b), (b, a)]).filter_map(|(a, b)| Some((a, b, v.pair(a, b)?)))
}

fn not_after(pair: Pair) -> Expression {
    sum(pair.before.into_iter().chain(pair.shares))
}

/// Exactly one relation holds if both exist, and none otherwise.
pub fn one_order(v: &Variables, model: &mut Model) {
    for (&(a, b), &pair) in v.pairs.iter().filter(|_| v.formulation == Formulation::Exact) {
        let (names, related) = (v.names(a, b), not_after(pair) + sum(pair.after));
        let both = v.exists(a) + v.exists(b) - 1;
        if v.jobs[a].exists.is_none() || v.jobs[b].exists.is_none() {
            model.require(format!("one_order({names})"), related.eq(both));
        } else {
            model.require(format!("one_order({names},first)"), related.clone().leq(v.exists(a)));
            model.require(format!("one_order({names},second)"), related.clone().leq(v.exists(b)));
            model.require(format!("one_order({names})"), related.geq(both));
        }
    }
}

pub fn apart(v: &Variables, model: &mut Model) {
    for (a, b, pair) in both_ways(v) {
        let Some(before) = pair.before else { continue };
        let (end, start) = (v.jobs[a].stop_end, v.jobs[b].stop_start);
        let most = (end.range.end - start.range.start).max(Time::ZERO);
        let if_shared = most.min(v.layout.reach.longest_stop);
        let overlap = if_shared.hours() * sum(pair.shares) + most.hours() * (1 - sum(pair.shares) - before);
        model.require(format!("apart({})", v.names(a, b)), (end.at - start.at).leq(overlap));
    }
}

/// A stop that is not after another starts and ends no later. Taken both ways, a shared stop has one span.
pub fn aligned(v: &Variables, model: &mut Model) {
    for (a, b, pair) in both_ways(v).filter(|(_, _, pair)| pair.shares.is_some()) {
        let (first, second, names) = (&v.jobs[a], &v.jobs[b], v.names(a, b));
        let starts = precedes_if(not_after(pair), first.stop_start, Time::ZERO, second.stop_start);
        model.require(format!("aligned({names},start)"), starts);
        let ends = precedes_if(not_after(pair), first.stop_end, Time::ZERO, second.stop_end);
        model.require(format!("aligned({names},end)"), ends);
    }
}

/// If a is not after b, then a's predecessor is before b, and a is before b's successor.
pub fn carried(v: &Variables, model: &mut Model) {
    let ordered = both_ways(v).filter(|_| v.formulation == Formulation::Exact);
    for (a, b, pair) in ordered.filter(|(_, _, pair)| pair.before.or(pair.shares).is_some()) {
        let names = v.names(a, b);
        if let Some(earlier) = v.layout.previous(a).and_then(|previous| v.pair(previous, b)) {
            model.require(format!("carried({names},back)"), not_after(pair).leq(sum(earlier.before)));
        }
        if let Some((next, later)) = v.layout.next(b).and_then(|next| Some((next, v.pair(a, next)?))) {
            let unless_absent = sum(later.before) + v.exists(b) - v.exists(next);
            model.require(format!("carried({names},on)"), not_after(pair).leq(unless_absent));
        }
    }
}
