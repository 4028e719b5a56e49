//! Runs several solves at once, within the threads and the memory of one.

use std::panic::resume_unwind;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use crate::plant::Incumbent;
use crate::solving::{Budget, Options, Progress};

/// With less than this a search gives up its proof too soon, so further cores go to each solve's own threads.
const LEAST_MEMORY: usize = 128 << 20;

/// Does the jobs in the order given, so the longest should come first. Each has the whole time limit.
pub(super) fn side_by_side<Job: Sync, Done: Send>(
    jobs: &[Job],
    options: &Options,
    work: impl Fn(&Job, Budget) -> Done + Sync,
) -> Vec<Done> {
    let whole = options.budget().unwatched();
    let workers = whole.threads.min(jobs.len()).min(whole.memory / LEAST_MEMORY).max(1);
    let limit = options.time_limit.min(Budget::LONGEST);
    let next = AtomicUsize::new(0);
    let worker = || {
        let claims = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        let do_job = |index| {
            let mut budget = whole.lasting(limit);
            (budget.threads, budget.memory) = (whole.threads / workers, whole.memory / workers);
            (index, work(&jobs[index], budget))
        };
        claims.take_while(|&index| index < jobs.len()).map(do_job).collect::<Vec<_>>()
    };
    let mut done = thread::scope(|scope| {
        let helpers: Vec<_> = (1..workers).map(|_| scope.spawn(worker)).collect();
        let mut done = worker();
        for helper in helpers {
            done.extend(helper.join().unwrap_or_else(|panic| resume_unwind(panic)));
        }
        done
    });
    done.sort_by_key(|&(index, _)| index);
    done.into_iter().map(|(_, result)| result).collect()
}

/// Tells the watcher how many of a known number of solves are done.
pub(super) struct Tally {
    budget: Budget,
    stage: &'static str,
    done: AtomicUsize,
    total: usize,
}

impl Tally {
    pub fn start(options: &Options, stage: &'static str, total: usize) -> Self {
        let budget = options.budget();
        budget.report_steps(stage, 0, total);
        Self { budget, stage, done: AtomicUsize::new(0), total }
    }

    pub fn count_one(&self) {
        self.budget.report_steps(self.stage, self.done.fetch_add(1, Ordering::Relaxed) + 1, self.total);
    }

    pub fn show_row(&self, tolerance: f64, incumbent: &Incumbent) {
        let [best, bound] = incumbent.figures();
        self.budget.tell(Progress { stage: self.stage, best, bound, steps: None, finished_row: Some(tolerance) });
    }
}
