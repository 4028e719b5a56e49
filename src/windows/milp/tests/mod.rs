mod against_search;

use super::*;
use crate::plant::Problem;
use crate::testing::{ample_budget, five_tasks, hours, problem, random_problem, span};
use crate::windows::tests::Found;
use crate::windows::{greedy, search};

fn by_milp(rules: &Rules, is_warm: bool, budget: &Budget) -> Found {
    Found::by(rules, |incumbent| {
        is_warm.then(|| greedy::solve(rules, incumbent));
        solve(rules, incumbent, budget).unwrap();
    })
}

#[test]
fn the_warm_start_of_a_plan_is_a_solution_that_is_no_worse() {
    for seed in 0..100 {
        let rules = Rules::of(&random_problem(seed));
        let Found { plan: Some(plan), lost_time, .. } = &Found::by(&rules, |found| greedy::solve(&rules, found)) else {
            continue;
        };
        let formulation = [Formulation::Exact, Formulation::Relaxed][seed as usize % 2];
        let (mut model, variables) =
            build(&rules, &["task"; 9], *lost_time, formulation, TUNING.largest_to_solve).unwrap();
        for binary in translate::binaries_of(&variables, plan) {
            model.require("start", good_lp::constraint::eq(binary, 1));
        }
        assert!(model.solve(&ample_budget()).unwrap().bound < lost_time.hours() + 1e-6, "seed {seed}");
    }
}

#[test]
fn a_model_past_the_limit_is_refused_with_the_limit_named() {
    let many_pairs = problem(&[(100, 1); 40], 5_000, 0.3);
    let many_executions = problem(&[(1, 0)], 1_000_000, 0.0);
    for problem in [many_pairs, many_executions] {
        let rules = &Rules::of(&problem);
        let error = solve(rules, &mut crate::windows::methods::incumbent(rules), &ample_budget()).unwrap_err();
        assert!(error.to_string().contains(&format!("the limit is {} ", TUNING.largest_to_solve)), "{error}");
    }
}

#[test]
fn a_spent_budget_leaves_the_incumbent_as_it_was() {
    let rules = Rules::of(&five_tasks(0.1));
    let found = by_milp(&rules, true, &Budget::new(Duration::ZERO));
    assert_eq!((found.lost_time, found.bound), (hours(727), Time::ZERO));
}

#[test]
fn any_task_names_give_legal_and_distinct_rows_under_every_rule() {
    for seed in 0..60 {
        let rules = Rules::of(&random_problem(seed));
        let names = &["shutdown", "泵", "a b", "a-b", "1e5", "=1+1"][..rules.tasks.len()];
        export(&rules, names, Time::NEVER, ModelFormat::Lp).unwrap();
    }
}

#[test]
fn the_lp_file_of_a_small_model() {
    let problem = Problem { blackouts: vec![span(80, 92)], ..problem(&[(100, 6), (50, 2)], 120, 0.1) };
    let lp = export(&Rules::of(&problem), &["Pump", "Belt 2"], hours(10), ModelFormat::Lp).unwrap();
    insta::assert_snapshot!(lp);
}
