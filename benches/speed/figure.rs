//! A measured quantity as an interval, so that a stopped run yields a bound and never a value.

use std::fmt;
use std::ops::{Add, Div};

/// A quantity that is not negative and lies in `low..=high`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Figure {
    low: f64,
    high: f64,
}

/// What a figure should be.
#[derive(Clone, Copy)]
pub(crate) enum Goal {
    AtLeast(f64),
    AtMost(f64),
}

impl Figure {
    /// Stands for what was not measured, such as a missing peer's time.
    pub(crate) const UNKNOWN: Self = Self::at_least(0.0);

    pub(crate) const fn exact(value: f64) -> Self {
        Self {
            low: value,
            high: value,
        }
    }

    pub(crate) const fn at_least(low: f64) -> Self {
        Self {
            low,
            high: f64::INFINITY,
        }
    }

    /// Each dividend over the divisor in the same place.
    pub(crate) fn ratios(dividends: &[Self], divisors: &[Self]) -> Vec<Self> {
        dividends
            .iter()
            .zip(divisors)
            .map(|(&a, &b)| a / b)
            .collect()
    }

    pub(crate) fn geometric_mean(figures: &[Self]) -> Self {
        Self::combine(figures, |values| {
            (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
        })
    }

    pub(crate) fn least(figures: &[Self]) -> Self {
        Self::combine(figures, |values| {
            values.iter().copied().fold(f64::INFINITY, f64::min)
        })
    }

    pub(crate) fn greatest(figures: &[Self]) -> Self {
        Self::combine(figures, |values| values.iter().copied().fold(0.0, f64::max))
    }

    /// Bounds a function that rises with each of its arguments.
    fn combine(figures: &[Self], function: fn(&[f64]) -> f64) -> Self {
        if figures.is_empty() {
            return Self::UNKNOWN;
        }
        let (lows, highs): (Vec<f64>, Vec<f64>) = figures.iter().map(|f| (f.low, f.high)).unzip();
        Self {
            low: function(&lows),
            high: function(&highs),
        }
    }

    /// `None` if the interval lies on both sides of the goal.
    pub(crate) fn meets(self, goal: Goal) -> Option<bool> {
        let holds = |value: f64| match goal {
            Goal::AtLeast(bound) => value >= bound,
            Goal::AtMost(bound) => value <= bound,
        };
        (holds(self.low) == holds(self.high)).then(|| holds(self.low))
    }

    /// The figure followed by its unit, or a dash if nothing is known.
    pub(crate) fn show(self, unit: &str) -> String {
        let (low, high) = (Rounded(self.low), Rounded(self.high));
        match (self.low > 0.0, self.high.is_finite()) {
            _ if self.low == self.high => format!("{low}{unit}"),
            (true, true) => format!("{low} to {high}{unit}"),
            (true, false) => format!("≥ {low}{unit}"),
            (false, true) => format!("≤ {high}{unit}"),
            (false, false) => "–".to_owned(),
        }
    }

    /// The geometric mean of some ratios, with the least and the greatest in brackets.
    pub(crate) fn spread(ratios: &[Self]) -> String {
        let (least, greatest) = (Self::least(ratios), Self::greatest(ratios));
        let mean = Self::geometric_mean(ratios).show("×");
        if least == greatest {
            mean
        } else {
            format!("{mean} ({} … {})", least.show(""), greatest.show(""))
        }
    }
}

impl Add for Figure {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            low: self.low + other.low,
            high: self.high + other.high,
        }
    }
}

impl Div for Figure {
    type Output = Self;

    fn div(self, divisor: Self) -> Self {
        Self {
            low: self.low / divisor.high,
            high: self.high / divisor.low,
        }
    }
}

/// Three significant digits, or all that stand before the point.
struct Rounded(f64);

impl fmt::Display for Rounded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let decimals = (2.0 - self.0.log10().floor()).clamp(0.0, 4.0) as usize;
        write!(f, "{:.decimals$}", self.0)
    }
}
