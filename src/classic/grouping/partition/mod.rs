//! Set partitioning in HiGHS, by branch and price: a column for each group, generated as the duals ask for it.
//!
//! With repeats or opportunities a group's gain depends on the other groups. The columns then take the due dates of
//! the ungrouped plan, the chosen ones are re-scored, and nothing is proven.

mod branch;
mod keep;
mod master;
mod pricing;

use std::time::Duration;

use branch::Branch;
use master::{Column, Relaxed};
use pricing::Pricing;

use super::{Findings, Model, Plan, Proof, bound};
use crate::budget::Budget;
use crate::highs::HighsError;

/// How often the columns at hand are searched for a whole plan.
const BRANCHES_PER_ROUNDING: usize = 20;
/// The share of the time that is kept for that search.
const ROUNDING_SHARE: f64 = 0.2;
const BOUND_TIME: Duration = Duration::from_millis(300);

pub(crate) fn partition(model: &Model, findings: &mut Findings, budget: &Budget) -> Result<(), HighsError> {
    let mut open = vec![Branch::root(model, master::first_columns(model, &findings.plan))];
    for visited in 0.. {
        let to_beat = findings.cost(model) - model.tolerance();
        open.retain(|branch| branch.least_cost < to_beat);
        // Among equal bounds the newest comes first, which dives to a whole plan.
        open.sort_by(|a, b| b.least_cost.total_cmp(&a.least_cost));
        let Some(mut branch) = open.pop() else {
            findings.prove(Proof::Milp);
            return Ok(());
        };
        if visited > 0 {
            findings.bound_cost(model, branch.least_cost);
        }
        findings.report("partitioning in HiGHS", budget);
        let end = generate(model, &mut branch, &budget.share(1.0 - ROUNDING_SHARE))?;
        if visited % BRANCHES_PER_ROUNDING == 0 {
            round(model, &branch.columns, findings, budget)?;
        }
        match end {
            End::Solved(relaxed) if model.is_additive() => {
                let children = branch.split(&relaxed, to_beat);
                if children.is_empty() {
                    findings.offer(plan_of(model, branch::whole_groups(&branch.columns, &relaxed.values)));
                }
                open.extend(children);
            }
            End::Infeasible => {}
            End::Solved(_) | End::Stopped => break,
        }
    }
    bound(model, findings, &budget.lasting(BOUND_TIME));
    Ok(())
}

enum End {
    Solved(Relaxed),
    Infeasible,
    Stopped,
}

/// Adds columns to the branch until none would improve its linear programme.
fn generate(model: &Model, branch: &mut Branch, budget: &Budget) -> Result<End, HighsError> {
    let pricing = Pricing::new(model, branch, budget);
    let mut last_cost = f64::INFINITY;
    loop {
        let relaxed = match master::relax(model, branch, budget)? {
            Some(relaxed) => relaxed,
            None if budget.is_spent() => return Ok(End::Stopped),
            None => return Ok(End::Infeasible),
        };
        let fresh = pricing.improving_columns(&relaxed.duals);
        if budget.is_spent() {
            return Ok(End::Stopped);
        }
        if fresh.is_empty() {
            return Ok(End::Solved(relaxed));
        }
        // Dropping columns while the cost stands still could go round in circles.
        if relaxed.cost < last_cost - model.tolerance() {
            branch.drop_poor_columns(&relaxed.duals);
        }
        last_cost = relaxed.cost;
        branch.columns.extend(fresh);
    }
}

/// Offers the best plan that can be made of these columns and those of the best plan so far.
fn round(model: &Model, columns: &[Column], findings: &mut Findings, budget: &Budget) -> Result<(), HighsError> {
    let chosen = master::choose(model, columns, &master::columns_of(model, &findings.plan), budget)?;
    findings.offer(plan_of(model, chosen.iter()));
    Ok(())
}

fn plan_of<'a>(model: &Model, columns: impl Iterator<Item = &'a Column>) -> Option<Plan> {
    Plan::arrange(model, columns.map(|column| (column.operations.as_slice(), column.opportunity)))
}
