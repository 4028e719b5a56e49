//! Replanning from saved files, and saving the result.

use serde_json::{Value, json};

use crate::support::{Folder, assert_near};

/// Both are due on 11 January, 21 January and so on, give or take the stops' lengths.
const LINE: &str = "\
start: 2027-01-01
horizon: 45 days
tolerance: 10%
costs: {downtime: 10 per hour}
tasks:
  - {name: Pump, every: 10 days, duration: 6 h, weibull: {scale: 20 days, shape: 2}, failure_cost: 100}
  - {name: a=b, every: 10 days, duration: 2 h}
";

fn planned() -> (Folder, Value) {
    let folder = Folder::new();
    let plan = folder.write("line.yaml", LINE).json("solve line.yaml --out plan.json --out plan.csv --out plan.xlsx");
    (folder, plan)
}

fn starts(plan: &Value) -> Vec<(&Value, &Value)> {
    let executions = plan["stops"].as_array().unwrap().iter().flat_map(|stop| stop["executions"].as_array().unwrap());
    executions.map(|execution| (&execution["task"], &execution["start_hours"])).collect()
}

#[test]
fn with_nothing_changed_the_plan_stays() {
    let (folder, plan) = planned();
    for format in ["json", "csv", "xlsx"] {
        let again = folder.json(&format!("replan line.yaml plan.{format} --now 2027-01-15"));
        assert_eq!((starts(&again), &again["changes"]), (starts(&plan), &json!([])), "{format}");
        assert_eq!((&again["stops"][0]["done"], &again["stops"][1]["done"]), (&json!(true), &json!(false)));
    }
}

#[test]
fn a_replanned_plan_can_be_checked_and_replanned_in_every_format() {
    let (folder, _) = planned();
    let news = "--now 2027-01-25 --done 'Pump=2027-01-13 08:00' --missed a=b --failed Pump=2027-01-24 \
                --shutdown '2027-02-03 for 1 day' --out new.json --out new.csv --out new.xlsx";
    let new = folder.json(&format!("replan line.yaml plan.xlsx {news}"));
    let changes = new["changes"].as_array().unwrap();
    assert!(["done", "missed", "failed"].iter().all(|kind| changes.iter().any(|change| change["change"] == *kind)));
    assert!(new["stops"].as_array().unwrap().iter().any(|stop| stop["in_shutdown"] == true));
    for format in ["json", "csv", "xlsx"] {
        let checked = folder.json(&format!("check line.yaml new.{format}"));
        assert_near(&checked["total_cost"], new["total_cost"].as_f64().unwrap());
        // The second of these dates is in the shutdown.
        for now in ["2027-01-26", "'2027-02-03 12:00'"] {
            let again = folder.json(&format!("replan line.yaml new.{format} --now {now}"));
            assert_eq!(starts(&again), starts(&new), "{format} at {now}");
        }
    }
}

#[test]
fn a_new_shutdown_adds_to_those_known() {
    let (folder, _) = planned();
    folder.write("line.yaml", format!("{LINE}shutdowns: [{{start: 2027-01-21, length: 1 day}}]\n"));
    folder.json("replan line.yaml plan.json --now 2027-01-12 --shutdown '2027-02-01 for 1 day' --out new.json");
    let last = folder.json("replan line.yaml new.json --now 2027-01-13 --shutdown '2027-02-12 for 1 day'");
    assert_near(&last["downtime_hours"], 6.0);
}

#[test]
fn a_new_blackout_adds_to_those_known() {
    let (folder, _) = planned();
    folder.json("solve line.yaml --blackout '2027-01-15 for 1 day' --out first.json");
    folder.json("replan line.yaml first.json --now 2027-01-02 --blackout '2027-01-16 for 1 day' --out second.json");
    folder.json("replan line.yaml second.json --now 2027-01-03 --blackout '2027-01-17 for 1 day' --out third.xlsx");
    folder.json("replan line.yaml first.json --now 2027-01-03 --set 'blackout=[]' --out lifted.xlsx");
    let blackouts = |book: &str| folder.json(&format!("validate {book}"))["blackouts"].as_array().unwrap().len();
    assert_eq!(["third.xlsx", "lifted.xlsx"].map(blackouts), [3, 0]);
}

#[test]
fn now_can_be_today() {
    let folder = Folder::new();
    folder.write("tasks.csv", "task,every,duration\nPump,30 weeks,1 h\n");
    folder.json("solve tasks.csv --start today --out plan.json");
    assert_eq!(folder.json("replan tasks.csv plan.json --now today")["kept"], 1);
}

#[test]
fn news_that_cannot_be_read_is_refused() {
    let (folder, _) = planned();
    for (news, words) in [
        ("--now tomorrow", "--now"),
        ("--now 2026-01-01", "before the plan's start"),
        ("--now 2028-01-01", "--horizon"),
        ("--now 2027-01-15 --missed Pumb", "Pump"),
        ("--now 2027-01-15 --done Pump", "say when"),
        ("--now 2027-01-15 --failed Pump=2027-01-16", "after --now"),
        ("--now 2027-01-05 --missed Pump", "none before --now"),
        ("--now 2027-01-15 --out plan.json", "overwrite"),
    ] {
        folder.run(&format!("replan line.yaml plan.json {news}")).is_refused(&[words]);
    }
}

#[test]
fn a_plan_remembers_its_objective() {
    let (folder, _) = planned();
    folder.json("solve line.yaml --objective cost --out cheap.csv");
    assert_eq!(folder.json("replan line.yaml cheap.csv --now 2027-01-15 --out new.xlsx")["objective"], "cost");
    assert_eq!(folder.json("replan line.yaml new.xlsx --now 2027-01-16")["objective"], "cost");
    assert_eq!(folder.json("replan line.yaml new.xlsx --now 2027-01-16 --objective downtime")["objective"], "downtime");
}
