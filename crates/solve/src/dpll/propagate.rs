//! Unit propagation in all lanes at once, by sweeping the whole formula.

use super::layout::{BLOCK, Group, Layout, Pairs};
use super::open::Open;
use super::pass::{self, Flow, Slot};
use super::program::Program;
use super::simd::{Bits, Kernel, Row, Rows, Simd};

/// The working memory of propagation.
#[derive(Default)]
pub(super) struct Propagator {
    slots: Vec<Slot<Bits>>,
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
    fn source(&self, lit: Row) -> Bits {
        self.0[lit]
    }

    #[inline(always)]
    fn target(&mut self, lit: Row) -> &mut Bits {
        &mut self.0[lit]
    }
}

/// Sweeps until no living lane changes, or as often as the tuning allows, and returns the refuted
/// lanes. What is left undone is found in the children.
pub(super) struct Propagate<'a> {
    pub(super) propagator: &'a mut Propagator,
    pub(super) program: &'a Program,
    pub(super) open: &'a [Open],
    pub(super) falsity: &'a mut Rows<Bits>,
}

impl Kernel for Propagate<'_> {
    type Output = Bits;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Bits {
        let Self {
            propagator,
            program,
            open,
            falsity,
        } = self;
        if let Layout::Groups(_) = program.layout {
            propagator
                .slots
                .resize(program.most_gates, [Bits::NONE; BLOCK]);
            propagator.assigned.resize(program.variables(), Bits::NONE);
            propagator.compare(simd, falsity);
        }
        let mut sweeps = 0;
        loop {
            let Swept { changed, refuted } = match &program.layout {
                Layout::Pairs(pairs) => sweep_pairs(simd, pairs, falsity),
                Layout::Groups(groups) => propagator.sweep_groups(simd, groups, open, falsity),
            };
            sweeps += 1;
            if sweeps == program.tuning.sweeps || simd.or(changed, refuted) == refuted {
                return refuted;
            }
        }
    }
}

impl Propagator {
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
        for (before, &[positive, negative]) in self.assigned.iter_mut().zip(falsity.0.as_chunks().0)
        {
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
    for visit in lists.visits() {
        let before = [falsity[visit.row], falsity[!visit.row]];
        let implied = pass::gather(simd, falsity, visit);
        let (positive, negative) = (
            simd.or(before[0], implied[0]),
            simd.or(before[1], implied[1]),
        );
        changed = simd.or(
            changed,
            simd.xor(simd.or(positive, negative), simd.or(before[0], before[1])),
        );
        refuted = simd.or(refuted, simd.and(positive, negative));
        (falsity[visit.row], falsity[!visit.row]) = (positive, negative);
    }
    Swept { changed, refuted }
}
