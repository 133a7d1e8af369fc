//! Leaves out the long clauses that every node of a batch, or of one chunk of it, satisfies.
//!
//! Such a clause adds nothing in any of those lanes, so a node's result does not depend on which
//! nodes share its batch. Nodes that are neighbours on the stack share most of their assignment,
//! which is why many clauses go. Trees are seldom satisfied so early, and are all kept.

use super::layout::Group;
use super::pass::unrolled;
use super::simd::{Bits, Kernel, Path, Row, Rows, Simd};

/// The constraints of one group that still matter.
#[derive(Default)]
pub(super) struct Open {
    /// The leaves of the clauses that are open somewhere in the batch.
    batch: Vec<Row>,
    /// For each of these clauses, the chunks that satisfy it.
    satisfied: Vec<u8>,
    batch_len: usize,
    /// The leaves of the clauses that are open somewhere in one chunk.
    chunk: Vec<Row>,
    chunk_len: usize,
}

struct FindForBatch<'a> {
    open: &'a mut Open,
    group: &'a Group,
    falsity: &'a Rows<Bits>,
}

impl Kernel for FindForBatch<'_> {
    type Output = usize;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> usize {
        let Self {
            open,
            group,
            falsity,
        } = self;
        unrolled!(
            N = group.stride,
            keep_open::<N, S>(
                simd,
                &group.leaves,
                falsity,
                &mut open.batch,
                &mut open.satisfied
            )
        )
    }
}

impl Open {
    pub(super) fn find_for_batch(&mut self, path: Path, group: &Group, falsity: &Rows<Bits>) {
        if group.is_clauses() {
            self.batch.resize(group.leaves.len(), Row::default());
            self.chunk.resize(group.leaves.len(), Row::default());
            self.satisfied.resize(group.len(), 0);
            self.batch_len = path.run(FindForBatch {
                open: self,
                group,
                falsity,
            });
        }
    }

    pub(super) fn find_for_chunk(&mut self, group: &Group, chunk: usize) {
        if group.is_clauses() {
            let satisfied = &self.satisfied[..self.batch_len];
            self.chunk_len = unrolled!(
                N = group.stride,
                keep_unmarked::<N>(&self.batch, satisfied, 1_u8 << chunk, &mut self.chunk)
            );
        }
    }

    #[inline(always)]
    pub(super) fn in_batch<'a>(&'a self, group: &'a Group) -> &'a [Row] {
        if group.is_clauses() {
            &self.batch[..self.batch_len * group.stride]
        } else {
            &group.leaves
        }
    }

    #[inline(always)]
    pub(super) fn in_chunk<'a>(&'a self, group: &'a Group) -> &'a [Row] {
        if group.is_clauses() {
            &self.chunk[..self.chunk_len * group.stride]
        } else {
            &group.leaves
        }
    }
}

// Both loops copy every clause and then decide whether to step past it: a branch would be a coin toss.

#[inline(always)]
fn keep_open<const K: usize, S: Simd>(
    simd: S,
    leaves: &[Row],
    falsity: &Rows<Bits>,
    kept: &mut [Row],
    satisfied: &mut [u8],
) -> usize {
    let kept = kept.as_chunks_mut::<K>().0;
    let mut len = 0;
    for clause in leaves.as_chunks::<K>().0 {
        let mut truth = Bits::NONE;
        for &lit in clause {
            truth = simd.or(truth, falsity[!lit]);
        }
        let chunks = simd.full_chunks(truth);
        (kept[len], satisfied[len]) = (*clause, chunks);
        len += usize::from(chunks != u8::MAX);
    }
    len
}

#[inline(always)]
fn keep_unmarked<const K: usize>(
    leaves: &[Row],
    marks: &[u8],
    mark: u8,
    kept: &mut [Row],
) -> usize {
    let kept = kept.as_chunks_mut::<K>().0;
    let mut len = 0;
    for (clause, marks) in leaves.as_chunks::<K>().0.iter().zip(marks) {
        kept[len] = *clause;
        len += usize::from(marks & mark == 0);
    }
    len
}
