//! An estimate of the lost time to go. For each length, it plays out the next few stops that are at least that long,
//! each at the soonest deadline, and assumes a steady rate after them. So it sees whether tasks are coming into step.

use std::array::from_fn;

use itertools::Itertools;

use super::node::{Clock, Node, Step};
use super::{Settings, TUNING};
use crate::plant::{TaskId, Time};
use crate::windows::Rules;

/// The hot loop runs on this many tasks at once, in hours from the end of the node's stop.
const LANES: usize = 8;
const NEVER: f32 = 1e9;
/// Lets a window that opens exactly at a stop's end count as open, whatever the rounding.
const SLACK: f32 = 0.02;

/// The earliest and the latest end of each task's next stop, and the clock from which it needs no more.
#[derive(Clone, Copy)]
struct Windows {
    opens: [f32; LANES],
    closes: [f32; LANES],
    last: [f32; LANES],
}

/// What an execution adds to the two.
struct Cycles {
    least: [f32; LANES],
    most: [f32; LANES],
}

/// The part of a stop that only the first `tasks`, longest first, can call for.
struct Level {
    tasks: usize,
    height: f32,
    length: Time,
    /// The most time between two stops of this level.
    cycle: f32,
}

pub(super) struct Rollout<'a> {
    rules: &'a Rules,
    longest_first: Vec<TaskId>,
    /// Each task's place in that order.
    places: Vec<usize>,
    levels: Vec<Level>,
    cycles: Vec<Cycles>,
    /// The end of the node's stop, its tasks' windows, and the same after a step and while a level is played out.
    origin: Time,
    at_node: Vec<Windows>,
    windows: Vec<Windows>,
    played: Vec<Windows>,
    /// The stops of the highest levels, which are the same after all steps that none of their tasks rides in, and the
    /// first shutdown that lay ahead when they were counted.
    untouched: (Vec<f32>, usize),
}

impl<'a> Rollout<'a> {
    pub fn new(rules: &'a Rules) -> Self {
        let longest_first = rules.longest_first().collect_vec();
        let cycles = |tasks: &[TaskId]| {
            let task = |lane: usize| rules.task(tasks[lane.min(tasks.len() - 1)]);
            let most = from_fn(|lane| hours(task(lane).period + task(lane).late + task(lane).duration));
            Cycles { least: from_fn(|lane| hours(task(lane).least_cycle()) - SLACK), most }
        };
        let cycles = longest_first.chunks(LANES).map(cycles).collect_vec();
        let windows = vec![Windows { opens: [NEVER; LANES], closes: [NEVER; LANES], last: [0.0; LANES] }; cycles.len()];
        let places = (0..longest_first.len()).sorted_by_key(|&place| longest_first[place]).collect();
        let levels = levels(rules, &longest_first);
        let (at_node, played, untouched) = (windows.clone(), windows.clone(), Default::default());
        Self { rules, longest_first, places, levels, cycles, origin: Time::ZERO, at_node, windows, played, untouched }
    }

    /// Comes before the estimates for this node's steps.
    pub fn move_to(&mut self, node: &Node) {
        self.origin = node.span.end;
        self.rules.task_ids().for_each(|id| self.set(id, &node.clocks[id.0][0]));
        self.at_node.copy_from_slice(&self.windows);
        self.untouched.0.clear();
    }

    /// In hours, after this step.
    pub fn estimate(&mut self, step: &Step, settings: &Settings) -> f32 {
        self.windows.copy_from_slice(&self.at_node);
        step.riders.iter().for_each(|(id, clock)| self.set(*id, clock));
        let longest_rider = step.riders.iter().map(|(id, _)| self.places[id.0]).min().unwrap_or_default();
        if std::mem::replace(&mut self.untouched.1, step.shutdowns.end) != step.shutdowns.end {
            self.untouched.0.clear();
        }
        let (mut total, mut end, mut seen) = (0.0, 0.0_f32, 0);
        for level in 0..self.levels.len() {
            let Level { tasks, height, .. } = self.levels[level];
            let done_at = |place: usize| {
                let period = self.rules.task(self.longest_first[place]).period;
                self.windows[place / LANES].last[place % LANES] + hours(period)
            };
            (end, seen) = ((seen..tasks).map(done_at).fold(end, f32::max), tasks);
            let known = self.untouched.0.get(level).copied().filter(|_| tasks <= longest_rider);
            let stops = known.unwrap_or_else(|| self.stops(level, step.shutdowns.end, end, settings));
            self.untouched.0.extend((known.is_none() && tasks <= longest_rider).then_some(stops));
            total += height * stops;
        }
        total
    }

