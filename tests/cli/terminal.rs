//! What the planner reads in the terminal. Each case has one best plan, so no snapshot rests on a tie.

use insta::assert_snapshot;

use crate::support::Folder;

const TIME: &str = "Time (s)";

fn boiler() -> Folder {
    Folder::with(&["tests/data/boiler.yaml"])
}

/// Both streams, without what may change from run to run: the timings, and which proof came first.
fn screen(folder: &Folder, arguments: &str, code: i32) -> String {
    let ran = folder.run(arguments).exits(code);
    let mut timings = None;
    let steady = |line: &str| {
        let timing = timings.and_then(|start| Some((start, line.get(start..start + TIME.len())?)));
        if let Some((start, _)) = timing.filter(|(_, cell)| cell.trim().parse::<f64>().is_ok()) {
            return format!("{}  [time]{}\n", &line[..start], &line[start + TIME.len()..]);
        }
        timings = line.find(TIME);
        match line.split_once("proved by ") {
            Some((before, _)) => format!("{before}proved by [prover]\n"),
            None => format!("{line}\n"),
        }
    };
    ran.stdout.lines().chain(ran.stderr.lines()).map(steady).collect()
}

#[test]
fn solve_without_a_calendar() {
    let folder = Folder::with(&["instances/five-tasks.yaml"]);
    assert_snapshot!(screen(&folder, "solve five-tasks.yaml --tolerance 0% --horizon '14 weeks'", 0));
}

#[test]
fn solve_with_dates_and_scenarios() {
    assert_snapshot!(screen(&boiler(), "solve boiler.yaml --scenarios 1 --scenarios 9", 0));
}

#[test]
fn solve_with_plant_rules_and_fixed_counts() {
    let rules = "--counts '1 1 1' --stop-penalty '3 h' --crew 4 --shutdown '2027-02-01 06:00 for 5 h'";
    assert_snapshot!(screen(&boiler(), &format!("solve boiler.yaml {rules}"), 0));
}

#[test]
fn solve_without_a_plan() {
    assert_snapshot!(screen(&boiler(), "solve boiler.yaml --blackout '2027-02-01 for 1 day'", 1));
}

#[test]
fn sweep() {
    assert_snapshot!(screen(&boiler(), "sweep boiler.yaml --from 0% --to 15% --step 5%", 0));
}

#[test]
fn compare() {
    assert_snapshot!(screen(&boiler(), "compare boiler.yaml --horizon '32 days' --iterations 20", 0));
}

#[test]
fn replan() {
    let folder = boiler();
    folder.run("solve boiler.yaml --out plan.json").exits(0);
    assert_snapshot!(screen(
        &folder,
        "replan boiler.yaml plan.json --now 2027-02-10 --failed 'Feed pump seal=2027-02-04'",
        0
    ));
}

#[test]
fn validate() {
    let folder = Folder::new();
    folder.write("tasks.csv", "Task;Interval;Duration;Area\nPump;1 month;1,5;North\nFan;2 weeks;4;South\n");
    assert_snapshot!(screen(&folder, "validate tasks.csv --horizon '1 year' --tolerance 5%", 0));
}

#[test]
fn check_of_an_edited_plan() {
    let folder = boiler();
    let plan = "Stop,Task,Start\n\
                1,Boiler inspection,2027-02-01 06:00\n1,Feed pump seal,2027-02-01 06:00\n\
                1,Burner service,2027-02-01 06:00\n\
                2,Feed pump seal,2027-03-01 06:00\n3,Boiler inspection,2027-03-01 08:00\n";
    folder.write("plan.csv", plan);
    assert_snapshot!(screen(&folder, "check boiler.yaml plan.csv --crew 2", 1));
}

#[test]
fn a_whole_plant_fits_the_screen_and_says_how_sure_it_is() {
    let folder = Folder::with(&["instances/plant-150.yaml"]);
    let brief = folder.run("solve plant-150.yaml --method greedy").exits(0).stdout;
    assert!(brief.starts_with("Downtime 1077 h in "), "{brief}");
    assert!(brief.contains("Not proven optimal: the lower bound is") && brief.contains("a gap of"), "{brief}");
    assert!(brief.lines().count() < 250 && brief.lines().all(|line| line.chars().count() <= 120), "{brief}");

    let full = folder.run("solve plant-150.yaml --method greedy --full").exits(0).stdout;
    assert!(full.contains("\nSchedule\n") && full.lines().count() > 1172, "a line for each execution");
}

#[test]
fn every_command_fits_80_columns() {
    let folder =
        Folder::with(&["instances/conveyor.yaml", "instances/conveyor.csv", "tests/data/task-lists/faults.csv"]);
    folder.run("example availability --out availability.yaml").exits(0);
    for arguments in [
        "solve conveyor.yaml --method greedy --crew 99 --full --out plan.json",
        "check conveyor.yaml plan.json --crew 3",
        "replan conveyor.yaml plan.json --method greedy --now 2027-03-15 --missed 'Belt 2: inspect splice'",
        "sweep conveyor.yaml --method greedy --step 10% --stop-penalty '1 h' --together",
        "compare conveyor.yaml --horizon '1 week' --iterations 1 --stop-penalty '1 h'",
        "validate conveyor.yaml",
        "validate faults.csv",
        "solve availability.yaml --full",
        "example",
    ] {
        let output = folder.command(arguments).env("COLUMNS", "80").output().unwrap();
        assert_eq!(output.status.code() == Some(2), arguments.contains("faults"), "{arguments}");
        let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert_eq!(text.lines().find(|line| line.chars().count() > 80), None, "{arguments}");
    }
}
