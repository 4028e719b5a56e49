use itertools::Itertools;

use super::*;
use crate::planning;
use crate::plant::{Execution, Executions, Plan, Review, SoloRisk, Stop, TaskId, Time, risk_per_chance, stop_risk};
use crate::solving::Objective;
use crate::testing::{ample_budget, cross_check_seeds, five_tasks, hours, random_problem};
use crate::windows::heuristics::{PartialPlan, Schedule, Waiting, admitted, is_workable};

struct Priced {
    plan: Plan,
    cost: f64,
}

fn priced(pricing: &Pricing, plan: Plan) -> Priced {
    Priced { cost: pricing.price(&plan).unwrap(), plan }
}

/// The least-downtime plan, the cheapest plan found from it, and the bound.
fn solved(pricing: &Pricing) -> Option<(Priced, Priced, f64)> {
    let [start, best] = [Objective::Downtime, Objective::Cost].map(|objective| {
        planning::solve(pricing.problem, &Options { objective, ..Options::default() }).unwrap().solution().cloned()
    });
    let (start, best) = start.zip(best)?;
    Some((priced(pricing, start.plan), priced(pricing, best.plan), best.cost_bound.unwrap()))
}

/// A random problem cut down to two or three tasks with at most four executions, under all sorts of prices.
fn tiny_problem(seed: u64) -> Problem {
    let mut problem = random_problem(seed);
    problem.tasks.truncate(3);
    problem.incompatible.retain(|pair| pair.1.0 < 3);
    problem.costs.downtime = problem.costs.downtime.map(|rate| rate / [1.0, 10.0, 100.0][seed as usize % 3]);
    if seed.is_multiple_of(5) {
        problem.solo_risk = SoloRisk::Preventive;
    }
    let counts = if problem.tasks.len() == 2 { [2, 2, 0] } else { [2, 1, 1] };
    problem.tasks.iter_mut().zip(counts).for_each(|(task, count)| task.count = Some(count));
    if seed.is_multiple_of(2) {
        problem.tasks.truncate(2);
        problem.incompatible.retain(|pair| pair.1.0 < 2);
        problem.tasks.iter_mut().for_each(|task| (task.count, task.elapsed) = (None, Time::ZERO));
        problem.horizon = problem.tasks.iter().map(|task| task.period.scaled(2.2)).min().unwrap();
        problem.executions = Executions::Cover;
    }
    problem
}

/// The least cost among all plans that go on from this one, with starts on a grid over each window.
fn brute_force(pricing: &Pricing, plan: &mut Plan, grid: u32) -> f64 {
    let rules = pricing.rules;
    let waiting = PartialPlan::of(rules, &plan.stops).waiting(rules);
    if waiting.is_empty() {
        return pricing.price(plan).unwrap_or(f64::INFINITY);
    }
    let now = plan.stops.last().map_or(Time::ZERO, |stop| stop.span(rules).end);
    let mut least = f64::INFINITY;
    for members in waiting.iter().powerset().skip(1) {
        let points = |next: &&Waiting| {
            let point = |step| next.window.start + next.window.length().scaled(f64::from(step) / f64::from(grid));
            (0..=grid).map(point).chain([next.due]).collect_vec()
        };
        // Every member may take any member's grid point, or end with it, so that stops can be tight.
        let dates = members.iter().flat_map(points).chain(rules.shutdowns.iter().map(|span| span.start)).unique();
        let dates = dates.collect_vec();
        let starts =
            members.iter().map(|next| dates.iter().copied().filter(|&date| date >= now && next.window.contains(date)));
        let mut spans_tried = Vec::new();
        for starts in starts.multi_cartesian_product() {
            let executions = members.iter().zip(starts).map(|(next, start)| Execution { task: next.task, start });
            let mut stop = Stop { executions: executions.collect(), shutdowns: Vec::new() };
            let work = stop.span(rules);
            stop.shutdowns = rules.shutdowns.iter().positions(|span| span.overlaps(work)).collect();
            let span = stop.span(rules);
            let may_share = admitted(rules, members.iter().map(|next| **next)).len() == members.len();
            if !spans_tried.contains(&span) && is_workable(rules, &waiting, &stop) && may_share {
                spans_tried.push(span);
                plan.stops.push(stop);
                least = least.min(brute_force(pricing, plan, grid));
                plan.stops.pop();
            }
        }
    }
    least
}

