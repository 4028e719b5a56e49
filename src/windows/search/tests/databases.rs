//! The pattern databases are forced on, and the search with them is held to the search without them.

use super::*;
use crate::testing::{cross_check_seeds, random_problem_of};
use crate::windows::methods;

/// Databases follow the first beam, and the beams stay too narrow to do without them.
const FORCED: Tuning = Tuning {
    first_width: 1,
    tight_widening: 1,
    widening: 2,
    few_moves: 0,
    moves_before_databases: 0,
    cones_per_move: 10,
    ..TUNING
};

/// Five to eight tasks with about 16 executions, so that the search without databases finishes too. Windows are narrow
/// and stops short, since otherwise nearly everything can meet and the nesting bound leaves nothing to prune.
fn instance(seed: u64) -> Rules {
    let mut problem = random_problem_of(5..=8, seed);
    problem.horizon = hours(16.0 / problem.tasks.iter().map(|task| task.period.hours().recip()).sum::<f64>());
    problem.tolerance = problem.tolerance.clamp(0.04, 0.1);
    problem.stop_penalty = problem.stop_penalty.scaled(0.2);
    problem.tasks.iter_mut().for_each(|task| task.duration = task.duration.scaled(0.2));
    problem.shutdowns.iter_mut().for_each(|span| span.end = span.start + span.length().scaled(0.1));
    Rules::of(&problem)
}

/// The proven optimum, and whether databases were built on the way. `None` if the search finds the problem too large.
fn optimum(rules: &Rules, tuning: Tuning) -> Option<(Option<Time>, bool)> {
    let (budget, mut fits, mut has_databases) = (&ample_budget(), false, false);
    let found = Found::by(rules, |incumbent| {
        let mut driver = Driver::new(rules, incumbent, budget, tuning);
        (fits, has_databases) = (driver.prove(), !driver.databases.is_empty());
    });
    fits.then(|| (found.proven(), has_databases))
}

/// The databases that the search would choose for this upper bound.
fn databases(rules: &Rules, upper_bound: Time) -> Vec<PatternDatabase> {
    let (incumbent, budget) = (&mut methods::incumbent(rules), &ample_budget());
    let mut driver = Driver::new(rules, incumbent, budget, FORCED);
    driver.grow_patterns(upper_bound, 3_000);
    driver.databases
}

#[derive(Debug, Default)]
struct Tally {
    with_a_plan: usize,
    built_by_the_search: usize,
    pruned: usize,
    too_large: Vec<u64>,
    disagreements: Vec<u64>,
}

impl Tally {
    /// Whether all answers agree. `None` if some search finds the problem too large.
    fn count(&mut self, seed: u64, fault: Time) -> Option<bool> {
        let rules = instance(seed);
        let (without, _) = optimum(&rules, Tuning { moves_before_databases: usize::MAX, ..TUNING })?;
        let (with, has_databases) = optimum(&rules, FORCED)?;
        let Some(least) = without.filter(|_| with == without) else { return Some(with == without) };
        // A search that has found the optimum early would not miss it, so a beam must also find it from nothing.
        // With the upper bound a tick above it, any overestimate on the way to it shows.
        let upper_bound = least + if seed.is_multiple_of(3) { hours(1) } else { Time::TICK };
        let databases = databases(&Rules { stop_penalty: rules.stop_penalty + fault, ..rules.clone() }, upper_bound);
        let (found, moves) = exact(&rules, &databases, upper_bound)?;
        self.with_a_plan += 1;
        self.built_by_the_search += usize::from(has_databases);
        self.pruned += usize::from(exact(&rules, &[], upper_bound).is_none_or(|(_, without)| moves < without));
        Some(found == least)
    }
}

/// `fault` is added to the cost of each stop in the databases, which makes them too strong.
fn cross_check(seeds: impl Iterator<Item = u64>, fault: Time) -> Tally {
    let mut tally = Tally::default();
    for seed in seeds {
        match tally.count(seed, fault) {
            Some(agree) => tally.disagreements.extend((!agree).then_some(seed)),
            None => tally.too_large.push(seed),
        }
    }
    println!("{tally:?}");
    tally
}

#[test]
fn the_search_proves_the_same_with_and_without_databases() {
    let tally = cross_check(cross_check_seeds(10), Time::ZERO);
    assert_eq!(tally.disagreements, [0_u64; 0]);
    assert!(100 * tally.too_large.len() <= tally.with_a_plan, "{tally:?}");
    assert!(2 * tally.built_by_the_search.min(tally.pruned) > tally.with_a_plan, "{tally:?}");
}

#[test]
fn databases_that_are_a_minute_too_strong_are_caught() {
    assert!(!cross_check(0..4, Time::MINUTE).disagreements.is_empty());
}
