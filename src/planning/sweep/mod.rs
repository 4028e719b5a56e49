//! One solve a tolerance, and which tolerance to choose.

mod advice;
#[cfg(test)]
mod advice_tests;
mod draws;
mod result;
mod rows;
mod size;
#[cfg(test)]
mod tests;

use std::time::Instant;

use itertools::Itertools;

pub use result::{Reason, Recommendation, Sweep, SweepRow};

use self::draws::Draws;
use super::Run;
use super::side_by_side::Tally;
use crate::plant::{Problem, Starts};
use crate::solving::{Options, SolveError};

const MAX_ROWS: usize = 1_000;

/// What to sweep. Start from [`SweepOptions::default`], which is 0% to 20% by 1%, and change fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SweepOptions {
    /// The narrowest tolerance, as a share of the period.
    pub from: f64,
    /// The widest. It gets a row even if the steps do not land on it.
    pub to: f64,
    /// The distance between rows.
    pub step: f64,
    /// Recommend the least downtime whose total risk is at most this.
    pub max_risk: Option<f64>,
    /// Also solve each row with all members of a stop starting at once.
    pub together: bool,
}

impl Default for SweepOptions {
    fn default() -> Self {
        Self { from: 0.0, to: 0.2, step: 0.01, max_risk: None, together: false }
    }
}

/// Solves the problem at each tolerance. The options say when each solve ends.
///
/// Where the counts of executions are the same, a wider tolerance never has a worse plan than a narrower one.
pub fn sweep(problem: &Problem, range: &SweepOptions, options: &Options) -> Result<Sweep, SolveError> {
    let started = Instant::now();
    range.suits(problem).map_err(SolveError::Unsuitable)?;
    let tolerances = range.tolerances().map_err(SolveError::Unsuitable)?;
    size::check(problem, tolerances.len(), range.together).map_err(SolveError::Unsuitable)?;
    let with_starts = |starts| tolerances.iter().map(|&t| Problem { starts, ..problem.at_tolerance(t) }).collect_vec();
    let problems = with_starts(problem.starts);
    let together = if range.together { with_starts(Starts::Together) } else { Vec::new() };

    let tally = Tally::start(options, "sweeping tolerances", problems.len() + together.len());
    let together = rows::solve(&together, &[], options, |_, _| tally.count_one())?;
    let runs = rows::solve(&problems, &together, options, |tolerance, incumbent| {
        tally.show_row(tolerance, incumbent);
        tally.count_one();
    })?;

    let draws = Draws::of(problem, &runs, options.seed);
    let (advice, efficient) = (advice::advise(&runs, range.max_risk, &draws), advice::efficient(&runs));
    let mut together = together.into_iter();
    let row = |(row, run): (usize, Run)| SweepRow {
        together: together.next(),
        is_efficient: efficient[row],
        is_tied: advice.tied.contains(&row),
        risk_band: run.solution().and_then(|solution| draws.band(row, solution.review.risk?.total())),
        wins: run.solution().and(advice.wins(row)),
        run,
    };
    Ok(Sweep {
        rows: runs.into_iter().enumerate().map(row).collect(),
        recommendation: advice.recommendation,
        draws: draws.count(),
        elapsed: started.elapsed(),
        notes: advice::caveats(&problems),
    })
}

impl SweepOptions {
    fn tolerances(&self) -> Result<Vec<f64>, String> {
        let Self { from, to, step, .. } = *self;
        // Without this, 7 steps of 0.01 are not the 0.07 that `solve` reads from "7%".
        let tidy = |share: f64| (share * 1e12).round() / 1e12;
        let percent = |share: f64| (share * 1e12).round() / 1e10;
        if !(0.0..1.0).contains(&from) || !(0.0..1.0).contains(&to) {
            return Err("a sweep's tolerances must be at least 0% and below 100%".into());
        }
        if from > to {
            return Err(format!("the sweep is from {}% to {}%: give a --to above --from", percent(from), percent(to)));
        }
        if !(step > 0.0 && step.is_finite()) {
            return Err("a sweep's --step must be above 0%, such as 1%".into());
        }
        let steps = (0..=MAX_ROWS).map(|index| tidy(from + step * index as f64));
        let tolerances = steps.take_while(|&tolerance| tolerance < tidy(to)).chain([tidy(to)]).collect_vec();
        if tolerances.len() > MAX_ROWS {
            return Err(format!("a sweep has at most {MAX_ROWS} rows: give a larger --step or a shorter range"));
        }
        Ok(tolerances)
    }

    fn suits(&self, problem: &Problem) -> Result<(), String> {
        if self.together && problem.starts == Starts::Together {
            return Err("every row already has `starts: together`: add --starts staggered to see both".into());
        }
        if self.max_risk.is_some() && !problem.has_risk_data() {
            return Err("--max-risk needs a risk to limit: give the tasks Weibull data, or leave it out".into());
        }
        Ok(())
    }
}
