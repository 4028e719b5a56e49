//! The variables of the big-M model. Times are in hours.

use std::collections::BTreeMap;

use good_lp::{Expression, Variable};

use super::Formulation;
use super::layout::{Job, Layout};
use crate::highs::{Model, legal_labels};
use crate::plant::{Span, TaskId, Time};
use crate::windows::Rules;

pub(super) struct Variables<'a> {
    pub rules: &'a Rules,
    pub layout: Layout<'a>,
    pub formulation: Formulation,
    /// One for each job of the layout.
    pub jobs: Vec<JobVariables>,
    /// By two jobs, the higher rank first.
    pub pairs: BTreeMap<(usize, usize), Pair>,
    /// By job and blackout: whether the stop comes after the blackout.
    pub after_blackout: BTreeMap<(usize, usize), Variable>,
    pub total_stretch: Variable,
}

/// A date and the range that it lies in, from which the Ms are taken.
#[derive(Clone, Copy)]
pub(super) struct Date {
    pub at: Variable,
    pub range: Span,
}

pub(super) struct JobVariables {
    /// Such as `Pump.3`.
    pub name: String,
    pub task: Option<TaskId>,
    pub duration: Time,
    pub start: Date,
    pub stop_start: Date,
    pub stop_end: Date,
    /// The stretch of its stop.
    pub stretch: Variable,
    /// `None` if every plan holds it.
    pub exists: Option<Variable>,
    pub leads: Variable,
    /// Whether its stop ends with it. `None` if no stop can stretch, so that the leader always does, or if stops may be padded.
    pub closes: Option<Variable>,
    /// The jobs of higher rank that might lead its stop, each with the variable that says so.
    pub hosts: Vec<(usize, Variable)>,
    /// The same links, seen from the leader.
    pub guests: Vec<(usize, Variable)>,
}

/// How the stops of two jobs lie. What their dates rule out has no variable.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub before: Option<Variable>,
    pub after: Option<Variable>,
    pub shares: Option<Variable>,
}

impl<'a> Variables<'a> {
    pub fn add(model: &mut Model, layout: Layout<'a>, task_names: &[&str], formulation: Formulation) -> Self {
        let labels = legal_labels(task_names.iter().copied().chain(["shutdown"]));
        let add = |(index, job): (usize, &Job)| {
            let (label, number) = job.task.map_or((task_names.len(), index), |task| (task.0, job.number));
            JobVariables::add(model, &layout, job, formulation, format!("{}.{}", labels[label], number + 1))
        };
        let jobs = layout.jobs.iter().enumerate().map(add).collect();
        let most_stretch = layout.reach.stretch.min(layout.reach.longest_stop * layout.jobs.len() as i64);
        let total_stretch = model.continuous("total_stretch", 0.0..=most_stretch.hours());
        let (pairs, after_blackout) = Default::default();
        let mut variables =
            Self { rules: layout.rules, layout, formulation, jobs, pairs, after_blackout, total_stretch };
        for (high, low) in variables.layout.pairs.clone() {
            variables.add_pair(model, high, low);
        }
        for &(job, blackout) in &variables.layout.crossings {
            let after = model.binary(format!("after_blackout({},{})", variables.jobs[job].name, blackout + 1));
            variables.after_blackout.insert((job, blackout), after);
        }
        variables
    }

    fn add_pair(&mut self, model: &mut Model, high: usize, low: usize) {
        let is_ordered = self.formulation == Formulation::Exact;
        let mut before = |a, b| {
            (is_ordered && self.layout.can_precede(a, b)).then(|| model.binary(format!("before({})", self.names(a, b))))
        };
        let (before, after) = (before(high, low), before(low, high));
        let names = self.names(high, low);
        let shares = self.layout.can_meet(high, low).then(|| model.binary(format!("shares({names})")));
        self.pairs.insert((high, low), Pair { before, after, shares });
        if shares.is_some() {
            // Stops of no length can coincide, and then the dates do not settle who is whose guest.
            let name = format!("hosts({names})");
            let may_be_instant = self.jobs[high].duration == Time::ZERO;
            let hosts = if may_be_instant { model.binary(name) } else { model.continuous(name, 0.0..=1.0) };
            self.jobs[high].guests.push((low, hosts));
            self.jobs[low].hosts.push((high, hosts));
        }
    }

    pub fn names(&self, a: usize, b: usize) -> String {
        format!("{},{}", self.jobs[a].name, self.jobs[b].name)
    }

    pub fn each_job(&self) -> impl Iterator<Item = (usize, &JobVariables)> {
        self.jobs.iter().enumerate()
    }

    /// The pair as seen from `a`, if the model has it.
    pub fn pair(&self, a: usize, b: usize) -> Option<Pair> {
        let pair = *self.pairs.get(&(a.min(b), a.max(b)))?;
        Some(if a < b { pair } else { Pair { before: pair.after, after: pair.before, ..pair } })
    }

    pub fn exists(&self, job: usize) -> Expression {
        self.jobs[job].exists.map_or(1.into(), Expression::from)
    }

    pub fn shares(&self, a: usize, b: usize) -> Expression {
        sum(self.pair(a, b).and_then(|pair| pair.shares))
    }

    /// Splits a job's hosts or guests by task.
    pub fn by_task<'v>(&self, links: &'v [(usize, Variable)]) -> impl Iterator<Item = &'v [(usize, Variable)]> {
        links.chunk_by(|a, b| self.layout.first(a.0) == self.layout.first(b.0))
    }
}

impl JobVariables {
    fn add(model: &mut Model, layout: &Layout, job: &Job, formulation: Formulation, name: String) -> Self {
        let mut date = |family: &str, range: Span| Date {
            at: model.continuous(format!("{family}({name})"), range.start.hours()..=range.end.hours()),
            range,
        };
        Self {
            start: date("start", job.start),
            stop_start: date("stop_start", job.stop_start),
            stop_end: date("stop_end", job.stop_end),
            stretch: model.continuous(format!("stretch({name})"), 0.0..=layout.reach.stop_stretch().hours()),
            exists: (!job.is_sure).then(|| model.binary(format!("exists({name})"))),
            leads: model.binary(format!("leads({name})")),
            closes: (formulation == Formulation::Exact && layout.reach.stretch > Time::ZERO)
                .then(|| model.binary(format!("closes({name})"))),
            hosts: Vec::new(),
            guests: Vec::new(),
            name,
            task: job.task,
            duration: job.duration,
        }
    }
}

pub(super) fn sum(variables: impl IntoIterator<Item = Variable>) -> Expression {
    variables.into_iter().sum()
}

/// The sum of the variables of some hosts or guests.
pub(super) fn any_of(links: &[(usize, Variable)]) -> Expression {
    sum(links.iter().map(|&(_, link)| link))
}
