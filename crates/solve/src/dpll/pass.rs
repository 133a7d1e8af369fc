//! The one pass over a formula that serves both propagation and branching.
//!
//! Row l holds the falsity of literal l. Going up, an OR multiplies the falsity of its operands
//! and an AND adds it. Going down, each leaf l receives the derivative of the root with respect
//! to itself, and that is added to the falsity of ¬l. On bits, with *and* and *or*, this is unit
//! propagation. On weights it is the pressure that the branching rule measures.

use super::gates::Gate;
use super::layout::{BLOCK, Group, Pair, Visit};
use super::simd::{Bits, Row, Rows, Simd, Vector, Weights};

/// The two operations of the pass.
pub(super) trait Semiring: Vector {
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
    fn source(&self, lit: Row) -> Self::Value;
    fn target(&mut self, lit: Row) -> &mut Self::Value;
}

/// The pass for one variable of short clauses: for its row and then for the negation, the sum of
/// the products of the pairs.
#[inline(always)]
pub(super) fn gather<S: Simd, T: Semiring>(simd: S, rows: &Rows<T>, visit: Visit<'_>) -> [T; 2] {
    let mut sums = [T::ZERO; 2];
    for &[first, second] in visit.both {
        sums[0] = sums[0].plus(product(simd, rows, first), simd);
        sums[1] = sums[1].plus(product(simd, rows, second), simd);
    }
    for &pair in visit.rest {
        sums[0] = sums[0].plus(product(simd, rows, pair), simd);
    }
    sums
}

#[inline(always)]
fn product<S: Simd, T: Semiring>(simd: S, rows: &Rows<T>, [a, b]: Pair) -> T {
    rows[a].times(rows[b], simd)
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

/// One gate's value in each constraint of a block: its falsity going up, and then its derivative.
pub(super) type Slot<T> = [T; BLOCK];

/// The pass for those constraints of `group` whose leaves are in `leaves`.
#[inline(always)]
pub(super) fn scatter<S: Simd, F: Flow>(
    simd: S,
    flow: &mut F,
    group: &Group,
    leaves: &[Row],
    slots: &mut [Slot<F::Value>],
) {
    if group.is_clauses() {
        return unrolled!(N = group.stride, clauses::<N, S, F>(simd, flow, leaves));
    }
    for leaves in leaves.chunks(BLOCK * group.stride) {
        let block = Block {
            leaves,
            len: (leaves.len() / group.stride).min(BLOCK),
        };
        for (index, &gate) in group.gates.iter().enumerate().skip(1).rev() {
            unrolled!(
                N = gate.arity,
                up::<N, S, F>(simd, flow, block, gate, index, slots)
            );
        }
        slots[0] = [flow.seed(); BLOCK];
        for (index, &gate) in group.gates.iter().enumerate() {
            unrolled!(
                N = gate.arity,
                down::<N, S, F>(simd, flow, block, gate, index, slots)
            );
        }
    }
}

#[inline(always)]
fn clauses<const K: usize, S: Simd, F: Flow>(simd: S, flow: &mut F, leaves: &[Row]) {
    for clause in leaves.as_chunks::<K>().0 {
        let derivatives = others(simd, read(flow, clause), flow.seed());
        write(simd, flow, clause, derivatives);
    }
}

/// Up to [`BLOCK`] constraints of one outline.
#[derive(Clone, Copy)]
struct Block<'a> {
    leaves: &'a [Row],
    len: usize,
}

impl<'a> Block<'a> {
    /// The leaves of `gate` in each constraint.
    #[inline(always)]
    fn under<const K: usize>(self, gate: Gate) -> &'a [[Row; K]] {
        self.leaves[gate.first as usize * self.len..][..K * self.len]
            .as_chunks()
            .0
    }
}

/// Finds the falsity of the gate at `index`.
#[inline(always)]
fn up<const K: usize, S: Simd, F: Flow>(
    simd: S,
    flow: &F,
    block: Block<'_>,
    gate: Gate,
    index: usize,
    slots: &mut [Slot<F::Value>],
) {
    if gate.on_leaves {
        for (own, leaves) in slots[index].iter_mut().zip(block.under::<K>(gate)) {
            *own = combine(simd, gate, read(flow, leaves));
        }
    } else {
        let (own, operands) = with_operands::<K, _>(gate, index, slots);
        for (i, own) in own.iter_mut().enumerate().take(block.len) {
            *own = combine(simd, gate, column(operands, i));
        }
    }
}

/// Hands the derivative of the gate at `index` on to its operands.
#[inline(always)]
fn down<const K: usize, S: Simd, F: Flow>(
    simd: S,
    flow: &mut F,
    block: Block<'_>,
    gate: Gate,
    index: usize,
    slots: &mut [Slot<F::Value>],
) {
    if gate.on_leaves {
        for (&own, leaves) in slots[index].iter().zip(block.under::<K>(gate)) {
            let derivatives = if gate.is_or {
                others(simd, read(flow, leaves), own)
            } else {
                [own; K]
            };
            write(simd, flow, leaves, derivatives);
        }
    } else {
        let (own, operands) = with_operands::<K, _>(gate, index, slots);
        for i in 0..block.len {
            let derivatives = if gate.is_or {
                others(simd, column(operands, i), own[i])
            } else {
                [own[i]; K]
            };
            for k in 0..K {
                operands[k][i] = derivatives[k];
            }
        }
    }
}

#[inline(always)]
fn with_operands<const K: usize, T>(
    gate: Gate,
    index: usize,
    slots: &mut [T],
) -> (&mut T, &mut [T; K]) {
    let (earlier, later) = slots.split_at_mut(gate.first as usize);
    (
        &mut earlier[index],
        later.first_chunk_mut().expect("a gate's operands exist"),
    )
}

#[inline(always)]
fn column<const K: usize, T: Semiring>(slots: &[Slot<T>; K], i: usize) -> [T; K] {
    let mut values = [T::ZERO; K];
    for k in 0..K {
        values[k] = slots[k][i];
    }
    values
}

#[inline(always)]
fn combine<const K: usize, S: Simd, T: Semiring>(simd: S, gate: Gate, values: [T; K]) -> T {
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

#[inline(always)]
fn read<const K: usize, F: Flow>(flow: &F, leaves: &[Row; K]) -> [F::Value; K] {
    let mut values = [F::Value::ZERO; K];
    for k in 0..K {
        values[k] = flow.source(leaves[k]);
    }
    values
}

#[inline(always)]
fn write<const K: usize, S: Simd, F: Flow>(
    simd: S,
    flow: &mut F,
    leaves: &[Row; K],
    derivatives: [F::Value; K],
) {
    for k in 0..K {
        let target = flow.target(!leaves[k]);
        *target = target.plus(derivatives[k], simd);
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
