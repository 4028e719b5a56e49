//! Each bound is held to the optimum of the exact search. None is told that optimum, which would hide an excess.

use super::*;
use crate::plant::{Executions, Problem};
use crate::testing::{ample_budget, cross_check_seeds, hours, random_problem, random_problem_of};
use crate::windows::tests::Found;
use crate::windows::{greedy, search};

fn optimum(rules: &Rules) -> Option<Time> {
    Found::by(rules, |incumbent| search::solve(rules, incumbent, &ample_budget())).proven()
}

/// The bound must also be of use: in a third of the cases where the quick bound is below the optimum, it is higher.
fn assert_valid_and_useful(few: u64, bound: impl Fn(&Rules, Time, u64) -> f64) {
    let (mut open, mut higher) = (0, 0);
    for seed in cross_check_seeds(few) {
        let mut problem = random_problem(seed);
        // As in a real plant, stops are now short beside the windows, and no whole number of hours.
        if seed % 2 == 0 {
            problem.tasks.iter_mut().for_each(|task| task.duration = task.duration.scaled(0.15));
        }
        let rules = Rules::of(&problem);
        let Some(least) = optimum(&rules) else { continue };
        let (found, quick) = (bound(&rules, least + hours(3), seed), quick(&rules).least());
        assert!(found <= least.hours() + 1e-9, "seed {seed}: {found} against {least:?}");
        open += u32::from(quick < least.hours());
        higher += u32::from(quick + 1e-6 < found);
    }
    assert!(3 * higher > open, "{higher} of {open}");
}

#[test]
fn the_band_bound_never_passes_the_optimum() {
    assert_valid_and_useful(300, |rules, known, _| by_bands(rules, known, &ample_budget()).least());
}

#[test]
fn the_lagrangian_bound_never_passes_the_optimum_on_any_grid() {
    assert_valid_and_useful(300, |rules, known, seed| {
        let size = [1e5, 1e5, 60.0][seed as usize % 3];
        by_prices(rules, known, (size, 200), &ample_budget()).map_or(0.0, |prices| prices.bound().least())
    });
}

fn rigid_rules(seed: u64) -> Rules {
    let mut problem = Problem { tolerance: 0.0, catch_up: None, ..random_problem_of(3..=6, seed) };
    problem.executions = [Executions::Cover, Executions::Nominal][seed as usize % 2];
    for task in &mut problem.tasks {
        (task.early, task.late, task.count, task.duration) = (None, None, None, task.duration.max(hours(1)));
    }
    Rules::of(&problem)
}

#[test]
fn the_pilot_method_mostly_finds_the_optimum_that_the_greedy_rule_misses() {
    let (mut missed, mut found) = (0, 0);
    for rules in (0..300).map(rigid_rules) {
        let Some((plan, least)) = greedy::plan(&rules).zip(optimum(&rules)) else { continue };
        if least < plan.lost_time(&rules) {
            missed += 1;
            found += u32::from(Found::by(&rules, |own| pilot(&rules, own, &ample_budget())).lost_time == least);
        }
    }
    assert!(2 * found > missed, "{found} of {missed}");
}

#[test]
fn the_search_of_a_rigid_plant_never_passes_the_optimum_and_proves_it() {
    let mut proven = 0;
    for seed in cross_check_seeds(300) {
        let rules = &rigid_rules(seed);
        let Some(plan) = greedy::plan(rules) else { continue };
        let Some(prices) = by_prices(rules, plan.lost_time(rules), (1e5, 30), &ample_budget()) else { continue };
        assert!(are_rigid(rules));
        let found = Found::by(rules, |incumbent| {
            incumbent.offer(plan.clone());
            rigid::solve(rules, &prices, incumbent, &ample_budget());
        });
        assert_eq!(found.proven(), optimum(rules), "seed {seed}");
        proven += u32::from(found.lost_time < plan.lost_time(rules));
    }
    assert!(proven > 10, "only {proven} beat the greedy plan");
}
