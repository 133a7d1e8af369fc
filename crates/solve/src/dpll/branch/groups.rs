//! The rounds of the branching rule on long clauses and on trees.
//!
//! Pressure is gathered in a table apart. Between rounds it is scaled, lane by lane, so that the
//! free literals keep their mean weight whatever the formula looks like.

use super::super::layout::Group;
use super::super::open::Open;
use super::super::pass::{self, Flow, Slot};
use super::super::program::Program;
use super::super::simd::{Row, Rows, Simd, Weights};
use super::{Best, by_variable};

/// A scale is a fraction of 2 to this power, so that it can exceed 1.
const DOUBLINGS: u32 = 4;

pub(super) struct Memory<'a> {
    pub(super) weights: &'a mut Rows<Weights>,
    pub(super) pressure: &'a mut Rows<Weights>,
    pub(super) slots: &'a mut [Slot<Weights>],
}

struct Apart<'a> {
    weights: &'a Rows<Weights>,
    pressure: &'a mut Rows<Weights>,
    seed: Weights,
}

impl Flow for Apart<'_> {
    type Value = Weights;

    #[inline(always)]
    fn seed(&self) -> Weights {
        self.seed
    }

    #[inline(always)]
    fn source(&self, lit: Row) -> Weights {
        self.weights[lit]
    }

    #[inline(always)]
    fn target(&mut self, lit: Row) -> &mut Weights {
        &mut self.pressure[lit]
    }
}

#[inline(always)]
pub(super) fn choose<S: Simd>(
    simd: S,
    program: &Program,
    groups: &[Group],
    open: &[Open],
    memory: Memory<'_>,
) -> Best {
    let Memory {
        weights,
        pressure,
        slots,
    } = memory;
    for round in 0..program.tuning.rounds {
        if round > 0 {
            reweigh(
                simd,
                program,
                by_variable(program, weights),
                by_variable(program, pressure),
            );
        }
        by_variable(program, pressure).fill([Weights::ZERO; 2]);
        let mut flow = Apart {
            weights,
            pressure,
            seed: simd.splat(program.tuning.gain),
        };
        for (group, open) in groups.iter().zip(open) {
            pass::scatter(simd, &mut flow, group, open.in_chunk(group), slots);
        }
    }
    let mut best = Best::new(simd, program.tuning.base);
    for (variable, (weights, &pressure)) in by_variable(program, weights)
        .iter()
        .zip(&*by_variable(program, pressure))
        .enumerate()
    {
        best.offer(
            simd,
            2 * variable,
            simd.mul(weights[0], weights[1]),
            pressure,
        );
    }
    best
}

#[inline(always)]
fn reweigh<S: Simd>(
    simd: S,
    program: &Program,
    weights: &mut [[Weights; 2]],
    pressure: &[[Weights; 2]],
) {
    // Each term of the total is divided by the number of literals, to keep the sum in range.
    let share = (32_767 / weights.len().max(1)) as u16;
    let (mut total, mut free) = (Weights::ZERO, Weights::ZERO);
    for (weights, pressure) in weights.iter().zip(pressure) {
        let part = simd.add(
            simd.mul(pressure[0], simd.splat(share)),
            simd.mul(pressure[1], simd.splat(share)),
        );
        let is_free = simd.mul(weights[0], weights[1]);
        total = simd.if_zero(is_free, total, simd.add(total, part));
        free = simd.add(free, simd.min(is_free, simd.splat(1)));
    }
    let wanted = 2.0 * f32::from(program.tuning.level) * f32::from(share) / (1 << DOUBLINGS) as f32;
    let mut scale = Weights::ZERO;
    for lane in 0..Weights::LANES {
        scale.0[lane] =
            (wanted * f32::from(free.0[lane]) / (f32::from(total.0[lane]) + 1.0)) as u16;
    }
    let least = simd.splat(program.tuning.least);
    for (weights, pressure) in weights.iter_mut().zip(pressure) {
        let free = simd.mul(weights[0], weights[1]);
        for side in 0..2 {
            let mut weight = simd.mul(pressure[side], scale);
            for _ in 0..DOUBLINGS {
                weight = simd.add(weight, weight);
            }
            weights[side] = simd.if_zero(free, weights[side], simd.add(weight, least));
        }
    }
}
