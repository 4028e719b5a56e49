mod databases;

use itertools::Itertools;

use super::pattern_database::can_be_in_pattern;
use super::*;
use crate::plant::{Executions, Problem, Time};
use crate::solving::{Proof, Prover, Workers};
use crate::testing::{ample_budget, five_tasks, hours, problem, random_plant, random_problem, span};
use crate::windows::tests::Found;
use crate::windows::{bounds, greedy};

fn solved(problem: &Problem, budget: &Budget) -> Found {
    let rules = &Rules::of(problem);
    Found::by(rules, |incumbent| solve(rules, incumbent, budget))
}

/// The least lost time below the upper bound, by one beam that drops nothing, and the moves that it took.
/// `None` if a stop can be made up in too many ways, or memory is full.
fn exact(rules: &Rules, databases: &[PatternDatabase], upper_bound: Time) -> Option<(Time, usize)> {
    let (space, budget, workers) = (&Space::new(rules), &ample_budget(), &Workers::new(1));
    let found = Beam { space, databases, width: usize::MAX, stretches: true, upper_bound, budget, workers }.run();
    let is_too_large = found.has_too_many_branches || found.ran_out_of_memory;
    assert!(found.unexplored >= upper_bound || is_too_large);
    (!is_too_large).then(|| (found.best.map_or(Time::NEVER, |best| best.state.spent), found.moves))
}

#[test]
fn the_search_proves_the_published_optimum() {
    let mut problem = five_tasks(0.09);
    problem.tasks.iter_mut().zip([12, 7, 4, 3, 9]).for_each(|(task, count)| task.count = Some(count));
    let found = solved(&problem, &ample_budget());
    assert_eq!((found.lost_time, found.proof), (hours(654.472), Some(Prover::Search)));
}

#[test]
fn no_bound_and_no_greedy_plan_gets_past_the_optimum() {
    for seed in 0..600 {
        let problem = random_problem(seed);
        let (rules, found) = (Rules::of(&problem), solved(&problem, &ample_budget()));
        assert!(found.proof.is_some(), "seed {seed}");
        assert!(bounds::quick(&rules).least() <= found.lost_time.hours_or_infinity(), "seed {seed}");
        assert!(
            bounds::by_levels(&rules, &ample_budget()).least() <= found.lost_time.hours_or_infinity(),
            "seed {seed}"
        );
        if let Some(plan) = greedy::plan(&rules) {
            assert_eq!(crate::windows::violations(&rules, &plan), [], "seed {seed}");
            assert!(plan.lost_time(&rules) >= found.lost_time, "seed {seed}");
        }
    }
}

#[test]
fn free_stretch_is_a_relaxation() {
    let mut lower = 0;
    for seed in 0..300 {
        let rules = &Rules::of(&random_problem(seed));
        let Some(least) = Found::by(rules, |incumbent| solve(rules, incumbent, &ample_budget())).proven() else {
            continue;
        };
        let space = &Space { free_stretch: hours(1 + seed as u32 % 4), ..Space::new(rules) };
        let (budget, workers, upper_bound) = (&ample_budget(), &Workers::new(1), least + Time::TICK);
        let found =
            Beam { space, databases: &[], width: usize::MAX, stretches: true, upper_bound, budget, workers }.run();
        lower += u32::from(found.best.unwrap_or_else(|| panic!("seed {seed}")).state.spent < least);
    }
    assert!(lower > 10, "{lower}");
}

#[test]
fn short_shutdowns_do_not_wipe_out_the_bounds() {
    // The one execution, of 10 h, can at best take in one shutdown of 4 h.
    let mut problem = problem(&[(100, 10)], 150, 0.2);
    problem.shutdowns = (0..10).map(|day| span(24 * day, 24 * day + 4)).collect();
    let rules = Rules::of(&problem);
    assert_eq!(solved(&problem, &ample_budget()).lost_time, hours(6));
    assert_eq!((bounds::quick(&rules).least(), bounds::by_levels(&rules, &ample_budget()).least()), (6.0, 6.0));
}

