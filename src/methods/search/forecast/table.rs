//! The cones that no other beats, filed for quick look-up.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::cone::pairs;
use crate::time::Time;

/// Each key task's executions left. Under `cover` it is 1 for as long as the task goes on.
pub(super) type WorkLeft = SmallVec<[u32; 6]>;

/// A cost as the greatest of its terms: a constant, and a constant plus each difference of two dates.
pub(super) type Terms = SmallVec<[Time; 32]>;

/// Cones are skipped in blocks of this many.
const BLOCK: usize = 16;

#[derive(Default)]
pub(super) struct Table {
    shelves: FxHashMap<WorkLeft, Shelf>,
    pub len: usize,
}

/// The terms of the cones for some work left, end to end and cheapest first.
#[derive(Default)]
struct Shelf {
    cones: Vec<Time>,
    /// Each block's least value of each term, which bounds all its cones at once.
    blocks: Vec<Time>,
}

/// The pairs of dates that a table has terms for. Nothing bounds a clock from above on the calendar.
pub(super) fn term_pairs(work: &WorkLeft, is_on_calendar: bool) -> impl Iterator<Item = (usize, usize)> {
    let has_work = |date: usize| date > 0 && work[date - 1] > 0;
    pairs(work.len() + 1).filter(move |&(a, b)| has_work(b) && (has_work(a) || a == 0 && is_on_calendar))
}

impl Table {
    pub fn has_total_below(&self, work: &WorkLeft, past: &[Time], ceiling: Time) -> bool {
        self.least_total(work, past, ceiling - Time::TICK, ceiling) < ceiling
    }

    /// Cones must come cheapest first.
    pub fn add(&mut self, work: &WorkLeft, terms: &[Time]) {
        let shelf = self.shelves.entry(work.clone()).or_default();
        if shelf.cones.len().is_multiple_of(BLOCK * terms.len()) {
            shelf.blocks.extend(terms);
        }
        for (least, &term) in shelf.blocks.iter_mut().rev().zip(terms.iter().rev()) {
            *least = term.min(*least);
        }
        shelf.cones.extend(terms);
        self.len += 1;
    }

    pub fn beats(&self, work: &WorkLeft, terms: &[Time]) -> bool {
        let is_below = |other: &[Time]| other.iter().zip(terms).all(|(other, term)| other <= term);
        self.blocks(work, terms.len())
            .rev()
            .any(|(least, cones)| is_below(least) && cones.chunks_exact(terms.len()).any(is_below))
    }

    /// The least total cost between `known` and `ceiling`. For each term, `past` has the least
    /// value of the cost so far plus that term's difference of dates.
    pub fn least_total(&self, work: &WorkLeft, past: &[Time], known: Time, ceiling: Time) -> Time {
        let totals = |terms: &[Time]| terms.iter().zip(past).map(|(&term, &past)| term + past).fold(known, Time::max);
        let is_below = |terms: &[Time], least| terms.iter().zip(past).all(|(&term, &past)| term + past < least);
        let mut least = ceiling;
        for (block, cones) in self.blocks(work, past.len()) {
            if least <= known || block[0] + past[0] >= least {
                break;
            }
            if is_below(block, least) {
                for cone in cones.chunks_exact(past.len()) {
                    if is_below(cone, least) {
                        least = totals(cone);
                    }
                }
            }
        }
        least
    }

    fn blocks(&self, work: &WorkLeft, terms: usize) -> impl DoubleEndedIterator<Item = (&[Time], &[Time])> {
        let shelf = self.shelves.get(work).into_iter();
        shelf.flat_map(move |shelf| shelf.blocks.chunks_exact(terms).zip(shelf.cones.chunks(BLOCK * terms)))
    }
}
