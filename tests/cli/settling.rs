//! Runs without a time limit end by themselves, and say why.

use crate::support::Folder;

const SETTLED: &str = "neither the plan nor the bound was still improving";

#[test]
fn an_unproven_run_of_either_model_settles_and_says_so() {
    let folder = Folder::with(&["instances/conveyor.yaml", "instances/conveyor.csv"]);
    for flags in ["", "--stop-times 'Mon-Fri 06:00 for 22 h' --tolerance 25%"] {
        let ran = folder.run(&format!("solve conveyor.yaml {flags} --out plan.json")).exits(0);
        let saved: serde_json::Value = serde_json::from_str(&folder.read("plan.json")).unwrap();
        let said = ran.stdout.split_whitespace().collect::<Vec<_>>().join(" ");
        assert_eq!(saved["settled"] == true, said.contains(SETTLED), "{flags}");
        assert!(
            saved["status"] == "optimal" || said.contains(SETTLED) || ran.stderr.contains("still gaining"),
            "{flags}"
        );
    }
}

#[test]
fn a_run_with_a_limit_or_a_proof_has_not_settled() {
    let folder = Folder::with(&["instances/plant-40.yaml", "instances/case-3.yaml"]);
    for (arguments, status) in [("plant-40.yaml --time-limit 0.3", "feasible"), ("case-3.yaml", "optimal")] {
        let result = folder.json(&format!("solve {arguments}"));
        assert_eq!((&result["status"], &result["settled"]), (&status.into(), &false.into()));
    }
}

#[test]
fn a_long_sweep_shows_each_row_on_standard_error() {
    let folder = Folder::with(&["instances/plant-40.yaml"]);
    let ran = folder.run("sweep plant-40.yaml --from 10% --step 5% --threads 1 --time-limit 1.5 --json").exits(0);
    let rows: Vec<_> = ran.stderr.lines().filter(|line| line.contains(" lost, gap ")).map(|line| &line[..6]).collect();
    assert_eq!(rows, ["At 20%", "At 15%", "At 10%"]);
    assert_eq!(ran.json()["runs"].as_array().map(Vec::len), Some(3));
}
