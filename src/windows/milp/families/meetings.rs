//! The stops that two tasks share form a path. A shared stop restarts both clocks, so the next one must lie a whole
//! number of periods on for both, give or take their windows; what is missing has to be made up by stretch.
//! These rows only tighten the LP, which otherwise hardly sees the dates.

use good_lp::{Expression, Variable};
use itertools::Itertools;

use super::{Model, TUNING, Variables, sum};
use crate::plant::Time;

/// Two jobs in one stop.
type Meeting = (usize, usize);

/// From one meeting, or from hour 0, to the next.
#[derive(Clone, Copy)]
struct Step {
    from: Option<Meeting>,
    to: Meeting,
    is_taken: Variable,
}

pub fn meetings(v: &Variables, model: &mut Model) {
    let possible = v.pairs.iter().filter(|(_, pair)| pair.shares.is_some()).map(|(&meeting, _)| meeting);
    let of_tasks = possible.filter(|&(high, _)| v.jobs[high].task.is_some());
    let by_tasks = of_tasks.into_group_map_by(|&(a, b)| (v.layout.first(a), v.layout.first(b)));
    let mut steps = 0;
    for (firsts, meetings) in by_tasks.into_iter().sorted() {
        if meetings.len() <= TUNING.most_meetings_of_two_tasks && steps < TUNING.most_steps {
            steps += path(v, model, &v.names(firsts.0, firsts.1), &meetings);
        }
    }
}

/// Adds the path of two tasks, and says how many steps it has.
fn path(v: &Variables, model: &mut Model, tasks: &str, meetings: &[Meeting]) -> usize {
    let label = |meeting| label(v, meeting);
    let origins = [None].into_iter().chain(meetings.iter().copied().map(Some)).collect_vec();
    let mut leaving = vec![Expression::default(); origins.len()];
    let (mut stretch, mut steps) = (Expression::default(), Vec::new());
    for &to in meetings {
        let mut arriving = Expression::default();
        for (&from, leaving) in origins.iter().zip(&mut leaving) {
            let needed = v.layout.stretch_between(from, to);
            if from.is_none_or(|from| from.0 < to.0 && from.1 < to.1) && needed <= v.layout.reach.stretch {
                let step = model.continuous(format!("step({},{})", label(from), label(Some(to))), 0.0..=1.0);
                arriving += step;
                *leaving += step;
                stretch.add_mul(needed.hours(), step);
                steps.push(Step { from, to, is_taken: step });
            }
        }
        model.require(format!("meetings({},arrive)", label(Some(to))), arriving.eq(v.shares(to.0, to.1)));
    }
    for (from, leaving) in origins.into_iter().zip(leaving) {
        match from {
            Some((a, b)) => model.require(format!("meetings({},leave)", label(from)), leaving.leq(v.shares(a, b))),
            None => model.require(format!("meetings({tasks},outset)"), leaving.leq(1)),
        };
    }
    model.require(format!("meetings({tasks},stretch)"), stretch.leq(v.total_stretch));
    let swap = |(a, b): Meeting| (b, a);
    let swapped = steps.iter().map(|&step| Step { from: step.from.map(swap), to: swap(step.to), ..step }).collect_vec();
    slack(v, model, &steps);
    slack(v, model, &swapped);
    steps.len()
}

/// Where the first task would arrive too soon for the second, its stops on the way must make up for that: by stretch, by
/// a longer host, or by any company, which lets it start late. Steps that need the same of the same stops share a row.
fn slack(v: &Variables, model: &mut Model, steps: &[Step]) {
    let Some(&Step { to: (a, b), .. }) = steps.first() else { return };
    let Some(task) = v.jobs[a].task.map(|id| v.rules.task(id)) else { return };
    let (base, late_alone) = (task.duration.max(v.jobs[b].duration), task.late * v.rules.shift_solo.into());
    let end_alone = |job: usize| {
        let cycles = (task.period + late_alone + task.duration) * v.layout.jobs[job].number as i64;
        task.solo_window(task.first_clock).end + late_alone + task.duration + cycles
    };
    let lag = |(a, b): Meeting| v.layout.jobs[b].stop_end.start - end_alone(a);
    let need = |step: &&Step| {
        let at_meeting = task.late - late_alone + base - task.duration;
        let first = step.from.map_or(v.layout.first(a), |from| from.0 + 1);
        (first, step.to.0, lag(step.to) - step.from.map_or(Time::ZERO, lag) - at_meeting)
    };
    // What sharing a stop with this job adds at most, on the way or at the meeting itself.
    let gain = |other: usize, is_meeting: bool| {
        let length = if v.jobs[other].task.is_some() { v.jobs[other].duration } else { v.layout.reach.planned };
        if is_meeting { length - base } else { (length - task.duration).max(Time::ZERO) + task.late - late_alone }
    };
    for ((first, last, needed), alike) in steps.iter().into_group_map_by(need).into_iter().sorted_by_key(|row| row.0) {
        if needed <= Time::ZERO || last - first >= TUNING.most_cycles_in_a_step {
            continue;
        }
        let mut found = sum(v.jobs[first..=last].iter().map(|job| job.stretch));
        for (index, job) in (first..).zip(&v.jobs[first..=last]) {
            let company = job.hosts.iter().chain(&job.guests);
            for &(other, link) in company.filter(|link| v.layout.first(link.0) != v.layout.first(b)) {
                found.add_mul(gain(other, index == last).clamp(Time::ZERO, needed).hours(), link);
            }
        }
        let name = format!("meetings({},{},slack)", label(v, alike[0].from), label(v, Some(alike[0].to)));
        model.require(name, (needed.hours() * sum(alike.iter().map(|step| step.is_taken))).leq(found));
    }
}

fn label(v: &Variables, meeting: Option<Meeting>) -> String {
    meeting.map_or("outset".into(), |(a, b)| v.names(a, b))
}
