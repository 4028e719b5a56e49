//! One band of lengths. It pays for the part of each stop's length that lies in it, and is solved for a few key tasks.

use std::time::{Duration, Instant};

use itertools::Itertools;

use crate::plant::{Plan, Starts, TaskId, Time};
use crate::solving::{Budget, Target};
use crate::windows::heuristics::worst_fitting;
use crate::windows::{Demand, Rules, TaskRules, methods, search};

/// In a band's problem a stop is a moment, at the real stop's end. Its length stands for its cost, and is this many
/// times smaller, so that it fits inside the real stop.
pub(super) const SCALE: i64 = 3_600;

#[derive(Clone)]
pub(super) struct Band {
    /// The lowest band begins at minus the stop penalty.
    pub above: Time,
    pub up_to: Time,
    /// No plan pays less in this band.
    pub least: Time,
    /// Whether no more key tasks would raise that.
    pub is_solved: bool,
    /// The time that it has had.
    pub effort: Duration,
    keys: Vec<TaskId>,
    /// The best plan for the key tasks alone.
    plan: Plan,
}

impl Band {
    pub fn new(above: Time, up_to: Time, least: Time) -> Self {
        let (keys, plan) = Default::default();
        Self { above, up_to, least, is_solved: false, effort: Duration::ZERO, keys, plan }
    }

    /// Adds the task that fits worst into the key tasks' plan, and solves for them all. It serves plans with at most
    /// so much stretch.
    pub fn add_key_task(&mut self, rules: &Rules, stretch: Time, budget: &Budget) {
        let started = Instant::now();
        let is_in = |&id: &TaskId| rules.task(id).duration > self.above && rules.first_demand(id) == Demand::Required;
        let others = rules.task_ids().filter(is_in).filter(|id| !self.keys.contains(id)).collect_vec();
        let all = self.rules(rules, &[&self.keys[..], &others].concat(), stretch);
        let worst = worst_fitting(&all, &self.plan, &all.task_ids().skip(self.keys.len()).collect_vec(), budget);
        let Some((task, _)) = worst.filter(|&(_, cost)| cost > Time::ZERO) else { return self.is_solved = true };
        self.keys.push(others[task.0 - self.keys.len()]);

        let relaxed = self.rules(rules, &self.keys, stretch);
        let mut incumbent = methods::incumbent(&relaxed);
        incumbent.target = Some(Target(shrunk(self.least).hours()));
        search::solve_without_stretch(&relaxed, &mut incumbent, budget);
        let least = incumbent.bound().map(|bound| bound.value()).filter(|least| least.is_finite()).unwrap_or_default();
        self.least = self.least.max(Time::from_hours(least).scaled(SCALE as f64));
        self.is_solved = !incumbent.is_done() || incumbent.plan().is_none();
        self.plan = incumbent.plan().cloned().unwrap_or_default();
        self.effort += started.elapsed();
    }

    /// The band's problem for these tasks. Every plan with at most this stretch gives one of its plans.
    fn rules(&self, rules: &Rules, tasks: &[TaskId], stretch: Time) -> Rules {
        // The pairs and the rules on starts are relaxed. The rest is kept, as a band's stop lies inside the real one.
        let Rules { horizon, crew, stop_penalty, ref shutdowns, ref blackouts, tasks: _, starts: _, shift_solo: _ } =
            *rules;
        let floor = self.above.max(Time::ZERO);
        let cost = |duration: Time| shrunk(duration.min(self.up_to) - floor);
        // A stop with shutdowns becomes its last shutdown. The real one ends later, and starts sooner by the others.
        let overrun = if shutdowns.is_empty() { Time::ZERO } else { stretch };
        let may_be_joined = shutdowns.array_windows().any(|[one, next]| next.start - one.end <= stretch);
        let longest_stop = rules.longest_duration() + stretch + rules.planned_time() * may_be_joined.into();
        let task = |&id: &TaskId| {
            let task = rules.task(id);
            let TaskRules { period, duration, early, late, catch_up, count, crew, first_clock, incompatible: _ } =
                *task;
            let catches_up = task.catches_up();
            TaskRules {
                period,
                duration: cost(duration),
                early: (early - duration + cost(self.up_to) + overrun).min(period - Time::TICK),
                late: late + longest_stop,
                first_clock: if catches_up { first_clock } else { task.open_first_clock() },
                catch_up: if catches_up { catch_up + longest_stop } else { Time::ZERO },
                count,
                crew,
                incompatible: Vec::new(),
            }
        };
        Rules {
            tasks: tasks.iter().map(task).collect(),
            horizon: horizon - overrun,
            starts: Starts::Staggered,
            shift_solo: true,
            crew,
            stop_penalty: if self.above < Time::ZERO { shrunk(stop_penalty) } else { Time::ZERO },
            shutdowns: shutdowns.clone(),
            blackouts: blackouts.clone(),
        }
    }
}

fn shrunk(time: Time) -> Time {
    Time::from_millis(time.millis() / SCALE)
}
