//! Each command, on a task list small enough to solve by hand.

use serde_json::{Value, json};

use crate::support::{Folder, assert_near};

/// Due at 100 h and 120 h. Their 10 h overlap from a tolerance of 4.6%, and wholly from 9.1%.
const TASKS: &str = "task,every,duration\nPump,100 h,10 h\nValve,120 h,10 h\n";

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("tasks.csv", TASKS);
    folder
}

fn column(result: &Value, key: &str) -> Value {
    result["runs"].as_array().unwrap().iter().map(|run| run[key].clone()).collect()
}

#[test]
fn every_setting_can_be_a_flag() {
    let folder = folder();
    for (flags, key, expected) in [
        ("", "downtime_hours", 10.0),
        ("--tolerance 5%", "downtime_hours", 19.0),
        ("--tolerance 5% --starts together", "downtime_hours", 20.0),
        ("--horizon '110 h'  --tolerance 0%", "downtime_hours", 10.0),
        ("--counts '2 0'", "downtime_hours", 20.0),
        ("--executions nominal --horizon '125 h' --tolerance 0%", "downtime_hours", 10.0),
        ("--crew 1", "downtime_hours", 20.0),
        ("--incompatible Pump,Valve", "downtime_hours", 20.0),
        ("--shutdown '109 h for 10 h'", "downtime_hours", 0.0),
        ("--blackout '105 h to 115 h' --shift-solo", "downtime_hours", 20.0),
        ("--stop-penalty '2 h'", "lost_hours", 12.0),
        ("--set stop_penalty=3h", "lost_hours", 13.0),
        ("--downtime-cost '7 per hour'", "total_cost", 70.0),
        ("--tolerance 5% --downtime-cost '1 per hour' --useful-life-cost '1 per hour'", "total_cost", 34.0),
    ] {
        let result = folder.json(&format!("solve tasks.csv --horizon '150 h' --tolerance 10% {flags}"));
        assert_eq!(result[key], expected, "{flags}");
    }
}

#[test]
fn a_solve_without_a_plan_exits_1_and_says_what_would_help() {
    let folder = folder();
    let solve = "solve tasks.csv --horizon '150 h' --tolerance 10% --blackout '105 h to 115 h'";
    let result = folder.run(&format!("{solve} --json")).exits(1).json();
    assert_eq!(result["status"], "infeasible");
    assert_eq!(result["diagnosis"]["collision"]["tasks"][0]["task"], "Pump");
    assert!(folder.run(solve).exits(1).stdout.contains("--shift-solo"));
}

#[test]
fn a_sweep_has_a_row_for_each_tolerance_and_recommends_one() {
    let sweep = folder().json("sweep tasks.csv --horizon '150 h' --to 15% --step 5% --together");
    assert_eq!(column(&sweep, "tolerance"), json!([0.0, 0.05, 0.1, 0.15]));
    assert_eq!(column(&sweep, "downtime_hours"), json!([20.0, 19.0, 10.0, 10.0]));
    assert_near(&sweep["runs"][1]["together"]["downtime_hours"], 20.0);
    assert_eq!((&sweep["recommendation"]["tolerance"], &sweep["warnings"]), (&json!(0.1), &json!([])));
}

#[test]
fn a_sweep_that_ends_while_it_still_gains_says_so() {
    let advice = |to: &str| folder().run(&format!("sweep tasks.csv --horizon '150 h' --step 5% --to {to}")).stdout;
    assert!(advice("10%").contains("a higher --to may save more"));
    assert!(advice("15%").contains("no wider one saves more"));
}

#[test]
fn a_comparison_has_the_baseline_and_every_method() {
    let comparison = folder().json("compare tasks.csv --horizon '150 h' --tolerance 10%");
    let methods = ["ungrouped", "greedy", "dp", "bpso", "bpso", "bpso", "milp", "search", "auto"];
    assert_eq!(column(&comparison, "method"), json!(methods));
    assert_near(&comparison["runs"][0]["gap_to_best"], 0.5);
    for exact in &comparison["runs"].as_array().unwrap()[6..] {
        assert_eq!((&exact["status"], &exact["downtime_hours"]), (&json!("optimal"), &json!(10.0)));
    }
}

#[test]
fn sweeps_and_comparisons_take_the_cost_objective() {
    // Sharing the stop saves 10 h, and gives up at least 10 h of life at twice the price.
    let flags = "tasks.csv --horizon '150 h' --objective cost --downtime-cost '1 per h' --useful-life-cost '2 per h'";
    let sweep = folder().json(&format!("sweep {flags} --to 10% --step 10%"));
    assert_eq!(column(&sweep, "downtime_hours"), json!([20.0, 20.0]));
    let comparison = folder().json(&format!("compare {flags} --tolerance 10%"));
    assert_near(&comparison["runs"].as_array().unwrap().last().unwrap()["value"], 20.0);
}

