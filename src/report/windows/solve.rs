//! The report of `solve`.

use super::plan::{PlanView, overdue_warning};
use super::{json, run};
use crate::planning::Run;
use crate::problem::Problem;
use crate::report::{Report, words};

pub(crate) fn solve(problem: &Problem, run: &Run) -> Report {
    let mut report = Report {
        title: "Maintenance plan".to_owned(),
        headline: run::verdict(run),
        figures: run::figures(run),
        warnings: overdue_warning(problem).into_iter().chain(run.notes.iter().cloned()).collect(),
        json: json::run(problem, run),
        ..Report::default()
    };
    report.headline.push(format!("{}, at a tolerance of {}.", run::scope(problem), words::tolerance(run.tolerance)));
    if let Some(solution) = run.solution() {
        PlanView { problem, review: &solution.review }.add_to(&mut report);
    }
    report
}
