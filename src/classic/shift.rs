//! What it costs to move an operation from its due date, and the date that suits a group best.

/// The cost of doing one operation at another date: convex, and zero at the due date.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ShiftCost {
    pub due: f64,
    /// From one renewal to the next due date.
    pub interval: f64,
    /// The Weibull shape, above 1.
    pub shape: f64,
    /// The expected cost of the repairs in one interval.
    pub repairs: f64,
}

impl ShiftCost {
    pub fn at(&self, date: f64) -> f64 {
        let shift = (date - self.due) / self.interval;
        self.repairs * (self.age(date).powf(self.shape) - 1.0 - self.shape * shift).max(0.0)
    }

    pub fn slope(&self, date: f64) -> f64 {
        self.derivatives(date)[0]
    }

    /// The first three, for the price of one power.
    fn derivatives(&self, date: f64) -> [f64; 3] {
        let age = self.age(date);
        let (rate, hazard) = (self.repairs * self.shape / self.interval, age.powf(self.shape - 1.0));
        let per_time = (age * self.interval).recip();
        let curvature = rate * (self.shape - 1.0) * hazard * per_time;
        [rate * (hazard - 1.0), curvature, curvature * (self.shape - 2.0) * per_time]
    }

    /// In intervals.
    fn age(&self, date: f64) -> f64 {
        (1.0 + (date - self.due) / self.interval).max(0.0)
    }
}

/// The date from `earliest` on with the least total cost.
pub(crate) fn best_date(costs: &[ShiftCost], earliest: f64) -> f64 {
    const PRECISION: f64 = 1e-14;
    // Halley's method cubes the error, so after a step this small the date is as good as exact.
    const LAST_STEP: f64 = 2e-5;
    let derivatives = |date: f64| {
        let each = costs.iter().map(|cost| cost.derivatives(date));
        each.fold([0.0; 3], |sum, own| [sum[0] + own[0], sum[1] + own[1], sum[2] + own[2]])
    };
    let dues = costs.iter().map(|cost| cost.due);
    let (mut low, mut high) = (dues.clone().fold(f64::INFINITY, f64::min), dues.fold(earliest, f64::max));
    if low >= high {
        return high;
    }
    if low < earliest && derivatives(earliest)[0] >= 0.0 {
        return earliest;
    }
    low = low.max(earliest);
    // Halley's method, which gives way to bisection whenever its steps stop halving.
    let (mut date, mut step) = (first_guess(costs).max(low).min(high), high - low);
    let scale = high.abs().max(step);
    let shortest = costs.iter().map(|cost| cost.interval / cost.shape).fold(scale, f64::min);
    while step > PRECISION * scale {
        let [slope, curvature, third] = derivatives(date);
        *(if slope > 0.0 { &mut high } else { &mut low }) = date;
        let newton = slope / curvature;
        let jump = newton / (1.0 - newton * third / (2.0 * curvature));
        let is_sound = third.is_finite() && (low..=high).contains(&(date - jump)) && jump.abs() <= step / 2.0;
        if is_sound && jump.abs().max(newton.abs()) <= LAST_STEP * shortest {
            return date - jump;
        }
        // A jump that is far shorter than Newton's says nothing of how near the best date is.
        let next = if is_sound && jump.abs() >= newton.abs() / 2.0 { date - jump } else { low.midpoint(high) };
        (date, step) = (next, (next - date).abs());
    }
    date
}

/// The best date if every cost were a parabola.
fn first_guess(costs: &[ShiftCost]) -> f64 {
    let weight = |cost: &ShiftCost| cost.repairs * cost.shape * (cost.shape - 1.0) / cost.interval.powi(2);
    costs.iter().map(|cost| weight(cost) * cost.due).sum::<f64>() / costs.iter().map(weight).sum::<f64>()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_nearby_date_is_cheaper() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let cost = |_| {
                let interval = 10.0 + 300.0 * rng.f64();
                let shape = [1.01, 1.5, 2.0, 6.0, 40.0][rng.usize(..5)];
                ShiftCost { due: interval * (1.2 * rng.f64() - 0.2), interval, shape, repairs: 500.0 * rng.f64() }
            };
            let costs: Vec<_> = (0..4).map(cost).collect();
            let total = |date: f64| costs.iter().map(|cost| cost.at(date)).sum::<f64>();
            let date = best_date(&costs, 0.0);
            for other in [(date - 1e-3).max(0.0), date + 1e-3] {
                assert!(total(date) <= total(other) * (1.0 + 1e-12) + 1e-9, "{date} for {costs:?}");
            }
        }
    }
}
