//! Dates tied together by limits on their differences, with convex costs on those differences.
//!
//! Such an LP is the dual of a flow problem, so with data in whole milliseconds its vertices are in whole
//! milliseconds too. Rounding HiGHS's floats therefore recovers the exact dates.

use std::collections::BTreeMap;
use std::ops::Index;

use good_lp::{Expression, Variable};

use crate::highs::{Effort, Model};
use crate::plant::{Span, Time};
use crate::solving::Budget;

/// In minutes a millisecond is far above HiGHS's tolerances, and a century is still precise to well below them.
pub(super) fn minutes(time: Time) -> f64 {
    time.ratio(Time::MINUTE)
}

/// A date to be chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Node(usize);

impl Node {
    pub const HOUR_ZERO: Self = Self(0);
}

/// The time from one date to another that is no earlier.
pub(crate) type Lapse = (Node, Node);

#[derive(Clone)]
struct Terms {
    range: Span,
    /// The cost per unit of time, before the first kink.
    slope: f64,
    /// Where the slope rises, and by how much.
    kinks: Vec<(Time, f64)>,
}

#[derive(Clone, Default)]
pub(crate) struct Network {
    last_node: usize,
    lapses: BTreeMap<Lapse, Terms>,
}

/// A value for each node.
pub(super) struct PerNode<T>(Vec<T>);

impl<T> Index<Node> for PerNode<T> {
    type Output = T;
    fn index(&self, node: Node) -> &T {
        &self.0[node.0]
    }
}

impl PerNode<Variable> {
    pub fn lapse(&self, (from, to): Lapse) -> Expression {
        self[to] - self[from]
    }
}

impl Network {
    pub(super) fn add_node(&mut self) -> Node {
        self.last_node += 1;
        Node(self.last_node)
    }

    fn terms(&mut self, lapse: Lapse) -> &mut Terms {
        let unlimited = || Terms { range: Span::new(Time::ZERO, Time::NEVER), slope: 0.0, kinks: Vec::new() };
        self.lapses.entry(lapse).or_insert_with(unlimited)
    }

    pub fn at_least(&mut self, lapse: Lapse, least: Time) {
        let range = &mut self.terms(lapse).range;
        range.start = range.start.max(least);
    }

    pub fn at_most(&mut self, lapse: Lapse, most: Time) {
        let range = &mut self.terms(lapse).range;
        range.end = range.end.min(most);
    }

    pub fn within(&mut self, lapse: Lapse, range: Span) {
        self.at_least(lapse, range.start);
        self.at_most(lapse, range.end);
    }

    /// Charges `rate` for every unit of the lapse.
    pub fn charge(&mut self, lapse: Lapse, rate: f64) {
        self.terms(lapse).slope += rate;
    }

    /// Charges `rate`, which is not negative, for every unit by which the lapse exceeds `kink`.
    pub fn charge_above(&mut self, lapse: Lapse, kink: Time, rate: f64) {
        self.terms(lapse).kinks.push((kink, rate));
    }

    /// Charges `rate`, which is not negative, for every unit by which the lapse falls short of `kink`.
    pub fn charge_below(&mut self, lapse: Lapse, kink: Time, rate: f64) {
        self.charge(lapse, -rate);
        self.charge_above(lapse, kink, rate);
    }

    /// The LP: a row for each lapse, and a column for each straight piece of its cost. `None` if a range is empty.
    pub(super) fn model(&self) -> Option<(Model, PerNode<Variable>)> {
        let mut model = Model::default();
        model.settings.effort = Effort::Light;
        let latest = |node| if node == 0 { 0.0 } else { f64::INFINITY };
        let dates = PerNode((0..=self.last_node).map(|node| model.continuous("date", 0.0..=latest(node))).collect());
        for (&lapse, terms) in &self.lapses {
            if terms.range.start > terms.range.end {
                return None;
            }
            let mut rest = dates.lapse(lapse);
            for (width, slope) in terms.pieces() {
                let piece = model.continuous("piece", 0.0..=width);
                model.minimise(slope * piece);
                rest -= piece;
            }
            model.require("lapse", rest.eq(minutes(terms.range.start)));
        }
        Some((model, dates))
    }

    /// The cheapest dates, or `None` if there are none or the budget ends first.
    pub(super) fn solve(&self, budget: &Budget) -> Option<PerNode<Time>> {
        let (model, dates) = self.model()?;
        let answer = model.solve(budget).ok().filter(|answer| answer.is_proven)?;
        let point = answer.best?;
        Some(PerNode(dates.0.iter().map(|&date| Time::MINUTE.scaled(point.value(date))).collect()))
    }
}

impl Terms {
    /// The width and slope of each straight piece of the cost over the range.
    fn pieces(&self) -> Vec<(f64, f64)> {
        let mut kinks = self.kinks.clone();
        kinks.sort_by_key(|&(kink, _)| kink);
        let (mut from, mut slope, mut pieces) = (self.range.start, self.slope, Vec::new());
        for (kink, rise) in kinks.into_iter().chain([(self.range.end, 0.0)]) {
            let to = kink.min(self.range.end);
            if to > from {
                pieces.push((if to == Time::NEVER { f64::INFINITY } else { minutes(to - from) }, slope));
                from = to;
            }
            slope += rise;
        }
        pieces
    }
}
