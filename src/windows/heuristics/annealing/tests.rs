use super::*;
use crate::testing::{ample_budget, random_plant, random_problem};
use crate::windows::tests::Found;
use crate::windows::{greedy, search};

#[test]
fn every_plan_that_annealing_calls_valid_passes_the_checker() {
    let problems = (0..300).map(random_problem).chain((0..12).map(|seed| random_plant(20, seed)));
    for (seed, problem) in problems.enumerate() {
        let rules = Rules::of(&problem);
        let start = greedy::plan(&rules).filter(|_| seed % 2 == 0);
        let anew = Vec::from_iter(moves::hardest_first(&rules).filter(|_| start.is_none()));
        let Some(mut annealer) =
            Annealer::new(&rules, &start.unwrap_or_default(), &anew, Rng::with_seed(0), &ample_budget())
        else {
            continue;
        };
        for _ in 0..200 {
            annealer.step(TUNING.hot);
            if let Some(plan) = annealer.take_new_best() {
                assert_eq!(violations(&rules, &plan), [], "case {seed}");
                assert!(plan.lost_time(&rules) <= annealer.weight(), "case {seed}");
            }
        }
    }
}

#[test]
fn a_short_round_comes_close_to_the_optimum_of_small_problems() {
    let (mut solvable, mut solved, mut optimal) = (0, 0, 0);
    for seed in 0..150 {
        let rules = Rules::of(&random_problem(seed));
        let exact = Found::by(&rules, |incumbent| search::solve(&rules, incumbent, &ample_budget()));
        let annealed = Found::by(&rules, |incumbent| initial_plan(&rules, incumbent, &ample_budget()));
        assert!(annealed.lost_time >= exact.lost_time, "seed {seed}");
        solvable += u32::from(exact.plan.is_some());
        solved += u32::from(annealed.plan.is_some());
        optimal += u32::from(annealed.plan.is_some() && annealed.lost_time == exact.lost_time);
    }
    assert!(solved * 100 >= solvable * 95 && optimal * 100 >= solvable * 80, "{optimal}, {solved} of {solvable}");
}
