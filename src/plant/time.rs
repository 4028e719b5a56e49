//! Time as whole milliseconds, so that "these two stops touch" is an exact statement.

use std::fmt;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Mul, Neg, Sub, SubAssign};

/// A length of time, or a moment counted from hour 0 of the plan.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Time(i64);

impl Time {
    /// No time at all, and the moment at which the plan begins.
    pub const ZERO: Self = Self(0);
    /// The least time that there is.
    pub(crate) const TICK: Self = Self(1);
    pub(crate) const SECOND: Self = Self(1_000);
    pub(crate) const MINUTE: Self = Self(60_000);
    pub(crate) const HOUR: Self = Self(3_600_000);
    pub(crate) const DAY: Self = Self(24 * Self::HOUR.0);
    pub(crate) const WEEK: Self = Self(7 * Self::DAY.0);
    /// 365.25 days.
    pub(crate) const YEAR: Self = Self(8_766 * Self::HOUR.0);
    /// 30.4375 days.
    pub(crate) const MONTH: Self = Self(Self::YEAR.0 / 12);
    /// Later than any date, yet small enough that a few of them can be added.
    pub(crate) const NEVER: Self = Self(i64::MAX / 8);

    /// The time nearest to a number of hours.
    pub fn from_hours(hours: f64) -> Self {
        Self::HOUR.scaled(hours)
    }

    /// This time in hours.
    pub fn hours(self) -> f64 {
        self.ratio(Self::HOUR)
    }

    /// [`Self::NEVER`] is infinite.
    pub(crate) fn hours_or_infinity(self) -> f64 {
        if self < Self::NEVER { self.hours() } else { f64::INFINITY }
    }

    pub(crate) const fn from_millis(millis: i64) -> Self {
        Self(millis)
    }

    pub(crate) const fn millis(self) -> i64 {
        self.0
    }

    /// The time nearest to `factor` times this one.
    pub(crate) fn scaled(self, factor: f64) -> Self {
        let millis = (self.0 as f64 * factor).round() as i64;
        Self(millis.clamp(-Self::NEVER.0, Self::NEVER.0))
    }

    pub(crate) fn ratio(self, unit: Self) -> f64 {
        self.0 as f64 / unit.0 as f64
    }

    pub(crate) fn abs(self) -> Self {
        Self(self.0.abs())
    }
}

impl fmt::Debug for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} h", self.hours())
    }
}

impl Add for Time {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Sub for Time {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl Neg for Time {
    type Output = Self;
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Mul<i64> for Time {
    type Output = Self;
    fn mul(self, times: i64) -> Self {
        Self(self.0 * times)
    }
}

impl AddAssign for Time {
    fn add_assign(&mut self, other: Self) {
        self.0 += other.0;
    }
}

impl SubAssign for Time {
    fn sub_assign(&mut self, other: Self) {
        self.0 -= other.0;
    }
}

impl Sum for Time {
    fn sum<I: Iterator<Item = Self>>(times: I) -> Self {
        times.fold(Self::ZERO, Add::add)
    }
}

/// The time from `start` to `end`, both included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Span {
    pub start: Time,
    pub end: Time,
}

impl Span {
    pub fn new(start: Time, end: Time) -> Self {
        Self { start, end }
    }

    pub fn length(self) -> Time {
        self.end - self.start
    }

    pub fn contains(self, moment: Time) -> bool {
        self.start <= moment && moment <= self.end
    }

    /// Its moment that lies nearest to this one, or its start if it runs backwards.
    pub(crate) fn nearest(self, moment: Time) -> Time {
        moment.min(self.end).max(self.start)
    }

    /// Spans that only touch do not overlap.
    pub fn overlaps(self, other: Self) -> bool {
        self.start < other.end && other.start < self.end
    }

    pub fn shifted(self, by: Time) -> Self {
        Self::new(self.start + by, self.end + by)
    }

    /// The shortest span that covers both.
    pub fn hull(self, other: Self) -> Self {
        Self::new(self.start.min(other.start), self.end.max(other.end))
    }
}

/// The greatest, by Euclid's algorithm.
pub(crate) fn common_divisor(a: i64, b: i64) -> i64 {
    if b == 0 { a.abs() } else { common_divisor(b, a % b) }
}
