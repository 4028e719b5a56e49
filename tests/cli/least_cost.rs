//! `--objective cost`.

use serde_json::Value;

use crate::support::{Folder, assert_near};

const FIVE_TASKS: &str = "five-tasks.yaml --tolerance 20% --counts '12 7 4 3 9'";

fn cost(run: &Value) -> f64 {
    run["total_cost"].as_f64().unwrap()
}

#[test]
fn five_tasks_cost_less_than_the_best_in_the_papers_sweep() {
    let folder = Folder::with(&["instances/five-tasks.yaml"]);
    let solve =
        |seconds| folder.json(&format!("solve {FIVE_TASKS} --objective cost --time-limit {seconds} --out plan.json"));
    // It uses all the time that it gets, and only a slow machine needs more than a second.
    let run = Some(solve(1)).filter(|run| cost(run) < 543.5).unwrap_or_else(|| solve(60));
    assert!(cost(&run) < 543.5 && run["cost_bound"].as_f64().unwrap() < cost(&run), "{run}");
    assert_eq!((run["status"].as_str(), &run["proved_by"]), (Some("feasible"), &Value::Null));
    assert_near(&folder.json("check five-tasks.yaml plan.json")["total_cost"], cost(&run));
}

#[test]
fn a_heuristic_keeps_its_plan_and_says_so() {
    let folder = Folder::with(&["instances/five-tasks.yaml"]);
    let [plain, priced] =
        ["downtime", "cost"].map(|aim| folder.json(&format!("solve {FIVE_TASKS} --method greedy --objective {aim}")));
    assert_eq!(plain["stops"], priced["stops"]);
    assert!(priced["warnings"].to_string().contains("only priced"));
}

#[test]
fn it_needs_a_price_on_downtime_and_with_nothing_else_it_is_least_downtime() {
    let folder = Folder::with(&["models/two-tasks.yaml"]);
    for command in ["solve", "sweep", "compare"] {
        folder.run(&format!("{command} two-tasks.yaml --objective cost")).is_refused(&["--downtime-cost"]);
    }
    let downtime = folder.json("solve two-tasks.yaml")["downtime_hours"].as_f64().unwrap();
    let run = folder.json("solve two-tasks.yaml --objective cost --downtime-cost '3 per hour'");
    assert_eq!(run["status"], "optimal");
    assert_near(&run["total_cost"], 3.0 * downtime);
}
