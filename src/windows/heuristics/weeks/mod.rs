//! Exact re-solving of a few weeks by HiGHS. Every task is routed anew through those weeks at once, over the plan's own
//! stops and some new dates, while the rest of the plan stays. With the dates fixed the LP is nearly integral.

mod routes;
mod stops;
#[cfg(test)]
mod tests;

use fastrand::Rng;
use good_lp::Expression;
use itertools::Itertools;

use crate::highs::{Effort, Model};
use crate::plant::{Incumbent, Plan, Span, Starts, TaskId, Time};
use crate::solving::{Budget, Workers, tuning};
use crate::windows::Rules;
use crate::windows::stops::{Outline, fill_in};

tuning! {
    /// The stops whose members are routed anew, and the dates that are drawn between them.
    freed_stops: usize = 4,
    new_dates: usize = 20,
    /// A task's executions before and after those stops that are freed too.
    beyond: usize = 2,
    most_nodes: i32 = 50,
    /// With more, one solve takes many seconds.
    most_tasks: usize = 400,
}

/// A moment at which a stop may end.
struct Date {
    /// Without tasks if the date is new.
    stop: Outline,
    /// The longest that the stop can be.
    room: Time,
}

/// One way for a task to be in the stop at a date.
struct Visit {
    task: TaskId,
    date: usize,
    /// How long the stop must then be.
    length: Time,
    is_on_due_date: bool,
    /// A binary, or 1 for an execution that stays.
    is_made: Expression,
}

/// Each thread takes its own weeks of the best plan. A plan that is as good is taken too, as other weeks may gain by it.
pub(crate) fn improve(rules: &Rules, incumbent: &mut Incumbent, budget: &Budget) {
    let (workers, mut rng) = (Workers::new(budget.threads), Rng::with_seed(budget.seed));
    while let Some(plan) = incumbent.plan().filter(|_| applies(rules) && !incumbent.is_done() && !budget.is_spent()) {
        let seeds = (0..workers.threads).map(|_| rng.fork()).collect();
        for plan in workers.map(seeds, |mut rng| resolve(rules, plan, &mut rng, budget)).into_iter().flatten() {
            incumbent.offer(plan);
        }
        incumbent.report("re-solving a few weeks at a time", budget);
    }
}

/// The model lets each member start by itself.
fn applies(rules: &Rules) -> bool {
    rules.starts == Starts::Staggered && rules.tasks.len() <= TUNING.most_tasks
}

/// The best plan with other routes through some weeks. It is not checked: the model lets a stop be padded.
fn resolve(rules: &Rules, plan: &Plan, rng: &mut Rng, budget: &Budget) -> Option<Plan> {
    let spans = plan.stops.iter().map(|stop| stop.span(rules)).collect_vec();
    let freed = rng.choice(spans.windows(TUNING.freed_stops.min(spans.len()).max(1)))?;
    let weeks = freed.iter().copied().reduce(Span::hull)?;
    let dates = dates(rules, plan, &spans, weeks, rng);
    let mut model = Model::default();
    let visits = rules.task_ids().flat_map(|task| routes::add(rules, task, &dates, weeks, &mut model));
    let visits = visits.sorted_by_key(|visit| visit.date).collect_vec();
    let by_date = || visits.chunk_by(|a, b| a.date == b.date);
    let has_choice = |visits: &&[Visit]| visits.iter().any(|visit| visit.is_made != 1.into());
    by_date().filter(has_choice).for_each(|visits| stops::add(rules, &dates[visits[0].date].stop, visits, &mut model));
    (model.settings.effort, model.settings.node_limit) = (Effort::Light, Some(TUNING.most_nodes));
    model.settings.presolves = true;
    let point = model.solve(budget).ok()?.best?;
    let outline = |visits: &[Visit]| {
        let Outline { end, ref shutdowns, .. } = dates[visits[0].date].stop;
        let tasks = visits.iter().filter(|visit| point.is_set(&visit.is_made)).map(|visit| visit.task).collect();
        Outline { end, tasks, shutdowns: shutdowns.clone() }
    };
    Some(fill_in(rules, by_date().map(outline).filter(|stop| !stop.tasks.is_empty())))
}

/// The plan's stops, and dates in the weeks that are well clear of them and of each other.
fn dates(rules: &Rules, plan: &Plan, spans: &[Span], weeks: Span, rng: &mut Rng) -> Vec<Date> {
    let longest = rules.longest_duration();
    let mut taken = [spans, &rules.shutdowns, &rules.blackouts].concat();
    let mut dates = Vec::new();
    for _ in 0..TUNING.new_dates {
        let end = weeks.start + weeks.length().scaled(rng.f64());
        if end >= longest && !taken.iter().any(|span| span.overlaps(Span::new(end - longest, end + longest))) {
            taken.push(Span::new(end - longest, end));
            dates.push(Date { stop: Outline { end, tasks: Vec::new(), shutdowns: Vec::new() }, room: longest });
        }
    }
    let free_from = taken.iter().map(|span| span.end).chain([Time::ZERO]).sorted().collect_vec();
    for (stop, span) in plan.stops.iter().zip(spans) {
        let since = free_from[free_from.partition_point(|&end| end <= span.start) - 1];
        let stop = Outline { end: span.end, tasks: stop.tasks().collect(), shutdowns: stop.shutdowns.clone() };
        dates.push(Date { stop, room: (span.end - since).min(longest).max(span.length()) });
    }
    dates.sort_by_key(|date| date.stop.end);
    dates
}