    fn set(&mut self, id: TaskId, clock: &Clock) {
        let (task, place) = (self.rules.task(id), self.places[id.0]);
        let (windows, lane) = (&mut self.windows[place / LANES], place % LANES);
        let ends = clock.window.shifted(task.duration - self.origin);
        let last_of = |count: u32| ends.start + task.least_cycle() * (i64::from(count) - i64::from(clock.done) - 1);
        (windows.opens[lane], windows.closes[lane]) = (hours(ends.start) - SLACK, hours(ends.end));
        windows.last[lane] = match clock.is_finished() {
            true => -NEVER,
            false => hours(task.count.map_or(self.rules.horizon - task.period - self.origin, last_of)) - SLACK,
        };
    }

    /// The stops of one level until `end`, with the shutdowns from this one on.
    fn stops(&mut self, level: usize, shutdown: usize, end: f32, settings: &Settings) -> f32 {
        let Level { tasks, length, cycle, .. } = self.levels[level];
        let played = &mut self.played[..tasks.div_ceil(LANES)];
        played.copy_from_slice(&self.windows[..played.len()]);
        if let Some(last) = played.last_mut().filter(|_| !tasks.is_multiple_of(LANES)) {
            last.opens[tasks % LANES..].fill(NEVER);
            last.closes[tasks % LANES..].fill(NEVER);
        }
        let free = self.rules.shutdowns[shutdown..].iter().filter(|down| down.length() >= length);
        let (mut free, mut stops, mut at) = (free.map(|down| down.shifted(-self.origin)).peekable(), 0, -NEVER);
        while stops < settings.stops_ahead as u32 {
            let deadline = ride(played, &self.cycles, at, settings.convergence as f32);
            if deadline >= NEVER {
                return stops as f32;
            }
            let shutdown = free.next_if(|down| hours(down.start) <= deadline);
            stops += u32::from(shutdown.is_none());
            at = shutdown.map_or(deadline, |down| hours(down.end));
        }
        // A shutdown further off falls half-way between two stops, on average.
        stops as f32 + (end - at) / (cycle * settings.pace as f32) - 0.5 * free.count() as f32
    }
}

/// Lets every task that is open ride in a stop that ends `at`, and returns the soonest deadline after it. A task's next
/// window opens sooner by a share of how long this one had been open, since other plans could have used that.
fn ride(tasks: &mut [Windows], cycles: &[Cycles], at: f32, convergence: f32) -> f32 {
    let mut soonest = [NEVER; LANES];
    for (Windows { opens, closes, last }, Cycles { least, most }) in tasks.iter_mut().zip(cycles) {
        for lane in 0..LANES {
            let (rides, clock) = (opens[lane] <= at, if at >= last[lane] { 2.0 * NEVER } else { at });
            let reopens = clock + least[lane] + convergence * (opens[lane] - at);
            opens[lane] = if rides { reopens } else { opens[lane] };
            closes[lane] = if rides { clock + most[lane] } else { closes[lane] };
            soonest[lane] = if closes[lane] < soonest[lane] { closes[lane] } else { soonest[lane] };
        }
    }
    soonest.into_iter().fold(NEVER, |least, own| if own < least { own } else { least })
}

/// One for each duration, the highest first. While there are too many, the least telling joins the one below it.
fn levels(rules: &Rules, longest_first: &[TaskId]) -> Vec<Level> {
    let (mut levels, mut cycle) = (Vec::new(), NEVER);
    for (place, task) in longest_first.iter().map(|&id| rules.task(id)).enumerate() {
        cycle = cycle.min(hours(task.period + task.late + task.duration));
        let below = longest_first.get(place + 1).map_or(-rules.stop_penalty, |&next| rules.task(next).duration);
        if below < task.duration {
            levels.push(Level { tasks: place + 1, height: hours(task.duration - below), length: task.duration, cycle });
        }
    }
    while levels.len() > TUNING.most_levels {
        let loss = |[own, below]: &[Level; 2]| own.height / own.cycle * (1.0 - own.tasks as f32 / below.tasks as f32);
        let least = levels.array_windows().map(loss).position_min_by(f32::total_cmp).unwrap_or_default();
        let height = levels.remove(least).height;
        levels[least].height += height;
    }
    levels
}

fn hours(time: Time) -> f32 {
    time.millis() as f32 * (1.0 / Time::HOUR.millis() as f32)
}
