//! Task lists as maintenance systems export them.

use crate::support::{Folder, assert_near};

fn folder(list: &str) -> Folder {
    Folder::with(&[&format!("tests/data/task-lists/{list}")])
}

#[test]
fn each_way_of_saving_a_list_gives_the_greedy_plan_of_the_others() {
    for list in ["clean.csv", "number-and-unit.csv", "semicolons-1252.csv", "typed-by-hand.txt", "workbook.xlsx"] {
        let solved = folder(list).json(&format!("solve {list} --horizon '52 weeks' --tolerance 10% --method greedy"));
        assert_near(&solved["downtime_hours"], 162.5);
    }
}

#[test]
fn the_faulty_list_is_refused_with_every_row() {
    let rows = ["8 faults", "row 2", "row 3", "row 4", "row 5", "row 6", "row 7", "row 8", "row 9"];
    let folder = folder("faults.csv");
    folder.write("future.csv", folder.read("faults.csv").replace("2026-", "2826-"));
    for arguments in ["faults.csv --start 2027-01-04", "faults.csv", "future.csv"] {
        folder.run(&format!("validate {arguments}")).is_refused(&rows);
    }
}

#[cfg(unix)]
#[test]
fn today_is_the_day_on_the_planners_own_clock() {
    let folder = folder("clean.csv");
    let start_in = |zone: &str| {
        let output = folder.command("validate clean.csv --start today --json").env("TZ", zone).output().unwrap();
        serde_json::from_slice::<serde_json::Value>(&output.stdout).unwrap()["start"].as_str().unwrap().to_owned()
    };
    // These clocks are 26 hours apart, so they never show the same date.
    assert!(start_in("WEST12") < start_in("EAST-14"));
}
