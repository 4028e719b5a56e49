//! The availability model.

use std::convert::identity;

use itertools::Itertools;

use super::columns;
use crate::classic::availability::{Failure, Fleet, Law, Life, MAX_INTERVAL, Scoring, Unit, Variant};
use crate::input::names::Names;
use crate::input::node::Scalar;
use crate::input::record::Record;
use crate::input::source::Source;
use crate::input::value::{self, Parsed, misread};

/// Below this chance of reaching its age, a component's conditioned life cannot be worked out.
const LEAST_SURVIVAL: f64 = 1e-100;

type LifeReader = fn(&mut Record) -> Option<Life>;

const LIVES: &[(&str, LifeReader)] = &[("wiener", wiener), ("gamma", gamma), ("weibull", weibull)];
const LIFE_KEYS: [&str; 7] = ["threshold", "drift", "diffusion", "wear", "shape", "rate", "scale"];

pub(in crate::input) fn availability(source: &Source, root: &mut Record) -> Option<Fleet> {
    let units = source.rows(root, &columns::AVAILABILITY).into_iter().map(unit).collect_vec();
    let variants = [Variant::Closed, Variant::Published].map(|variant| (variant.name(), variant));
    let scorings = [Scoring::Shared, Scoring::Paper].map(|scoring| (scoring.name(), scoring));
    Some(Fleet {
        setup_time: root.required("setup_time", hours).unwrap_or_default(),
        setup_cost: root.required("setup_cost", value::non_negative).unwrap_or_default(),
        downtime_cost: root.required("downtime_cost", value::non_negative).unwrap_or_default(),
        horizon: root.required("horizon", whole_hours).unwrap_or_default(),
        min_availability_gain: root.optional("min_availability_gain", availability_gain).unwrap_or_default(),
        variant: root.optional("variant", value::choice(&variants)).unwrap_or_default(),
        scoring: root.optional("scoring", value::choice(&scorings)).unwrap_or_default(),
        longest_interval: root.optional("longest_interval", whole_hours),
        failures: failures(source, root, &units),
        units: units.into_iter().map(|(_, unit)| unit).collect::<Option<_>>()?,
    })
}

/// The name, which other keys may refer to even if the rest is faulty, and the unit.
fn unit(mut record: Record) -> (String, Option<Unit>) {
    let name = record.required("name", value::name).unwrap_or_default();
    let reader = record.required("life", value::choice(LIVES));
    let life = reader.and_then(|read| read(&mut record));
    let wear = record.optional("wear", value::non_negative).unwrap_or_default();
    let age = record.optional("age", hours).unwrap_or_default();
    let [preventive_duration, repair_duration] =
        ["preventive_duration", "repair_duration"].map(|key| record.required(key, hours).unwrap_or_default());
    let [preventive_cost, repair_cost] =
        ["preventive_cost", "repair_cost"].map(|key| record.required(key, value::non_negative).unwrap_or_default());
    let unit = life.map(|life| Unit {
        name: name.clone(),
        life,
        preventive_duration,
        repair_duration,
        preventive_cost,
        repair_cost,
        age,
        wear,
    });
    // A table has every life's columns, and those of the other lives must be empty.
    let given = LIFE_KEYS.into_iter().filter(|key| record.node(key).is_some()).collect_vec();
    unit.iter().for_each(|unit| check(unit, &given, &record));
    record.finish();
    (name, unit)
}

fn wiener(record: &mut Record) -> Option<Life> {
    let [threshold, drift, diffusion] =
        ["threshold", "drift", "diffusion"].map(|key| record.required(key, value::positive));
    Some(Life::Wiener { threshold: threshold?, drift: drift?, diffusion: diffusion? })
}

fn gamma(record: &mut Record) -> Option<Life> {
    let (shape, rate) = (record.required("shape", value::shape), record.required("rate", value::positive));
    Some(Life::Gamma { shape: shape?, rate: rate? })
}

