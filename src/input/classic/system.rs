//! The series and structure models, which differ only in their layout.

use std::cell::OnceCell;
use std::sync::Arc;

use itertools::Itertools;

use super::{blocks, columns};
use crate::classic::grouping::{Component, Item, Layout, Model, Opportunity, System};
use crate::input::node::Scalar;
use crate::input::record::Record;
use crate::input::source::Source;
use crate::input::value::{self, Parsed, misread};
use crate::input::{limits, words};

pub(in crate::input) fn series(source: &Source, root: &mut Record) -> System {
    let clock = Clock::default();
    let mut records = source.rows(root, &columns::SERIES);
    let timed = |record: &mut Record| {
        let duration = record.optional("duration", clock.reads(value::non_negative)).unwrap_or_default();
        Component { duration, ..component(record, &clock) }
    };
    let components = records.iter_mut().map(timed).collect_vec();
    let takes_time = components.iter().any(|component| component.duration > 0.0);
    let downtime_cost = if takes_time { Record::required } else { Record::optional };
    let layout = Layout::Series {
        downtime_cost: downtime_cost(root, "downtime_cost", value::non_negative).unwrap_or_default(),
        repair_downtime: root.optional("repair_downtime", value::switch).unwrap_or(true),
    };
    let mut system = system(root, components, layout, &clock);
    system.opportunities = opportunities(source, root, system.start, &clock);
    finish(system, root, records)
}

pub(in crate::input) fn structure(source: &Source, root: &mut Record) -> System {
    let clock = Clock::default();
    let mut records = source.rows(root, &columns::STRUCTURE);
    let components = records.iter_mut().map(|record| component(record, &clock)).collect_vec();
    let layout = Layout::Structure {
        planned_shutdown_cost: root.required("planned_shutdown_cost", value::non_negative).unwrap_or_default(),
        unplanned_shutdown_cost: root.required("unplanned_shutdown_cost", value::non_negative).unwrap_or_default(),
        blocks: blocks::read(root, &components),
    };
    finish(system(root, components, layout, &clock), root, records)
}

/// Times are bare numbers in one unit, so this refuses headers that name two.
#[derive(Default)]
struct Clock(OnceCell<Arc<str>>);

impl Clock {
    fn reads(&self, parse: fn(&Scalar) -> Parsed<f64>) -> impl Fn(&Scalar) -> Parsed<f64> {
        let size = |unit: &str| value::parse_time(&format!("1 {unit}")).map_err(|_| words::plain(unit));
        move |scalar| match scalar.unit.as_ref().map(|unit| (unit, self.0.get_or_init(|| Arc::clone(unit)))) {
            Some((unit, first)) if size(unit) != size(first) => {
                misread(format!("is in {unit}, but other times are in {first}"), "Give every time in the same unit.")
            }
            _ if scalar.unit.is_none() && value::number(scalar).is_err() && value::time(scalar).is_ok() => {
                misread("has a unit", "This model takes bare numbers, all in one unit of your choice.")
            }
            _ => parse(scalar),
        }
    }
}

/// A faulty value is logged and a harmless one stands in for it, so that the rest can still be checked.
fn component(record: &mut Record, clock: &Clock) -> Component {
    Component {
        name: record.required("name", value::name).unwrap_or_default(),
        scale: record.required("scale", clock.reads(value::positive)).unwrap_or(1.0),
        shape: record.required("shape", value::shape).unwrap_or(1.0),
        preventive_cost: record.required("preventive_cost", value::non_negative).unwrap_or_default(),
        repair_cost: record.required("repair_cost", value::non_negative).unwrap_or_default(),
        duration: 0.0,
        age: record.optional("age", clock.reads(value::non_negative)).unwrap_or_default(),
    }
}

fn system(root: &mut Record, components: Vec<Component>, layout: Layout, clock: &Clock) -> System {
    let setup_cost = root.required("setup_cost", value::non_negative).unwrap_or_default();
    let start = root.optional("start", clock.reads(value::non_negative)).unwrap_or_default();
    let replan_at = root.optional("replan_at", clock.reads(value::non_negative));
    if root.node("now").is_some() {
        root.reject("now", "it could mean two things. Write `start` for when the ages hold, or `replan_at` to replan.");
    }
    if let Some(now) = replan_at.filter(|&now| now < start) {
        root.reject("replan_at", format!("{now} is before the `start`, {start}. Give {start} or later."));
    }
    System { components, setup_cost, layout, opportunities: Vec::new(), start, replan_at }
}

fn opportunities(source: &Source, root: &mut Record, earliest: f64, clock: &Clock) -> Vec<Opportunity> {
    let nodes = source.side_list(root, &columns::OPPORTUNITIES);
    if nodes.len() > limits::OPPORTUNITIES {
        let (count, limit) = (nodes.len(), limits::OPPORTUNITIES);
        root.reject("opportunities", format!("{count} are past the limit of {limit}. Give those inside the horizon."));
        return Vec::new();
    }
    let read = |mut record: Record| {
        let start = record.required("start", clock.reads(value::non_negative));
        let length = record.required("length", clock.reads(value::positive));
        let announced = record.optional("announced", clock.reads(value::non_negative));
        let place = record.place.clone();
        record.finish();
        Some((Opportunity { start: start?, length: length?, announced }, place))
    };
    let mut found = source.records(nodes, &columns::OPPORTUNITIES).into_iter().filter_map(read).collect_vec();
    found.sort_by(|a, b| a.0.start.total_cmp(&b.0.start));
    let mut free_from = None;
    for (Opportunity { start, length, .. }, place) in &found {
        let fault = match free_from.replace(start + length) {
            _ if *start < earliest => {
                format!("is before the `start` of the plan, {earliest}. Give only the part from then on.")
            }
            Some(end) if *start < end * (1.0 - 1e-12) => format!("is inside the one that ends at {end}. Join the two."),
            _ => continue,
        };
        root.reject_at(place, "opportunities", format!("the start {start} {fault}"));
    }
    found.into_iter().map(|(opportunity, _)| opportunity).collect()
}

fn finish(system: System, root: &Record, records: Vec<Record>) -> System {
    if !root.log.has_faults() {
        for item in (0..records.len()).filter_map(|index| Item::of(&system, index)) {
            check(&item, &records[item.component]);
        }
    }
    if !root.log.has_faults()
        && let Err(error) = Model::of(&system)
    {
        root.reject("components", format!("{error}."));
    }
    records.into_iter().for_each(Record::finish);
    system
}

fn check(item: &Item, record: &Record) {
    if item.preventive_cost == 0.0 {
        record.reject(
            "preventive_cost",
            "0 makes the work free, so it would be done without end. Give it, or the set-up, a cost.",
        );
    } else if !(item.cost_rate().is_finite() && item.shift.at(0.0) <= limits::NUMBER) {
        let interval = item.shift.interval;
        let message =
            format!("its costs are past the limit of {:e} at a best interval of {interval:.3e}.", limits::NUMBER);
        record.reject("age", format!("{message} Check that the age and the scale share one unit."));
    }
}
