//! Runs one method on one problem, and lets only a checked plan out.

use std::time::Instant;

use super::{Method, Objective, Options, Outcome, Run, Solution, SolveError, least_cost};
use crate::budget::Budget;
use crate::methods::{Attempt, Prover, auto, bound, greedy, milp, rolling, search};
use crate::problem::{Problem, Rules};
use crate::review::Review;

/// Finds the best plan that the method can within the time limit.
pub fn solve(problem: &Problem, options: &Options) -> Result<Run, SolveError> {
    solve_from(problem, options, Attempt::default(), &options.budget())
}

/// Like [`solve`], but starts from a known plan and bound, and spends the given budget.
pub(crate) fn solve_from(
    problem: &Problem,
    options: &Options,
    attempt: Attempt,
    budget: &Budget,
) -> Result<Run, SolveError> {
    refuse_history(problem)?;
    match options.objective {
        Objective::Downtime => run_method(problem, options, attempt, budget),
        Objective::Cost => least_cost::solve(problem, options.method, attempt.plan().cloned(), budget, |budget| {
            run_method(problem, options, attempt, budget)
        }),
    }
}

/// The methods know nothing of a past, and would plan from hour 0 as if it had not happened.
pub(super) fn refuse_history(problem: &Problem) -> Result<(), SolveError> {
    match problem.history {
        Some(_) => Err(SolveError::Unsuitable("this problem came with a replanned plan: load its file alone".into())),
        None => Ok(()),
    }
}

/// Minimises the lost time.
fn run_method(problem: &Problem, options: &Options, mut attempt: Attempt, budget: &Budget) -> Result<Run, SolveError> {
    let started = Instant::now();
    let rules = Rules::of(problem);
    let given_bound = attempt.bound();
    match options.method {
        Method::Auto => auto::solve(&rules, &mut attempt, budget),
        Method::Search => search_alone(&rules, &mut attempt, budget),
        Method::Greedy => greedy::solve(&rules, &mut attempt),
        Method::Dp => rolling::dp(problem, &rules, &mut attempt, budget),
        Method::Bpso => rolling::bpso(problem, &rules, &options.swarm, &mut attempt, budget),
        Method::Milp => {
            warm_start(&rules, &mut attempt, budget);
            milp::solve(&rules, &mut attempt, budget)?;
        }
    }
    // The heuristics' dates are part of what they are compared on.
    if matches!(options.method, Method::Auto | Method::Search | Method::Milp) {
        auto::set_starts(&rules, &mut attempt, budget);
    }
    if options.method != Method::Milp {
        attempt.raise_bound(bound::quick(&rules), Prover::Relaxation);
    }
    attempt.withdraw_false_bound(given_bound);
    Ok(conclude(problem, options, attempt, started))
}

/// The greedy plan stands in where the plant is too large for even the narrowest beam.
fn search_alone(rules: &Rules, attempt: &mut Attempt, budget: &Budget) {
    greedy::solve(rules, attempt);
    if !search::solve(rules, attempt, budget) && attempt.proof().is_none() {
        attempt.note("This plant is too large for the exact search. The method auto will find a better plan.");
    }
}

/// Gives the MILP the quick methods' plan but not their bound, so that its proof is its own.
fn warm_start(rules: &Rules, attempt: &mut Attempt, budget: &Budget) {
    let mut quick = Attempt::default();
    auto::first_plan(rules, &mut quick, &budget.unwatched());
    if let Some(plan) = quick.plan() {
        attempt.offer(rules, plan.clone());
    }
}

/// Prices the best plan of a finished attempt.
pub(crate) fn conclude(problem: &Problem, options: &Options, attempt: Attempt, started: Instant) -> Run {
    let outcome = match attempt.plan() {
        Some(plan) => Outcome::Planned(Box::new(Solution {
            review: Review::of(problem, plan),
            plan: plan.clone(),
            due_date_downtime: greedy::due_date_downtime(&Rules::of(problem)),
            cost_bound: None,
            confirmed_by_milp: attempt.confirmed_by_milp,
        })),
        None if attempt.proof().is_some() => Outcome::Infeasible,
        None => Outcome::Unknown,
    };
    Run {
        method: options.method,
        objective: options.objective,
        tolerance: problem.tolerance,
        outcome,
        elapsed: started.elapsed(),
        bound: attempt.bound().min(attempt.lost_time()),
        proved_by: attempt.proof(),
        notes: attempt.notes,
    }
}
