//! The one pass over a formula that serves both propagation and branching.
//!
//! Row l holds the falsity of literal l. Going up, an OR multiplies the falsity of its operands
//! and an AND adds it. Going down, each leaf l receives the derivative of the root with respect
//! to itself, and that is added to the falsity of ¬l. On bits, with *and* and *or*, this is unit
//! propagation. On weights it is the pressure that the branching rule measures.

use super::gates::Gate;
use super::program::Group;
use super::simd::{Bits, Rows, Simd, Weights};

/// The two operations of the pass.
pub(super) trait Semiring: Copy {
    const ZERO: Self;
    fn times<S: Simd>(self, other: Self, simd: S) -> Self;
    fn plus<S: Simd>(self, other: Self, simd: S) -> Self;
}

impl Semiring for Bits {
    const ZERO: Self = Self::NONE;

    #[inline(always)]
    fn times<S: Simd>(self, other: Self, simd: S) -> Self {
        simd.and(self, other)
    }

    #[inline(always)]
    fn plus<S: Simd>(self, other: Self, simd: S) -> Self {
        simd.or(self, other)
    }
}

impl Semiring for Weights {
    const ZERO: Self = Self::ZERO;

    #[inline(always)]
    fn times<S: Simd>(self, other: Self, simd: S) -> Self {
        simd.mul(self, other)
    }

    #[inline(always)]
    fn plus<S: Simd>(self, other: Self, simd: S) -> Self {
        simd.add(self, other)
    }
}

/// Where a pass reads falsity, and where it adds the derivatives.
pub(super) trait Flow {
    type Value: Semiring;
    /// The derivative of the root with respect to itself.
    fn seed(&self) -> Self::Value;
    fn source(&self, lit: u16) -> Self::Value;
    fn target(&mut self, lit: u16) -> &mut Self::Value;
}

/// The pass for one literal of short clauses: the sum of the products of its pairs.
#[inline(always)]
pub(super) fn gather<S: Simd, T: Semiring>(simd: S, rows: &Rows<T>, pairs: &[[u16; 2]]) -> T {
    let mut sum = T::ZERO;
    for &[a, b] in pairs {
        sum = sum.plus(rows[usize::from(a)].times(rows[usize::from(b)], simd), simd);
    }
    sum
}

/// Evaluates `$call` with the constant `$k` set to the arity of a gate.
macro_rules! unrolled {
    ($k:ident = $arity:expr, $call:expr) => {
        unrolled!($k = $arity, $call, for 1 2 3 4 5 6 7)
    };
    ($k:ident = $arity:expr, $call:expr, for $($value:literal)+) => {
        match $arity {
            $($value => {
                const $k: usize = $value;
                $call
            })+
            _ => {
                const $k: usize = super::gates::MAX_ARITY;
                $call
            }
        }
    };
}
pub(super) use unrolled;

/// The pass for those constraints of `group` whose leaves are in `leaves`. `slots` has room for
/// each gate, and holds its falsity going up and its derivative going down.
#[inline(always)]
pub(super) fn scatter<S: Simd, F: Flow>(
    simd: S,
    flow: &mut F,
    group: &Group,
    leaves: &[u16],
    slots: &mut [F::Value],
) {
    if group.is_clauses() {
        return unrolled!(N = group.stride, clauses::<N, S, F>(simd, flow, leaves));
    }
    let slots = &mut slots[..group.gates.len()];
    for leaves in leaves.chunks_exact(group.stride) {
        for (index, &gate) in group.gates.iter().enumerate().skip(1).rev() {
            slots[index] = unrolled!(
                N = gate.arity,
                up::<N, S, F>(simd, flow, gate, leaves, slots)
            );
        }
        slots[0] = flow.seed();
        for (index, &gate) in group.gates.iter().enumerate() {
            unrolled!(
                N = gate.arity,
                down::<N, S, F>(simd, flow, gate, slots[index], leaves, slots)
            );
        }
    }
}

#[inline(always)]
fn clauses<const K: usize, S: Simd, F: Flow>(simd: S, flow: &mut F, leaves: &[u16]) {
    for &clause in leaves.as_chunks::<K>().0 {
        let derivatives = others(simd, read(flow, clause), flow.seed());
        write(simd, flow, clause, derivatives);
    }
}

/// The falsity of a gate.
#[inline(always)]
fn up<const K: usize, S: Simd, F: Flow>(
    simd: S,
    flow: &F,
    gate: Gate,
    leaves: &[u16],
    slots: &[F::Value],
) -> F::Value {
    let values: [F::Value; K] = if gate.on_leaves {
        read(flow, operands(gate, leaves))
    } else {
        operands(gate, slots)
    };
    let mut result = values[0];
    if gate.is_or {
        for &value in &values[1..] {
            result = result.times(value, simd);
        }
    } else {
        for &value in &values[1..] {
            result = result.plus(value, simd);
        }
    }
    result
}

/// Hands the derivative of a gate on to its operands.
#[inline(always)]
fn down<const K: usize, S: Simd, F: Flow>(
    simd: S,
    flow: &mut F,
    gate: Gate,
    derivative: F::Value,
    leaves: &[u16],
    slots: &mut [F::Value],
) {
    if gate.on_leaves {
        let own: [u16; K] = operands(gate, leaves);
        let derivatives = if gate.is_or {
            others(simd, read(flow, own), derivative)
        } else {
            [derivative; K]
        };
        write(simd, flow, own, derivatives);
    } else {
        let derivatives = if gate.is_or {
            others(simd, operands(gate, slots), derivative)
        } else {
            [derivative; K]
        };
        slots[gate.first as usize..][..K].copy_from_slice(&derivatives);
    }
}

#[inline(always)]
fn operands<const K: usize, T: Copy>(gate: Gate, all: &[T]) -> [T; K] {
    *all[gate.first as usize..]
        .first_chunk()
        .expect("a gate's operands exist")
}

#[inline(always)]
fn read<const K: usize, F: Flow>(flow: &F, leaves: [u16; K]) -> [F::Value; K] {
    let mut values = [F::Value::ZERO; K];
    for i in 0..K {
        values[i] = flow.source(leaves[i]);
    }
    values
}

#[inline(always)]
fn write<const K: usize, S: Simd, F: Flow>(
    simd: S,
    flow: &mut F,
    leaves: [u16; K],
    derivatives: [F::Value; K],
) {
    for i in 0..K {
        let target = flow.target(leaves[i] ^ 1);
        *target = target.plus(derivatives[i], simd);
    }
}

/// For each value, `factor` times the product of all the others.
#[inline(always)]
fn others<const K: usize, S: Simd, T: Semiring>(simd: S, values: [T; K], factor: T) -> [T; K] {
    let mut products = [factor; K];
    for i in 1..K {
        products[i] = products[i - 1].times(values[i - 1], simd);
    }
    let mut after = values[K - 1];
    for i in (0..K - 1).rev() {
        products[i] = products[i].times(after, simd);
        after = after.times(values[i], simd);
    }
    products
}