#[test]
fn tiny_problems_are_within_half_a_percent_of_a_grid_search_and_above_the_bound() {
    // In the last three, downtime is so cheap that a long idle stop is best.
    for seed in (0..10).chain([32, 38, 76]) {
        let problem = tiny_problem(seed);
        let rules = Rules::of(&problem);
        let pricing = Pricing::of(&problem, &rules);
        let on_grid = brute_force(&pricing, &mut Plan::default(), 8);
        let Some((_, best, bound)) = solved(&pricing) else {
            assert_eq!(on_grid, f64::INFINITY, "seed {seed}");
            continue;
        };
        assert!(best.cost <= on_grid * 1.005, "seed {seed}: {} against {on_grid}", best.cost);
        assert!(bound <= on_grid + 1e-9, "seed {seed}: {bound} against {on_grid}");
    }
}

#[test]
fn the_plan_is_valid_priced_as_the_review_does_and_no_dearer_than_that_of_least_downtime() {
    for seed in 0..12 {
        let problem = Problem { horizon: hours(80), ..random_problem(seed) };
        let rules = Rules::of(&problem);
        let Some((start, best, bound)) = solved(&Pricing::of(&problem, &rules)) else { continue };
        let review = Review::of(&problem, &best.plan);
        assert_eq!(review.violations, [], "seed {seed}");
        assert!((review.total_cost.unwrap() - best.cost).abs() < 1e-9, "seed {seed}");
        assert!(bound <= best.cost + 1e-9 && best.cost <= start.cost, "seed {seed}");
    }
}

#[test]
fn the_cost_bound_never_passes_the_optimum_when_the_known_plan_is_dear() {
    let (mut tried, mut near) = (0, 0);
    for seed in cross_check_seeds(30) {
        let problem =
            if seed % 2 == 0 { tiny_problem(seed / 2) } else { Problem { horizon: hours(80), ..random_problem(seed) } };
        let rules = Rules::of(&problem);
        let pricing = Pricing::of(&problem, &rules);
        let Some((plan, (_, best, _))) = crate::windows::greedy::plan(&rules).zip(solved(&pricing)) else { continue };
        let mut incumbent = Incumbent::new(|plan| pricing.price(plan));
        incumbent.offer(plan);
        pricing.raise_bound(pricing.downtime_bound(&methods::incumbent(&rules)), &mut incumbent, &ample_budget());
        let bound = incumbent.bound().map_or(0.0, |bound| bound.value());
        assert!(bound <= best.cost + 1e-9, "seed {seed}: {bound} against {}", best.cost);
        tried += 1;
        near += u32::from(bound >= 0.7 * best.cost);
    }
    assert!(2 * near > tried, "{near} of {tried}");
}

#[test]
fn the_risk_per_chance_is_the_slope_of_the_exact_risk() {
    let mut problem = five_tasks(0.1);
    problem.costs.useful_life = None;
    let ages = [(TaskId(4), hours(900)), (TaskId(0), hours(700)), (TaskId(3), hours(2500))];
    for (member, slope) in risk_per_chance(&problem, &ages).into_iter().enumerate() {
        let mut older = ages;
        older[member].1 += hours(300);
        let law = problem.task(ages[member].0).weibull.unwrap();
        let more_chance = law.failure_chance(older[member].1) - law.failure_chance(ages[member].1);
        let more_risk = stop_risk(&problem, &older).total() - stop_risk(&problem, &ages).total();
        assert!((more_risk - slope * more_chance).abs() < 1e-9);
    }
}

#[test]
fn the_curves_give_the_exact_risk_of_tasks_that_stop_alone() {
    let mut problem = five_tasks(0.1);
    problem.tasks.truncate(1);
    let rules = Rules::of(&problem);
    let (pricing, plan) = (Pricing::of(&problem, &rules), crate::windows::greedy::plan(&rules).unwrap());
    let hours = plan.lost_time(&rules) + pricing.curves(&plan).total(&Schedule::of(&rules, &plan));
    let (by_curves, exact) = (hours.hours() * pricing.rate, pricing.price(&plan).unwrap());
    assert!((by_curves / exact - 1.0).abs() < 1e-4, "{by_curves} against {exact}");
}

#[test]
fn reassigning_keeps_every_rule_and_never_costs_more() {
    for problem in (0..300).map(random_problem) {
        let rules = Rules::of(&problem);
        let pricing = Pricing::of(&problem, &rules);
        let Some(start) = crate::windows::greedy::plan(&rules) else { continue };
        let start = priced(&pricing, Schedule::of(&rules, &start).plan());
        let moved = polish::reassign(&pricing, &start.plan, &ample_budget()).unwrap();
        assert!(priced(&pricing, moved).cost <= start.cost + 1e-9, "{problem:?}");
    }
}
