//! Plans again from a later date, given what has happened.

mod changes;
mod keep;
mod record;
mod result;
#[cfg(test)]
mod tests;

use std::time::Instant;

use itertools::Itertools;
use keep::Steadiness;
pub(crate) use record::News;
use record::Record;
pub use result::Change;
pub(crate) use result::Replan;

use super::diagnosis::{Diagnosis, diagnose};
use super::model_of;
use super::solve::Solve;
use crate::plant::{Byproducts, Plan, Problem, Resume, Review, Time};
use crate::solving::{Bound, Objective, Options, SolveError, is_below};

/// Keeps the past, and solves the rest again as close to the old plan as the stability allows.
pub(crate) fn replan(
    problem: &Problem,
    old: &Plan,
    news: &News,
    options: &Options,
) -> Result<(Replan, Option<Diagnosis>), SolveError> {
    let (started, budget, before) = (Instant::now(), options.budget(), model_of(problem));
    let old_downtime = before.review(old).downtime;
    let Record { history, past, ahead, mut changes } =
        Record::of(&*before, old, news).map_err(SolveError::Unsuitable)?;
    let (resume, problem) = (Resume::At(history.now), problem.with_history(history));

    let whole = model_of(&problem);
    let rest = whole.residual(&past, resume);
    let residual = model_of(&rest.problem);
    let done = whole.review(&Plan { stops: past.clone() });
    let frozen_until = (news.freeze > Time::ZERO).then_some(news.now + news.freeze);
    let steadiness = Steadiness {
        stability: news.stability,
        past: done.value(options.objective).unwrap_or_default(),
        frozen_until: frozen_until.map(|until| until - rest.origin),
    };
    let (solved, plan) =
        keep::solve_close_to(Solve::new(&*residual, options), &rest.take_in(&ahead), steadiness, &budget)?;
    let value = plan.as_ref().and_then(|plan| residual.value(options.objective, plan));
    let steadiness_cost =
        value.filter(|&own| is_below(solved.incumbent.value(), own)).map_or(0.0, |own| own - solved.incumbent.value());
    let mut all = Solve { elapsed: started.elapsed(), is_settled: solved.is_settled, ..Solve::new(&*whole, options) };
    carry_over(solved, plan, &done, |plan| rest.complete(&past, plan), &mut all);
    let mut run = all.finish();
    let diagnosis = diagnose(&rest.problem, &run, options).map(|diagnosis| diagnosis.shifted(rest.origin));

    let mut kept = 0;
    if let Some(solution) = run.solution() {
        let new = &solution.plan.stops[past.len()..];
        kept = changes::kept(&ahead, new);
        changes.extend(changes::between(&problem, &ahead, new));
    }
    changes.sort_by_key(changes::date);
    let if_frozen = |change: &Change| match *change {
        Change::Moved { task, from: old, .. } | Change::Dropped { task, planned: old } => {
            (Some(old) < frozen_until).then(|| problem.task_name(task))
        }
        _ => None,
    };
    let thawed = changes.iter().filter_map(if_frozen).unique().join(", ");
    run.notes.extend(
        (!thawed.is_empty()).then(|| format!("--freeze could not hold these, as that would break a rule: {thawed}.")),
    );
    Ok((Replan { problem: problem.clone(), run, changes, kept, steadiness_cost, old_downtime }, diagnosis))
}

/// Carries the residual problem's plan and bounds over to the whole problem, whose checker has the last word.
fn carry_over(rest: Solve, plan: Option<Plan>, done: &Review, complete: impl Fn(&Plan) -> Plan, whole: &mut Solve) {
    let Solve { incumbent, byproducts, options, .. } = rest;
    let after_past = |bound: Bound, objective| bound.after_past(done.value(objective).unwrap_or_default());
    whole.incumbent.notes.clone_from(&incumbent.notes);
    plan.map(|plan| whole.incumbent.offer(complete(&plan)));
    if let Some(bound) = incumbent.bound() {
        whole.incumbent.raise_bound(after_past(bound, options.objective));
    }
    whole.byproducts = Byproducts {
        lost_time_bound: byproducts.lost_time_bound.map(|bound| after_past(bound, Objective::Downtime)),
        dated_by_milp: byproducts.dated_by_milp.as_ref().map(complete),
    };
}
