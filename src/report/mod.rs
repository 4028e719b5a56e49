//! Results in a planner's words and tables. Each command's result becomes one [`Report`], whatever the output.

mod account;
mod chart;
pub(crate) mod classic;
mod depth;
mod document;
mod table;
mod timeline;
mod value;
mod windows;
pub(crate) mod words;

pub(crate) use chart::{Chart, ChartStyle};
pub(crate) use depth::Depth;
use document::merged;
pub(crate) use document::{Body, Event, Fact, Report, Section};
pub(crate) use table::{Column, Table};
pub(crate) use timeline::{Lane, Mark, Timeline};
pub(crate) use value::{Calendar, Kind, Value};
pub(crate) use windows::{broken_rules, check, compare, replan, scenarios, solve, sweep, template, validate};
