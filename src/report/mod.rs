//! Results in a planner's words and tables. Each command's result becomes one [`Report`], whatever the output.

mod chart;
pub(crate) mod classic;
mod depth;
mod document;
mod import_summary;
mod life;
mod plant;
mod runs;
mod table;
mod timeline;
mod value;
pub(crate) mod words;
mod work_order;

pub(crate) use chart::{Chart, ChartStyle, ProbabilityChart};
pub(crate) use depth::Depth;
use document::merged;
pub(crate) use document::{Body, Event, Fact, Report, Section};
pub(crate) use import_summary::name_left_out;
pub(crate) use life::fit;
pub(crate) use plant::{broken_rules, check, compare, replan, scenarios, solve, sweep, template, validate};
use runs::Runs;
pub(crate) use table::{Cells, Column, Table};
pub(crate) use timeline::{AreaLanes, Lane, Mark, StopMark, Timeline};
pub(crate) use value::{Calendar, Kind, Value};
pub(crate) use work_order::{Job, Scale, WorkOrder};
