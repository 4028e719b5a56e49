//! Opportune plans preventive maintenance so that tasks share plant stops, and prices the risk.
//!
//! # A problem and its plan
//!
//! A [`ProblemBuilder`] makes a [`Problem`] from typed values, for the [time-window](ProblemBuilder::windows) or the
//! [calendar](ProblemBuilder::calendar) model. [`solve`] finds its plan of least downtime or cost.
//!
//! ```
//! use opportune::{Options, Plan, ProblemBuilder, Report, Task, Time, Violation};
//!
//! let hours = Time::from_hours;
//! let problem = ProblemBuilder::windows(hours(150.0))
//!     .tolerance(0.1)
//!     .task(Task::new("Pump", hours(100.0), hours(10.0)))
//!     .task(Task::new("Valve", hours(120.0), hours(10.0)))
//!     .build()?;
//!
//! // Each task may move by a tenth of its period, which is enough for the two to share a stop.
//! let run = opportune::solve(&problem, &Options::default())?;
//! assert!(run.is_optimal());
//! assert_eq!((run.value(), run.bound()), (Some(10.0), Some(10.0)));
//! let schedule = Report::solve(&problem, &run, None).table("Schedule").ok_or("there is no plan")?;
//! assert_eq!(schedule.height(), 2);
//!
//! // Any other plan can be checked and priced. This one forgets the valve.
//! let pump = problem.task_id("Pump").ok_or("there is no pump")?;
//! let plan = Plan::new(&problem, [[(pump, hours(100.0))]])?;
//! assert!(matches!(opportune::check(&problem, &plan).violations[..], [Violation::LeftDue { .. }]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A [`Time`] is a length, or a moment counted from hour 0. Dates are [`jiff`]'s, in the plant's local time.
//!
//! # The questions
//!
//! | To learn | call | and report with |
//! |---|---|---|
//! | the best plan, and a bound on any better one | [`solve`] | [`Report::solve`] |
//! | why there is no plan, and what would help | [`diagnose`] | [`Report::solve`] |
//! | what each tolerance gains | [`sweep`] | [`Report::sweep`] |
//! | how the methods differ | [`compare`] | [`Report::compare`] |
//! | whether a plan is valid, and its price | [`check`] | [`Report::check`] |
//! | what to do after missed work, a failure or a new shutdown | [`replan`] | [`Report::replan`] |
//! | the best grouping in a classic model | [`solve_classic`], [`compare_classic`] | the report that they return |
//! | a Weibull life, from failure data | [`fit`] | |
//!
//! [`Options`] sets the method, objective and when to stop, and lets another thread watch or interrupt a solve.
//!
//! # Files
//!
//! [`load`] reads a YAML instance or a task list, and [`load_with_plan`] a saved plan too. A [`Report`] is saved as a
//! workbook, CSV, page, calendar or JSON, and has its tables as [`polars`] DataFrames.
//!
//! ```
//! use opportune::{Instance, Options, Overrides, Report, ReportFormat, SweepOptions};
//!
//! let tasks = "task,every,duration\nPump,100 h,10 h\nValve,120 h,10 h\n";
//! let loaded = opportune::load_text("tasks.csv", tasks, Overrides::default().set("horizon", "150 h"))?;
//! let Instance::Windows(problem) = &loaded.instance else { unreachable!("this list is for the time-window model") };
//!
//! // Of the tolerances from 0% to 20%, the narrowest with nearly all of the gain is 9%.
//! let sweep = opportune::sweep(problem, &SweepOptions::default(), &Options::default())?;
//! let advice = sweep.recommendation.ok_or("no row has a plan")?;
//! assert_eq!(sweep.rows[advice.row].run.tolerance, 0.09);
//! let page = Report::sweep(problem, &sweep).with_input(&loaded).to_bytes(ReportFormat::Html)?;
//! assert!(String::from_utf8(page)?.contains("Tolerance sweep"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! To keep a [`Problem`] and its [`Plan`] in a store of your own, use serde. Both carry a `format_version`, times are
//! whole milliseconds, and a problem is checked again as it is read.
//!
//! # Features
//!
//! `cli`, which is on by default, is the `opportune` command and `run_command_line`. A program that needs neither sets
//! `default-features = false`.

// Much of the reader and the reports serves only the command line. The default build finds what is really unused.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod calendar;
mod classic;
#[cfg(feature = "cli")]
mod cli;
mod formula_guard;
mod highs;
mod input;
mod library;
mod life;
mod output;
mod planning;
mod plant;
mod report;
mod solving;
#[cfg(test)]
mod testing;
mod windows;

pub use classic::ClassicProblem;
#[cfg(feature = "cli")]
pub use cli::run_command_line;
pub use highs::ModelFormat;
pub use input::{InputError, Instance, Loaded, Overrides, load, load_text, load_with_plan};
pub use library::{
    BuildError, Checked, ClassicGroup, ClassicRun, Clock, Diagnosis, FitError, Flaw, Moment, News, Period,
    ProblemBuilder, Replan, Report, ReportFormat, Task, Violation, WriteError, check, compare_classic, diagnose, fit,
    replan, solve_classic,
};
pub use life::{Basis, Estimate, Fit, Life};
pub use planning::{
    Change, Comparison, ComparisonRow, Contender, Outcome, Reason, Recommendation, Run, Solution, Sweep, SweepOptions,
    SweepRow, compare, export_model, solve, sweep,
};
pub use plant::{
    Allowance, Days, Execution, Executions, Indicators, Plan, Problem, Repeat, Review, Risk, SoloRisk, Starts, Stop,
    TaskId, Time,
};
pub use solving::{Interrupt, Method, Objective, Options, Progress, Prover, SolveError, Swarm};
pub use {jiff, polars};
