//! An exact search for plants in which no task may move. Every start then follows from the stops before it, and the only
//! choice is how many of the next executions a stop waits for. It is IDA*, with the Lagrangian bound as its heuristic.

mod frame;
mod pilot;

use frame::Frame;
use itertools::Itertools;
pub(crate) use pilot::pilot;

use super::{Lagrangian, Relaxed, Rules, TUNING, TaskRules};
use crate::plant::{Incumbent, Plan, Time};
use crate::solving::{Budget, Proof};

/// Work of no length, and an execution that may be left out at the horizon, would add choices that the search lacks.
pub(crate) fn are_rigid(rules: &Rules) -> bool {
    // The checker tests each whole plan against the rules that only forbid plans. The rest are kept.
    let Rules { tasks, horizon: _, stop_penalty: _, shutdowns: _, starts: _, shift_solo: _, crew: _, blackouts: _ } =
        rules;
    let is_rigid =
        |&TaskRules {
             early,
             late,
             catch_up,
             duration,
             period: _,
             first_clock: _,
             count: _,
             crew: _,
             incompatible: _,
         }: &TaskRules| { early + late + catch_up == Time::ZERO && duration > Time::ZERO };
    tasks.iter().all(is_rigid) && tasks.iter().map(|task| task.count.is_some()).all_equal()
}

/// Raises the threshold so that each pass takes a few times as long as the last.
pub(super) fn solve(rules: &Rules, prices: &Lagrangian, incumbent: &mut Incumbent, budget: &Budget) {
    let (mut threshold, mut frames_before) = (prices.bound().least(), 1.0);
    let mut rise = (incumbent.value() - threshold) * TUNING.first_rise;
    while !incumbent.is_done() {
        threshold = (threshold + rise).min(incumbent.value());
        let Some(frames) = pass(rules, prices, threshold, incumbent, budget) else { return };
        incumbent.raise_bound(Relaxed(Time::from_hours(threshold.min(incumbent.value()))));
        incumbent.report("raising the bound", budget);
        rise *= (TUNING.pass_growth.ln() / (frames / frames_before).max(1.0).ln()).clamp(0.5, 2.0);
        frames_before = frames;
    }
}

/// Offers every plan below the threshold, and returns the number of plans so far that it saw. `None` if the budget ends.
fn pass(rules: &Rules, prices: &Lagrangian, threshold: f64, incumbent: &mut Incumbent, budget: &Budget) -> Option<f64> {
    let to_go = |id, done, clock| prices.to_go(id, done, clock);
    let (mut stack, mut frames, mut again) = (vec![Frame::first(rules, &to_go)], 1_u64, Vec::new());
    while let Some(frame) = stack.last_mut() {
        let most = threshold.min(incumbent.value());
        // A longer stop costs no less, unless a shutdown lifts its penalty.
        let Some(lost) = frame.take_in_more(rules).filter(|&lost| (lost - rules.stop_penalty).hours() < most) else {
            stack.pop();
            continue;
        };
        if lost.hours() + prices.total(frame.renew(rules, &to_go, &mut again)) >= most {
            continue;
        }
        let after = frame.after(lost, &again);
        if after.is_whole() {
            incumbent.improve(Plan { stops: stack.iter().filter_map(Frame::stop).collect() });
        } else {
            stack.push(after);
        }
        frames += 1;
        if frames.is_multiple_of(1 << 10) && budget.is_spent() {
            return None;
        }
    }
    Some(frames as f64)
}
