//! A lower bound on the cost of one way to finish, as a function of a pattern's clocks.

use std::sync::LazyLock;

use crate::plant::Time;

/// Hour 0 and a pattern's clocks.
pub(super) const MOST_DATES: usize = 7;

/// Row `a`, column `b` bounds date `a` minus date `b`.
pub(super) type Dbm = [[Time; MOST_DATES]; MOST_DATES];

/// The cost is at least `base`, plus the most by which the clocks exceed a limit of the `dbm`: a flat-bottomed *cone*.
///
/// Within the limits no stop need be stretched. An hour of stretch costs an hour and loosens any one limit by at
/// most an hour, so one cone stands for all the affine pieces that the exact function would have.
#[derive(Clone)]
pub(super) struct Cone {
    pub base: Time,
    pub dbm: Dbm,
}

pub(super) fn unbounded() -> Dbm {
    std::array::from_fn(|a| std::array::from_fn(|b| if a == b { Time::ZERO } else { Time::NEVER }))
}

/// The length of two arcs in a row, of which either may be infinite.
pub(super) fn path(a: Time, b: Time) -> Time {
    if a.max(b) == Time::NEVER { Time::NEVER } else { a + b }
}

impl Cone {
    /// Pays for stretch that is known to be needed, which then loosens every limit.
    pub fn stretch(&mut self, dates: usize, time: Time) {
        if time > Time::ZERO {
            self.base += time;
            for (a, b) in pairs(dates) {
                self.dbm[a][b] = path(self.dbm[a][b], time);
            }
        }
    }

    /// Sharpens the cone for clocks that are known to keep these limits, whatever is stretched.
    pub fn restrict(&mut self, dates: usize, hard: &Dbm) {
        let shortfall = pairs(dates).map(|(a, b)| -path(self.dbm[a][b], hard[b][a])).max();
        self.stretch(dates, shortfall.unwrap_or_default());
        for (a, b) in pairs(dates) {
            self.dbm[a][b] = self.dbm[a][b].min(hard[a][b]);
        }
    }
}

/// Every ordered pair of so many dates. The innermost loops run over these, and a table is far quicker than two ranges.
pub(super) fn pairs(dates: usize) -> impl Iterator<Item = (usize, usize)> {
    static PAIRS: LazyLock<Vec<(usize, usize)>> =
        LazyLock::new(|| (0..MOST_DATES).flat_map(|b| (0..b).flat_map(move |a| [(a, b), (b, a)])).collect());
    PAIRS[..dates * dates.saturating_sub(1)].iter().copied()
}

/// The difference constraints between one stop's end and each date: `date - end <= to_end` and `end - date <= from_end`.
pub(super) struct Arcs {
    pub to_end: [Time; MOST_DATES],
    pub from_end: [Time; MOST_DATES],
}

impl Arcs {
    pub const NONE: Self = Self { to_end: [Time::NEVER; MOST_DATES], from_end: [Time::NEVER; MOST_DATES] };

    /// The limit on `a - b` by way of the end. No stretch loosens the `hard` arcs, but one stretch could loosen
    /// two of these at once, so such a path must allow for it a second time.
    pub fn through_end(&self, hard: &Self, a: usize, b: usize, most_stretch: Time) -> Time {
        let half_hard = path(hard.to_end[a], self.from_end[b]).min(path(self.to_end[a], hard.from_end[b]));
        half_hard.min(path(path(self.to_end[a], self.from_end[b]), most_stretch))
    }
}
