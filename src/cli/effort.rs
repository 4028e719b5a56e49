//! The flags that say how to solve, and the solve under Ctrl-C and a progress display.

use std::num::NonZeroUsize;
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use clap::builder::{PossibleValue, RangedU64ValueParser};
use clap::{Args, ValueEnum};

use super::progress::Display;
use super::swarm::SwarmFlags;
use super::{Result, console};
use crate::input::{Loaded, OBJECTIVE_FLAG, parse_time};
use crate::solving::{Interrupt, Method, Objective, Options, SolveError};

const HEADING: &str = "Solving";
const MAX_THREADS: u64 = 1024;
/// What a shell reports for a process that Ctrl-C has ended.
const INTERRUPTED: i32 = 130;
/// Signals closer than this are one request: `timeout` sends its signal to the process, and again to its group.
const ONE_REQUEST: Duration = Duration::from_millis(500);

#[derive(Args)]
pub(super) struct MethodChoice {
    /// How to find the plan
    #[arg(long, default_value = "auto", help_heading = HEADING)]
    pub method: Method,
}

#[derive(Args)]
#[command(next_help_heading = HEADING)]
pub(super) struct Effort {
    /// What to minimise [default: downtime, or what a saved plan was solved for]
    #[arg(long)]
    objective: Option<Objective>,
    /// After this long a solve returns its best plan so far, as it does on Ctrl-C [default: when neither the plan nor
    /// the bound is still improving]
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    time_limit: Option<Duration>,
    /// How many cores to use [default: all]
    #[arg(long, value_name = "N", value_parser = RangedU64ValueParser::<usize>::new().range(1..=MAX_THREADS))]
    threads: Option<usize>,
    /// Seeds the methods that draw random numbers
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    swarm: SwarmFlags,
}

impl Effort {
    /// Takes the objective from a saved plan unless the flag gives one, and has it saved with the new plan.
    pub fn settle_objective(&mut self, loaded: &mut Loaded) -> Result<()> {
        if let Some(objective) = self.objective {
            loaded.solved_with.set(OBJECTIVE_FLAG, objective.name());
        } else if let Some(saved) = loaded.solved_with.get(OBJECTIVE_FLAG) {
            let unknown = |_| format!("there is no objective \"{saved}\": give --objective downtime or cost");
            self.objective = Some(Objective::from_str(saved, true).map_err(unknown)?);
        }
        Ok(())
    }

    /// Runs the one piece of planning that a command does.
    pub fn spend<T>(
        &self,
        method: Method,
        work: impl FnOnce(&Options) -> std::result::Result<T, SolveError>,
    ) -> Result<T> {
        let mut options = Options {
            method,
            objective: self.objective.unwrap_or_default(),
            time_limit: self.time_limit.unwrap_or(Options::default().time_limit),
            until_settled: self.time_limit.is_none(),
            threads: self.threads.and_then(NonZeroUsize::new),
            seed: self.seed,
            swarm: self.swarm.swarm(),
            ..Options::default()
        };
        stop_on_ctrl_c(options.interrupt.clone());
        let display = Display::start(&mut options);
        let result = work(&options);
        drop(display);
        if options.interrupt.is_raised() {
            console::warn(&["Interrupted: this is the best found so far.".into()]);
        }
        Ok(result?)
    }
}

/// The first Ctrl-C or SIGTERM asks for the best plan so far, and the second ends the process.
fn stop_on_ctrl_c(interrupt: Interrupt) {
    let first = Arc::new(OnceLock::new());
    let request = move || {
        if first.get_or_init(Instant::now).elapsed() > ONE_REQUEST {
            std::process::exit(INTERRUPTED);
        }
        interrupt.raise();
    };
    // ctrlc can catch SIGTERM only along with SIGHUP, which would undo `nohup`.
    #[cfg(unix)]
    if let Ok(mut signals) = signal_hook::iterator::Signals::new([signal_hook::consts::SIGTERM]) {
        let request = request.clone();
        std::thread::spawn(move || signals.forever().for_each(|_| request()));
    }
    // Without a handler Ctrl-C ends the process at once, which is no reason not to solve.
    let _ = ctrlc::set_handler(request);
}

fn seconds(text: &str) -> std::result::Result<Duration, &'static str> {
    let seconds = text.parse().ok().or_else(|| parse_time(text).ok().map(|time| time.hours() * 3600.0));
    seconds
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("give a number of seconds, such as 30 or 0.5")
}

impl ValueEnum for Method {
    fn value_variants<'a>() -> &'a [Self] {
        &[Self::Auto, Self::Milp, Self::Search, Self::Dp, Self::Bpso, Self::Greedy]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.name()))
    }
}

impl ValueEnum for Objective {
    fn value_variants<'a>() -> &'a [Self] {
        &[Self::Downtime, Self::Cost]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.name()))
    }
}
