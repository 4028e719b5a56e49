//! The band bound: cost partitioning by length. A stop's length is the sum of its parts in each band of lengths, so the
//! least that each band can cost adds up to a bound. models/bounds.md has the argument.

mod band;

use std::sync::{Mutex, PoisonError};

use band::{Band, SCALE};
use itertools::Itertools;

use super::levels::stops_by_level;
use super::{Relaxed, Rules, TUNING};
use crate::plant::Time;
use crate::solving::{Budget, Workers};

/// The plans whose total stretch lies in a range. They are charged its lower end and granted its upper end.
struct Case {
    charged: Time,
    granted: Time,
    /// The lowest first, each with whether a thread is at work on it.
    bands: Vec<(Band, bool)>,
}

/// Each thread keeps taking the quickest band of the weakest case, until that case can rise no further or reaches
/// `known`. Zero if the budget ends before every band has its level bound.
pub(super) fn by_bands(rules: &Rules, known: Time, budget: &Budget) -> Relaxed {
    let Some(cases) = cases(rules, known, budget).map(Mutex::new) else { return Relaxed(Time::ZERO) };
    let cases = || cases.lock().unwrap_or_else(PoisonError::into_inner);
    let mut own = budget.unwatched();
    (own.threads, own.memory) = (1, budget.memory / budget.threads);
    Workers::new(budget.threads).map(vec![(); budget.threads], |()| {
        while let Some((case, stretch, mut band)) = (!budget.is_spent()).then(|| claim(&mut cases(), known)).flatten() {
            band.add_key_task(rules, stretch, &own);
            // What holds with more stretch holds with less.
            cases()[..=case].iter_mut().for_each(|case| case.learn_from(&band));
            cases()[case].take_back(band);
        }
    });
    Relaxed(cases().iter().map(Case::least).fold(known, Time::min))
}

/// Up to the stretch that costs `known` by itself. Each starts with a band for each level.
fn cases(rules: &Rules, known: Time, budget: &Budget) -> Option<Vec<Case>> {
    let (longest, (growth, first)) = (rules.longest_duration(), TUNING.band_stretch);
    rules.shutdowns.iter().all(|shutdown| shutdown.length() * SCALE >= longest).then_some(())?;
    let (mut cases, mut charged) = (Vec::new(), Time::ZERO);
    while charged < known {
        let granted = charged.scaled(growth) + (longest + rules.stop_penalty).scaled(first).max(Time::MINUTE);
        let levels = stops_by_level(rules, granted, budget)?;
        let floors = [-rules.stop_penalty].into_iter().chain(levels.iter().map(|&(length, _)| length));
        let band = |(above, &(up_to, stops)): (Time, &(Time, i64))| {
            let paid = (stops - rules.shutdowns.len() as i64).max(0);
            (above < up_to).then(|| (Band::new(above, up_to, (up_to - above) * paid), false))
        };
        cases.push(Case { charged, granted, bands: floors.zip(&levels).filter_map(band).collect() });
        charged = granted;
    }
    Some(cases)
}

/// The next band to work on, with its case's position and stretch.
fn claim(cases: &mut [Case], known: Time) -> Option<(usize, Time, Band)> {
    let weakest = cases.iter().min_by_key(|case| case.least()).filter(|case| case.least() < known)?;
    weakest.bands.iter().find(|(band, _)| !band.is_solved)?;
    cases.iter_mut().enumerate().sorted_by_key(|(_, case)| case.least()).find_map(|(position, case)| {
        let free = case.bands.iter_mut().filter(|(band, is_taken)| !band.is_solved && !is_taken);
        let (band, is_taken) = free.min_by_key(|(band, _)| band.effort)?;
        *is_taken = true;
        Some((position, case.granted, band.clone()))
    })
}

impl Case {
    fn least(&self) -> Time {
        self.charged + self.bands.iter().map(|(band, _)| band.least).sum()
    }

    /// The stops that reach into a band pass through all below it.
    fn learn_from(&mut self, other: &Band) {
        let stops = other.least.millis().div_euclid((other.up_to - other.above).millis());
        for (band, _) in &mut self.bands {
            if band.up_to <= other.above {
                band.least = band.least.max((band.up_to - band.above) * stops);
            } else if (band.above, band.up_to) == (other.above, other.up_to) {
                band.least = band.least.max(other.least);
            }
        }
    }

    /// Two neighbours that are both solved become one band, whose stops must suit both.
    fn take_back(&mut self, mut band: Band) {
        if let Some(own) = self.bands.iter_mut().find(|(own, _)| own.above == band.above) {
            band.least = own.0.least;
            *own = (band, false);
        }
        if let Some(lower) =
            self.bands.array_windows().position(|[(lower, _), (upper, _)]| lower.is_solved && upper.is_solved)
        {
            let (upper, (band, _)) = (self.bands.remove(lower + 1).0, &mut self.bands[lower]);
            *band = Band::new(band.above, upper.up_to, band.least + upper.least);
        }
    }
}
