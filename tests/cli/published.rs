//! The optima of instances/expected.csv, through the real binary.

use std::fs;

use crate::support::{Folder, assert_near, project_file};

#[test]
fn the_quick_rows_are_proven_at_their_optima() {
    let (folder, mut tested) = (Folder::new(), 0);
    for row in fs::read_to_string(project_file("instances/expected.csv")).unwrap().lines().skip(1) {
        let [table, instance, percent, counts, starts, _, optimum, _] = row.split(',').collect::<Vec<_>>()[..] else {
            panic!("{row}");
        };
        let is_quick = table == "10" || starts == "together" || ["0", "1", "25"].contains(&percent);
        if !is_quick {
            continue;
        }
        let counts = if counts == "cover" { String::new() } else { format!("--counts '{counts}'") };
        let file = project_file(&format!("instances/{instance}.yaml"));
        let flags = format!("--tolerance {percent}% --starts {starts} {counts} --time-limit 600 --json");
        let ran = folder.run(&format!("solve '{file}' {flags}"));
        if let Ok(optimum) = optimum.parse() {
            let result = ran.exits(0).json();
            assert_eq!(result["status"], "optimal", "{row}");
            assert_near(&result["downtime_hours"], optimum);
        } else {
            assert_eq!(ran.exits(1).json()["status"], "infeasible", "{row}");
        }
        tested += 1;
    }
    assert_eq!(tested, 41);
}

#[test]
fn the_five_tasks_on_their_due_dates_have_the_published_risk() {
    let folder = Folder::with(&["instances/five-tasks.yaml"]);
    let result = folder.json("solve five-tasks.yaml --tolerance 0%");
    assert_near(&result["risk"]["solo"], 227.2276);
    assert_near(&result["risk"]["grouped"], 90.4676);
    assert_near(&result["risk"]["useful_life"], 6.6429);
}

#[test]
fn a_sweep_gives_a_published_column() {
    let folder = Folder::with(&["instances/case-2.yaml"]);
    let sweep = folder.json("sweep case-2.yaml --counts '10 8 5 5' --to 25% --step 5% --time-limit 600");
    let runs = sweep["runs"].as_array().unwrap();
    assert_eq!(runs.len(), 6);
    for (run, optimum) in runs.iter().zip([625.0, 573.4, 410.0, 350.0, 350.0, 350.0]) {
        assert_eq!(run["status"], "optimal");
        assert_near(&run["downtime_hours"], optimum);
    }
}
