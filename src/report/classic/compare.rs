//! The report of `compare` for a classic model: a row for each method.

use itertools::Itertools;
use serde_json::json;

use super::standing::Standing;
use crate::planning::Contender;
use crate::report::{ChartStyle, Kind, Report, Section, Table, merged, words};

/// The report, and the position of the best row. `rows` starts with the baseline.
pub(super) fn report(model: &str, rows: &[Standing]) -> (Report, usize) {
    let most = rows.iter().filter_map(|row| row.saving).reduce(f64::max);
    let bound = rows.iter().filter_map(|row| row.bound).reduce(f64::min);
    let is_among_best = |row: &Standing| row.contender != Contender::Ungrouped && row.gap_to(most) == Some(0.0);
    let best = rows.iter().positions(is_among_best).min_by_key(|&row| rows[row].proof.is_none()).unwrap_or(0);
    let winners = rows.iter().filter(|row| is_among_best(row)).chain([&rows[best]]);
    let winners = words::list(winners.map(|row| row.contender.method_name()).unique());
    let found = |most| format!("The best plan saves {}, and was found by {winners}.", words::money(most));
    let table = Table::of(rows)
        .text("Method", |row| row.contender.label())
        .number("Saving", Kind::Money, |row| row.saving)
        .number("Gap to best", Kind::Share, |row| row.gap_to(most))
        .number("Gap to bound", Kind::Share, |row| row.gap_to(bound))
        .unless_empty()
        .count("Groups", |row| row.stops)
        .text("Status", |row| if row.contender == Contender::Ungrouped { "baseline" } else { row.status() })
        .number("Time", Kind::Seconds, |row| row.elapsed.as_secs_f64());
    let table = (table.done().main().choosing(Some(best)))
        .chart("Saving", ChartStyle::Bars, "Method", &["Saving"])
        .chart("Computing time (s)", ChartStyle::Bars, "Method", &["Time"]);
    let run = |row: &Standing| {
        let place = json!({
            "seed_rank": row.contender.seed_rank(),
            "value": row.saving,
            "gap_to_best": row.gap_to(most),
            "gap_to_bound": row.gap_to(bound),
        });
        merged([row.json(), place])
    };
    let legend = "ungrouped: each component alone at its own best interval. A gap is a share of the greater saving.";
    let runs = rows.iter().map(run).collect_vec();
    let report = Report {
        title: "Comparison of methods".to_owned(),
        headline: match most {
            Some(most) => vec![found(most), rows[best].assurance(bound)],
            None => vec!["No method found a plan in time.".to_owned()],
        },
        figures: rows[best].figures(),
        sections: vec![Section::table("Methods", table).noting([legend])],
        json: json!({ "model": model, "objective": "saving", "bound": bound, "runs": runs }),
        ..Report::default()
    };
    (report, best)
}
