//! What a run achieved and how sure that is, in words.

use crate::methods::Prover;
use crate::planning::{Method, Objective, Outcome, Run, Solution};
use crate::problem::Problem;
use crate::report::{Calendar, Fact, Kind, words};
use crate::review::Review;
use crate::time::Time;

pub(super) fn status(run: &Run) -> &'static str {
    match run.outcome {
        Outcome::Planned(_) if run.is_optimal() => "optimal",
        Outcome::Planned(_) => "feasible",
        Outcome::Infeasible => "infeasible",
        Outcome::Unknown => "unknown",
    }
}

/// A prover's name in JSON, and in a sentence.
pub(super) fn prover_names(prover: Prover) -> (&'static str, &'static str) {
    match prover {
        Prover::Search => ("search", "the exact search"),
        Prover::Milp => ("milp", "the MILP in HiGHS"),
        Prover::Relaxation => ("bound", "a lower bound that every plan obeys"),
        Prover::WiderTolerance => ("wider_tolerance", "the bound of a wider tolerance"),
    }
}

/// The limit on downtime plus stop penalties, which means nothing where no plan exists.
pub(super) fn bound(run: &Run) -> Option<Time> {
    (!matches!(run.outcome, Outcome::Infeasible)).then_some(run.bound)
}

/// The downtime saved against the due dates, as a time and as a share.
pub(super) fn saving(solution: &Solution) -> (Time, Option<f64>) {
    let baseline = solution.due_date_downtime;
    let saved = baseline - solution.review.downtime;
    (saved, (baseline > Time::ZERO).then(|| saved.ratio(baseline)))
}

/// The answer of one run: what the plan costs, then how good it is known to be.
pub(super) fn verdict(run: &Run) -> Vec<String> {
    let Some(solution) = run.solution() else { return vec![no_plan(run)] };
    let review = &solution.review;
    let mut sentences = vec![format!("{}, {}.", downtime(review), against_due_dates(solution))];
    sentences.extend(stop_penalties(review));
    if let (Objective::Cost, Some(cost)) = (run.objective, review.total_cost) {
        sentences.push(format!("Total expected cost {}, which is what was minimised.", words::money(cost)));
    }
    sentences.push(assurance(run, solution));
    sentences
}

pub(super) fn downtime(review: &Review) -> String {
    format!("Downtime {} in {}", words::hours(review.downtime), words::counted(review.stops.len(), "stop"))
}

pub(super) fn stop_penalties(review: &Review) -> Option<String> {
    let [penalty, lost] = [review.stop_penalty, review.lost_time()].map(words::hours);
    (review.stop_penalty > Time::ZERO).then(|| format!("Stop penalties add {penalty}, so {lost} are lost in all."))
}

fn against_due_dates(solution: &Solution) -> String {
    let (saved, share) = saving(solution);
    if saved == Time::ZERO {
        return "the same as doing every task on its due date".to_owned();
    }
    let share = share.map_or_else(String::new, |share| format!(" ({})", words::percent(share.abs())));
    let side = if saved > Time::ZERO { "less" } else { "more" };
    let [saved, baseline] = [saved.abs(), solution.due_date_downtime].map(words::hours);
    format!("{saved}{share} {side} than the {baseline} of doing every task on its due date")
}

fn assurance(run: &Run, solution: &Solution) -> String {
    if let Some(prover) = run.proved_by {
        let second_opinion = solution.confirmed_by_milp && prover != Prover::Milp;
        let confirmed = if second_opinion { "; the MILP confirmed the downtime" } else { "" };
        return format!("Optimal: proved by {}{confirmed}.", prover_names(prover).1);
    }
    let limit = match run.objective {
        Objective::Cost => solution.cost_bound.map(|bound| format!("costs less than {}", words::money(bound))),
        Objective::Downtime => Some(format!("loses less than {}", words::hours(run.bound))),
    };
    match limit.zip(run.gap()) {
        Some((limit, gap)) => {
            format!("Not proven optimal: no plan {limit} (the bound), a gap of {}.", words::percent(gap))
        }
        None => "Not proven optimal, and no bound is known.".to_owned(),
    }
}

fn no_plan(run: &Run) -> String {
    match (run.proved_by, run.method) {
        (Some(prover), _) => format!("No plan keeps every rule: proved by {}.", prover_names(prover).1),
        (None, Method::Dp | Method::Bpso | Method::Greedy) => format!(
            "The {} method found no valid plan. One may still exist: `--method auto` looks further.",
            run.method.name()
        ),
        (None, _) => "No plan was found in time. One may still exist: try a longer `--time-limit`.".to_owned(),
    }
}

/// "5 tasks over 52 weeks from Mon 2027-01-04 00:00".
pub(super) fn scope(problem: &Problem) -> String {
    let calendar = Calendar(problem.start);
    let from = if calendar.is_set() { format!(" from {}", calendar.moment(Time::ZERO)) } else { String::new() };
    format!("{} over {}{from}", words::counted(problem.tasks.len(), "task"), words::period(problem.horizon))
}

/// The numbers that open a workbook or a page.
pub(super) fn figures(run: &Run) -> Vec<Fact> {
    let Some(solution) = run.solution() else { return Vec::new() };
    let (saved, share) = saving(solution);
    let share = share.map_or_else(String::new, |share| format!("{} ", words::percent(share)));
    let mut figures = plan_figures(&solution.review);
    figures
        .insert(1, Fact::number("Saved", Kind::Hours, saved.hours()).remark(format!("{share}against the due dates")));
    figures.push(match run.gap() {
        _ if run.is_optimal() => Fact::text("Status", "Optimal").remark("no better plan exists"),
        Some(gap) => Fact::number("Gap", Kind::Share, gap).remark("the most that a better plan could save"),
        None => Fact::text("Status", "Not proven"),
    });
    figures
}

pub(super) fn plan_figures(review: &Review) -> Vec<Fact> {
    let executions = review.stops.iter().map(|stop| stop.executions.len()).sum();
    let mut figures = vec![
        Fact::number("Downtime", Kind::Hours, review.downtime.hours()).remark("the plant stands still"),
        Fact::number("Stops", Kind::Count, review.stops.len() as f64).remark(words::counted(executions, "execution")),
    ];
    figures.extend(review.risk.map(|risk| Fact::number("Risk", Kind::Money, risk.total()).remark("expected cost")));
    figures
}
