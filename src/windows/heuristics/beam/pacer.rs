//! A beam that runs out of time has no plan to show, so it narrows when it falls behind.

use std::time::Instant;

use crate::plant::Time;
use crate::solving::Budget;

pub(super) struct Pacer {
    widest: usize,
    width: usize,
    /// How far the beam has come in the plan, and where that ends.
    reached: Time,
    end: Time,
    /// The hours of plan so far, each times the width that it had.
    work: f64,
    started: Instant,
    budget: Budget,
}

impl Pacer {
    pub fn new(widest: usize, reached: Time, end: Time, budget: Budget) -> Self {
        Self { widest, width: widest, reached, end, work: 0.0, started: Instant::now(), budget }
    }

    /// The width at which the rest of the plan would take the time that is left.
    pub fn width_at(&mut self, reached: Time) -> usize {
        self.work += self.width as f64 * (reached - self.reached).hours().max(0.0);
        let affordable = self.work * self.budget.remaining().div_duration_f64(self.started.elapsed());
        let width = affordable / (self.end - reached).max(Time::TICK).hours();
        (self.reached, self.width) =
            (reached, if self.work > 0.0 { (width as usize).clamp(1, self.widest) } else { self.widest });
        self.width
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;
    use crate::testing::{ample_budget, hours};

    #[test]
    fn a_beam_narrows_only_for_lack_of_time() {
        let half_way = |budget| Pacer::new(50, Time::ZERO, hours(100), budget).width_at(hours(50));
        assert_eq!([ample_budget(), Budget::new(Duration::ZERO)].map(half_way), [50, 1]);
    }
}
