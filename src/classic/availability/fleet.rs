//! An availability problem as the user stated it, after every value has been checked. Times are in hours.

/// Components in series whose failures stay hidden until the next stop.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Fleet {
    /// Never empty, and the names are distinct.
    pub units: Vec<Unit>,
    pub setup_time: f64,
    pub setup_cost: f64,
    pub downtime_cost: f64,
    pub horizon: u32,
    /// The least gain in availability for which components may share a stop.
    pub min_availability_gain: f64,
    /// In date order, at most one an hour, and none before hour 1.
    pub failures: Vec<Failure>,
    pub variant: Variant,
    pub scoring: Scoring,
    /// Where the search for a best interval ends. `None` follows each component's life.
    pub longest_interval: Option<u32>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Unit {
    pub name: String,
    pub life: Life,
    pub preventive_duration: f64,
    pub repair_duration: f64,
    pub preventive_cost: f64,
    pub repair_cost: f64,
    /// It is known to have survived this long since it was last renewed.
    pub age: f64,
    /// The wear measured at that age, below the threshold. Only a Wiener life has any.
    pub wear: f64,
}

/// Every parameter is above zero.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Life {
    /// The time until a drifting Brownian motion first reaches the threshold.
    Wiener {
        threshold: f64,
        drift: f64,
        diffusion: f64,
    },
    Gamma {
        shape: f64,
        rate: f64,
    },
    Weibull {
        shape: f64,
        scale: f64,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Failure {
    pub hour: u32,
    pub unit: usize,
}

/// How a component's cost rate and availability are worked out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Variant {
    /// Every cycle ends in either preventive work or a repair.
    #[default]
    Closed,
    /// As printed, where some failures count as neither.
    Published,
}

/// How a group's gain is worked out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Scoring {
    /// The members split one set-up.
    #[default]
    Shared,
    /// As printed, where the set-ups saved are divided by the calendar time.
    Paper,
}

impl Variant {
    /// Its name in the input and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Closed => "closed",
            Self::Published => "published",
        }
    }
}

impl Scoring {
    /// Its name in the input and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Shared => "shared",
            Self::Paper => "paper",
        }
    }
}
