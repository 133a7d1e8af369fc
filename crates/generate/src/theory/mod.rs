//! What can be calculated about a family without making a formula.

mod hidden;
pub(crate) mod threshold;
mod unit_clause;

pub use hidden::Hidden;

/// The greatest number between `low` and `high` that `holds`, for a property that is true up to
/// some point and false beyond it. `steps` halvings decide how close the result is.
fn bisect(mut low: f64, mut high: f64, steps: usize, holds: impl Fn(f64) -> bool) -> f64 {
    for _ in 0..steps {
        let middle = (low + high) / 2.0;
        if holds(middle) {
            low = middle;
        } else {
            high = middle;
        }
    }
    low
}
