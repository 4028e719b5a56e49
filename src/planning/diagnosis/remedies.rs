//! The smallest changes found that give a plan.

use itertools::{Itertools, chain};

use super::probe::{Probe, least};
use super::relief::eased;
use super::{Collision, Relief, Remedy};
use crate::problem::{Problem, Starts, TaskId};

/// Windows any wider make a task's period meaningless, unless the planner is there already.
const WIDEST_TOLERANCE: f64 = 0.5;
/// Tolerances are advised in whole percents.
const PERCENT: f64 = 100.0;

pub(super) fn find(problem: &Problem, collision: Option<&Collision>, probe: &Probe) -> Vec<Remedy> {
    let helps = |reliefs: &[Relief]| probe.finds_plan(&eased(problem, reliefs));
    let general = general_reliefs(problem);
    let local = collision.map_or_else(Vec::new, |collision| reliefs_of(problem, collision));
    let alone = |relief: &Relief| {
        let changes = [*relief];
        helps(&changes).then(|| trimmed(problem, changes.into(), helps))
    };
    let singles = general.iter().chain(&local).filter_map(alone).collect_vec();
    if !singles.is_empty() {
        return singles;
    }
    // There may be several collisions, so the last resort may ease any rule.
    let choices = [general.clone(), [general.clone(), local].concat(), [general, all_local_reliefs(problem)].concat()];
    let enough = choices.into_iter().dedup().find(|reliefs| helps(reliefs));
    enough.map(|reliefs| trimmed(problem, reliefs, helps)).into_iter().collect()
}

/// The settings that can be eased, each as far as it goes, mildest first.
fn general_reliefs(problem: &Problem) -> Vec<Relief> {
    let everybody = problem.tasks.iter().map(|task| task.crew).fold(0, u32::saturating_add);
    let widest = WIDEST_TOLERANCE.max(problem.tolerance.midpoint(1.0).min(2.0 * problem.tolerance));
    chain!(
        (!problem.shift_solo).then_some(Relief::ShiftSolo),
        [Relief::Tolerance(widest)],
        problem.crew.filter(|&crew| crew < everybody).map(|_| Relief::Crew(everybody)),
        (problem.starts == Starts::Together).then_some(Relief::StaggeredStarts),
    )
    .collect()
}

/// The rules of single tasks and dates that take part in the collision.
fn reliefs_of(problem: &Problem, collision: &Collision) -> Vec<Relief> {
    let takes_part = |task| collision.tasks.iter().any(|culprit| culprit.task == task);
    let is_relevant = |relief: &Relief| match *relief {
        Relief::TaskTolerance(task, _) => takes_part(task),
        Relief::AllowPair(a, b) => takes_part(a) || takes_part(b),
        Relief::LiftBlackout(span) => collision.blackouts.iter().any(|blackout| blackout.overlaps(span)),
        Relief::DropShutdown(span) => collision.shutdowns.iter().any(|shutdown| shutdown.overlaps(span)),
        _ => false,
    };
    all_local_reliefs(problem).into_iter().filter(is_relevant).collect()
}

fn all_local_reliefs(problem: &Problem) -> Vec<Relief> {
    let has_own_window = |&id: &TaskId| problem.task(id).early.or(problem.task(id).late).is_some();
    chain!(
        problem.task_ids().filter(has_own_window).map(|task| Relief::TaskTolerance(task, WIDEST_TOLERANCE)),
        problem.incompatible.iter().map(|&(a, b)| Relief::AllowPair(a, b)),
        problem.blackouts.iter().copied().map(Relief::LiftBlackout),
        problem.shutdowns.iter().copied().map(Relief::DropShutdown),
    )
    .collect()
}

/// Of changes that give a plan, drops each that is not needed, harshest first, and takes no more of the rest than is.
fn trimmed(problem: &Problem, mut changes: Vec<Relief>, helps: impl Fn(&[Relief]) -> bool) -> Remedy {
    for index in (0..changes.len()).rev() {
        let others = [&changes[..index], &changes[index + 1..]].concat();
        if !others.is_empty() && helps(&others) {
            changes = others;
        }
    }
    for index in 0..changes.len() {
        let helps_with = |relief| helps(&[&changes[..index], &[relief], &changes[index + 1..]].concat());
        changes[index] = smallest(problem, changes[index], helps_with);
    }
    Remedy { changes }
}

/// The least amount of a relief that still helps.
fn smallest(problem: &Problem, most: Relief, helps: impl Fn(Relief) -> bool) -> Relief {
    let between = |too_little: i64, enough: i64, relief: &dyn Fn(i64) -> Relief| {
        let amount = least(too_little, enough, |amount| helps(relief(amount)));
        if amount == enough { most } else { relief(amount) }
    };
    let (percent, share) = (|share: f64| (share * PERCENT + 1e-9) as i64, |percent: i64| percent as f64 / PERCENT);
    match most {
        Relief::Tolerance(widest) => {
            between(percent(problem.tolerance), percent(widest), &|amount| Relief::Tolerance(share(amount)))
        }
        Relief::TaskTolerance(task, widest) => {
            between(-1, percent(widest), &|amount| Relief::TaskTolerance(task, share(amount)))
        }
        Relief::Crew(everybody) => {
            between(problem.crew.map_or(0, i64::from), everybody.into(), &|amount| Relief::Crew(amount as u32))
        }
        _ => most,
    }
}
