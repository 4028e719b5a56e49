//! A model under construction, and its handing over to HiGHS.

use std::ops::RangeInclusive;

use good_lp::{Constraint, Expression, IntoAffineExpression, ProblemVariables, SolverModel, Variable, variable};

use super::{HighsError, ffi};

/// Names one constraint of a model, to ask for its dual value.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Row(pub(super) usize);

/// How much work HiGHS puts into heuristics, cuts and strong branching.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Effort {
    #[default]
    Full,
    /// For a small model or one with a good start, where plain branching is the quickest proof.
    Light,
    /// For an LP with many optimal duals: an interior point, whose duals lie in the middle of them.
    Central,
}

/// How HiGHS goes about a model.
#[derive(Clone, Copy, Default)]
pub(crate) struct Settings {
    pub effort: Effort,
    /// Ends the search at the same point on every machine, which a time limit does not.
    pub node_limit: Option<i32>,
    /// HiGHS 1.16's presolve now and then cuts off a MILP's optimum, so no proof may rest on a model that has it.
    pub presolves: bool,
    /// Whether a MILP's first LP is solved by the interior-point method, which is the quicker for a large one.
    pub interior_point_first: bool,
}

/// A minimisation. Names have the form `family(index)`, and matter only in an exported file.
#[derive(Default)]
pub(crate) struct Model {
    pub settings: Settings,
    /// With a stage, the best objective and the bound are reported to the budget's watcher.
    pub stage: Option<&'static str>,
    pub(super) variables: ProblemVariables,
    pub(super) rows: Vec<Constraint>,
    pub(super) objective: Expression,
    pub(super) start: Vec<(Variable, f64)>,
}

impl Model {
    /// Either end of the range may be infinite.
    pub fn continuous(&mut self, name: impl Into<String>, range: RangeInclusive<f64>) -> Variable {
        self.variables.add(variable().bounds(range).name(name))
    }

    pub fn binary(&mut self, name: impl Into<String>) -> Variable {
        self.variables.add(variable().binary().name(name))
    }

    pub fn integer(&mut self, name: impl Into<String>, most: f64) -> Variable {
        self.variables.add(variable().integer().bounds(0.0..=most).name(name))
    }

    pub fn require(&mut self, name: impl Into<String>, constraint: Constraint) -> Row {
        self.rows.push(constraint.set_name(name.into()));
        Row(self.rows.len() - 1)
    }

    /// Adds a term to the objective. Constants count too.
    pub fn minimise(&mut self, term: impl IntoAffineExpression) {
        self.objective += term;
    }

    /// Adds to the warm start. A binary that is never mentioned starts at 0, HiGHS works out the
    /// continuous variables itself, and it ignores a start that is not feasible.
    pub fn start_from(&mut self, values: impl IntoIterator<Item = (Variable, f64)>) {
        self.start.extend(values);
    }

    /// HiGHS accepts NaN, and then answers nonsense.
    pub(super) fn reject_nan(&self) -> Result<(), HighsError> {
        let has_nan = |sum: &Expression| {
            sum.constant().is_nan() || sum.linear_coefficients().any(|(_, factor)| !factor.is_finite())
        };
        let mut columns = self.variables.iter_variables_with_def().map(|(_, column)| column);
        let column = columns.find(|column| column.get_min().is_nan() || column.get_max().is_nan());
        let row = self.rows.iter().find(|row| has_nan(row.expression()));
        let culprit = (column.map(|column| column.get_name()))
            .or(row.and_then(Constraint::name))
            .or(has_nan(&self.objective).then_some("the objective"));
        culprit.map_or(Ok(()), |name| Err(HighsError::NotANumber(name.to_owned())))
    }

    /// Hands the rows and columns to HiGHS, in their order of creation.
    pub(super) fn load(self) -> Result<highs::Model, HighsError> {
        self.reject_nan()?;
        let constant = IntoAffineExpression::constant(&self.objective);
        let problem = self.variables.minimise(self.objective).using(good_lp::highs).with_all(self.rows);
        let mut loaded = problem.try_into_inner().map_err(|_| HighsError::Failed("load the model".into()))?;
        // good_lp drops the constant, which would leave it out of the bound.
        ffi::set_objective_constant(&mut loaded, constant)?;
        Ok(loaded)
    }
}
