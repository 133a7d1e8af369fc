//! The rounds of the branching rule on clauses of up to three literals.
//!
//! A variable's new weights replace its old ones at once. Two such rounds do what three or four
//! would with a table apart, and the one table stays in the first cache. No mean can be taken
//! meanwhile, so weights are kept from running away by a ceiling, and by the pressure on the
//! opposite literal, as in belief propagation.

use super::super::layout::Pairs;
use super::super::pass;
use super::super::simd::{Rows, Simd, Weights};
use super::super::tuning::{SLACK, Tuning};
use super::Best;

#[inline(always)]
pub(super) fn choose<S: Simd>(
    simd: S,
    lists: &Pairs,
    tuning: &Tuning,
    weights: &mut Rows<Weights>,
) -> Best {
    let mut best = Best::new(simd, tuning.base);
    for _ in 1..tuning.rounds {
        round::<S, false>(simd, lists, tuning, weights, &mut best);
    }
    round::<S, true>(simd, lists, tuning, weights, &mut best);
    best
}

#[inline(always)]
fn round<S: Simd, const LAST: bool>(
    simd: S,
    lists: &Pairs,
    tuning: &Tuning,
    weights: &mut Rows<Weights>,
    best: &mut Best,
) {
    let (least, ceiling, damped, slack) = (
        simd.splat(tuning.least),
        simd.splat(tuning.level),
        simd.splat(tuning.damped),
        simd.splat(SLACK),
    );
    let gain = simd.splat(tuning.gain);
    let visited = if LAST {
        (lists.visits().len() * usize::from(tuning.candidates)).div_ceil(100)
    } else {
        usize::MAX
    };
    for visit in lists.visits().take(visited) {
        let rows = [visit.row, !visit.row];
        let mut pressure = pass::gather(simd, weights, visit);
        for pressure in &mut pressure {
            *pressure = simd.add(*pressure, simd.mul(*pressure, gain));
        }
        let free = simd.mul(weights[rows[0]], weights[rows[1]]);
        for side in 0..2 {
            let factor = simd.add(damped, simd.sub(slack, pressure[1 - side]));
            let weight = simd.add(least, simd.mul(simd.min(pressure[side], ceiling), factor));
            weights[rows[side]] = simd.if_zero(free, weights[rows[side]], weight);
        }
        if LAST {
            best.offer(simd, visit.row.index(), free, pressure);
        }
    }
}
