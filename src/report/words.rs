//! Numbers and lists as they read in a sentence.

use itertools::Itertools;

use super::value::{Kind, Value};
use crate::plant::Time;
use crate::solving::Objective;

/// A longer list of names ends in "and 140 more".
const MOST_NAMES: usize = 10;

/// Exactly this many decimals, and never "-0".
pub(crate) fn fixed(number: f64, decimals: usize) -> String {
    let text = format!("{number:.decimals$}");
    match text.strip_prefix('-') {
        Some(digits) if digits.chars().all(|digit| matches!(digit, '0' | '.')) => digits.to_owned(),
        _ => text,
    }
}

/// How many decimals are left when the number is rounded to `most` and loses its trailing zeros.
pub(crate) fn decimals(number: f64, most: usize) -> usize {
    fixed(number, most).split_once('.').map_or(0, |(_, fraction)| fraction.trim_end_matches('0').len())
}

/// At most this many decimals.
pub(crate) fn number(number: f64, most: usize) -> String {
    fixed(number, decimals(number, most))
}

/// At least this many significant digits, without trailing zeros. Only a vast or a tiny number gets an exponent.
pub(crate) fn significant(figure: f64, digits: usize) -> String {
    match figure.abs().log10().floor() {
        magnitude if figure != 0.0 && !(-5.0..9.0).contains(&magnitude) => format!("{figure:.*e}", digits - 1),
        magnitude => number(figure, (digits as f64 - 1.0 - magnitude).clamp(0.0, 12.0) as usize),
    }
}

pub(crate) fn hours(time: Time) -> String {
    format!("{} h", number(time.hours(), 2))
}

/// "3 days", to the nearest.
pub(crate) fn days(time: Time) -> String {
    counted(time.abs().ratio(Time::DAY).round() as usize, "day")
}

/// How far something is off, which is never shown as nothing.
pub(crate) fn distance(time: Time) -> String {
    match time.abs() {
        time if time >= Time::HOUR => hours(time),
        time if time >= Time::MINUTE => format!("{} min", number(time.ratio(Time::MINUTE), 1)),
        time => format!("{} s", number(time.ratio(Time::SECOND), 3)),
    }
}

pub(crate) fn money(amount: f64) -> String {
    Value::Number(amount, Kind::Money).to_string()
}

/// A value of the objective, with its unit.
pub(crate) fn amount(objective: Objective, value: f64) -> String {
    match objective {
        Objective::Downtime => hours(Time::from_hours(value)),
        Objective::Cost => money(value),
    }
}

/// Like [`fixed`], with commas between the thousands.
pub(super) fn grouped(number: f64, decimals: usize) -> String {
    let mut text = fixed(number, decimals);
    let whole = usize::from(text.starts_with('-'))..text.find('.').unwrap_or(text.len());
    for place in whole.skip(1).rev().skip(2).step_by(3) {
        text.insert(place, ',');
    }
    text
}

/// A computed share. One too small to show is not passed off as zero.
pub(crate) fn percent(share: f64) -> String {
    if share > 0.0 && share < 0.0005 { "under 0.1%".to_owned() } else { format!("{}%", number(share * 100.0, 1)) }
}

/// A share that the planner chose, with all its digits.
pub(crate) fn tolerance(share: f64) -> String {
    format!("{}%", number(share * 100.0, 6))
}

/// A length of time in the largest unit that measures it exactly: "4.2 weeks", "36 h".
pub(crate) fn period(time: Time) -> String {
    match common_unit(&[time]) {
        Some((unit, name)) if time == unit => format!("1 {name}"),
        Some((unit, name)) => format!("{} {name}s", number(time.ratio(unit), 1)),
        None => format!("{} h", number(time.hours(), 7)),
    }
}

/// The largest unit above the hour that measures all these exactly. Only weeks may be split, into tenths.
pub(crate) fn common_unit(times: &[Time]) -> Option<(Time, &'static str)> {
    let units = [(Time::YEAR, "year", 1), (Time::MONTH, "month", 1), (Time::WEEK, "week", 10), (Time::DAY, "day", 1)];
    let fits = |&(unit, _, parts): &(Time, &str, i64)| {
        times.iter().any(|time| time.abs() >= unit)
            && times.iter().all(|time| time.millis() % (unit.millis() / parts) == 0)
    };
    units.into_iter().find(fits).map(|(unit, name, _)| (unit, name))
}

/// "1 stop", "14 stops".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// "A", "A and B", "A, B and C", and past ten names "A, ..., J and 140 more".
pub(crate) fn list(names: impl IntoIterator<Item = impl ToString>) -> String {
    let mut names = names.into_iter().map(|name| name.to_string()).collect_vec();
    if names.len() > MOST_NAMES + 1 {
        let more = names.split_off(MOST_NAMES).len();
        names.push(format!("{more} more"));
    }
    match names.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => names.concat(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_period_takes_the_unit_that_fits() {
        let periods = [705.6, 168.0, 8766.0, 2191.5, 240.0, 36.0, 0.25].map(|hours| period(Time::from_hours(hours)));
        assert_eq!(periods, ["4.2 weeks", "1 week", "1 year", "3 months", "10 days", "36 h", "0.25 h"]);
    }

    #[test]
    fn a_long_list_is_cut_short() {
        assert_eq!([list(1..=1), list(1..=2), list(1..=3)], ["1", "1 and 2", "1, 2 and 3"]);
        assert_eq!(list(1..=150), "1, 2, 3, 4, 5, 6, 7, 8, 9, 10 and 140 more");
    }

    #[test]
    fn sums_are_grouped_and_large_ones_have_no_cents() {
        let sums = [-999.5, 9999.0, 9999.999, 12345.678, -123456.0, 1234567.0].map(money);
        assert_eq!(sums, ["-999.50", "9,999.00", "10,000", "12,346", "-123,456", "1,234,567"]);
    }

    #[test]
    fn a_small_gap_is_not_zero() {
        assert_eq!([percent(0.0), percent(0.0001), percent(0.256)], ["0%", "under 0.1%", "25.6%"]);
    }
}
