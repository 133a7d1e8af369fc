//! The branching rule, for 32 nodes at once.
//!
//! The *weight* of a literal says how near it is to being false: 0 if it is true, a constant if
//! it is false, and otherwise it grows with the *pressure* that the constraints put on its
//! negation. Pressure is computed from the weights and the weights from the pressure, for a round
//! or two. The free variable whose two pressures have the greatest product wins.
//!
//! A free literal weighs at least 256, whose square is not zero. So the product of a variable's
//! two weights is zero exactly where it has a value.

mod groups;
mod pairs;

use super::layout::{BLOCK, Layout};
use super::open::Open;
use super::pass::Slot;
use super::program::Program;
use super::simd::{Bits, Kernel, Rows, Simd, Table, Weights};
use hardsat_formula::Lit;

/// The working memory of the rule.
pub(super) struct Brancher {
    weights: Table<Weights>,
    pressure: Table<Weights>,
    slots: Vec<Slot<Weights>>,
}

impl Brancher {
    pub(super) fn new() -> Self {
        Self {
            weights: Table::new(),
            pressure: Table::new(),
            slots: Vec::new(),
        }
    }
}

/// For each lane of `chunk`, the literal to try first; none where nothing is under pressure.
pub(super) struct Choose<'a> {
    pub(super) brancher: &'a mut Brancher,
    pub(super) program: &'a Program,
    pub(super) open: &'a [Open],
    pub(super) falsity: &'a Rows<Bits>,
    pub(super) chunk: usize,
}

impl Kernel for Choose<'_> {
    type Output = [Option<Lit>; Weights::LANES];

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Self::Output {
        let Self {
            brancher,
            program,
            open,
            falsity,
            chunk,
        } = self;
        let weights = brancher.weights.rows();
        start(simd, program, falsity, chunk, weights);
        let best = match &program.layout {
            Layout::Pairs(lists) => pairs::choose(simd, lists, &program.tuning, weights),
            Layout::Groups(list) => {
                brancher
                    .slots
                    .resize(program.most_gates, [Weights::ZERO; BLOCK]);
                let memory = groups::Memory {
                    weights,
                    pressure: brancher.pressure.rows(),
                    slots: &mut brancher.slots,
                };
                groups::choose(simd, program, list, open, memory)
            }
        };
        best.literal
            .0
            .map(|index| (index != Best::NONE).then_some(Lit::from_index(index.into())))
    }
}

/// Sets the first weights.
#[inline(always)]
fn start<S: Simd>(
    simd: S,
    program: &Program,
    falsity: &Rows<Bits>,
    chunk: usize,
    weights: &mut Rows<Weights>,
) {
    let if_false = simd.splat(program.tuning.falsified);
    weights[program.padding()] = if_false;
    let given = falsity
        .0
        .as_chunks::<2>()
        .0
        .iter()
        .zip(program.starts.as_chunks::<2>().0);
    for (weights, (falsity, starts)) in by_variable(program, weights).iter_mut().zip(given) {
        let is_false = [falsity[0].chunk(chunk), falsity[1].chunk(chunk)];
        for side in 0..2 {
            let unless_true = simd.if_set(is_false[side], if_false, simd.splat(starts[side]));
            weights[side] = simd.if_set(is_false[1 - side], Weights::ZERO, unless_true);
        }
    }
}

/// The rows of the two literals of each variable.
#[inline(always)]
fn by_variable<'a>(program: &Program, rows: &'a mut Rows<Weights>) -> &'a mut [[Weights; 2]] {
    &mut rows.0.as_chunks_mut().0[..program.variables()]
}

/// The leading variable of each lane so far. The earlier one wins a tie.
struct Best {
    base: Weights,
    score: Weights,
    /// The literal of it that is under less pressure to be false, and so likelier in a model.
    literal: Weights,
}

impl Best {
    const NONE: u16 = u16::MAX;

    /// `base` is added to each pressure, so that a variable with one side at rest still counts.
    #[inline(always)]
    fn new<S: Simd>(simd: S, base: u16) -> Self {
        let base = simd.splat(base);
        Self {
            base,
            score: simd.mul(base, base),
            literal: simd.splat(Self::NONE),
        }
    }

    /// Enters the variable of the literal `index`, where `free` is not zero. The first pressure
    /// is that literal's.
    #[inline(always)]
    fn offer<S: Simd>(&mut self, simd: S, index: usize, free: Weights, pressure: [Weights; 2]) {
        let score = simd.mul(
            simd.add(pressure[0], self.base),
            simd.add(pressure[1], self.base),
        );
        let lead = simd.if_zero(free, Weights::ZERO, simd.sub(score, self.score));
        let literal = simd.if_zero(
            simd.sub(pressure[0], pressure[1]),
            simd.splat(index as u16),
            simd.splat(index as u16 ^ 1),
        );
        self.literal = simd.if_zero(lead, self.literal, literal);
        self.score = simd.add(self.score, lead);
    }
}
