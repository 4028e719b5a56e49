//! What an execution risks by its age, in the lost time that costs as much. With these the local search lowers cost.

use super::{Schedule, Slot};
use crate::plant::{TaskId, Time};
use crate::windows::{Rules, TaskRules};

/// Each curve is tabulated in so many straight pieces, up to the end of the task's window.
const PIECES: usize = 128;

/// About two years. It keeps a whole plan's risk within what a time can hold.
const MOST: Time = Time::from_millis(Time::NEVER.millis() >> 24);

pub(crate) struct RiskCurves(Vec<Curve>);

struct Curve {
    pieces_per_milli: f64,
    millis: [f64; PIECES + 1],
}

impl RiskCurves {
    pub fn of(rules: &Rules, risk: impl Fn(TaskId, Time) -> Time) -> Self {
        let curve = |id: TaskId| {
            // A piece ends at the due date, where the price of useful life has a corner.
            let TaskRules { period, late, .. } = *rules.task(id);
            let until_due = (PIECES as f64 * period.ratio(period + late)).floor().max(1.0);
            let step = period.scaled(1.0 / until_due).max(Time::TICK);
            let millis = std::array::from_fn(|point| risk(id, step * point as i64).min(MOST).millis() as f64);
            Curve { pieces_per_milli: 1.0 / step.millis() as f64, millis }
        };
        Self(rules.task_ids().map(curve).collect())
    }

    pub fn at(&self, task: TaskId, age: Time) -> Time {
        let Curve { pieces_per_milli, millis } = &self.0[task.0];
        let place = (age.millis() as f64 * pieces_per_milli).clamp(0.0, PIECES as f64);
        let piece = (place as usize).min(PIECES - 1);
        Time::from_millis((millis[piece] + (millis[piece + 1] - millis[piece]) * (place - piece as f64)) as i64)
    }

    pub fn total(&self, schedule: &Schedule) -> Time {
        let of_slot = |slot: &Slot| {
            let start = slot.load.shortest(slot.kind.shutdowns(schedule.rules), slot.end).start;
            slot.members.iter().map(|&(task, clock)| self.at(task, start - clock)).sum::<Time>()
        };
        schedule.in_order().map(of_slot).sum()
    }
}
