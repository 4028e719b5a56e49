//! The pilot method: each stop in turn waits for as many executions as is best if no later stop waits for any. It finds
//! the long stops that bring tasks into step, which pay only over the rest of the horizon.

use super::{Frame, Rules};
use crate::plant::{Incumbent, Plan, Stop, Time};
use crate::solving::Budget;

/// The first stops matter most, so it decides as many of them as the budget allows.
pub(crate) fn pilot(rules: &Rules, incumbent: &mut Incumbent, budget: &Budget) {
    let (mut frame, mut stops) = (Frame::first(rules, &|_, _, _| 0.0), Vec::new());
    while !frame.is_whole() && !budget.is_spent() {
        let (mut least, mut best) = (Time::NEVER, None);
        while let Some(after) = next_choice(rules, &mut frame).filter(|after| after.lost < least && !budget.is_spent())
        {
            let lost = play_out(rules, after.clone(), |_| ());
            if lost < least {
                (least, best) = (lost, Some((frame.stop(), after)));
            }
        }
        let Some((stop, after)) = best else { return };
        stops.extend(stop);
        frame = after;
        let mut whole: Vec<Stop> = stops.clone();
        play_out(rules, frame.clone(), |frame| whole.extend(frame.stop()));
        incumbent.improve(Plan { stops: whole });
    }
}

/// Makes the frame's stop wait for one more execution, and returns the plan with it.
fn next_choice(rules: &Rules, frame: &mut Frame) -> Option<Frame> {
    let (lost, mut again) = (frame.take_in_more(rules)?, Vec::new());
    frame.renew(rules, &|_, _, _| 0.0, &mut again);
    Some(frame.after(lost, &again))
}

/// The lost time in the end, if no stop waits. `visit` gets each frame with its stop made.
fn play_out(rules: &Rules, mut frame: Frame, mut visit: impl FnMut(&Frame)) -> Time {
    while let Some(after) = (!frame.is_whole()).then(|| next_choice(rules, &mut frame)).flatten() {
        visit(&frame);
        frame = after;
    }
    frame.lost
}
