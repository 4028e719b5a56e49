//! A plan saved as JSON, brought into the rows that a schedule has.

use super::Contents;
use super::entry::SCHEDULE;
use super::format::{FORMAT_VERSION, Reference};
use crate::input::log::Log;
use crate::input::node::{Content, Entry, Node, Scalar};
use crate::input::record::Record;
use crate::input::value::{self, misread};
use crate::time::Time;

/// A result has many keys that follow from the starts. They are not read, so no record here is finished.
pub(super) fn read(node: Node, log: &Log) -> Option<Contents> {
    let mut root = Record::new(log, node, "")?;
    let readable = |scalar: &Scalar| match value::whole(scalar)? {
        ..=FORMAT_VERSION => Ok(()),
        _ => misread(
            format!("is newer than this Opportune can read, which is {FORMAT_VERSION}"),
            "Update Opportune, or solve again with this one.",
        ),
    };
    if root.has("format_version") {
        root.optional("format_version", readable)?;
    }
    let status = root.optional("status", value::name);
    let stops = root.node("stops").filter(|_| !matches!(status.as_deref(), Some("infeasible" | "unknown")));
    let Some(stops) = stops else {
        let what = if root.has("runs") { "a sweep or a comparison, not one plan" } else { "no plan" };
        root.reject("", format!("the file holds {what}. Give a plan saved by `solve --out`, after the instance."));
        return None;
    };
    let rows =
        (1..).zip(stops.into_items()).filter_map(|(number, stop)| rows_of(number, stop, log)).flatten().collect();
    Some((rows, root.node("solved_with").map(settings).unwrap_or_default()))
}

fn rows_of(number: usize, stop: Node, log: &Log) -> Option<Vec<Node>> {
    let mut stop = Record::new(log, stop, &format!("stop {number}"))?;
    let Some(executions) = stop.node("executions") else {
        stop.reject("", "`executions` is missing. List them, or remove the stop.");
        return None;
    };
    let mut rows = executions.into_items();
    warn_of_stop_moved_alone(&mut stop, &rows);
    for row in &mut rows {
        if let Content::Map(entries) = &mut row.content {
            entries.retain(|entry| {
                &*entry.key != "stop" && SCHEDULE.columns.iter().any(|column| column.key == &*entry.key)
            });
            entries.push(Entry::new("stop", Node::text(&row.place, &number.to_string())));
        }
    }
    Some(rows)
}

/// A stop's own start follows from its executions, so a change to it alone would otherwise be lost.
fn warn_of_stop_moved_alone(stop: &mut Record, rows: &[Node]) {
    let hours = |scalar: &Scalar| value::number(scalar).map(Time::from_hours);
    let unmoved_start = |row: &Node| {
        let reference = Reference::parse(&row.child("ref")?.as_scalar()?.text)?;
        let is_unmoved = hours(row.child("start_hours")?.as_scalar()?) == Ok(reference.start);
        is_unmoved.then(|| reference.shutdowns.into_iter().fold(reference.start, Time::min))
    };
    let starts: Option<Vec<_>> = rows.iter().map(unmoved_start).collect();
    let (Some(starts), Some(stated)) = (starts, stop.optional("start_hours", hours)) else { return };
    let is_moved = starts.iter().min().is_some_and(|&first| stated != first);
    if is_moved {
        let (place, stated) = (stop.place_of("start_hours"), stop.quoted("start_hours"));
        stop.log.warn(format!(
            "{place}: {} is said to start at {stated}, which is not used. To move it, move its executions.",
            stop.subject
        ));
    }
}

fn settings(node: Node) -> Vec<(String, String)> {
    let Content::Map(entries) = node.content else { return Vec::new() };
    let texts = |Entry { key, node }| {
        node.into_items().into_iter().filter_map(move |item| Some((key.to_string(), item.as_scalar()?.text.clone())))
    };
    entries.into_iter().flat_map(texts).collect()
}