#[test]
fn a_check_exits_1_for_a_broken_rule() {
    let folder = folder();
    folder.run("solve tasks.csv --horizon '150 h' --tolerance 10% --out plan.json").exits(0);
    assert_eq!(folder.json("check tasks.csv plan.json")["valid"], true);
    let result = folder.run("check tasks.csv plan.json --tolerance 1% --json").exits(1).json();
    assert_eq!(result["violations"][0]["rule"], "window");
}

#[test]
fn validation_shows_the_tasks_in_hours() {
    let task = &folder().json("validate tasks.csv")["tasks"][1];
    assert_eq!(json!([task["name"], task["every_hours"], task["duration_hours"]]), json!(["Valve", 120.0, 10.0]));
}

#[test]
fn a_model_goes_to_each_file_or_to_standard_output() {
    let folder = folder();
    folder.run("export-model tasks.csv --horizon '150 h' --out m.lp --out m.MPS").exits(0);
    assert!(folder.read("m.lp").contains("Pump") && folder.read("m.MPS").contains("ENDATA"));
    assert_eq!(folder.run("export-model tasks.csv --horizon '150 h'").exits(0).stdout, folder.read("m.lp"));
}

#[test]
fn every_example_stands_alone() {
    let folder = Folder::new();
    for example in folder.json("example")["examples"].as_array().unwrap() {
        match example["name"].as_str().unwrap() {
            "template" => drop(folder.run("example template --out tasks.xlsx").exits(0)),
            name => {
                folder.write("example.yaml", folder.run(&format!("example {name}")).exits(0).stdout);
                folder.run("validate example.yaml").exits(0);
            }
        }
    }
    folder.run("example template --out tasks.xlsx").is_refused(&["exists already"]);
}

#[test]
fn the_printed_conveyor_is_the_one_in_the_instances() {
    let folder = Folder::with(&["instances/conveyor.yaml", "instances/conveyor.csv"]);
    folder.run("example conveyor --out printed.yaml").exits(0);
    folder.run("example conveyor --out printed.csv").exits(0);
    assert_eq!(folder.json("validate printed.yaml")["tasks"], folder.json("validate conveyor.yaml")["tasks"]);
    assert_eq!(folder.read("printed.csv"), folder.read("conveyor.csv"));
}

#[test]
fn completions_know_the_commands_and_flags() {
    for shell in ["bash", "zsh", "fish"] {
        let script = Folder::new().run(&format!("completions {shell}")).exits(0).stdout;
        assert!(script.contains("replan") && script.contains("max-risk"), "{shell}");
    }
}

#[test]
fn bad_usage_is_refused_with_the_remedy() {
    let folder = folder();
    for (arguments, words) in [
        ("", "Usage"),
        ("solve nothing.yaml", "no such file"),
        ("solve tasks.csv --tolerance 10", "10%"),
        ("solve tasks.csv --tolerance 100%", "100%"),
        ("solve tasks.csv --tolerance -5%", "-5%"),
        ("solve tasks.csv --time-limit NaN", "seconds"),
        ("solve tasks.csv --time-limit -1", "seconds"),
        ("solve tasks.csv --threads 0", "--threads"),
        ("solve tasks.csv --method simplex", "milp"),
        ("solve tasks.csv --set crew", "KEY=VALUE"),
        ("solve tasks.csv --out tasks.csv", "overwrite"),
        ("solve tasks.csv --out nowhere/plan.xlsx", "no folder"),
        ("solve tasks.csv --now '2 weeks'", "replan FILE PLAN"),
        ("solve tasks.csv --model series", "--set setup_cost=VALUE"),
        ("sweep tasks.csv --tolerance 5%", "--from"),
        ("sweep tasks.csv --from 30% --to 10%", "--to above --from"),
        ("sweep tasks.csv --step 0%", "above 0%"),
        ("sweep tasks.csv --step 0.0001%", "1000 rows"),
        ("sweep tasks.csv --max-risk 5", "Weibull"),
        ("sweep tasks.csv --max-risk inf", "--max-risk"),
        ("sweep tasks.csv --starts together --together", "staggered"),
        ("export-model tasks.csv --out model.txt", ".lp or .mps"),
        ("example five-task", "five-tasks"),
        ("example template", "--out"),
        ("example five-tasks --out five.xlsx", ".yaml"),
    ] {
        folder.run(arguments).is_refused(&[words]);
    }
    assert_eq!(folder.read("tasks.csv"), TASKS);
}
