//! What each `--method` does to minimise the lost time.

use std::time::Duration;

use super::heuristics::{Population, annealing, greedy, rolling, weeks, without_needless_work};
use super::{Rules, bounds, milp, search, violations};
use crate::plant::{Byproducts, Incumbent, Plan, Problem, Time};
use crate::solving::{Budget, Method, Options, SolveError, tuning};

tuning! {
    /// Dating a plan may run this long past the time limit, since a plan with arbitrary dates is no use.
    grace: Duration = Duration::from_millis(400),
    /// Of that and any other time left, the share for taking needless executions out first.
    thinning_share: f64 = 0.4,
    /// With more tasks than this, even a narrow beam is too slow for an initial plan.
    most_tasks_for_initial_beam: usize = 9,
    /// The zone search's share of the time, up to each number of tasks: first while a proof is likely, and then
    /// while its beams still find better plans than annealing does.
    search_shares: [(usize, f64); 2] = [(12, 0.85), (16, 0.3)],
    /// A larger plant may still have few tasks due at a time, and is then quickly proven.
    least_search_share: f64 = 0.02,
    /// Of the time that is left after it, where no task may move.
    pilot_share: f64 = 0.2,
    /// In turn, the shares of the time that is then left. The bounds gain by a good plan.
    first_restarts_share: f64 = 0.15,
    /// The second is for a plant where no task may move. Good plans then come quickly, and the bound's search finds the rest.
    bounds_shares: [f64; 2] = [0.4, 0.85],
    last_restarts_share: f64 = 0.88,
    weeks_share: f64 = 0.85,
}

/// `None` for a plan that breaks a rule.
pub(super) fn hours_lost(rules: &Rules, plan: &Plan) -> Option<f64> {
    violations(rules, plan).is_empty().then(|| plan.lost_time(rules).hours())
}

/// An incumbent for the lost time, with nothing known yet.
pub(super) fn incumbent(rules: &Rules) -> Incumbent<'_> {
    Incumbent::new(|plan| hours_lost(rules, plan))
}

/// The lost time of the incumbent's plan, or [`Time::NEVER`] without one.
pub(super) fn upper_bound(incumbent: &Incumbent) -> Time {
    Time::from_hours(incumbent.value())
}

pub(super) fn solve(
    problem: &Problem,
    rules: &Rules,
    options: &Options,
    incumbent: &mut Incumbent,
    budget: &Budget,
) -> Result<Byproducts, SolveError> {
    match options.method {
        Method::Auto => auto(rules, incumbent, budget),
        Method::Search => search_alone(rules, incumbent, budget),
        Method::Greedy => greedy::solve(rules, incumbent),
        Method::Dp => rolling::dp(problem, rules, incumbent, budget),
        Method::Bpso => rolling::bpso(problem, rules, &options.swarm, incumbent, budget),
        Method::Milp => {
            first_plan(rules, &budget.unwatched()).map(|plan| incumbent.offer(plan));
            milp::solve(rules, incumbent, budget)?;
        }
    }
    // The MILP's proof is to be its own, and `auto` has this bound already.
    if !matches!(options.method, Method::Milp | Method::Auto) {
        incumbent.raise_bound(bounds::quick(rules));
    }
    if options.method.is_heuristic() {
        return Ok(Byproducts::default());
    }
    let budget = budget.with_grace(TUNING.grace).unwatched();
    let thinned =
        incumbent.plan().and_then(|plan| without_needless_work(rules, plan, &budget.share(TUNING.thinning_share)));
    thinned.map(|plan| incumbent.offer(plan));
    let dated = incumbent.plan().and_then(|plan| milp::retime(rules, plan, &[], &budget));
    Ok(Byproducts { dated_by_milp: dated.filter(|plan| incumbent.offer(plan.clone())), lost_time_bound: None })
}

pub(super) fn first_plan(rules: &Rules, budget: &Budget) -> Option<Plan> {
    let (incumbent, is_small) = (&mut incumbent(rules), rules.tasks.len() <= TUNING.most_tasks_for_initial_beam);
    greedy::solve(rules, incumbent);
    if is_small {
        search::initial_plan(rules, incumbent, budget);
    }
    if !is_small || incumbent.plan().is_none() {
        annealing::initial_plan(rules, incumbent, budget);
    }
    incumbent.plan().cloned()
}

fn auto(rules: &Rules, incumbent: &mut Incumbent, budget: &Budget) {
    let goes_on = incumbent.plan().is_some() && incumbent.bound().is_some();
    incumbent.raise_bound(bounds::quick(rules));
    greedy::solve(rules, incumbent);
    if rules.tasks.len() > TUNING.most_tasks_for_initial_beam && !goes_on {
        annealing::initial_plan(rules, incumbent, budget);
    }
    if budget.seeks_bound {
        let share = TUNING.search_shares.into_iter().find(|&(most_tasks, _)| rules.tasks.len() <= most_tasks);
        search::solve(rules, incumbent, &budget.share(share.map_or(TUNING.least_search_share, |(_, share)| share)));
    }
    if budget.seeks_bound && !incumbent.is_done() && bounds::are_rigid(rules) {
        bounds::pilot(rules, incumbent, &budget.share(TUNING.pilot_share));
    }
    let mut population = Population::new(rules, None, incumbent, budget);
    if budget.seeks_bound && !incumbent.is_done() {
        population.improve(incumbent, &budget.share(TUNING.first_restarts_share));
        let share = TUNING.bounds_shares[usize::from(bounds::are_rigid(rules))];
        bounds::raise(rules, incumbent, &budget.share(share));
    }
    population.improve(incumbent, &budget.share(TUNING.last_restarts_share));
    weeks::improve(rules, incumbent, &budget.share(TUNING.weeks_share));
}

/// The greedy plan stands in where the plant is too large for even the narrowest beam.
fn search_alone(rules: &Rules, incumbent: &mut Incumbent, budget: &Budget) {
    greedy::solve(rules, incumbent);
    if !search::solve(rules, incumbent, budget) && !incumbent.is_done() {
        incumbent.note("This plant is too large for the exact search. The method auto will find a better plan.");
    }
}
