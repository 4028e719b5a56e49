//! What a run achieved and how sure that is, in words.

use itertools::Itertools;

use crate::planning::{Outcome, Run, Solution};
use crate::plant::{Review, Time};
use crate::report::{Fact, Kind, Section, words};
use crate::solving::{Method, Objective, Prover};

const SETTLED: &str =
    " The run ended when neither the plan nor the bound was still improving; a --time-limit makes it look for longer.";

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
    sentences.extend(less_work(solution).into_iter().chain(lost_time(review)));
    if let (Objective::Cost, Some(cost)) = (run.objective, review.total_cost) {
        sentences.push(format!("Total expected cost {}, which is what was minimised.", words::money(cost)));
    }
    sentences.push(assurance(run, solution));
    sentences
}

pub(super) fn downtime(review: &Review) -> String {
    format!("Downtime {} in {}", words::hours(review.downtime), words::counted(review.stops.len(), "stop"))
}

/// How the time that counts differs from the downtime, if it does.
pub(super) fn lost_time(review: &Review) -> impl Iterator<Item = String> {
    let [penalty, lost] = [review.stop_penalty, review.lost_time()].map(words::hours);
    let penalties =
        (review.stop_penalty > Time::ZERO).then(|| format!("Stop penalties add {penalty}, so {lost} are lost in all."));
    let weighted = |hours| {
        let hours = words::hours(Time::from_hours(hours));
        format!("Weighted by each area's cost, that is {hours} of the dearest area's time, by which plans are judged.")
    };
    penalties.into_iter().chain(weighted_hours(review).map(weighted))
}

/// `None` where the areas' costs make no difference.
pub(super) fn weighted_hours(review: &Review) -> Option<f64> {
    Some(review.weighted_hours).filter(|&hours| Time::from_hours(hours) != review.lost_time())
}

/// Work that slips past the horizon saves downtime too, and that is no merit of the grouping.
pub(super) fn less_work(solution: &Solution) -> Option<String> {
    let (planned, due) = (executions(&solution.review), solution.due_date_executions);
    (planned < due).then(|| {
        let (count, share) = (words::counted(planned, "execution"), words::percent(1.0 - planned as f64 / due as f64));
        format!("The plan does less work than the due dates: {count} in place of {due}, which is {share} fewer.")
    })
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
        let dated =
            if solution.dated_by_milp && prover != Prover::Milp { " HiGHS then set the start times." } else { "" };
        return format!("Optimal: proved by {}.{dated}", prover_names(prover).1);
    }
    let settled = if run.is_settled { SETTLED } else { "" };
    not_proven(run.objective, run.value_bound().zip(run.gap())) + settled
}

pub(super) fn not_proven(objective: Objective, bound_and_gap: Option<(f64, f64)>) -> String {
    let Some((bound, gap)) = bound_and_gap else { return "Not proven optimal, and no bound is known.".to_owned() };
    format!(
        "Not proven optimal: the lower bound is {}, a gap of {}.",
        words::amount(objective, bound),
        words::percent(gap)
    )
}

pub(super) fn no_plan(run: &Run) -> String {
    match (run.proved_by, run.method) {
        (Some(Prover::Relaxation), _) => "No plan keeps every rule: proved by the windows and rules alone.".to_owned(),
        (Some(prover), _) => format!("No plan keeps every rule: proved by {}.", prover_names(prover).1),
        (None, Method::Dp | Method::Bpso | Method::Greedy) => format!(
            "The {} method found no valid plan. One may still exist: --method auto looks further.",
            run.method.name()
        ),
        (None, _) => "No plan was found in time. One may still exist: try a longer --time-limit.".to_owned(),
    }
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
        Some(gap) => Fact::number("Gap", Kind::Share, gap).remark("at most, to the optimum"),
        None => Fact::text("Status", "Not proven"),
    });
    figures
}

pub(super) fn plan_figures(review: &Review) -> Vec<Fact> {
    let is_one_area = review.stops.iter().map(|stop| stop.area).all_equal();
    let mut figures = vec![
        Fact::number("Downtime", Kind::Hours, review.downtime.hours()).remark(if is_one_area {
            "the plant stands still"
        } else {
            "summed over the areas"
        }),
        Fact::number("Stops", Kind::Count, review.stops.len() as f64)
            .remark(words::counted(executions(review), "execution")),
    ];
    figures.extend(review.risk.map(|risk| Fact::number("Risk", Kind::Money, risk.total()).remark("expected cost")));
    figures
}

pub(super) fn executions(review: &Review) -> usize {
    review.stops.iter().map(|stop| stop.executions.len()).sum()
}

/// For whoever gets the plan, and wants to know where it came from.
pub(super) fn provenance(run: &Run) -> Section {
    let facts = [
        Fact::text("Method", run.method.name()),
        Fact::text("Objective", run.objective.name()),
        Fact::text("Status", status(run)),
        Fact::number("Computing time", Kind::Seconds, run.elapsed.as_secs_f64()),
    ];
    Section::facts("How it was solved", facts).detail()
}

pub(super) fn review(run: &Run) -> Option<&Review> {
    run.solution().map(|solution| &solution.review)
}

/// `None` for a plan without stop penalties, so that a table can do without the column.
pub(super) fn penalty(review: &Review) -> Option<Time> {
    Some(review.stop_penalty).filter(|&penalty| penalty > Time::ZERO)
}
