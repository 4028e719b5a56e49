//! How to solve, as opposed to what to solve.

use std::num::NonZeroUsize;
use std::sync::Arc;
use std::time::Duration;

use super::Swarm;
use super::budget::{Budget, Interrupt, Progress, Watcher};

/// A way of finding a plan.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Whatever suits the size of the problem.
    #[default]
    Auto,
    /// The MILP in HiGHS, with HiGHS's own bound.
    Milp,
    /// The exact search.
    Search,
    /// The classic dynamic programme over consecutive groups.
    Dp,
    /// The classic binary particle swarm.
    Bpso,
    /// What a planner does by hand.
    Greedy,
}

impl Method {
    /// A heuristic is there to be compared with, so it keeps its own plan and dates.
    pub(crate) fn is_heuristic(self) -> bool {
        matches!(self, Self::Dp | Self::Bpso | Self::Greedy)
    }

    /// Its name on the command line and in JSON.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Milp => "milp",
            Self::Search => "search",
            Self::Dp => "dp",
            Self::Bpso => "bpso",
            Self::Greedy => "greedy",
        }
    }
}

/// What to minimise.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Objective {
    /// The downtime, plus the stop penalties if there are any.
    #[default]
    Downtime,
    /// The cost of that time, plus the risk.
    Cost,
}

impl Objective {
    /// Its name on the command line and in JSON.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Downtime => "downtime",
            Self::Cost => "cost",
        }
    }
}

/// The settings of a solve. Start from [`Options::default`] and change fields.
#[derive(Clone)]
#[non_exhaustive]
pub struct Options {
    /// The method to use.
    pub method: Method,
    /// What to minimise.
    pub objective: Objective,
    /// After this long the best plan so far is returned.
    pub time_limit: Duration,
    /// Has a plant model's solve ignore the time limit, and end once neither its plan nor its bound is still improving.
    /// It then takes a minute at most.
    pub until_settled: bool,
    /// `None` uses every core.
    pub threads: Option<NonZeroUsize>,
    /// Seeds the methods that draw random numbers.
    pub seed: u64,
    /// The settings of [`Method::Bpso`].
    pub swarm: Swarm,
    /// Raise it to get the best plan so far.
    pub interrupt: Interrupt,
    pub(crate) watcher: Option<Watcher>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            method: Method::default(),
            objective: Objective::default(),
            time_limit: Duration::from_secs(30),
            until_settled: false,
            threads: None,
            seed: 0,
            swarm: Swarm::default(),
            interrupt: Interrupt::default(),
            watcher: None,
        }
    }
}

impl Options {
    /// Has `watcher` called, from any thread, as the solve goes on.
    pub fn on_progress(&mut self, watcher: impl Fn(Progress) + Send + Sync + 'static) {
        self.watcher = Some(Arc::new(watcher));
    }

    /// Starts the clock.
    pub(crate) fn budget(&self) -> Budget {
        let mut budget = Budget::new(self.time_limit).until(&self.interrupt);
        budget.threads =
            self.threads.or_else(|| std::thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
        budget.seed = self.seed;
        budget.watcher = self.watcher.clone();
        budget
    }
}
