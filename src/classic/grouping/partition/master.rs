//! The set-partitioning model over the columns at hand. Costs go to HiGHS in the model's cost unit.

use std::ops::RangeInclusive;

use good_lp::{Expression, Variable};
use itertools::Itertools;

use super::{Branch, Column, Duals, Model, Plan, Relaxed, TUNING, plan_of};
use crate::highs::{self, Effort, HighsError, Row};
use crate::solving::Budget;

fn columns_of(model: &Model, plan: &Plan) -> Vec<Column> {
    let groups = plan.operations(model).into_iter().zip(plan.groups());
    groups.filter_map(|(operations, dated)| Column::of(model, operations, dated.group.opportunity, false)).collect()
}

/// The plan's groups, the empty ones, and the runs of consecutive operations that pay.
pub(super) fn first_columns(model: &Model, plan: &Plan) -> Vec<Column> {
    let count = model.operations.len();
    let longest = if count <= TUNING.most_operations_for_runs { count } else { 1 };
    let runs = (0..count).flat_map(|first| (first + 1..=count.min(first + longest)).map(move |end| first..end));
    let alone = |column: &Column| model.overheads(column.operations.iter().map(|&o| model.operations[o].item));
    let runs = runs.filter_map(|run| Column::of(model, run.collect(), None, false));
    let empty = [false, true].into_iter().filter_map(|stops| Column::of(model, Vec::new(), None, stops));
    let paying = runs.filter(|column| column.cost <= alone(column) + model.tolerance());
    empty.chain(paying).chain(columns_of(model, plan)).collect()
}

/// How the solve of a linear programme ended.
pub(super) enum End {
    Solved(Relaxed),
    Infeasible,
    /// HiGHS met a limit, which says nothing about the branch.
    Stopped,
}

impl End {
    pub fn solved(self) -> Option<Relaxed> {
        if let Self::Solved(relaxed) = self { Some(relaxed) } else { None }
    }
}

pub(super) fn relax(model: &Model, branch: &Branch, effort: Effort, budget: &Budget) -> Result<End, HighsError> {
    let mut master = Master::new(model);
    let shares: Vec<_> = branch.columns.iter().map(|column| master.add(column, false)).collect();
    // Until columns are found for them, operations may go uncovered at a cost that no plan reaches.
    for operations in branch.bundles() {
        let uncovered = master.lp.continuous("uncovered", 0.0..=f64::INFINITY);
        master.lp.minimise((model.total_overhead() / master.unit + 1.0) * uncovered);
        operations.iter().for_each(|&operation| master.covers[operation] += uncovered);
    }
    let unit = master.unit;
    master.lp.settings.effort = effort;
    let (lp, rows) = master.close(branch.groups.clone(), branch.stops.clone());
    let answer = lp.solve(budget)?;
    if !answer.is_proven {
        return Ok(End::Stopped);
    }
    let Some(point) = answer.best else { return Ok(End::Infeasible) };
    let mut duals = rows.into_iter().map(|row| point.dual(row).unwrap_or(0.0) * unit);
    let duals = Duals {
        operations: duals.by_ref().take(model.operations.len()).collect(),
        opportunities: duals.by_ref().take(model.opportunities.len()).collect(),
        group: duals.next().unwrap_or(0.0),
        stop: duals.next().unwrap_or(0.0),
    };
    let values = shares.iter().map(|&x| point.value(x)).collect();
    Ok(End::Solved(Relaxed { cost: point.objective * unit, values, duals }))
}

/// The cheapest partition that HiGHS finds among the columns, starting from the plan.
pub(super) fn choose(
    model: &Model,
    columns: &[Column],
    plan: &Plan,
    budget: &Budget,
) -> Result<Option<Plan>, HighsError> {
    let known = columns_of(model, plan);
    let mut master = Master::new(model);
    let all: Vec<_> = known.iter().chain(columns).map(|column| (column, master.add(column, true))).collect();
    master.lp.start_from(all[..known.len()].iter().map(|&(_, chosen)| (chosen, 1.0)));
    (master.lp.settings.effort, master.lp.settings.node_limit) = (Effort::Light, Some(TUNING.rounding_nodes));
    let (milp, _) = master.close(Branch::ANY_NUMBER, Branch::ANY_NUMBER);
    let best = milp.solve(budget)?.best;
    let is_chosen = |chosen| best.as_ref().is_some_and(|point| point.is_set(chosen));
    Ok(plan_of(model, all.into_iter().filter(|&(_, chosen)| is_chosen(chosen)).map(|(column, _)| column)))
}

#[derive(Default)]
struct Master {
    lp: highs::Model,
    unit: f64,
    covers: Vec<Expression>,
    uses: Vec<Expression>,
    groups: Expression,
    stops: Expression,
}

impl Master {
    fn new(model: &Model) -> Self {
        let [covers, uses] = [model.operations.len(), model.opportunities.len()].map(|rows| vec![0.into(); rows]);
        Self { unit: model.cost_unit(), covers, uses, ..Self::default() }
    }

    fn add(&mut self, column: &Column, is_binary: bool) -> Variable {
        let chosen = if is_binary { self.lp.binary("group") } else { self.lp.continuous("group", 0.0..=f64::INFINITY) };
        self.lp.minimise(column.cost / self.unit * chosen);
        column.operations.iter().for_each(|&operation| self.covers[operation] += chosen);
        column.opportunity.into_iter().for_each(|opportunity| self.uses[opportunity] += chosen);
        self.groups += chosen;
        if column.stops {
            self.stops += chosen;
        }
        chosen
    }

    /// Adds the rows, in the order of [`Duals`]. All are equations, so that their duals have one sign convention.
    fn close(self, groups: RangeInclusive<f64>, stops: RangeInclusive<f64>) -> (highs::Model, Vec<Row>) {
        let mut lp = self.lp;
        let mut rows = self.covers.into_iter().map(|cover| lp.require("cover", cover.eq(1))).collect_vec();
        let uses = self.uses.into_iter().map(|uses| ("opportunity", uses, 0.0..=1.0));
        for (name, sum, range) in uses.chain([("groups", self.groups, groups), ("stops", self.stops, stops)]) {
            let count = lp.continuous(name, range);
            rows.push(lp.require(name, (sum - count).eq(0)));
        }
        (lp, rows)
    }
}
