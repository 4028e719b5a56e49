//! The best plan and the best bound so far. Every method takes one of these and improves it.

use std::sync::Arc;

use super::{Bound, Budget, Prover, Target, is_below};

/// The value to minimise, or `None` for a plan that breaks a rule.
type Checker<'a, Plan> = Arc<dyn Fn(&Plan) -> Option<f64> + Send + Sync + 'a>;

#[derive(Clone)]
pub(crate) struct Incumbent<'a, Plan> {
    check: Checker<'a, Plan>,
    best: Option<(Plan, f64)>,
    bound: Option<Bound>,
    /// Those that have been caught in a contradiction.
    distrusted: Vec<Prover>,
    pub target: Option<Target>,
    /// What the planner should know about how the run went.
    pub notes: Vec<String>,
}

impl<'a, Plan> Incumbent<'a, Plan> {
    pub fn new(check: impl Fn(&Plan) -> Option<f64> + Send + Sync + 'a) -> Self {
        Self { check: Arc::new(check), best: None, bound: None, distrusted: vec![], target: None, notes: vec![] }
    }

    /// It has passed the checker.
    pub fn plan(&self) -> Option<&Plan> {
        self.best.as_ref().map(|(plan, _)| plan)
    }

    /// The upper bound: the value of the best plan, or infinity without one.
    pub fn value(&self) -> f64 {
        self.best.as_ref().map_or(f64::INFINITY, |&(_, value)| value)
    }

    /// Infinity for a plan that breaks a rule.
    pub fn value_of(&self, plan: &Plan) -> f64 {
        (self.check)(plan).unwrap_or(f64::INFINITY)
    }

    pub fn bound(&self) -> Option<Bound> {
        self.bound.map(|bound| bound.closed_at(self.value()))
    }

    /// What proved the plan optimal, or proved that there is none.
    pub fn proof(&self) -> Option<Prover> {
        self.bound.filter(|bound| bound.is_met_by(self.value())).map(Bound::prover)
    }

    /// Whether a method may stop.
    pub fn is_done(&self) -> bool {
        self.proof().is_some() || self.target.is_some_and(|target| !is_below(target.0, self.value()))
    }

    /// Keeps the plan if it is valid and no worse than the best so far, and says whether it did.
    pub fn offer(&mut self, plan: Plan) -> bool {
        let value = (self.check)(&plan).filter(|&value| !is_below(self.value(), value));
        self.keep(plan, value)
    }

    /// Like [`Self::offer`], but a tie leaves the best plan in place.
    pub fn improve(&mut self, plan: Plan) -> bool {
        let value = (self.check)(&plan).filter(|&value| is_below(value, self.value()));
        self.keep(plan, value)
    }

    /// Takes an exact method's plan. If the checker refuses it, that method has other rules, and its bound is void.
    pub fn offer_exact(&mut self, plan: Plan, prover: Prover) {
        match (self.check)(&plan) {
            Some(value) => _ = self.keep(plan, Some(value).filter(|&value| !is_below(self.value(), value))),
            None => self.distrust(prover, "An exact method made a plan that breaks a rule"),
        }
    }

    pub fn raise_bound(&mut self, bound: impl Into<Bound>) {
        let bound = bound.into();
        let is_stronger = bound.is_met_by(self.value()) || self.bound.is_none_or(|own| bound.value() > own.value());
        if !self.is_refuted(bound) && is_stronger && self.proof().is_none() {
            self.bound = Some(bound);
        }
    }

    pub fn note(&mut self, text: &str) {
        if !self.notes.iter().any(|note| note == text) {
            self.notes.push(text.to_owned());
        }
    }

    /// Before another round, which says them again if they still hold. A void proof stays void.
    pub fn forget_notes(&mut self) {
        self.notes.retain(|_| !self.distrusted.is_empty());
    }

    /// Takes all that another solve of the same problem has found out. Its plan wins a tie.
    pub fn take_over(&mut self, other: &Incumbent<'_, Plan>)
    where
        Plan: Clone,
    {
        self.distrusted.extend(&other.distrusted);
        self.bound = self.bound.filter(|bound| !self.distrusted.contains(&bound.prover()));
        other.plan().map(|plan| self.offer(plan.clone()));
        other.bound.into_iter().for_each(|bound| self.raise_bound(bound));
        other.notes.iter().for_each(|note| self.note(note));
    }

    /// The plan's value and the bound, where they are known.
    pub fn figures(&self) -> [Option<f64>; 2] {
        [Some(self.value()), self.bound().map(Bound::value)].map(|figure| figure.filter(|figure| figure.is_finite()))
    }

    pub fn report(&self, stage: &'static str, budget: &Budget) {
        let [best, bound] = self.figures();
        budget.report(stage, best, bound);
    }

    fn keep(&mut self, plan: Plan, value: Option<f64>) -> bool {
        let Some(value) = value else { return false };
        self.best = Some((plan, value));
        self.bound = self.bound.filter(|&bound| !self.is_refuted(bound));
        true
    }

    fn is_refuted(&mut self, bound: Bound) -> bool {
        if bound.is_refuted_by(self.value()) {
            self.distrust(bound.prover(), "A bound ruled out a plan that is known to be valid");
        }
        self.distrusted.contains(&bound.prover())
    }

    fn distrust(&mut self, prover: Prover, fault: &str) {
        self.distrusted.push(prover);
        self.bound = self.bound.filter(|bound| bound.prover() != prover);
        self.note(&format!("{fault}, so its proof is void. Please report this."));
        // No test may pass over a contradiction. The tests of the command line look for the note.
        if cfg!(test) {
            panic!("{fault}: {prover:?}, with a plan of {}", self.value());
        }
    }
}

#[cfg(test)]
mod tests {
    use std::panic::{AssertUnwindSafe, catch_unwind};

    use super::*;
    use crate::solving::Proof;

    struct Claim(f64);

    impl Proof for Claim {
        fn prover(&self) -> Prover {
            Prover::Search
        }

        fn least(&self) -> f64 {
            self.0
        }
    }

    /// A plan is its own value, and an odd one is invalid.
    fn holding(plan: u8) -> Incumbent<'static, u8> {
        let mut incumbent = Incumbent::new(|&plan: &u8| plan.is_multiple_of(2).then_some(plan.into()));
        assert!(incumbent.offer(plan));
        incumbent
    }

    #[test]
    fn a_contradiction_fails_a_test_and_otherwise_voids_the_proof_for_good() {
        let faults: [fn(&mut Incumbent<u8>); 3] = [
            |incumbent| incumbent.raise_bound(Claim(5.0)),
            |incumbent| _ = incumbent.offer(2),
            |incumbent| incumbent.offer_exact(3, Prover::Search),
        ];
        for fault in faults {
            let mut incumbent = holding(4);
            incumbent.raise_bound(Claim(4.0));
            assert_eq!(incumbent.proof(), Some(Prover::Search));
            assert!(catch_unwind(AssertUnwindSafe(|| fault(&mut incumbent))).is_err());
            incumbent.raise_bound(Claim(incumbent.value()));
            assert!(incumbent.bound().is_none() && incumbent.notes[0].contains("void"));
        }
    }

    #[test]
    fn a_target_ends_the_work_and_proves_nothing() {
        let mut incumbent = holding(6);
        incumbent.target = Some(Target(4.0));
        assert!(!incumbent.offer(3) && !incumbent.is_done());
        assert!(incumbent.offer(4) && incumbent.is_done() && incumbent.proof().is_none());
    }
}
