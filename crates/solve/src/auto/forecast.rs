//! How long a tree search will take in all, judged by how fast its tree has been closing lately.

#[derive(Clone, Copy, Debug, Default)]
struct Mark {
    seconds: f64,
    closed: f64,
}

/// The rate is taken since `older`, which covers at least the later half of the search. A tree
/// that loses most of its volume at once and then stalls is therefore seen to stall.
#[derive(Debug, Default)]
pub(super) struct Forecast {
    older: Mark,
    newer: Mark,
    latest: Mark,
}

impl Forecast {
    /// After `seconds` of search, this share of all assignments is refuted.
    pub(super) fn note(&mut self, seconds: f64, closed: f64) {
        self.latest = Mark { seconds, closed };
        if seconds >= 2.0 * self.newer.seconds {
            self.older = std::mem::replace(&mut self.newer, self.latest);
        }
    }

    /// Infinite while nothing closes.
    pub(super) fn total_seconds(&self) -> f64 {
        let Self { older, latest, .. } = self;
        let gained = latest.closed - older.closed;
        if gained <= 0.0 {
            return f64::INFINITY;
        }
        latest.seconds + (1.0 - latest.closed) * (latest.seconds - older.seconds) / gained
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn after(closed: impl Fn(f64) -> f64) -> f64 {
        let mut forecast = Forecast::default();
        (1..=100)
            .map(f64::from)
            .for_each(|seconds| forecast.note(seconds, closed(seconds)));
        forecast.total_seconds()
    }

    #[test]
    fn a_steady_search_is_extrapolated() {
        assert!((after(|seconds| seconds / 800.0) - 800.0).abs() < 1e-6);
    }

    #[test]
    fn a_search_that_stalls_near_its_end_has_no_end_in_sight() {
        assert_eq!(after(|_| 0.99), f64::INFINITY);
    }
}
