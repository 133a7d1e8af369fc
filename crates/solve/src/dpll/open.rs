//! Leaves out the long clauses that every node of a batch, or of one chunk of it, satisfies.
//!
//! Such a clause adds nothing in any of those lanes, so a node's result does not depend on which
//! nodes share its batch. Nodes that are neighbours on the stack share most of their assignment,
//! which is why many clauses go. Trees are seldom satisfied so early, and are all kept.

use super::pass::unrolled;
use super::program::Group;
use super::simd::{Bits, Rows, Simd};

/// The constraints of one group that still matter.
#[derive(Default)]
pub(super) struct Open {
    /// The leaves of the clauses that are open somewhere in the batch.
    batch: Vec<u16>,
    /// For each of these clauses, the chunks that satisfy it.
    satisfied: Vec<u8>,
    batch_len: usize,
    /// The leaves of the clauses that are open somewhere in one chunk.
    chunk: Vec<u16>,
    chunk_len: usize,
}

impl Open {
    #[inline(always)]
    pub(super) fn find_for_batch<S: Simd>(&mut self, simd: S, group: &Group, falsity: &Rows<Bits>) {
        if group.is_clauses() {
            self.batch.resize(group.leaves.len(), 0);
            self.chunk.resize(group.leaves.len(), 0);
            self.satisfied.resize(group.len(), 0);
            self.batch_len = unrolled!(
                N = group.stride,
                keep_open::<N, S>(
                    simd,
                    &group.leaves,
                    falsity,
                    &mut self.batch,
                    &mut self.satisfied
                )
            );
        }
    }

    #[inline(always)]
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
    pub(super) fn in_batch<'a>(&'a self, group: &'a Group) -> &'a [u16] {
        if group.is_clauses() {
            &self.batch[..self.batch_len * group.stride]
        } else {
            &group.leaves
        }
    }

    #[inline(always)]
    pub(super) fn in_chunk<'a>(&'a self, group: &'a Group) -> &'a [u16] {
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
    leaves: &[u16],
    falsity: &Rows<Bits>,
    kept: &mut [u16],
    satisfied: &mut [u8],
) -> usize {
    let kept = kept.as_chunks_mut::<K>().0;
    let mut len = 0;
    for clause in leaves.as_chunks::<K>().0 {
        let mut truth = Bits::NONE;
        for &lit in clause {
            truth = simd.or(truth, falsity[usize::from(lit ^ 1)]);
        }
        let chunks = simd.full_chunks(truth);
        (kept[len], satisfied[len]) = (*clause, chunks);
        len += usize::from(chunks != u8::MAX);
    }
    len
}

#[inline(always)]
fn keep_unmarked<const K: usize>(
    leaves: &[u16],
    marks: &[u8],
    mark: u8,
    kept: &mut [u16],
) -> usize {
    let kept = kept.as_chunks_mut::<K>().0;
    let mut len = 0;
    for (clause, marks) in leaves.as_chunks::<K>().0.iter().zip(marks) {
        kept[len] = *clause;
        len += usize::from(marks & mark == 0);
    }
    len
}
