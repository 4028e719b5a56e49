//! The HTML page, as a real browser lays it out.

use std::process::Command;

use serde_json::{Value, json};

use crate::support::Folder;

const FLAGS: &str = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
                     --disable-component-update --disable-sync --allow-file-access-from-files --dump-dom";

/// What tests/data/probe.html finds in each page. `CHROMIUM` names the browser if it is not `chromium` on the PATH.
fn open_in_browser<const N: usize>(folder: &Folder, pages: [&str; N]) -> [Value; N] {
    let mut browser = Command::new(std::env::var_os("CHROMIUM").unwrap_or("chromium".into()));
    browser.args(FLAGS.split(' ')).arg(format!("--user-data-dir={}", folder.path("profile").display()));
    // Chromium will not start as root with its sandbox on.
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::uid(&folder.path("").metadata().unwrap()) == 0 {
        browser.arg("--no-sandbox");
    }
    browser.arg(format!("file://{}?{}", folder.path("probe.html").display(), pages.join(",")));
    let dump = String::from_utf8(browser.output().expect("Chromium is installed").stdout).unwrap();
    let findings = dump.split_once("<pre id=\"findings\">").and_then(|(_, rest)| rest.split_once("</pre>"));
    serde_json::from_str::<Vec<Value>>(findings.expect("the probe has loaded").0).unwrap().try_into().unwrap()
}

#[test]
#[ignore = "needs Chromium"]
fn the_pages_show_their_plans_in_a_browser() {
    let inputs = ["tests/data/awkward-names.yaml", "tests/data/boiler.yaml", "instances/plant-150.yaml"];
    let folder = Folder::with(&[&inputs[..], &["tests/data/probe.html"]].concat());
    let tasks = folder.json("validate awkward-names.yaml")["tasks"].take();
    folder.run("solve awkward-names.yaml --out names.html").exits(0);
    folder.run("sweep boiler.yaml --to 15% --step 5% --out sweep.html").exits(0);
    let stops = folder.json("solve plant-150.yaml --method greedy --out plant.html")["stops"].take();

    let [names, sweep, plant] = open_in_browser(&folder, ["names.html", "sweep.html", "plant.html"]);
    for page in [&names, &sweep, &plant] {
        let found = ["foreign_elements", "fetched", "scrolls_sideways", "zoom"].map(|key| &page[key]);
        assert_eq!(json!(found), json!([0, 0, false, 4]), "{page}");
        assert!(page["lowest_lane"].as_f64().unwrap() >= 16.0, "{page}");
    }
    assert_eq!(names["lanes"], tasks.as_array().unwrap().iter().map(|task| task["name"].clone()).collect::<Value>());

    assert_eq!(sweep["charts"].as_array().unwrap().len(), 4);
    assert_eq!(sweep["plans"][0], "Tolerance 0% Downtime 37 h in 6 stops (optimal)");

    let executions: usize =
        stops.as_array().unwrap().iter().map(|stop| stop["executions"].as_array().unwrap().len()).sum();
    assert!(plant["headline"].as_str().unwrap().starts_with("Downtime 1077 h"));
    assert_eq!([&plant["drawn_lanes"], &plant["tooltips"]], [150, executions]);
}
