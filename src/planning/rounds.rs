//! A solve without a time limit runs in ever longer rounds, and has settled after a round that gains nothing.

use std::time::Duration;

use crate::plant::{Incumbent, Problem};
use crate::solving::{Budget, Method, Objective, Prover, tuning};

tuning! {
    /// The first round of a solve, and of a sweep's row, which its neighbours help.
    first: Duration = Duration::from_millis(1_800),
    first_in_sweep: Duration = Duration::from_millis(900),
    /// With more executions than this, rounds grow with the square root of their number.
    usual_executions: f64 = 400.0,
    /// How much longer each round is: where it goes on from the last, and where an exact method must begin again.
    growth: [f64; 2] = [1.5, 4.0],
    /// That of the second round under the cost objective, whose bound needs a few seconds in one piece.
    growth_for_cost: f64 = 4.0,
    /// A method that ends within this share of its round has done all that it can.
    early: f64 = 0.75,
    /// A method that was asked for by name may show no gain until its proof is done. Below this gap it gets so much more.
    near_a_proof: (f64, f64) = (0.3, 15.0),
    /// The plan gains if it falls by this share, and the bound if it closes this share of the gap.
    plan_gain: f64 = 0.01,
    bound_gain: f64 = 0.1,
    /// With a wider gap than this, two rounds may have ended on the same poor plan by chance, so there is a third.
    wide_gap: f64 = 0.15,
    /// A relaxation leads to no proof, so its bound must also rise by this share of the plan's value.
    relaxation_gain: f64 = 0.02,
    /// An exact method can gain a little for hours, so no solve has more than this.
    longest: Duration = Duration::from_secs(60),
}

#[derive(Clone, Copy)]
pub(super) struct Round {
    length: Duration,
    /// For a next one that goes on from this. In a sweep it stays short, since all rows wait for the slowest.
    growth: f64,
    longest_going_on: Duration,
    /// Of the rounds before it.
    count: u64,
    seeks_bound: bool,
    /// Whether it is a new try at a proof. That starts from nothing, so that the clock never changes a proven plan.
    pub starts_afresh: bool,
}

/// The plan's value and the bound.
#[derive(Clone, Copy)]
pub(super) struct Standing(f64, f64);

impl Standing {
    pub fn of(incumbent: &Incumbent) -> Self {
        Self(incumbent.value(), incumbent.figures()[1].unwrap_or_default().max(0.0))
    }
}

impl Round {
    pub fn first(problem: &Problem, objective: Objective, is_in_sweep: bool) -> Self {
        let usual = if is_in_sweep { TUNING.first_in_sweep } else { TUNING.first };
        let length = usual.mul_f64((problem.usual_executions() / TUNING.usual_executions).sqrt().max(1.0));
        let longest_going_on = if is_in_sweep { length.mul_f64(TUNING.growth[0]) } else { TUNING.longest };
        Self {
            length: length.min(TUNING.longest / 2),
            growth: if objective == Objective::Cost { TUNING.growth_for_cost } else { TUNING.growth[0] },
            longest_going_on,
            count: 0,
            seeks_bound: true,
            starts_afresh: false,
        }
    }

    pub fn budget(self, whole: &Budget) -> Budget {
        let mut budget = whole.lasting(self.length);
        budget.seed = whole.seed.wrapping_add(if self.starts_afresh { 0 } else { self.count << 32 });
        budget.seeks_bound = self.seeks_bound;
        budget
    }

    pub fn has_ended_early(self, elapsed: Duration) -> bool {
        elapsed < self.length.mul_f64(TUNING.early)
    }

