//! Splits a stop's risk into parts that the Lagrangian bound can price: one for each execution, by its age, and one for
//! the set of members. Together they are never more than the risk.
//!
//! Failures share their downtime, so that risk does not add up. The set's part is its value with every member at the age
//! of its period. A younger member takes off at most its own downtime, and an older one adds at least
//! what it would beside all other tasks at their oldest.

use itertools::Itertools;

use super::{Pricing, TUNING};
use crate::plant::{SoloRisk, Span, TaskId, Time, least_stake, risk_per_chance};
use crate::windows::TaskRules;
use crate::windows::bounds::{Piece, Sharing};

pub(super) struct OwnRisks<'a> {
    pricing: &'a Pricing<'a>,
    /// With many tasks there is no part for the set, and each failure costs the least that it can.
    pub are_shared: bool,
    /// What a rise in each task's chance of failure costs at least.
    least_stakes: Vec<f64>,
}

impl<'a> OwnRisks<'a> {
    pub fn of(pricing: &'a Pricing) -> Self {
        let Pricing { problem, rules, .. } = *pricing;
        let are_shared = rules.tasks.len() <= TUNING.most_for_shared_risk && problem.solo_risk != SoloRisk::Preventive;
        let least_stakes = match are_shared {
            true => risk_per_chance(problem, &rules.task_ids().map(|id| (id, oldest(rules.task(id)))).collect_vec()),
            false => least_stakes(pricing),
        };
        Self { pricing, are_shared, least_stakes }
    }

    /// For members that come shortest first.
    pub fn shared(&self, members: &[TaskId]) -> f64 {
        let with = |shorter: f64, &id: &TaskId| {
            let chance = self.pricing.chance(id, self.pricing.rules.task(id).period);
            chance * self.downtime_stake(id) + (1.0 - chance) * shorter
        };
        members.iter().fold(0.0, with)
    }

    /// What the tasks with a fixed count risk at their best ages.
    pub fn least_with_counts(&self) -> f64 {
        let own = |id: TaskId| {
            let task = self.pricing.rules.task(id);
            let Some(count) = task.count else { return 0.0 };
            let ages =
                cuts(Span::new(-task.first_clock.max(Time::ZERO), oldest(task)), 8 * TUNING.samples.1).tuple_windows();
            let least = ages.map(|(from, to)| self.least_between(id, from, to)).fold(f64::INFINITY, f64::min);
            least.max(0.0) * f64::from(count)
        };
        self.pricing.rules.task_ids().map(own).sum()
    }

    /// Straight lines under an execution's part, by when the base of its stop is over.
    pub fn pieces(&self, id: TaskId, clock: Time) -> Vec<Piece> {
        let (rules, task) = (self.pricing.rules, self.pricing.rules.task(id));
        let starts = Sharing::AtEnd(None).starts(rules, id, clock);
        let bases = Span::new(task.duration, rules.longest_duration());
        let ages = Span::new(-clock.max(Time::ZERO) - bases.length(), starts.end - clock);
        let samples = (TUNING.samples.0 / rules.tasks.len() as u32).max(TUNING.samples.1);
        let width = ages.length().scaled(1.0 / f64::from(samples)) + Time::TICK;
        let lows = (0..=samples.into())
            .map(|sample| ages.start + width * sample)
            .map(|age| self.least_between(id, age, age + width));
        let (lows, sample) =
            (lows.collect_vec(), |age: Time| ((age - ages.start).max(Time::ZERO).millis() / width.millis()) as usize);
        let least = |(from, to): (Time, Time)| {
            let within = &lows[sample(from - clock - bases.end)..=sample(to - clock - bases.start)];
            within.iter().copied().fold(f64::INFINITY, f64::min)
        };
        let cells = |span: Span| cuts(span, span.length().ratio(width).ceil().max(1.0) as u32).tuple_windows();
        let piece = |(from, to): (Time, Time)| {
            let (starts, rise) = (Span::new(from, to), least((to, to)) - least((from, from)));
            let per_hour = if from < to { rise / starts.length().hours() } else { 0.0 };
            let under =
                |cell: (Time, Time)| least(cell) - per_hour * (if rise < 0.0 { cell.0 } else { cell.1 } - from).hours();
            Piece { starts, cost: cells(starts).map(under).fold(f64::INFINITY, f64::min), per_hour }
        };
        let due = [bases.start, bases.end].map(|base| starts.nearest(task.due(clock) + base));
        let corners = [starts.start, due[0], due[1]].into_iter().dedup().chain([starts.end]);
        let mut pieces = corners.tuple_windows().map(piece).collect_vec();
        let before = Span::new(task.duration, starts.start);
        let is_cheaper = |cell| least(cell) < pieces[0].cost;
        if before.length() > Time::ZERO && cells(before).any(is_cheaper) {
            pieces.extend(cuts(before, 2).tuple_windows().map(piece));
        }
        pieces
    }

    /// The failures only rise with age, and the life given up only falls.
    fn least_between(&self, id: TaskId, young: Time, old: Time) -> f64 {
        self.failures(id, young) + self.pricing.life_lost(id, old)
    }

    fn failures(&self, id: TaskId, age: Time) -> f64 {
        let (task, chance) = (self.pricing.problem.task(id), self.pricing.chance(id, age));
        let when_due = self.pricing.chance(id, task.period);
        match self.are_shared {
            true if chance < when_due => task.failure_cost * chance - self.downtime_stake(id) * (when_due - chance),
            true => task.failure_cost * when_due + self.least_stakes[id.0] * (chance - when_due),
            false => self.least_stakes[id.0] * chance,
        }
    }

    fn downtime_stake(&self, id: TaskId) -> f64 {
        self.pricing.rate * self.pricing.rules.task(id).duration.hours()
    }
}

/// A failure's downtime counts only if every longer task survives to its oldest.
fn least_stakes(pricing: &Pricing) -> Vec<f64> {
    let Pricing { problem, rules, rate } = *pricing;
    let (mut stakes, mut longer_all_survive) = (vec![0.0; rules.tasks.len()], 1.0);
    for id in rules.longest_first() {
        stakes[id.0] = least_stake(problem, id, rate, longer_all_survive);
        longer_all_survive *= 1.0 - pricing.chance(id, oldest(rules.task(id)));
    }
    stakes
}

fn oldest(task: &TaskRules) -> Time {
    (task.window(task.first_clock).end - task.first_clock).max(task.period + task.late)
}

/// The ends of so many equal parts.
fn cuts(span: Span, parts: u32) -> impl Iterator<Item = Time> + Clone {
    (0..=parts).map(move |part| span.start + span.length().scaled(f64::from(part) / f64::from(parts)))
}
