//! The methods that prove nothing. All judge a stop through [`evaluator`], and move a task through [`reroute`].

pub(super) mod annealing;
mod beam;
mod change;
mod descent;
mod evaluator;
pub(crate) mod greedy;
mod partial;
mod reroute;
mod restarts;
mod risk_curves;
pub(super) mod rolling;
mod schedule;
pub(super) mod weeks;

use change::Change;
pub(super) use descent::{reroute_each, without_needless_work, worst_fitting};
pub(super) use evaluator::{Load, admitted, is_workable};
pub(super) use partial::{PartialPlan, Waiting};
pub(super) use reroute::Insertion;
use reroute::Router;
pub(super) use restarts::Population;
pub(super) use risk_curves::RiskCurves;
pub(super) use schedule::{Kind, Schedule, Slot, SlotId};
