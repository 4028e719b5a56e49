//! The order in which a sweep solves its rows, and what they learn from each other.
//!
//! Downtime falls in steps as the tolerance widens, and a proof for the widest row of a step is a proof for all of it.
//! So every row first gets a quick plan, which shows where the steps probably are, and then the rows are solved in
//! waves, each holding back those that a wider row may yet prove. Rows learn from each other only between waves, which
//! keeps the results free of thread timing. Without a time limit a wave gives each row one round, so the time goes to the
//! rows that still gain.

use std::time::Instant;

use itertools::Itertools;

use crate::planning::rounds::Round;
use crate::planning::side_by_side::side_by_side;
use crate::planning::solve::Solve;
use crate::planning::{Run, model_of};
use crate::plant::{Incumbent, Plan, Problem};
use crate::solving::{Options, SolveError};

/// The share of a row's time that its quick plan may take.
const FIRST_PLAN_SHARE: f64 = 0.1;

struct Row<'a> {
    solve: Solve<'a>,
    /// The next one. `None` with a time limit.
    round: Option<Round>,
    has_run: bool,
    /// Whether it allows every plan of the row before it.
    relaxes_previous: bool,
}

/// Solves problems that differ in tolerance alone, narrowest first. `stricter` is empty or has, for each, a run under
/// rules that allow fewer plans. `finished` hears of each row once.
pub(super) fn solve(
    problems: &[Problem],
    stricter: &[Run],
    options: &Options,
    finished: impl Fn(f64, &Incumbent) + Sync,
) -> Result<Vec<Run>, SolveError> {
    let models = problems.iter().map(model_of).collect_vec();
    let row = |index: usize| {
        let solve = Solve::new(&*models[index], options);
        let relaxes_previous = index > 0 && models[index].relaxes(&problems[index - 1]);
        Row { round: solve.first_round(true), solve, has_run: false, relaxes_previous }
    };
    let mut rows = (0..problems.len()).map(row).collect_vec();
    let learns = !options.method.is_heuristic();
    if learns {
        start_with_first_plans(&mut rows, options);
    }
    while rows.iter().any(|row| !row.is_solved()) {
        if learns {
            share(&mut rows, stricter);
        }
        let wave = next_wave(&rows, learns);
        let solves = side_by_side(&wave, options, |&index, budget| {
            let solve = rows[index].solve.clone();
            let budget = budget.lasting(budget.remaining().saturating_sub(solve.elapsed));
            let (solve, next) = match rows[index].round {
                Some(round) => solve.run_round(round, &budget)?,
                None => (solve.run(&budget)?, None),
            };
            next.is_none().then(|| finished(problems[index].tolerance, &solve.incumbent));
            Ok::<_, SolveError>((solve, next))
        });
        for (index, solved) in wave.into_iter().zip(solves) {
            let row = &mut rows[index];
            (row.solve, row.round) = solved?;
            row.has_run = true;
        }
    }
    share(&mut rows, stricter);
    Ok(rows.into_iter().map(|row| row.solve.finish()).collect())
}

fn start_with_first_plans(rows: &mut [Row], options: &Options) {
    let found = side_by_side(rows, options, |row, budget| {
        let (started, budget) = (Instant::now(), budget.share(FIRST_PLAN_SHARE));
        (
            row.solve.model.first_plan(&row.round.map_or(budget.clone(), |round| round.budget(&budget))),
            started.elapsed(),
        )
    });
    for (row, (plan, elapsed)) in rows.iter_mut().zip(found) {
        plan.map(|plan| row.solve.incumbent.offer(plan));
        row.solve.elapsed = elapsed;
    }
}

/// Plans go to the rows that allow more, and bounds to those that allow less.
fn share(rows: &mut [Row], stricter: &[Run]) {
    for (row, run) in rows.iter_mut().zip(stricter) {
        row.take(run.solution().map(|solution| solution.plan.clone()), "for `starts: together`");
    }
    for wider in 1..rows.len() {
        let (narrow, wide) = (&rows[wider - 1].solve.incumbent, &rows[wider].solve.incumbent);
        let plan = narrow.plan().filter(|_| narrow.value() < wide.value()).cloned();
        rows[wider].take(plan, "of a narrower tolerance");
    }
    for wider in (1..rows.len()).rev() {
        if let Some(bound) = rows[wider].solve.incumbent.bound().filter(|_| rows[wider].relaxes_previous) {
            rows[wider - 1].solve.incumbent.raise_bound(bound.for_narrower_tolerance());
        }
    }
}

/// The rows to solve next, the widest first because they tend to take longest.
fn next_wave(rows: &[Row], learns: bool) -> Vec<usize> {
    let is_proven = |row: &Row| row.solve.incumbent.proof().is_some();
    // Once a proof has run out of time, waiting for others would only leave cores idle.
    let expects_proofs = learns && rows.iter().filter(|row| row.has_run).all(is_proven);
    let waits = |row: &Row, wider: &Row| {
        let is_same_step = row.solve.incumbent.value() == wider.solve.incumbent.value();
        expects_proofs && is_same_step && wider.relaxes_previous && !wider.is_solved() && !is_proven(row)
    };
    let is_held_back = |index: usize| rows.get(index + 1).is_some_and(|wider| waits(&rows[index], wider));
    (0..rows.len()).rev().filter(|&index| !rows[index].is_solved() && !is_held_back(index)).collect()
}

impl Row<'_> {
    fn is_solved(&self) -> bool {
        self.has_run && self.round.is_none()
    }

    fn take(&mut self, plan: Option<Plan>, whose: &str) {
        if plan.is_some_and(|plan| self.solve.incumbent.improve(plan)) && self.is_solved() {
            self.solve.incumbent.note(&format!("The plan is that {whose}: this solve found none as good."));
        }
    }
}
