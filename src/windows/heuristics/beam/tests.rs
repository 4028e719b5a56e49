use super::*;
use crate::testing::{ample_budget, random_plant, random_problem};
use crate::windows::heuristics::Schedule;
use crate::windows::heuristics::annealing::cool;
use crate::windows::{greedy, violations};

fn rebuilt(rules: &Rules, risk: Option<&RiskCurves>, guide: &Plan, kept_stops: usize, seed: u64) -> Option<Plan> {
    let mut rng = Rng::with_seed(seed);
    Beam::new(rules, risk, guide, 12, &Settings::new(None, &mut rng), rng).search(kept_stops, &ample_budget())
}

/// An execution on its due date risks as much as it lasts.
fn wear_out(rules: &Rules) -> RiskCurves {
    RiskCurves::of(rules, |id, age| rules.task(id).duration.scaled(age.ratio(rules.task(id).period).powi(4)))
}

#[test]
fn nearly_every_plan_of_the_beam_keeps_every_rule() {
    let (mut tried, mut valid) = (0, 0);
    for seed in 0..400 {
        let rules = Rules::of(&random_problem(seed));
        let Some(guide) = greedy::plan(&rules) else { continue };
        let risk = (seed % 3 == 0).then(|| wear_out(&rules));
        let plan = rebuilt(&rules, risk.as_ref(), &guide, guide.stops.len() * (seed as usize % 2) / 2, seed);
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
        let plan = rebuilt(&rules, None, &guide, 0, seed).unwrap();
        assert!(plan.lost_time(&rules) < guide.lost_time(&rules).scaled(0.85), "seed {seed}");
    }
}

#[test]
fn counting_the_risk_lowers_the_cost_of_beams_and_of_annealing() {
    let mut totals = [Time::ZERO; 4];
    for (seed, problem) in (0..8).map(|seed| (seed, random_plant(20, seed))).filter(|(_, plant)| plant.crew.is_none()) {
        let rules = &Rules::of(&problem);
        let (guide, curves) = (greedy::plan(rules).unwrap(), wear_out(rules));
        let [blind, aware] = [None, Some(&curves)].map(|risk| rebuilt(rules, risk, &guide, 0, seed).unwrap());
        let [cooled_blind, cooled_aware] = [None, Some(&curves)]
            .map(|risk| cool(rules, risk, Some(&blind), 0.06, 500, Rng::with_seed(seed), &ample_budget()).unwrap());
        for (total, plan) in totals.iter_mut().zip([blind, aware, cooled_blind, cooled_aware]) {
            assert_eq!(violations(rules, &plan), [], "seed {seed}");
            *total += plan.lost_time(rules) + curves.total(&Schedule::of(rules, &plan));
        }
    }
    assert!(totals[1] < totals[0].scaled(0.98) && totals[3] < totals[2].scaled(0.98), "{totals:?}");
}
