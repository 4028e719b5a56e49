//! Runs HiGHS within a budget.
//!
//! Each solve gets a thread of its own. HiGHS ties its worker pool to the thread of the first solve, so this
//! keeps side-by-side solves apart. It also lets the caller leave on time when HiGHS overruns its limit.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use good_lp::{IntoAffineExpression, Variable};
use highs::{HighsModelStatus, HighsSolutionStatus, SolvedModel};
use rustc_hash::FxHashMap;

use super::ffi::{self, Listener};
use super::model::Settings;
use super::{Effort, HighsError, Model, Row};
use crate::solving::Budget;

/// How often the caller looks at the budget, and so about how long HiGHS has to wind up once it is spent.
const POLL: Duration = Duration::from_millis(50);
/// HiGHS recurses in places, and expects the stack of a main thread.
const STACK_BYTES: usize = 16 << 20;
/// A binary may be off by this much, which a big M multiplies. HiGHS's default is 1e-6.
const INTEGER_TOLERANCE: f64 = 1e-8;

/// What a solve found.
#[derive(Clone, Debug)]
pub(crate) struct Answer {
    /// The best feasible point, if any was found.
    pub best: Option<Point>,
    /// HiGHS's own limit on the objective: infinite if there is no feasible point, minus infinity if nothing is known.
    pub bound: f64,
    /// Whether `best` is optimal with no gap, or, without one, whether the model is infeasible.
    pub is_proven: bool,
}

/// A value for every variable.
#[derive(Clone, Debug)]
pub(crate) struct Point {
    pub objective: f64,
    values: FxHashMap<Variable, f64>,
    duals: Vec<f64>,
}

impl Point {
    /// The value of a variable or an expression.
    pub fn value(&self, of: impl IntoAffineExpression) -> f64 {
        of.constant() + of.linear_coefficients().into_iter().map(|(x, factor)| factor * self.values[&x]).sum::<f64>()
    }

    /// Whether a binary, or an expression that is 0 or 1, is 1.
    pub fn is_set(&self, binary: impl IntoAffineExpression) -> bool {
        self.value(binary) > 0.5
    }

    /// What the objective gains per unit added to the row's right side. Only the optimum of an LP has duals.
    pub fn dual(&self, row: Row) -> Option<f64> {
        self.duals.get(row.0).copied()
    }
}

impl Answer {
    const NOTHING: Self = Self { best: None, bound: f64::NEG_INFINITY, is_proven: false };
    const INFEASIBLE: Self = Self { best: None, bound: f64::INFINITY, is_proven: true };

    fn optimal(point: Point) -> Self {
        Self { bound: point.objective, best: Some(point), is_proven: true }
    }
}

impl Model {
    /// Solves to a gap of zero, or returns what is known when the budget is spent.
    pub fn solve(self, budget: &Budget) -> Result<Answer, HighsError> {
        if self.variables.is_empty() {
            return Ok(self.solve_without_variables());
        }
        if budget.is_spent() {
            return Ok(Answer::NOTHING);
        }
        let stage = self.stage;
        let columns = self.variables.iter_variables_with_def().map(|(variable, _)| variable).collect();
        let job = Arc::new(Job { budget: budget.clone(), columns, so_far: Mutex::new(Answer::NOTHING) });
        let (sender, receiver) = mpsc::channel();
        let worker = Arc::clone(&job);
        thread::Builder::new().stack_size(STACK_BYTES).spawn(move || sender.send(worker.solve(self)).is_ok())?;
        loop {
            let is_last_wait = budget.is_spent();
            match receiver.recv_timeout(POLL) {
                Ok(answer) => return answer,
                Err(RecvTimeoutError::Disconnected) => return Err(HighsError::Failed("finish its run".into())),
                // The worker ends by itself when HiGHS next looks at its limits.
                Err(RecvTimeoutError::Timeout) if is_last_wait => return Ok(job.so_far().clone()),
                Err(RecvTimeoutError::Timeout) => stage.into_iter().for_each(|stage| job.report(stage)),
            }
        }
    }

    /// HiGHS calls such a model empty, whatever its rows say.
    fn solve_without_variables(&self) -> Answer {
        let holds = |row: &good_lp::Constraint| {
            let excess = row.expression().constant();
            if row.is_equality() { excess == 0.0 } else { excess <= 0.0 }
        };
        if !self.rows.iter().all(holds) {
            return Answer::INFEASIBLE;
        }
        let duals = vec![0.0; self.rows.len()];
        Answer::optimal(Point { objective: self.objective.constant(), values: FxHashMap::default(), duals })
    }
}

/// What the caller and the solving thread share.
struct Job {
    budget: Budget,
    columns: Vec<Variable>,
    so_far: Mutex<Answer>,
}

