//! `opportune solve`

use clap::Args;

use super::classic::{self, ClassicFlags};
use super::effort::{Effort, MethodChoice};
use super::presentation::Presentation;
use super::settings::Input;
use super::{Result, Verdict};
use crate::input::{Instance, Loaded};
use crate::planning;
use crate::plant::Problem;
use crate::report::{self, Report};

const EXAMPLES: &str = "\
Examples:
  opportune solve five-tasks.yaml --tolerance 20%
  opportune solve five-tasks.yaml --objective cost
  opportune solve tasks.xlsx --horizon \"52 weeks\" --start 2027-01-04 --out plan.xlsx --out plan.ics";

/// Find the best plan, and price its risk
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Solve {
    /// Also list every way in which this stop's members can have failed (repeatable)
    #[arg(long, value_name = "STOP")]
    scenarios: Vec<usize>,
    #[command(flatten)]
    choice: MethodChoice,
    #[command(flatten)]
    effort: Effort,
    #[command(flatten)]
    presentation: Presentation,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    classic: ClassicFlags,
}

impl Solve {
    pub fn run(mut self) -> Result {
        let mut loaded = self.classic.load(&self.input)?;
        self.effort.settle_objective(&mut loaded)?;
        let presenter = self.presentation.prepare(&self.input.file, &loaded)?;
        let (report, verdict) = match &loaded.instance {
            Instance::Windows(problem) | Instance::Calendar(problem) => self.plant(problem, &loaded)?,
            Instance::Classic(_) if !self.scenarios.is_empty() => {
                return Err("--scenarios is for the plant models; leave it out".into());
            }
            Instance::Classic(problem) => classic::solve(problem, &self.effort, self.choice.method)?,
        };
        presenter.show(report)?;
        Ok(verdict)
    }

    fn plant(&self, problem: &Problem, loaded: &Loaded) -> Result<(Report, Verdict)> {
        let (run, diagnosis) = self.effort.spend(self.choice.method, |options| {
            let run = planning::solve(problem, options)?;
            let diagnosis = planning::diagnose(problem, &run, options);
            Ok((run, diagnosis))
        })?;
        let mut report = report::solve(problem, &loaded.solved_with, &run, diagnosis.as_ref());
        if let Some(solution) = run.solution() {
            for &stop in &self.scenarios {
                report::scenarios(&mut report, problem, &solution.review, stop);
            }
        }
        Ok((report, Verdict::of(run.solution().is_some())))
    }
}