fn weibull(record: &mut Record) -> Option<Life> {
    let scale = |scalar: &Scalar| {
        in_hours(scalar)
            .and_then(|scale| if scale > 0.0 { Ok(scale) } else { misread("is not above zero", "Give hours above 0.") })
    };
    let (shape, scale) = (record.required("shape", value::shape), record.required("scale", scale));
    Some(Life::Weibull { shape: shape?, scale: scale? })
}

fn check(unit: &Unit, given: &[&str], record: &Record) {
    let own: &[&str] = match unit.life {
        Life::Wiener { .. } => &["threshold", "drift", "diffusion", "wear"],
        Life::Gamma { .. } => &["shape", "rate"],
        Life::Weibull { .. } => &["shape", "scale"],
    };
    for key in given.iter().filter(|key| !own.contains(key)) {
        record.reject(key, format!("this life has no such parameter. Leave it out, and give {}.", own.join(", ")));
    }
    match unit.life {
        Life::Wiener { threshold, .. } if unit.wear >= threshold => {
            record.reject(
                "wear",
                format!(
                    "{} is at or past the threshold, {threshold}, so it has failed. Give its state after the repair.",
                    unit.wear
                ),
            );
        }
        Life::Wiener { .. } if unit.age > 0.0 && !given.contains(&"wear") => {
            record.reject("age", "a Wiener life goes by wear, not by age. Also give the `wear` measured at that age.");
        }
        _ if Law::present(unit).survival() < LEAST_SURVIVAL => {
            record.reject(
                "age",
                format!("{} is an age that this life all but never reaches. Check the units.", unit.age),
            );
        }
        _ => {}
    }
}

fn failures(source: &Source, root: &mut Record, units: &[(String, Option<Unit>)]) -> Vec<Failure> {
    let names = Names::new("component", units.iter().map(|(name, _)| name.as_str()), identity);
    let read = |mut record: Record| {
        let (hour, unit) = (record.required("at", whole_hours), record.required("component", |name| names.find(name)));
        let place = record.place.clone();
        record.finish();
        Some((Failure { hour: hour?, unit: unit? }, place))
    };
    let records = source.records(source.side_list(root, &columns::FAILURES), &columns::FAILURES);
    let found = records.into_iter().filter_map(read).sorted_by_key(|(failure, _)| failure.hour).collect_vec();
    for (_, (Failure { hour, .. }, place)) in found.iter().tuple_windows().filter(|(a, b)| a.0.hour == b.0.hour) {
        root.reject_at(place, "failures", format!("hour {hour} has a failure already. Move one of them by an hour."));
    }
    found.into_iter().map(|(failure, _)| failure).collect()
}

/// A bare number is hours.
fn in_hours(scalar: &Scalar) -> Parsed<f64> {
    let is_bare = scalar.text.is_empty() || scalar.unit.is_none() && value::number(scalar).is_ok();
    if is_bare { value::non_negative(scalar) } else { value::time(scalar).map(|time| time.hours()) }
}

fn hours(scalar: &Scalar) -> Parsed<f64> {
    match in_hours(scalar)? {
        hours if hours > MAX_INTERVAL.into() => misread(format!("is past the limit of {MAX_INTERVAL} h"), "Give less."),
        hours => Ok(hours),
    }
}

fn whole_hours(scalar: &Scalar) -> Parsed<u32> {
    match hours(scalar)? {
        hours if hours >= 1.0 && hours.fract() == 0.0 => Ok(hours as u32),
        _ => {
            misread("is not a whole number of hours from 1 on", "This model plans hour by hour: write one such as 100.")
        }
    }
}

/// It may be negative, to let a group give up some availability.
fn availability_gain(scalar: &Scalar) -> Parsed<f64> {
    match scalar.text.strip_prefix('-') {
        Some(loss) => value::share(&scalar.part(loss)).map(|share| -share),
        None => value::share(scalar),
    }
    .or_else(|_| misread("is not a change in availability", "Write one between -1 and 1, such as 0.05 or 5%."))
}
