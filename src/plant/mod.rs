//! What the plant models share: tasks, time, stops, plans and their risk.

mod calendar;
mod dated;
mod fitted;
mod history;
mod indicators;
mod model;
mod plan;
mod problem;
mod residual;
mod review;
mod risk;
mod task;
mod time;
mod violation;

pub(crate) use calendar::{Area, PlantCalendar, Resumed, Season, StopTime, TaskCalendar, Trade};
pub use calendar::{Days, Repeat};
pub(crate) use dated::{DatedExecution, DatedStop, Pending};
pub(crate) use fitted::FittedLife;
pub(crate) use history::History;
pub use indicators::Indicators;
pub(crate) use model::{Byproducts, Incumbent, Model};
pub use plan::{Execution, Plan, Stop};
pub(crate) use problem::Costs;
pub use problem::{Executions, Problem, SoloRisk, Starts};
pub(crate) use residual::{Residual, Resume};
pub use review::Review;
pub use risk::Risk;
pub(crate) use risk::{MAX_SCENARIO_MEMBERS, Scenario, least_stake, risk_per_chance, scenarios, stop_risk};
pub use task::{Allowance, TaskId};
pub(crate) use task::{Task, Weibull};
pub use time::Time;
pub(crate) use time::{Span, common_divisor};
pub(crate) use violation::Violation;
