//! One chain of simulated annealing: a change is kept if it loses less time, or by chance if it loses a little more.

use fastrand::Rng;
use rustc_hash::FxHashSet;

use super::moves;
use crate::plant::{Plan, Span, TaskId, Time};
use crate::solving::Budget;
use crate::windows::Rules;
use crate::windows::heuristics::evaluator::Evaluation;
use crate::windows::heuristics::reroute::typical_stop_cost;
use crate::windows::heuristics::{Change, Insertion, RiskCurves, Router, Schedule};

pub(crate) struct Annealer<'a> {
    schedule: Schedule<'a>,
    router: Router,
    score: Evaluation,
    /// What a typical stop costs: the unit of temperature.
    scale: Time,
    risk: Option<&'a RiskCurves>,
    /// That of all executions in the current plan.
    total_risk: Time,
    /// The least lost time plus risk of a valid plan so far, and that plan until it is taken.
    least: Time,
    new_best: Option<Plan>,
    move_price: MovePrice,
}

/// In replanning, the price of an execution whose stop does not end when one of its task's old stops did.
#[derive(Default)]
struct MovePrice {
    old_ends: FxHashSet<(TaskId, Time)>,
    price: Time,
}

impl MovePrice {
    fn of(&self, task: TaskId, end: Time) -> Time {
        if self.price == Time::ZERO || self.old_ends.contains(&(task, end)) { Time::ZERO } else { self.price }
    }

    fn of_all(&self, schedule: &Schedule) -> Time {
        let slots = schedule.in_order().take_while(|_| self.price > Time::ZERO);
        slots.flat_map(|slot| slot.tasks().map(|task| self.of(task, slot.end))).sum()
    }
}

impl<'a> Annealer<'a> {
    /// Starts from the plan with these tasks routed anew, in turn. The plan and the start may break rules.
    pub fn new(rules: &'a Rules, plan: &Plan, anew: &[TaskId], rng: Rng, budget: &Budget) -> Option<Self> {
        let (mut schedule, mut router) = (Schedule::of(rules, plan), Router::new(rules, rng));
        // Among routes that lose the same time, one through the task's old stops wins.
        let old: Vec<_> = anew.iter().map(|task| schedule.remove(*task, 0..schedule.chains[task.0].len())).collect();
        for (&task, old) in anew.iter().zip(old) {
            let is_old = |insertion: Insertion| insertion.slot.is_some_and(|(id, _)| old.contains(&id));
            let unsteady = |insertion: Insertion| Time::TICK * (!old.is_empty() && !is_old(insertion)).into();
            let mut change = Change::new(&mut schedule);
            change.remove(task, Span::new(Time::ZERO, Time::NEVER));
            (!budget.is_spent() && change.reroute(&mut router, Time::NEVER, &unsteady)).then_some(())?;
        }
        schedule.drop_empty_slots();
        let (score, scale) = (schedule.score(), typical_stop_cost(rules));
        let mut annealer = Self {
            schedule,
            router,
            score,
            scale,
            risk: None,
            total_risk: Time::ZERO,
            least: Time::NEVER,
            new_best: None,
            move_price: MovePrice::default(),
        };
        annealer.note_if_best();
        Some(annealer)
    }

    /// From now on, each execution that leaves this plan's stops costs this share of what a typical stop does.
    pub fn hold_to(&mut self, old: &Plan, price: f64) {
        let ends =
            old.stops.iter().flat_map(|stop| stop.tasks().zip(std::iter::repeat(stop.span(self.schedule.rules).end)));
        self.move_price = MovePrice { old_ends: ends.collect(), price: self.scale.scaled(price) };
    }

    /// From now on, plans are judged by their lost time plus this risk.
    pub fn count(&mut self, risk: &'a RiskCurves) {
        (self.risk, self.least) = (Some(risk), Time::NEVER);
        self.total_risk = risk.total(&self.schedule);
        self.note_if_best();
    }

    /// The lost time and risk of the current plan, with a penalty for each broken rule and the price of its moves.
    pub fn weight(&self) -> Time {
        self.score.weight(self.router.penalty) + self.total_risk + self.move_price.of_all(&self.schedule)
    }

    pub fn take_new_best(&mut self) -> Option<Plan> {
        self.new_best.take()
    }

    /// Tries one change. `temperature` is a share of what a typical stop costs.
    pub fn step(&mut self, temperature: f64) {
        let most = self.weight() + self.scale.scaled(-temperature * (1.0 - self.router.rng.f64()).ln()) + Time::TICK;
        let Self { schedule, router, move_price, risk, .. } = self;
        let (mut change, penalty) = (Change::new(schedule), router.penalty);
        let total_risk = |schedule: &Schedule| risk.map_or(Time::ZERO, |risk| risk.total(schedule));
        let is_whole = moves::ruin(&mut change, router, self.score.violations > 0).is_some_and(|tabu| {
            let is_tabu = |to: &Insertion| to.slot.is_some_and(|(id, _)| Some(id) == tabu);
            let surcharge = |to: Insertion| {
                let to_avoid = if is_tabu(&to) { penalty } else { move_price.of(to.task, to.span.end) };
                to_avoid + risk.map_or(Time::ZERO, |risk| risk.at(to.task, to.span.start - to.clock))
            };
            change.reroute(router, most - total_risk(change.schedule), &surcharge)
        });
        if is_whole {
            change.find_companions(&mut router.rng);
        }
        let changed = is_whole.then(|| (change.schedule.score(), total_risk(change.schedule)));
        match changed.filter(|&(score, risk)| score.weight(penalty) + risk + move_price.of_all(change.schedule) < most)
        {
            Some(kept) => {
                change.keep();
                (self.score, self.total_risk) = kept;
                self.note_if_best();
            }
            None => change.undo(),
        }
    }

    fn note_if_best(&mut self) {
        if self.score.violations == 0 && self.score.lost_time + self.total_risk < self.least {
            self.least = self.score.lost_time + self.total_risk;
            self.new_best = Some(self.schedule.plan());
        }
    }
}
