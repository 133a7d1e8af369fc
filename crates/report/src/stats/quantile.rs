//! Quantiles, and their distribution-free intervals from order statistics.

/// A number that undecided samples may leave open. A side without a bound is infinite.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Estimate {
    /// The least and greatest estimate, over every way in which the undecided could fall.
    pub(crate) range: (f64, f64),
    /// The confidence interval, widened likewise.
    pub(crate) interval: (f64, f64),
}

impl Estimate {
    /// The middle of the range, if it has two ends.
    pub(crate) fn value(&self) -> Option<f64> {
        Some((self.range.0 + self.range.1) / 2.0).filter(|middle| middle.is_finite())
    }

    pub(crate) fn divided_by(self, divisor: f64) -> Self {
        let divide = |(low, high): (f64, f64)| (low / divisor, high / divisor);
        Self {
            range: divide(self.range),
            interval: divide(self.interval),
        }
    }
}

/// The two ranks, from 0, between which the `p`-quantile lies, and how far towards the second.
pub(super) fn position(count: usize, p: f64) -> (usize, usize, f64) {
    // Rounding keeps 0.1 × 30 from reaching for the rank after 3, which may be unbounded.
    let place = (p * (count - 1) as f64 * 1e6).round() / 1e6;
    (place.floor() as usize, place.ceil() as usize, place.fract())
}

/// Interpolates between order statistics, as R and NumPy do by default.
pub(super) fn quantile(sorted: &[f64], p: f64) -> f64 {
    let (below, above, fraction) = position(sorted.len(), p);
    if sorted[above].is_infinite() {
        return sorted[above];
    }
    sorted[below] + fraction * (sorted[above] - sorted[below])
}

/// How many values can be left out at the low end, so that the next is still above the
/// `p`-quantile with a probability of at most 2.5%. Few values have no such rank.
pub(super) fn lower_rank(count: usize, p: f64) -> Option<usize> {
    let (n, odds) = (count as f64, libm::log(p / (1.0 - p)));
    // The terms are kept as logarithms, because the first ones underflow for large counts.
    let mut term = n * libm::log1p(-p);
    let mut total = 0.0;
    (0..count)
        .take_while(|&k| {
            total += libm::exp(term);
            term += libm::log((n - k as f64) / (k + 1) as f64) + odds;
            total <= 0.025
        })
        .last()
}

/// The `p`-quantile of values that are each known to lie in a bracket. `lows` and `highs` are the
/// brackets' ends, each sorted, and not empty.
pub(crate) fn bracketed_quantile(lows: &[f64], highs: &[f64], p: f64) -> Estimate {
    let count = lows.len();
    Estimate {
        range: (quantile(lows, p), quantile(highs, p)),
        interval: (
            lower_rank(count, p).map_or(f64::NEG_INFINITY, |rank| lows[rank]),
            lower_rank(count, 1.0 - p).map_or(f64::INFINITY, |rank| highs[count - 1 - rank]),
        ),
    }
}
