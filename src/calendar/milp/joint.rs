//! The exact starts of stops that wait for each other, across areas or days: a small MILP in which the people of each
//! trade flow from task to task (Artigues, Michelon and Reusser, 2003).

use good_lp::{Expression, Variable, constraint};
use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::calendar::space::Space;
use crate::highs::{Effort, Model};
use crate::plant::{Execution, Stop, TaskId, Time};
use crate::solving::Budget;

/// A stop whose starts are open.
#[derive(Clone)]
pub(super) struct Undated {
    pub opening: usize,
    /// Longest first.
    pub members: Vec<TaskId>,
    /// Its length if it had the people to itself.
    pub least_length: Time,
}

/// The stops at the least cost of their lengths, and that cost.
pub(super) type Dated = (Vec<Stop>, f64);

/// `Some(None)` if the stops do not fit, and `None` if that is not known in time. They come in the order of their days.
pub(super) fn dated(
    space: &Space,
    stops: &[Undated],
    starts_on_its_day: bool,
    budget: &Budget,
) -> Option<Option<Dated>> {
    let mut joint =
        Joint { space, stops, starts_on_its_day, fixed: None, choices: Vec::new(), model: Model::default() };
    joint.build();
    let answer = std::mem::take(&mut joint.model).solve(budget).ok().filter(|answer| answer.is_proven)?;
    let Some(point) = answer.best else { return Some(None) };
    // With the choices fixed it is an LP of differences, whose vertices are exact.
    joint.fixed = Some(joint.choices.drain(..).map(|choice| point.is_set(choice)).collect());
    let starts = joint.build();
    let point = joint.model.solve(budget).ok().filter(|answer| answer.is_proven)?.best?;
    let origin = space.rules.openings[stops[0].opening].span.start;
    let mut starts = starts.into_iter().map(|start| origin + Time::MINUTE.scaled(point.value(start)));
    let stop = |stop: &Undated| {
        let executions = stop.members.iter().zip(&mut starts).map(|(&task, start)| Execution { task, start });
        Stop { executions: executions.collect(), shutdowns: Vec::new() }
    };
    let dated = stops.iter().map(stop).collect_vec();
    let length = |stop: &Stop| crate::calendar::span(space.problem, stop).length().hours();
    let cost =
        stops.iter().zip(&dated).map(|(own, stop)| space.rate(own.area(space), own.opening) * length(stop)).sum();
    Some(Some((dated, cost)))
}

impl Undated {
    pub fn area(&self, space: &Space) -> usize {
        space.rules.task(self.members[0]).area
    }
}

struct Joint<'a> {
    space: &'a Space<'a>,
    stops: &'a [Undated],
    starts_on_its_day: bool,
    /// The value of each choice, in the order in which they are made.
    fixed: Option<Vec<bool>>,
    choices: Vec<Variable>,
    model: Model,
}

impl Joint<'_> {
    /// Returns each task's start, in minutes from the first opening.
    fn build(&mut self) -> Vec<Variable> {
        let (space, rules) = (self.space, self.space.rules);
        let origin = rules.openings[self.stops[0].opening].span.start;
        let minutes = |time: Time| time.ratio(Time::MINUTE);
        let tasks = self.stops.iter().flat_map(|stop| &stop.members).map(|&id| rules.task(id)).collect_vec();
        // Idling past the last day gains nothing, so no stop need end later than this.
        let last_day = rules.openings[self.stops[self.stops.len() - 1].opening].last_start;
        let latest = last_day + tasks.iter().map(|task| task.duration).sum() - origin;
        self.model.settings.effort = Effort::Light;
        let (mut starts, mut last_ends) = (Vec::new(), FxHashMap::default());
        for stop in self.stops {
            let opening = rules.openings[stop.opening];
            let range = minutes(opening.span.start - origin)..=minutes(latest.min(opening.span.end - origin));
            let [first, last] = [(); 2].map(|()| self.model.continuous("limit", range.clone()));
            self.model.minimise(space.rate(stop.area(space), stop.opening) / 60.0 * (last - first));
            self.model.require("least_length", constraint!(last - first >= minutes(stop.least_length)));
            if let Some(before) = last_ends.insert(stop.area(space), last).filter(|_| opening.shutdown.is_none()) {
                self.model.require("apart", constraint!(before <= first));
            }
            let mut on_its_day = Expression::default();
            let may_slip = self.starts_on_its_day && opening.last_start < opening.span.end;
            for &id in &stop.members {
                let start = self.model.continuous("start", range.clone());
                self.model.require("inside", constraint!(first <= start));
                self.model.require("inside", constraint!(start + minutes(rules.task(id).duration) <= last));
                if may_slip {
                    let opens = self.choice();
                    self.model.require(
                        "on_its_day",
                        constraint!(start <= minutes(opening.last_start - origin) + minutes(latest) * (1 - opens)),
                    );
                    on_its_day += opens;
                }
                starts.push(start);
            }
            may_slip.then(|| self.model.require("on_its_day", on_its_day.geq(1)));
        }
        let mut before = FxHashMap::default();
        for trade in space.energies.measures.iter().copied().dedup() {
            let need = |task: usize| Some((task, f64::from(tasks[task].people.iter().find(|need| need.0 == trade)?.1)));
            let users = (0..tasks.len()).filter_map(need).collect_vec();
            let (mut passed_on, mut fresh) = (vec![Expression::default(); tasks.len()], Expression::default());
            for &(to, people) in &users {
                let own = self.model.continuous("fresh", 0.0..=people);
                let mut arriving = Expression::from(own);
                fresh += own;
                for &(from, theirs) in users.iter().filter(|&&(from, _)| from != to) {
                    let is_before = *before.entry((from, to)).or_insert_with(|| {
                        let (is_before, end) = (self.choice(), starts[from] + minutes(tasks[from].duration));
                        self.model.require("before", end.leq(starts[to] + minutes(latest) * (1 - is_before)));
                        is_before
                    });
                    let flow = self.model.continuous("flow", 0.0..=people);
                    self.model.require("flow", constraint!(flow <= people.min(theirs) * is_before));
                    arriving += flow;
                    passed_on[from] += flow;
                }
                self.model.require("staffed", arriving.eq(people));
            }
            users.iter().for_each(|&(from, people)| {
                _ = self.model.require("passed_on", std::mem::take(&mut passed_on[from]).leq(people))
            });
            self.model.require("at_hand", fresh.leq(rules.trades[trade]));
        }
        for (&(from, to), &one_way) in before.iter().filter(|&(&(from, to), _)| from < to) {
            self.model.require("one_way", constraint!(one_way + before[&(to, from)] <= 1));
        }
        starts
    }

    fn choice(&mut self) -> Variable {
        let fixed = self.fixed.as_ref().map(|fixed| f64::from(u8::from(fixed[self.choices.len()])));
        let choice = match fixed {
            Some(value) => self.model.continuous("choice", value..=value),
            None => self.model.binary("choice"),
        };
        self.choices.push(choice);
        choice
    }
}