impl Job {
    fn solve(&self, mut model: Model) -> Result<Answer, HighsError> {
        let is_lp = !model.variables.iter_variables_with_def().any(|(_, column)| column.is_integer());
        let start: FxHashMap<_, _> = model.start.drain(..).collect();
        let settings = model.settings;
        // Options and a start that are given to good_lp do not survive the loading.
        let mut loaded = model.load()?;
        self.configure(&mut loaded, settings).map_err(|_| HighsError::Failed("take an option".into()))?;
        if !start.is_empty() && !is_lp {
            let values: Vec<_> = self.columns.iter().map(|column| start.get(column).copied().unwrap_or(0.0)).collect();
            (loaded.try_set_solution(Some(&values), None, None, None))
                .map_err(|_| HighsError::Failed("take the warm start".into()))?;
        }
        self.read(&ffi::run(loaded, self)?, is_lp)
    }

    fn configure(&self, model: &mut highs::Model, settings: Settings) -> Result<(), highs::TrySetOptionError> {
        let Settings { effort, node_limit, presolves, interior_point_first } = settings;
        model.try_set_option("threads", 1)?;
        model.try_set_option("presolve", if presolves { "on" } else { "off" })?;
        model.try_set_option("time_limit", self.budget.remaining().as_secs_f64())?;
        model.try_set_option("mip_rel_gap", 0.0)?;
        model.try_set_option("mip_abs_gap", 0.0)?;
        model.try_set_option("mip_feasibility_tolerance", INTEGER_TOLERANCE)?;
        model.try_set_option("mip_max_nodes", node_limit.unwrap_or(i32::MAX))?;
        if interior_point_first {
            model.try_set_option("mip_lp_solver", "ipx")?;
        }
        if effort == Effort::Central {
            model.try_set_option("solver", "ipx")?;
            model.try_set_option("run_crossover", "off")?;
        }
        if effort == Effort::Light {
            for heuristic in ["feasibility_jump", "rins", "rens", "root_reduced_cost"] {
                model.try_set_option(format!("mip_heuristic_run_{heuristic}"), false)?;
            }
            model.try_set_option("mip_heuristic_effort", 0.0)?;
            model.try_set_option("mip_pscost_minreliable", 0)?;
            model.try_set_option("mip_allow_cut_separation_at_nodes", false)?;
            model.try_set_option("mip_detect_symmetry", false)?;
        }
        Ok(())
    }

    fn read(&self, solved: &SolvedModel, is_lp: bool) -> Result<Answer, HighsError> {
        use HighsModelStatus::*;
        // Without a feasible point HiGHS still hands out a solution, of zeros.
        let is_feasible = solved.primal_solution_status() == HighsSolutionStatus::Feasible;
        let solution = solved.get_solution();
        let best = is_feasible.then(|| self.point(solved.objective_value(), solution.columns()));
        match (solved.status(), best) {
            (Optimal, Some(point)) if is_lp => {
                Ok(Answer::optimal(Point { duals: solution.dual_rows().into(), ..point }))
            }
            (Optimal, Some(point)) => Ok(Answer::optimal(point)),
            (Infeasible, _) => Ok(Answer::INFEASIBLE),
            (ReachedTimeLimit | ReachedInterrupt | ReachedSolutionLimit | ReachedMemoryLimit, best) => {
                // An unfinished LP has no bound, but reports one of zero.
                let bound = solved.double_info_value(c"mip_dual_bound").ok().filter(|_| !is_lp);
                Ok(Answer { best, bound: bound.map_or(f64::NEG_INFINITY, unfinished), is_proven: false })
            }
            (status, _) => Err(HighsError::Failed(format!("solve the model (its status is {status:?})"))),
        }
    }

    fn point(&self, objective: f64, columns: &[f64]) -> Point {
        Point { objective, values: self.columns.iter().copied().zip(columns.iter().copied()).collect(), duals: vec![] }
    }

    fn so_far(&self) -> MutexGuard<'_, Answer> {
        self.so_far.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn report(&self, stage: &'static str) {
        let so_far = self.so_far();
        let (best, bound) = (so_far.best.as_ref().map(|point| point.objective), so_far.bound);
        drop(so_far);
        self.budget.report(stage, best, bound.is_finite().then_some(bound));
    }
}

/// The bound of a run that has not ended. An infinite one would say that there is no point, which only a status may.
fn unfinished(bound: f64) -> f64 {
    if bound.is_finite() { bound } else { f64::NEG_INFINITY }
}

impl Listener for Job {
    fn wants_to_stop(&self) -> bool {
        self.budget.is_spent()
    }

    fn on_bound(&self, bound: f64) {
        self.so_far().bound = unfinished(bound);
    }

    fn on_solution(&self, objective: f64, columns: &[f64]) {
        if columns.len() == self.columns.len() {
            self.so_far().best = Some(self.point(objective, columns));
        }
    }
}
