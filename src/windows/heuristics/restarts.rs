//! Local search over a small population. Each restart rebuilds a member with the beam, wholly or from some stop on, or
//! keeps it as it is, and then anneals it. Restarts grow for as long as many more of them fit into the time.

use std::time::{Duration, Instant};

use fastrand::Rng;
use itertools::Itertools;

use super::beam::{Beam, Settings};
use super::{RiskCurves, annealing};
use crate::plant::{Incumbent, Plan, Time};
use crate::solving::{Budget, Workers, tuning};
use crate::windows::Rules;

tuning! {
    population: usize = 4,
    /// Past this many tasks times executions, the narrowest beam takes seconds, and annealing one plan does better.
    largest_for_beam: usize = 1_500_000,
    /// The restarts of one generation for each thread. With more, less time is lost in waiting for the slowest.
    restarts_per_thread: usize = 2,
    /// The least and the most chance that a restart uses the beam, and the chance that it then keeps no stop.
    beam_chances: [f64; 2] = [0.05, 0.9],
    from_the_start: f64 = 0.45,
    /// The beam's estimate knows nothing of crews and pairs. Its chance is multiplied by the first factor each time that
    /// it rebuilds a part this share worse, and otherwise by the second.
    poor: f64 = 0.05,
    after_poor_and_good: [f64; 2] = [0.4, 1.3],
    /// The beam's first width, and by how much it grows after a generation that took under `short_share` of the time.
    first_beam: f64 = 8.0,
    growth: f64 = 2.0,
    short_share: f64 = 0.1,
    /// The steps of annealing for each unit of width and each stop: after a beam, and without one.
    annealing_steps: [f64; 2] = [0.4, 2.5],
    /// The first temperature after a beam, and the range from which it is drawn without one.
    after_beam: f64 = 0.06,
    without_beam: [f64; 2] = [0.05, 0.4],
    /// Without any plan, the stops that each task is taken to need.
    stops_per_task: usize = 10,
}

/// A valid plan, and the settings of the beam that built it.
struct Member {
    plan: Plan,
    value: f64,
    settings: Option<Settings>,
}

pub(crate) struct Population<'a> {
    rules: &'a Rules,
    risk: Option<&'a RiskCurves>,
    /// The best first.
    members: Vec<Member>,
    width: f64,
    beam_chance: f64,
    /// A generation that takes less than this makes the next one wider.
    short: Duration,
    rng: Rng,
}

impl<'a> Population<'a> {
    /// `budget` is all that it will have. With `risk` it lowers the cost, which must then be the incumbent's value.
    pub fn new(rules: &'a Rules, risk: Option<&'a RiskCurves>, incumbent: &Incumbent, budget: &Budget) -> Self {
        let members = Vec::from_iter(incumbent.plan().map(|plan| Member {
            plan: plan.clone(),
            value: incumbent.value(),
            settings: None,
        }));
        let (short, beam_chance) = (budget.remaining().mul_f64(TUNING.short_share), TUNING.beam_chances[1]);
        Self { rules, risk, members, width: TUNING.first_beam, beam_chance, short, rng: Rng::with_seed(budget.seed) }
    }

    pub fn improve(&mut self, incumbent: &mut Incumbent, budget: &Budget) {
        let (rules, workers) = (self.rules, Workers::new(budget.threads));
        let (size, restarts) = if self.has_beam() { (TUNING.population, TUNING.restarts_per_thread) } else { (1, 1) };
        while !incumbent.is_done() && !budget.is_spent() {
            let started = Instant::now();
            let seeds = (0..restarts * workers.threads).map(|_| self.rng.fork()).collect();
            let (found, beams): (Vec<_>, Vec<_>) =
                workers.map(seeds, |rng| self.restart(incumbent, rng, budget)).into_iter().unzip();
            let found = found.into_iter().flatten().inspect(|member| _ = incumbent.improve(member.plan.clone()));
            let all = found.chain(self.members.drain(..)).sorted_by(|a, b| a.value.total_cmp(&b.value));
            self.members = all.unique_by(|member| lengths(rules, &member.plan)).take(size).collect();
            incumbent.report("improving the plan", budget);
            if budget.is_spent() {
                return;
            }
            let [least, most] = TUNING.beam_chances;
            for is_good in beams.into_iter().flatten() {
                self.beam_chance =
                    (self.beam_chance * TUNING.after_poor_and_good[usize::from(is_good)]).clamp(least, most);
            }
            if started.elapsed() < self.short {
                self.width *= TUNING.growth;
            }
        }
    }

    fn has_beam(&self) -> bool {
        let executions = self.members.first().map_or(0, |best| best.plan.execution_count());
        self.rules.tasks.len() * executions <= TUNING.largest_for_beam
    }

    /// A new member, and whether the beam did well if it was used.
    fn restart(&self, incumbent: &Incumbent, mut rng: Rng, budget: &Budget) -> (Option<Member>, Option<bool>) {
        let (rules, [least, most]) = (self.rules, TUNING.without_beam);
        let anneal = |start: Option<&Plan>, temperature, per_stop: f64, settings, rng| {
            let stops = start.map_or(rules.tasks.len() * TUNING.stops_per_task, |plan| plan.stops.len());
            let steps = (per_stop * self.width * stops as f64) as u32;
            let plan = annealing::cool(rules, self.risk, start, temperature, steps, rng, budget)?;
            Some(Member { value: incumbent.value_of(&plan), plan, settings })
        };
        let Some(Member { plan, value, settings }) = rng.choice(&self.members) else {
            return (anneal(None, most, TUNING.annealing_steps[1], None, rng), None);
        };
        if !self.has_beam() || rng.f64() >= self.beam_chance {
            let temperature = least * (most / least).powf(rng.f64());
            return (anneal(Some(plan), temperature, TUNING.annealing_steps[1], settings.clone(), rng), None);
        }
        let kept = if rng.f64() < TUNING.from_the_start { 0.0 } else { rng.f64() };
        let settings = Settings::new(settings.as_ref(), &mut rng);
        let width = (self.width as usize).min(Beam::widest(rules, budget.memory / budget.threads));
        let beam = Beam::new(rules, self.risk, plan, width, &settings, rng.fork());
        let Some(rebuilt) = beam.search((kept * plan.stops.len() as f64) as usize, budget) else {
            return (None, Some(false));
        };
        let is_good = incumbent.value_of(&rebuilt) <= value * (1.0 + TUNING.poor * (1.0 - kept));
        (anneal(Some(&rebuilt), TUNING.after_beam, TUNING.annealing_steps[0], Some(settings), rng), Some(is_good))
    }
}

/// Plans whose stops have the same lengths in the same order count as one.
fn lengths(rules: &Rules, plan: &Plan) -> Vec<Time> {
    plan.stops.iter().map(|stop| stop.span(rules).length()).collect()
}
