//! What each `--method` does.

use std::sync::mpsc;
use std::time::Duration;

use super::bounds::{intervals, lagrangian};
use super::evaluator;
use super::graph::Path;
use super::heuristics::annealing::{self, Annealer};
use super::heuristics::schedule::Schedule;
use super::heuristics::{rolling, tie_break};
use super::space::Space;
use super::{milp, search};
use crate::plant::Incumbent;
use crate::solving::{Budget, Interrupt, Method, Options, SolveError, tuning};

tuning! {
    /// The tie-break and the last sequencing get this share of the time, and at least the grace.
    finishing_share: f64 = 0.04,
    grace: Duration = Duration::from_millis(250),
    /// The shares of the time left for the interval programme, and for the initial plan.
    interval_share: f64 = 0.5,
    initial_share: f64 = 0.1,
    /// The share of the time left for annealing. HiGHS plans parts anew in the rest.
    annealing_share: f64 = 0.85,
    /// The shares of that time for the bounds, on a thread of their own and on one that annealing needs too.
    proof_shares: [f64; 2] = [1.0, 0.5],
    /// The share of the bounds' time for the Lagrangian bound: before an exact method, and where it is the only one.
    lagrangian_shares: [f64; 2] = [0.25, 0.6],
    /// HiGHS gets the whole problem if it has at most so many coefficients.
    largest_for_highs: usize = 60_000,
}

pub(super) fn solve(
    space: &Space,
    options: &Options,
    incumbent: &mut Incumbent,
    whole: &Budget,
) -> Result<(), SolveError> {
    let budget = &whole.share(1.0 - TUNING.finishing_share);
    let mut offer = |paths: Vec<Path>| {
        Annealer::new(space, &paths, budget.seed)
            .repaired(&budget.with_grace(TUNING.grace))
            .map(|plan| incumbent.improve(plan));
    };
    match options.method {
        Method::Greedy => offer(rolling::greedy(space)),
        Method::Dp => offer(rolling::dp(space, budget)),
        Method::Bpso => offer(rolling::swarm(space, &options.swarm, budget)),
        Method::Milp => {
            milp::refuse_if_too_large(space)?;
            initial_plan(space, incumbent, budget);
            milp::solve(space, incumbent, budget)?;
        }
        Method::Auto | Method::Search => combined(space, options.method == Method::Auto, incumbent, budget),
    }
    if options.method.is_heuristic() {
        incumbent.raise_bound(
            lagrangian::bound(space, lagrangian::TUNING.quick_steps, &budget.share(TUNING.initial_share)).0,
        );
    } else if let Some(plan) = incumbent.plan().filter(|_| incumbent.target.is_none()) {
        let paths = tie_break::preferred(space, plan, None, &whole.with_grace(TUNING.grace).share(0.6));
        finish(space, &paths, incumbent, &whole.with_grace(TUNING.grace));
    }
    Ok(())
}

/// Sequences each stop as thoroughly as the time allows. That can cost a day its fit, so the quick way is offered too.
pub(super) fn finish(space: &Space, paths: &[Path], incumbent: &mut Incumbent, budget: &Budget) {
    let mut schedule = Schedule::of(space, paths, evaluator::TUNING.quick);
    incumbent.offer(schedule.plan());
    if !space.energies.measures.is_empty() {
        schedule.resequence(evaluator::TUNING.thorough, budget);
        incumbent.offer(schedule.plan());
    }
}

/// A good plan in a moment. Given the time, it is always the same one.
pub(super) fn initial_plan(space: &Space, incumbent: &mut Incumbent, budget: &Budget) {
    let budget = budget.share(TUNING.initial_share).with_grace(TUNING.grace.min(budget.remaining()));
    annealing::cool(space, incumbent, Some(annealing::TUNING.initial_steps), &budget, |_| 1);
}

/// The interval programme where it may be exact, and otherwise annealing beside the bounds and an exact method.
fn combined(space: &Space, uses_highs: bool, incumbent: &mut Incumbent, budget: &Budget) {
    let is_fixed = space.energies.measures.is_empty() && space.tasks().all(|id| space.rules.task(id).timing.is_fixed);
    if let Some((bound, paths)) = (is_fixed && budget.seeks_bound)
        .then(|| intervals::solve(space, &budget.share(TUNING.interval_share)))
        .flatten()
    {
        incumbent.improve(Schedule::of(space, &paths, evaluator::TUNING.quick).plan());
        incumbent.raise_bound(bound);
    }
    if !incumbent.is_done() {
        initial_plan(space, incumbent, budget);
    }
    let share = &budget.share(if uses_highs { TUNING.annealing_share } else { 1.0 });
    if !budget.seeks_bound {
        annealing::cool(space, incumbent, None, share, |_| budget.threads);
    } else if !incumbent.is_done() {
        anneal_beside(space, incumbent, share, |incumbent, budget| prove(space, uses_highs, incumbent, budget));
    }
    if uses_highs {
        milp::parts::improve(space, incumbent, budget);
    }
}

fn prove(space: &Space, uses_highs: bool, incumbent: &mut Incumbent, budget: &Budget) {
    let suits_highs = uses_highs && milp::size(space, milp::whole(space)) <= TUNING.largest_for_highs;
    let share = TUNING.lagrangian_shares[usize::from(!suits_highs && !search::applies(space))];
    // No relaxation here can show that there is no plan.
    if incumbent.target.is_none() {
        let (bound, to_go) = lagrangian::bound(space, lagrangian::TUNING.most_steps, &budget.share(share));
        incumbent.raise_bound(bound);
        incumbent.report("raising the bound", budget);
        if search::applies(space) && !search::solve(space, &to_go, incumbent, budget) {
            return;
        }
    }
    if (suits_highs || uses_highs && incumbent.plan().is_none()) && !incumbent.is_done() {
        // A model that is too large leaves the bound as it is.
        if let Err(error @ SolveError::Solver(_)) = milp::solve(space, incumbent, budget) {
            incumbent.note(&format!("The plan is that of the local search, as {error}."));
        }
    }
}

/// Runs a proof on one thread while the others anneal. A proof that succeeds keeps its own plan, so that threads do
/// not change it.
fn anneal_beside(
    space: &Space,
    incumbent: &mut Incumbent,
    budget: &Budget,
    prove: impl FnOnce(&mut Incumbent, &Budget) + Send,
) {
    if budget.threads == 1 {
        prove(incumbent, &budget.share(TUNING.proof_shares[1]));
        return annealing::cool(space, incumbent, None, budget, |_| 1);
    }
    let (mut proven, is_done, (sender, receiver)) = (incumbent.clone(), Interrupt::default(), mpsc::channel());
    let (budget, mut threads) = (budget.until(&is_done), budget.threads - 1);
    std::thread::scope(|scope| {
        scope.spawn(|| {
            prove(&mut proven, &budget.share(TUNING.proof_shares[0]));
            proven.is_done().then(|| is_done.raise());
            sender.send(proven).is_ok()
        });
        annealing::cool(space, incumbent, None, &budget, |incumbent| {
            threads += receiver.try_recv().map(|proven| incumbent.take_over(&proven)).iter().count();
            threads
        });
        is_done.raise();
    });
    receiver.try_iter().for_each(|proven| incumbent.take_over(&proven));
}