    /// `None` if the solve has settled. One round alone cannot show that, and neither can one without a plan.
    pub fn next(self, before: Standing, incumbent: &Incumbent, method: Method) -> Option<Self> {
        let (Standing(old_value, old_bound), Standing(value, bound)) = (before, Standing::of(incumbent));
        let prover = incumbent.bound().map(|bound| bound.prover());
        let is_exact = method != Method::Auto || matches!(prover, Some(Prover::Search | Prover::Milp));
        let least_rise = if is_exact { 0.0 } else { TUNING.relaxation_gain * value };
        let has_risen = bound - old_bound >= least_rise.max(TUNING.bound_gain * (value - old_bound));
        let seeks_bound = has_risen || self.count == 0 || old_value.is_infinite();
        let starts_afresh = method != Method::Auto || value.is_infinite() || is_exact && seeks_bound;
        let is_near = method != Method::Auto && bound >= value * (1.0 - TUNING.near_a_proof.0);
        let has_gained = seeks_bound || value <= old_value * (1.0 - TUNING.plan_gain);
        let is_in_doubt = self.count == 1 && !starts_afresh && bound < value * (1.0 - TUNING.wide_gap);
        let length = match (starts_afresh, has_gained) {
            (true, _) => self.length.mul_f64(if is_near { TUNING.near_a_proof.1 } else { TUNING.growth[1] }),
            (false, true) => self.length.mul_f64(self.growth).min(self.longest_going_on),
            (false, false) => self.length,
        };
        let (growth, count) = (TUNING.growth[0], self.count + 1);
        let next = Self { length, growth, count, seeks_bound: seeks_bound || starts_afresh, starts_afresh, ..self };
        (has_gained || is_in_doubt).then_some(next)
    }

    /// This round, cut to the time that is left. `None` if it would then be too little longer than the last.
    pub fn after(self, last: Self, elapsed: Duration) -> Option<Self> {
        let length = self.length.min(TUNING.longest.saturating_sub(elapsed));
        (length >= self.length.min(last.length.mul_f64(TUNING.growth[0]))).then_some(Self { length, ..self })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plant::{Plan, Stop};
    use crate::solving::Proof;
    use crate::testing::five_tasks;

    struct Claim(f64, Prover);

    impl Proof for Claim {
        fn prover(&self) -> Prover {
            self.1
        }

        fn least(&self) -> f64 {
            self.0
        }
    }

    /// The round after one that has led from a plan of 200 and a bound of 100 to these. A plan's value is its stops.
    fn after_round(count: u64, value: usize, bound: Claim) -> Option<(u128, bool, bool)> {
        let mut incumbent = Incumbent::new(|plan| Some(plan.stops.len() as f64));
        incumbent.offer(Plan { stops: vec![Stop::default(); value] });
        incumbent.raise_bound(bound);
        let round = Round {
            length: Duration::from_secs(2),
            count,
            ..Round::first(&five_tasks(0.1), Objective::Downtime, false)
        };
        let next = round.next(Standing(200.0, 100.0), &incumbent, Method::Auto)?;
        Some((next.length.as_millis(), next.seeks_bound, next.starts_afresh))
    }

    #[test]
    fn a_solve_goes_on_with_what_still_gains() {
        assert_eq!(after_round(1, 199, Claim(105.0, Prover::Search)), Some((2_000, false, false)));
        assert_eq!(after_round(2, 199, Claim(105.0, Prover::Search)), None);
        assert_eq!(after_round(0, 200, Claim(100.0, Prover::Relaxation)), Some((3_000, true, false)));
        assert_eq!(after_round(1, 190, Claim(100.0, Prover::Search)), Some((3_000, false, false)));
        assert_eq!(after_round(1, 200, Claim(120.0, Prover::Relaxation)), Some((3_000, true, false)));
        assert_eq!(after_round(1, 200, Claim(120.0, Prover::Search)), Some((8_000, true, true)));
    }

    #[test]
    fn the_cost_objective_has_one_much_longer_round_except_in_a_sweep() {
        let mut incumbent = Incumbent::new(|_| Some(1.0));
        incumbent.offer(Plan::default());
        let lengths = |is_in_sweep| {
            let first = Round::first(&five_tasks(0.1), Objective::Cost, is_in_sweep);
            let next = |round: &Round| round.next(Standing(2.0, 0.0), &incumbent, Method::Auto);
            Vec::from_iter(std::iter::successors(Some(first), next).take(3).map(|round| round.length.as_millis()))
        };
        assert_eq!([false, true].map(lengths), [[1_800, 7_200, 10_800], [900, 1_350, 1_350]]);
    }

    #[test]
    fn rounds_that_always_gain_still_end() {
        let (mut round, mut lengths) = (Some(Round::first(&five_tasks(0.1), Objective::Downtime, false)), Vec::new());
        while let Some(last) = round {
            lengths.push(last.length);
            round = Round { length: last.length * 4, ..last }.after(last, lengths.iter().sum());
        }
        assert!(lengths.len() > 2 && lengths.iter().sum::<Duration>() <= TUNING.longest, "{lengths:?}");
    }
}
