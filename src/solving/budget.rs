//! What a method may spend, how it is told to stop, and how it says how far it has come.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// A switch that ends a solve early with the best plan so far. Clones share the switch.
#[derive(Clone, Debug, Default)]
pub struct Interrupt(Arc<AtomicBool>);

impl Interrupt {
    /// Asks every solve that holds this switch to stop.
    pub fn raise(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether a stop was asked for.
    pub fn is_raised(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// News from a running solve. A figure is `None` when this report says nothing about it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// What the solver is doing, in a planner's words.
    pub stage: &'static str,
    /// The objective of the best plan so far, in hours or in money.
    pub best: Option<f64>,
    /// The proven limit on the objective, in the same unit.
    pub bound: Option<f64>,
    /// In a sweep or a comparison, how many solves are done, and of how many.
    pub steps: Option<(usize, usize)>,
    /// In a sweep, the tolerance of a row that has just been finished. `best` and `bound` are then that row's.
    pub finished_row: Option<f64>,
}

pub(crate) type Watcher = Arc<dyn Fn(Progress) + Send + Sync>;

#[derive(Clone)]
pub(crate) struct Budget {
    pub threads: usize,
    pub seed: u64,
    /// Bytes that a search may hold.
    pub memory: usize,
    /// False once the bound has stopped rising. All the time then goes to the plan.
    pub seeks_bound: bool,
    pub watcher: Option<Watcher>,
    deadline: Instant,
    interrupts: Vec<Interrupt>,
}

impl Budget {
    pub const DEFAULT_MEMORY: usize = 1 << 30;
    /// Stands in for a limit too long to add to the clock.
    pub const LONGEST: Duration = Duration::from_secs(365 * 24 * 3600);

    pub fn new(time_limit: Duration) -> Self {
        Self {
            threads: 1,
            seed: 0,
            memory: Self::DEFAULT_MEMORY,
            seeks_bound: true,
            watcher: None,
            deadline: Instant::now() + time_limit.min(Self::LONGEST),
            interrupts: Vec::new(),
        }
    }

    pub fn is_spent(&self) -> bool {
        self.remaining().is_zero()
    }

    pub fn remaining(&self) -> Duration {
        if self.interrupts.iter().any(Interrupt::is_raised) {
            return Duration::ZERO;
        }
        self.deadline.saturating_duration_since(Instant::now())
    }

    /// A budget that ends after this share of the time that is left.
    pub fn share(&self, share: f64) -> Self {
        self.lasting(self.remaining().mul_f64(share))
    }

    /// A budget that ends `time` from now, even if this one ends sooner.
    pub fn lasting(&self, time: Duration) -> Self {
        Self { deadline: Instant::now() + time, ..self.clone() }
    }

    /// A budget for finishing up: it lasts at least `grace`, even after an interrupt or the deadline.
    pub fn with_grace(&self, grace: Duration) -> Self {
        if self.remaining() > grace { self.clone() } else { Self { interrupts: Vec::new(), ..self.lasting(grace) } }
    }

    /// A budget that also ends when `interrupt` is raised.
    pub fn until(&self, interrupt: &Interrupt) -> Self {
        let mut budget = self.clone();
        budget.interrupts.push(interrupt.clone());
        budget
    }

    /// A budget for a side problem, whose figures would mislead the watcher.
    pub fn unwatched(&self) -> Self {
        Self { watcher: None, ..self.clone() }
    }

    pub fn report(&self, stage: &'static str, best: Option<f64>, bound: Option<f64>) {
        self.tell(Progress { stage, best, bound, steps: None, finished_row: None });
    }

    pub fn report_steps(&self, stage: &'static str, done: usize, total: usize) {
        self.tell(Progress { stage, best: None, bound: None, steps: Some((done, total)), finished_row: None });
    }

    pub fn tell(&self, progress: Progress) {
        if let Some(watcher) = &self.watcher {
            watcher(progress);
        }
    }
}