#[test]
fn downtime_never_rises_with_tolerance() {
    for problem in (0..200).map(random_problem).filter(|problem| problem.executions != Executions::Pessimistic) {
        let at = |tolerance| solved(&problem.at_tolerance(tolerance), &ample_budget()).lost_time;
        assert!([0.4, 0.15, 0.05, 0.0].map(at).is_sorted(), "{problem:?}");
    }
}

#[test]
fn no_pattern_cuts_off_the_optimum() {
    for seed in 0..200 {
        let mut problem = if seed % 4 == 0 { random_plant(5, seed) } else { random_problem(seed) };
        problem.horizon = if seed % 4 == 0 { Time::WEEK * 10 } else { problem.horizon.scaled(1.5) };
        let rules = Rules::of(&problem);
        let found = solved(&problem, &ample_budget());
        let Some(known) = found.plan.map(|plan| plan.lost_time(&rules)) else { continue };
        let optimum = exact(&rules, &[], known + Time::TICK).unwrap().0;
        assert_eq!(known, optimum, "seed {seed}");

        let mut tasks = rules.task_ids().filter(|&task| can_be_in_pattern(&rules, task)).collect_vec();
        fastrand::Rng::with_seed(seed).shuffle(&mut tasks);
        let upper_bound = optimum + if seed % 3 == 0 { hours(5) } else { Time::TICK };
        let with_credit = upper_bound + Space::new(&rules).credit(&rules.shutdowns);
        for size in 1..=tasks.len() {
            let database = PatternDatabase::default().extended_to(
                &tasks[..size],
                &rules,
                with_credit,
                usize::MAX,
                &ample_budget(),
            );
            assert_eq!(
                exact(&rules, &[database.unwrap()], upper_bound).unwrap().0,
                optimum,
                "seed {seed}, {size} tasks"
            );
        }
    }
}

#[test]
fn threads_do_not_change_the_plan() {
    let mut budget = ample_budget();
    let alone = solved(&five_tasks(0.15), &budget);
    budget.threads = 3;
    assert_eq!(solved(&five_tasks(0.15), &budget).plan, alone.plan);
}

#[test]
fn a_search_short_of_memory_goes_on_as_a_beam_and_says_so() {
    let mut budget = ample_budget();
    budget.memory = 200_000;
    let found = solved(&five_tasks(0.1), &budget);
    assert!(found.bound < hours(546.24) && hours(546.24) <= found.lost_time && found.plan.is_some());
    assert!(found.notes.iter().any(|note| note.contains("memory cap")));
}

#[test]
fn the_least_value_on_a_zone_matches_brute_force() {
    const SIDE: i64 = 3;
    let rng = &mut fastrand::Rng::with_seed(3);
    for _ in 0..100 {
        let mut zone = Zone::single_date();
        for _ in 1..6 {
            let mut date = NewDate::anywhere(&zone);
            assert!(
                date.not_before(&zone, Moment::at(0)) && date.not_after(&zone, Moment::at(0).plus(Time::TICK * SIDE))
            );
            zone = zone.with(&date);
        }
        for _ in 0..5 {
            let _ =
                zone.order(Moment::at(rng.usize(..6)), Moment::at(rng.usize(..6)).plus(Time::TICK * rng.i64(-1..=2)));
        }
        let mut slopes = (0..6).map(|_| rng.i32(-2..=2)).collect_vec();
        slopes[0] -= slopes.iter().sum::<i32>();
        let points = (0..6).map(|date| 0..=SIDE * date.min(1)).multi_cartesian_product();
        let is_inside =
            |at: &Vec<i64>| (0..6).cartesian_product(0..6).all(|(a, b)| at[a] - at[b] <= zone.max_diff(a, b).millis());
        let least = points
            .filter(is_inside)
            .map(|at| at.iter().zip(&slopes).map(|(at, &slope)| at * i64::from(slope)).sum())
            .min();
        assert_eq!(Some(transport::least(&zone, slopes.into_iter()).millis()), least);
    }
}
