//! The differential equations of Unit Clause on hidden 3-SAT formulas.
//!
//! With the hidden assignment all true, n·s\[i\]\[j\] counts the remaining i-clauses with j
//! unnegated literals, once a fraction x of the variables is set. Unit clauses breed as a
//! two-type branching process, which dies out while its matrix has no eigenvalue of 1 or more.

use super::bisect;

const STEPS: usize = 4000;

/// The greatest ratio at which the process stays subcritical, given P(j) for j = 0 to 3.
pub(super) fn limit(agreement: [f64; 4]) -> f64 {
    let succeeds = |ratio: f64| run(agreement.map(|share| ratio * share)).is_some();
    // Where nearly all literals have one sign, the limit is far beyond the usual 8/3.
    let mut high = 4.0;
    while high < 1e12 && succeeds(high) {
        high *= 2.0;
    }
    bisect(0.0, high, 40, succeeds)
}

/// Integrates from x = 0 towards 1 by the Runge–Kutta method; none if the process turns critical.
///
/// s\[3\] has the closed form `start`·(1 − x)³. In u = s\[2\] / (1 − x)² the rest has no decay
/// term, and so stays smooth up to x = 1.
fn run(start: [f64; 4]) -> Option<[f64; 3]> {
    let h = 1.0 / STEPS as f64;
    let advance =
        |u: [f64; 3], slope: [f64; 3], by: f64| std::array::from_fn(|j| u[j] + by * slope[j]);
    (0..STEPS).try_fold([0.0; 3], |u, step| {
        let x = step as f64 * h;
        let a = slope(&start, x, u)?;
        let b = slope(&start, x + h / 2.0, advance(u, a, h / 2.0))?;
        let c = slope(&start, x + h / 2.0, advance(u, b, h / 2.0))?;
        let d = slope(&start, x + h, advance(u, c, h))?;
        let mean = std::array::from_fn(|j| (a[j] + 2.0 * b[j] + 2.0 * c[j] + d[j]) / 6.0);
        Some(advance(u, mean, h))
    })
}

fn slope(start: &[f64; 4], x: f64, u: [f64; 3]) -> Option<[f64; 3]> {
    // The matrix is [[same, to_false], [to_true, same]].
    let [to_false, same, to_true] = [2.0 * u[0], u[1], 2.0 * u[2]].map(|entry| entry * (1.0 - x));
    if same + (to_false * to_true).max(0.0).sqrt() >= 1.0 {
        return None;
    }
    // (I − M)⁻¹·(1/2, 1/2), up to a factor that cancels.
    let (set_false, set_true) = (1.0 - same + to_false, 1.0 - same + to_true);
    Some(std::array::from_fn(|j| {
        let shortened =
            set_false * (j + 1) as f64 * start[j + 1] + set_true * (3 - j) as f64 * start[j];
        shortened / (set_false + set_true)
    }))
}
