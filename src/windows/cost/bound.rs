//! A total cost that no plan is below: the Lagrangian bound, with each execution's own risk on its task's path.

use super::own_risks::OwnRisks;
use super::{Pricing, TUNING};
use crate::plant::{Incumbent, TaskId, Time};
use crate::solving::{Bound, Budget, Proof, Prover};
use crate::windows::bounds::{Lagrangian, Relaxation, Sharing};

/// A part of the price of downtime is charged to the bound on lost time, and the rest to the tasks' paths.
struct CostBound {
    cost: f64,
    prover: Prover,
}

impl Proof for CostBound {
    fn prover(&self) -> Prover {
        self.prover
    }

    fn least(&self) -> f64 {
        self.cost
    }
}

impl Pricing<'_> {
    /// The price of the least lost time, which `downtime` holds the bound on.
    pub fn downtime_bound(&self, downtime: &Incumbent) -> Bound {
        let least_lost = downtime.bound().map_or(0.0, |bound| bound.value().max(0.0));
        let cost = if least_lost.is_finite() { self.rate * least_lost } else { f64::INFINITY };
        CostBound { cost, prover: downtime.proof().unwrap_or(Prover::Relaxation) }.into()
    }

    /// Tries each split of the price of downtime, and gives the best the rest of the time.
    pub fn raise_bound(&self, downtime: Bound, incumbent: &mut Incumbent, budget: &Budget) {
        let risks = OwnRisks::of(self);
        let of_task = |id| [self.rules.task(id).first_clock, Time::ZERO].map(|clock| risks.pieces(id, clock));
        let (known, pieces) = (incumbent.value(), &self.rules.task_ids().map(of_task).collect::<Vec<_>>());
        let shared = |members: &[TaskId]| risks.shared(members);
        let sharing = Sharing::AtEnd(risks.are_shared.then_some(&shared));
        let most_lost = Time::from_hours((known - risks.least_with_counts()) / self.rate);
        let bound = |part: f64, (size, iterations): (f64, u32), budget: &Budget| {
            let (rate, charged) = (part * self.rate, (1.0 - part) * downtime.value());
            let size = size.max(TUNING.least_cells * self.rules.tasks.len() as f64);
            let relaxation = Relaxation { rate, sharing, pieces, known: known - charged, most_lost, size };
            let paths = Lagrangian::solve(self.rules, &relaxation, iterations, budget)?;
            Some((part, CostBound { cost: charged + paths.bound().least(), prover: Prover::Relaxation }))
        };
        // Without any trial the bound would know nothing of the risk.
        let trial = |part| bound(part, TUNING.trial, &budget.share(TUNING.trial_share).with_grace(TUNING.trial_grace));
        let [first, others @ ..] = TUNING.charged_parts;
        let trials = [first].into_iter().chain(others.into_iter().take_while(|_| !budget.is_spent())).filter_map(trial);
        let Some((part, tried)) = trials.max_by(|a, b| a.1.cost.total_cmp(&b.1.cost)) else { return };
        incumbent.raise_bound(tried);
        if let Some((_, finer)) = (!incumbent.is_done()).then(|| bound(part, TUNING.ascent, budget)).flatten() {
            incumbent.raise_bound(finer);
        }
    }
}
