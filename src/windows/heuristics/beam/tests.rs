use super::*;
use crate::testing::{ample_budget, random_plant, random_problem};
use crate::windows::{greedy, violations};

fn rebuilt(rules: &Rules, guide: &Plan, kept_stops: usize, seed: u64) -> Option<Plan> {
    let mut rng = Rng::with_seed(seed);
    Beam::new(rules, guide, 12, &Settings::new(None, &mut rng), rng).search(kept_stops, &ample_budget())
}

#[test]
fn nearly_every_plan_of_the_beam_keeps_every_rule() {
    let (mut tried, mut valid) = (0, 0);
    for seed in 0..400 {
        let rules = Rules::of(&random_problem(seed));
        let Some(guide) = greedy::plan(&rules) else { continue };
        let plan = rebuilt(&rules, &guide, guide.stops.len() * (seed as usize % 2) / 2, seed);
        tried += 1;
        valid += u32::from(plan.is_some_and(|plan| violations(&rules, &plan).is_empty()));
    }
    assert!(10 * valid >= 9 * tried, "{valid} of {tried}");
}

#[test]
fn the_beam_is_far_ahead_of_the_greedy_rule_on_a_plant() {
    for (seed, problem) in (0..8).map(|seed| (seed, random_plant(20, seed))).filter(|(_, plant)| plant.crew.is_none()) {
        let rules = Rules::of(&problem);
        let guide = greedy::plan(&rules).unwrap();
        let plan = rebuilt(&rules, &guide, 0, seed).unwrap();
        assert!(plan.lost_time(&rules) < guide.lost_time(&rules).scaled(0.85), "seed {seed}");
    }
}
