//! Summaries of times and efforts, where a run without an answer gives only a lower bound.
//!
//! Such a run ranks after every run with an answer, and whatever depends on it is a lower bound.

use super::quantile::{position, quantile};

/// A time or an effort.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Measure {
    pub(crate) value: f64,
    /// Whether the true value may be greater.
    pub(crate) censored: bool,
}

impl Measure {
    /// The value, unless it is only a lower bound.
    pub(crate) fn exact(self) -> Option<f64> {
        (!self.censored).then_some(self.value)
    }

    /// The quotient, which an unknown divisor leaves without any bound.
    pub(crate) fn over(self, divisor: Self) -> Option<Self> {
        let divisor = divisor.exact().filter(|&value| value > 0.0)?;
        Some(Self {
            value: self.value / divisor,
            ..self
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Summary {
    pub(crate) count: usize,
    pub(crate) censored: usize,
    pub(crate) mean: Measure,
    pub(crate) min: Measure,
    pub(crate) q1: Measure,
    pub(crate) median: Measure,
    pub(crate) q3: Measure,
    pub(crate) max: Measure,
}

impl Summary {
    /// There is none of no measures.
    pub(crate) fn of(measures: impl IntoIterator<Item = Measure>) -> Option<Self> {
        let mut measures: Vec<Measure> = measures.into_iter().collect();
        measures.sort_by(|a, b| {
            a.censored
                .cmp(&b.censored)
                .then(a.value.total_cmp(&b.value))
        });
        let (count, exact) = (
            measures.len(),
            measures.partition_point(|measure| !measure.censored),
        );
        let mut greatest = measures.first()?.value;
        let ranked: Vec<f64> = measures
            .iter()
            .map(|measure| {
                greatest = greatest.max(measure.value);
                greatest
            })
            .collect();
        let at = |p: f64| Measure {
            value: quantile(&ranked, p),
            censored: position(count, p).1 >= exact,
        };
        Some(Self {
            count,
            censored: count - exact,
            mean: Measure {
                value: measures.iter().map(|measure| measure.value).sum::<f64>() / count as f64,
                censored: exact < count,
            },
            min: at(0.0),
            q1: at(0.25),
            median: at(0.5),
            q3: at(0.75),
            max: at(1.0),
        })
    }
}
