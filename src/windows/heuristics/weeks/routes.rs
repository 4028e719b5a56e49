//! One task's routes over the dates, as a flow of one unit.

use good_lp::Expression;
use itertools::Itertools;

use super::{Date, TUNING, Visit};
use crate::highs::Model;
use crate::plant::{Span, TaskId, Time};
use crate::windows::{Demand, Rules};

/// The flow runs from the last execution that stays before the weeks to the first that stays after them, if any does.
pub(super) fn add(rules: &Rules, id: TaskId, dates: &[Date], weeks: Span, model: &mut Model) -> Vec<Visit> {
    let (task, end) = (rules.task(id), |date: usize| dates[date].stop.end);
    let chain = dates.iter().positions(|date| date.stop.tasks.contains(&id)).collect_vec();
    let first = chain.partition_point(|&date| end(date) < weeks.start).saturating_sub(TUNING.beyond);
    let last = chain.partition_point(|&date| end(date) <= weeks.end) + TUNING.beyond;
    let (before, target) = (|done: usize| done.checked_sub(1).map(|done| chain[done]), chain.get(last).copied());
    let clock = |date: Option<usize>| date.map_or(task.first_clock, end);
    let visit = |clock: Time, date: usize| {
        let (window, start) = (task.window(clock), end(date) - task.duration);
        let (length, is_on_due_date) =
            (task.duration.max(end(date) - window.end), task.solo_window(clock).nearest(start) == start);
        let fits = window.start <= start && length <= dates[date].room;
        fits.then(|| Visit { task: id, date, length, is_on_due_date, is_made: 1.into() })
    };

    let (mut visits, mut arriving) = (Vec::<Visit>::new(), vec![None::<Expression>; dates.len()]);
    let (source, until) = (before(first), target.map_or(dates.len(), |target| target + 1));
    let after = |date: Option<usize>| date.map_or(0, |date| date + 1);
    for from in [source].into_iter().chain((after(source)..target.unwrap_or(dates.len())).map(Some)) {
        let Some(flow) = from.filter(|_| from != source).map_or(Some(1.into()), |date| arriving[date].take()) else {
            continue;
        };
        // A fixed count has a row of its own.
        let demand = if task.count.is_some() { Demand::Optional } else { rules.demand(id, 0, clock(from)) };
        let mut leaving = Expression::default();
        for visit in
            (after(from)..until).filter_map(|date| visit(clock(from), date)).filter(|_| demand != Demand::Finished)
        {
            let is_made = model.binary("visits");
            leaving += is_made;
            *arriving[visit.date].get_or_insert_default() += is_made;
            visits.push(Visit { is_made: is_made.into(), ..visit });
        }
        let may_end = target.is_none() && demand != Demand::Required;
        model.require("flow", if may_end { leaving.leq(flow) } else { leaving.eq(flow) });
    }
    if task.count.is_some() {
        let made: Expression = visits.iter().map(|visit| &visit.is_made).sum();
        model.require("count", made.eq((chain.len().min(last + 1) - first) as f64));
    }
    visits.extend((0..first).chain(last + 1..chain.len()).filter_map(|done| visit(clock(before(done)), chain[done])));
    visits
}
