//! Unit propagation in all lanes at once, by sweeping the whole formula.

use super::open::Open;
use super::pass::{self, Flow};
use super::program::{Group, Layout, Pairs, Program};
use super::simd::{Bits, Rows, Simd};

/// The working memory of propagation.
#[derive(Default)]
pub(super) struct Propagator {
    slots: Vec<Bits>,
    /// For each variable, the lanes in which it had a value after the last sweep.
    assigned: Vec<Bits>,
}

/// What one sweep found, lane by lane.
struct Swept {
    changed: Bits,
    refuted: Bits,
}

/// Implications go straight into the table, so that the rest of the sweep builds on them.
struct InPlace<'a>(&'a mut Rows<Bits>);

impl Flow for InPlace<'_> {
    type Value = Bits;

    #[inline(always)]
    fn seed(&self) -> Bits {
        Bits::ALL
    }

    #[inline(always)]
    fn source(&self, lit: u16) -> Bits {
        self.0[usize::from(lit)]
    }

    #[inline(always)]
    fn target(&mut self, lit: u16) -> &mut Bits {
        &mut self.0[usize::from(lit)]
    }
}

impl Propagator {
    /// Sweeps until no living lane changes, or as often as the tuning allows, and returns the
    /// refuted lanes. What is left undone is found in the children.
    #[inline(always)]
    pub(super) fn run<S: Simd>(
        &mut self,
        simd: S,
        program: &Program,
        open: &[Open],
        falsity: &mut Rows<Bits>,
    ) -> Bits {
        if let Layout::Groups(_) = program.layout {
            self.slots.resize(program.most_gates, Bits::NONE);
            self.assigned.resize(program.variables(), Bits::NONE);
            self.compare(simd, falsity);
        }
        let mut sweeps = 0;
        loop {
            let Swept { changed, refuted } = match &program.layout {
                Layout::Pairs(pairs) => sweep_pairs(simd, pairs, falsity),
                Layout::Groups(groups) => self.sweep_groups(simd, groups, open, falsity),
            };
            sweeps += 1;
            if sweeps == program.tuning.sweeps || simd.or(changed, refuted) == refuted {
                return refuted;
            }
        }
    }

    #[inline(always)]
    fn sweep_groups<S: Simd>(
        &mut self,
        simd: S,
        groups: &[Group],
        open: &[Open],
        falsity: &mut Rows<Bits>,
    ) -> Swept {
        for (group, open) in groups.iter().zip(open) {
            pass::scatter(
                simd,
                &mut InPlace(falsity),
                group,
                open.in_batch(group),
                &mut self.slots,
            );
        }
        self.compare(simd, falsity)
    }

    #[inline(always)]
    fn compare<S: Simd>(&mut self, simd: S, falsity: &Rows<Bits>) -> Swept {
        let (mut changed, mut refuted) = (Bits::NONE, Bits::NONE);
        for (before, &[positive, negative]) in self.assigned.iter_mut().zip(falsity.as_chunks().0) {
            let assigned = simd.or(positive, negative);
            changed = simd.or(changed, simd.xor(assigned, *before));
            refuted = simd.or(refuted, simd.and(positive, negative));
            *before = assigned;
        }
        Swept { changed, refuted }
    }
}

#[inline(always)]
fn sweep_pairs<S: Simd>(simd: S, lists: &Pairs, falsity: &mut Rows<Bits>) -> Swept {
    let (mut changed, mut refuted) = (Bits::NONE, Bits::NONE);
    for (row, [first, second]) in lists.iter() {
        let before = [falsity[row], falsity[row ^ 1]];
        let positive = simd.or(before[0], pass::gather(simd, falsity, first));
        let negative = simd.or(before[1], pass::gather(simd, falsity, second));
        changed = simd.or(
            changed,
            simd.xor(simd.or(positive, negative), simd.or(before[0], before[1])),
        );
        refuted = simd.or(refuted, simd.and(positive, negative));
        (falsity[row], falsity[row ^ 1]) = (positive, negative);
    }
    Swept { changed, refuted }
}
