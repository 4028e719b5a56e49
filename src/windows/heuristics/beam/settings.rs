//! How one beam looks ahead and branches. No one choice suits every plant, so the choices that did well are handed on.

use fastrand::Rng;

/// How likely a setting is to be drawn anew when it is handed on.
const MUTATION: f64 = 0.25;

#[derive(Clone, Debug)]
pub(in crate::windows::heuristics) struct Settings {
    /// How many stops of each length the rollout plays out.
    pub stops_ahead: f64,
    /// How much of a window's early part it lets a task use to come into step with others.
    pub convergence: f64,
    /// The time between later stops, as a share of the most that it can be.
    pub pace: f64,
    /// How many starts are tried beside those at the edge of a window.
    pub drawn_starts: f64,
    /// How long a stop may idle for another task's window to open, as a share of what a typical stop costs.
    pub longest_wait: f64,
    /// Plans so far compete with those that end in the same layer, and only the best is kept of those whose deadlines
    /// agree to the grain. Both are shares of the usual time between two stops.
    pub layer: f64,
    pub grain: f64,
}

impl Settings {
    /// Drawn at random, or mostly taken from the parent.
    pub fn new(parent: Option<&Self>, rng: &mut Rng) -> Self {
        let mut draw = |inherited: fn(&Self) -> f64, least: f64, most: f64| {
            parent.filter(|_| rng.f64() > MUTATION).map_or_else(|| least + (most - least) * rng.f64(), inherited)
        };
        Self {
            stops_ahead: draw(|own| own.stops_ahead, 6.0, 18.0),
            convergence: draw(|own| own.convergence, 0.1, 1.0),
            pace: draw(|own| own.pace, 0.55, 0.9),
            drawn_starts: draw(|own| own.drawn_starts, 0.0, 3.0),
            longest_wait: draw(|own| own.longest_wait, 0.5, 3.0),
            layer: draw(|own| own.layer, 0.15, 0.5),
            grain: draw(|own| own.grain, 0.2, 1.8),
        }
    }
}
