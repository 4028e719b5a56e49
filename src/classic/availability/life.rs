//! The chance that a component has failed by an age, and the time that it has then spent failed.

use std::f64::consts::{PI, SQRT_2};

use statrs::function::erf::erfc;
use statrs::function::gamma::{checked_gamma_ur, gamma};

use super::{Life, Unit};

/// A life, given that the component has survived to `age` and then showed `wear`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Law {
    pub life: Life,
    pub age: f64,
    pub wear: f64,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Failed {
    /// The distribution function.
    pub chance: f64,
    /// Its integral.
    pub time: f64,
}

impl Law {
    pub fn present(unit: &Unit) -> Self {
        Self { life: unit.life, age: unit.age, wear: unit.wear }
    }

    pub fn renewed(unit: &Unit) -> Self {
        Self { life: unit.life, age: 0.0, wear: 0.0 }
    }

    /// The chance that a new component lives to this law's age. Measured wear says more than age, so it has no say
    /// in a Wiener life.
    pub fn survival(&self) -> f64 {
        match self.life {
            Life::Wiener { .. } => 1.0,
            Life::Gamma { shape, rate } => upper_gamma(shape, rate * self.age),
            Life::Weibull { shape, scale } => (-(self.age / scale).powf(shape)).exp(),
        }
    }

    /// The mean life of a new component.
    pub fn mean(&self) -> f64 {
        match self.life {
            Life::Wiener { threshold, drift, .. } => threshold / drift,
            Life::Gamma { shape, rate } => shape / rate,
            Life::Weibull { shape, scale } => scale * gamma(1.0 + shape.recip()),
        }
    }

    pub(super) fn failed_by(&self, age: f64) -> Failed {
        let since = age - self.age;
        if since <= 0.0 {
            return Failed::default();
        }
        // The conditioned mass of a gamma law between the two ages, on any scale of age.
        let mass = |shape, scaled: &dyn Fn(f64) -> f64| {
            (upper_gamma(shape, scaled(self.age)) - upper_gamma(shape, scaled(age))) / self.survival()
        };
        let (chance, mean_if_failed) = match self.life {
            Life::Wiener { threshold, drift, diffusion } => {
                return first_passage(threshold - self.wear, drift, diffusion, since);
            }
            Life::Gamma { shape, rate } => (mass(shape, &|age| rate * age), mass(shape + 1.0, &|age| rate * age)),
            Life::Weibull { shape, scale } => {
                let hazard = |age: f64| (age / scale).powf(shape);
                (-(hazard(self.age) - hazard(age)).exp_m1(), mass(1.0 + shape.recip(), &hazard))
            }
        };
        Failed { chance, time: (age * chance - self.mean() * mean_if_failed).max(0.0) }
    }
}

/// The inverse Gaussian law of the time that wear takes to cover `margin`.
fn first_passage(margin: f64, drift: f64, diffusion: f64, time: f64) -> Failed {
    let spread = diffusion * time.sqrt();
    let (ahead, mirrored) = ((drift * time - margin) / spread, (drift * time + margin) / spread);
    let direct = erfc(-ahead / SQRT_2) / 2.0;
    // exp(2 drift margin / diffusion^2) overflows by itself, but all of it cancels against the mirrored tail.
    let reflected = (-ahead * ahead / 2.0).exp() * scaled_tail(mirrored);
    let mean = margin / drift;
    Failed {
        chance: (direct + reflected).min(1.0),
        time: ((time - mean) * direct + (time + mean) * reflected).max(0.0),
    }
}

/// The standard normal tail beyond `z`, times exp(z^2 / 2).
fn scaled_tail(z: f64) -> f64 {
    const SERIES_FROM: f64 = 30.0;
    if z < SERIES_FROM {
        return (z * z / 2.0).exp() * erfc(z / SQRT_2) / 2.0;
    }
    let inverse = (z * z).recip();
    (1.0 - inverse * (1.0 - 3.0 * inverse * (1.0 - 5.0 * inverse))) / (z * (2.0 * PI).sqrt())
}

/// The regularised upper incomplete gamma function, which statrs leaves undefined at zero and at infinity.
fn upper_gamma(shape: f64, x: f64) -> f64 {
    checked_gamma_ur(shape, x).unwrap_or(f64::from(x <= 0.0))
}
