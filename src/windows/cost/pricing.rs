//! What stops and plans cost in money.

use crate::plant::{Plan, Problem, Stop, TaskId, Time, risk_per_chance, stop_risk};
use crate::windows::heuristics::RiskCurves;
use crate::windows::{Demand, Rules, violations};

/// The router counts in lost time, so downtime is taken to cost at least this share of a typical hourly cost.
const LEAST_RATE: f64 = 1e-3;

/// The exact price of stops and plans.
pub(super) struct Pricing<'a> {
    pub problem: &'a Problem,
    pub rules: &'a Rules,
    /// Money per hour of lost time.
    pub rate: f64,
}

impl<'a> Pricing<'a> {
    pub fn of(problem: &'a Problem, rules: &'a Rules) -> Self {
        Self { problem, rules, rate: problem.costs.downtime.unwrap_or_default() }
    }

    /// A typical cost per hour, for methods whose tolerances must not depend on the size of the currency.
    pub fn hourly_scale(&self) -> f64 {
        let failures = self.problem.tasks.iter().map(|task| task.failure_cost / task.period.hours());
        failures.chain(self.problem.costs.useful_life).fold(self.rate, f64::max).max(f64::MIN_POSITIVE)
    }

    /// Money per hour, for turning risk into lost time.
    pub fn routing_rate(&self) -> f64 {
        self.rate.max(self.hourly_scale() * LEAST_RATE)
    }

    /// `None` if the plan breaks a rule.
    pub fn price(&self, plan: &Plan) -> Option<f64> {
        let costs = plan.stops.iter().zip(self.ages(plan)).map(|(stop, ages)| self.stop_cost(stop, &ages));
        violations(self.rules, plan).is_empty().then(|| costs.sum())
    }

    pub fn stop_cost(&self, stop: &Stop, ages: &[(TaskId, Time)]) -> f64 {
        self.rate * (stop.downtime(self.rules) + stop.penalty(self.rules)).hours() + self.risk(ages)
    }

    pub fn risk(&self, ages: &[(TaskId, Time)]) -> f64 {
        stop_risk(self.problem, ages).total()
    }

    /// That of a failure by this age.
    pub fn chance(&self, id: TaskId, age: Time) -> f64 {
        self.problem.task(id).weibull.map_or(0.0, |law| law.failure_chance(age))
    }

    /// The price of the useful life that work at this age gives up.
    pub fn life_lost(&self, id: TaskId, age: Time) -> f64 {
        self.problem.costs.useful_life.unwrap_or(0.0) * (self.rules.task(id).period - age).max(Time::ZERO).hours()
    }

    /// Failures share their downtime, so what a task's failure costs is taken as its mean in this plan.
    pub fn curves(&self, plan: &Plan) -> RiskCurves {
        let (problem, rate) = (self.problem, self.routing_rate());
        let of_stop = |ages: Vec<(TaskId, Time)>| risk_per_chance(problem, &ages).into_iter().zip(ages);
        let mut stakes = vec![(0.0, 0); problem.tasks.len()];
        for (stake, (id, _)) in self.ages(plan).into_iter().flat_map(of_stop) {
            stakes[id.0] = (stakes[id.0].0 + stake, stakes[id.0].1 + 1);
        }
        RiskCurves::of(self.rules, |id, age| {
            let (sum, count) = stakes[id.0];
            Time::from_hours((sum / f64::from(count.max(1)) * self.chance(id, age) + self.life_lost(id, age)) / rate)
        })
    }

    /// Each execution's task and age, stop by stop.
    pub fn ages(&self, plan: &Plan) -> Vec<Vec<(TaskId, Time)>> {
        let of_stop = |(stop, clocks): (&Stop, Vec<Time>)| {
            let start = stop.span(self.rules).start;
            stop.tasks().zip(clocks).map(|(task, clock)| (task, start - clock)).collect()
        };
        plan.stops.iter().zip(plan.clocks(self.rules)).map(of_stop).collect()
    }
}

/// An estimate of the cost of the work that is left, from what each task's executions cost in a good plan.
pub(super) struct CostToGo<'a> {
    pub pricing: &'a Pricing<'a>,
    per_execution: Vec<f64>,
}

impl<'a> CostToGo<'a> {
    /// Shares each stop's cost among its members, in proportion to what each would cost alone.
    pub fn of(pricing: &'a Pricing, guide: &Plan) -> Self {
        let rules = pricing.rules;
        let alone = |id: TaskId| {
            let task = rules.task(id);
            pricing.rate * (task.duration + rules.stop_penalty).hours() + pricing.risk(&[(id, task.period)])
        };
        let mut shares = vec![Vec::new(); rules.tasks.len()];
        for (stop, ages) in guide.stops.iter().zip(pricing.ages(guide)) {
            let discount = pricing.stop_cost(stop, &ages) / stop.tasks().map(alone).sum::<f64>().max(f64::MIN_POSITIVE);
            stop.tasks().for_each(|id| shares[id.0].push(discount));
        }
        let mean = |own: &[f64]| if own.is_empty() { 1.0 } else { own.iter().sum::<f64>() / own.len() as f64 };
        Self { pricing, per_execution: rules.task_ids().map(|id| alone(id) * mean(&shares[id.0])).collect() }
    }

    pub fn rest(&self, id: TaskId, done: u32, clock: Time) -> f64 {
        let (rules, task) = (self.pricing.rules, self.pricing.rules.task(id));
        let executions = match task.count {
            _ if rules.demand(id, done, clock) != Demand::Required => 0.0,
            Some(count) => f64::from(count - done),
            None => ((rules.horizon - task.due(clock)).ratio(task.period + task.duration) + 0.5).max(1.0),
        };
        executions * self.per_execution[id.0]
    }
}
