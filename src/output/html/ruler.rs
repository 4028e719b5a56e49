//! The labelled moments along the top of a Gantt chart.

use itertools::Itertools;
use jiff::ToSpan;
use jiff::civil::DateTime;

use crate::report::Calendar;
use crate::time::{Span, Time};

const MOST_TICKS: f64 = 14.5;
/// The share of the chart's width that a label needs.
const LABEL_ROOM: f64 = 0.04;

/// At most about fourteen moments inside the extent, on round dates or on round numbers of weeks.
pub(super) fn ticks(calendar: Calendar, extent: Span) -> Vec<(Time, String)> {
    let mut ticks = match calendar.0 {
        Some(origin) if extent.length() > Time::WEEK * 26 => months(origin, extent),
        _ => even_steps(calendar, extent),
    };
    ticks.retain(|&(moment, _)| moment + extent.length().scaled(LABEL_ROOM) < extent.end);
    ticks
}

/// The first of these steps that gives few enough ticks, or else a multiple of the last.
fn step(length: f64, steps: &[i64]) -> i64 {
    let last = steps[steps.len() - 1];
    let fitting = steps.iter().copied().find(|&step| length / step as f64 <= MOST_TICKS);
    fitting.unwrap_or_else(|| last * (length / last as f64 / MOST_TICKS).ceil() as i64)
}

fn months(origin: DateTime, extent: Span) -> Vec<(Time, String)> {
    let every = step(extent.length().ratio(Time::MONTH), &[1, 2, 3, 6, 12]);
    let moment = |date: DateTime| Time::SECOND * date.duration_since(origin).as_secs();
    let dates = origin.first_of_year().start_of_day().series(every.months());
    // The month under way is named at the edge, if enough of it is left.
    let first = extent.start + extent.length().scaled(LABEL_ROOM * 1.5);
    let periods = dates.tuple_windows().skip_while(|&(_, next)| moment(next) < first);
    let shown = periods.map(|(date, _)| date).take_while(|&date| moment(date) < extent.end);
    let tick = |(index, date): (usize, DateTime)| {
        let pattern = if every >= 12 {
            "%Y"
        } else if index == 0 || date.month() == 1 {
            "%b %Y"
        } else {
            "%b"
        };
        (moment(date).max(extent.start), date.strftime(pattern).to_string())
    };
    shown.enumerate().map(tick).collect()
}

fn even_steps(calendar: Calendar, extent: Span) -> Vec<(Time, String)> {
    let (unit, name, steps): (_, _, &[i64]) = match extent.length() {
        length if length > Time::WEEK * 6 => (Time::WEEK, "Week", &[1, 2, 4, 8, 13, 26, 52]),
        length if length > Time::DAY * 4 => (Time::DAY, "Day", &[1, 2, 7]),
        _ => (Time::HOUR, "Hour", &[1, 2, 6, 12]),
    };
    let every = step(extent.length().ratio(unit), steps);
    let tick = |units: i64| {
        let pattern = if unit == Time::HOUR { "%a %H:%M" } else { "%-d %b" };
        // Hours count from 0, but the first day and the first week are number 1.
        let counted = || format!("{name} {}", units + i64::from(unit != Time::HOUR));
        (unit * units, calendar.date(unit * units).map_or_else(counted, |date| date.strftime(pattern).to_string()))
    };
    (0..=MOST_TICKS as i64).map(|index| tick(index * every)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(start: Option<DateTime>, length: Time) -> String {
        ticks(Calendar(start), Span::new(Time::ZERO, length)).into_iter().map(|(_, label)| label).join(", ")
    }

    #[test]
    fn the_labels_suit_the_length_of_the_plan() {
        let start = Some(jiff::civil::date(2027, 9, 6).at(0, 0, 0, 0));
        assert_eq!(labels(start, Time::WEEK * 28), "Sep 2027, Oct, Nov, Dec, Jan 2028, Feb, Mar");
        assert_eq!(labels(start, Time::WEEK * 3), (0..11).map(|day| format!("{} Sep", 6 + 2 * day)).join(", "));
        assert_eq!(labels(start, Time::YEAR * 40).split(", ").count(), 14);
        assert!(labels(None, Time::WEEK * 52).starts_with("Week 1, Week 5, Week 9"));
        assert_eq!(labels(None, Time::HOUR * 3), "Hour 0, Hour 1, Hour 2");
    }
}
