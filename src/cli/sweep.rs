//! `opportune sweep`

use clap::Args;

use super::effort::{Effort, MethodChoice};
use super::presentation::Presentation;
use super::settings::{Input, window_problem};
use super::{Result, Verdict};
use crate::input::{self, parse_share};
use crate::planning::{self, SweepOptions};
use crate::report;

const EXAMPLES: &str = "\
Examples:
  opportune sweep five-tasks.yaml --from 0% --to 10% --step 2%
  opportune sweep five-tasks.yaml --to 10% --max-risk 330 --together
  opportune sweep tasks.xlsx --horizon \"52 weeks\" --step 5% --out sweep.html";

/// Solve at each tolerance of a range, and recommend one
#[derive(Args)]
#[command(after_help = EXAMPLES, mut_arg("tolerance", |flag| flag.hide(true)))]
pub(super) struct Sweep {
    /// The narrowest tolerance
    #[arg(long, value_name = "SHARE", default_value = "0%", value_parser = parse_share, allow_hyphen_values = true)]
    from: f64,
    /// The widest tolerance
    #[arg(long, value_name = "SHARE", default_value = "20%", value_parser = parse_share, allow_hyphen_values = true)]
    to: f64,
    /// The distance between rows
    #[arg(long, value_name = "SHARE", default_value = "1%", value_parser = parse_share, allow_hyphen_values = true)]
    step: f64,
    /// Recommend the least downtime whose total risk is at most this
    #[arg(long, value_name = "COST", value_parser = cost, allow_negative_numbers = true)]
    max_risk: Option<f64>,
    /// Add a column for plans in which all members of a stop start at once
    #[arg(long)]
    together: bool,
    #[command(flatten)]
    choice: MethodChoice,
    #[command(flatten)]
    effort: Effort,
    #[command(flatten)]
    presentation: Presentation,
    #[command(flatten)]
    input: Input,
}

impl Sweep {
    pub fn run(mut self) -> Result {
        let mut overrides = self.input.overrides();
        if overrides.get("tolerance").is_some() {
            return Err("a sweep sets the tolerance itself: use --from, --to and --step in place of --tolerance".into());
        }
        // Any value will do: without one the planner would be warned of an assumed tolerance that no row uses.
        // A classic model refuses a tolerance, and should be told that it has no sweep instead.
        let mut loaded = input::load(&self.input.file, overrides.set("tolerance", "0%"))
            .or_else(|error| self.input.load().map_err(|_| error))?;
        self.effort.settle_objective(&mut loaded)?;
        let problem = window_problem(&loaded, "sweep")?;
        let presenter = self.presentation.prepare(&self.input.file, &loaded)?;
        let Self { from, to, step, max_risk, together, .. } = self;
        let range = SweepOptions { from, to, step, max_risk, together };
        let sweep = self.effort.spend(self.choice.method, |options| planning::sweep(problem, &range, options))?;
        let verdict = Verdict::of(sweep.rows.iter().any(|row| row.run.solution().is_some()));
        presenter.show(report::sweep(problem, &loaded.solved_with, sweep))?;
        Ok(verdict)
    }
}

fn cost(text: &str) -> std::result::Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|cost: &f64| cost.is_finite() && *cost >= 0.0)
        .ok_or("give a cost of 0 or more, such as 350")
}
