//! The steps of one piece of a proof, kept until their turn comes and their ids are known.

use crate::{ProofError, Sink};
use hardsat_formula::Lit;

/// Lemmas numbered from 0, each followed by the deletion of those that only it needed.
#[derive(Default)]
pub(super) struct Steps {
    literals: Vec<Lit>,
    /// The id of a clause of the formula, or the complement of the number of a lemma.
    hints: Vec<i64>,
    deleted: Vec<u32>,
    /// Where each lemma ends in the three lists.
    ends: Vec<Ends>,
}

#[derive(Clone, Copy, Default)]
struct Ends {
    literals: usize,
    hints: usize,
    deleted: usize,
}

/// A lemma that the sink holds.
pub(super) struct Lemma {
    pub(super) id: u64,
    pub(super) clause: Vec<Lit>,
}

impl Steps {
    /// Hints are given last to first.
    #[inline(always)]
    pub(super) fn hint_input(&mut self, id: i64) {
        self.hints.push(id);
    }

    #[inline(always)]
    pub(super) fn hint_lemma(&mut self, number: u32) {
        self.hints.push(!i64::from(number));
    }

    #[inline(always)]
    pub(super) fn literal(&mut self, lit: Lit) {
        self.literals.push(lit);
    }

    /// Ends the lemma whose hints and literals were just given, and returns its number.
    pub(super) fn finish_lemma(&mut self, then_delete: impl Iterator<Item = u32>) -> u32 {
        let start = self.start(self.ends.len());
        self.hints[start.hints..].reverse();
        self.deleted.extend(then_delete);
        self.ends.push(Ends {
            literals: self.literals.len(),
            hints: self.hints.len(),
            deleted: self.deleted.len(),
        });
        self.ends.len() as u32 - 1
    }

    #[inline]
    fn start(&self, number: usize) -> Ends {
        number
            .checked_sub(1)
            .map_or_else(Ends::default, |before| self.ends[before])
    }

    #[inline]
    pub(super) fn lemma(&self, number: usize) -> &[Lit] {
        &self.literals[self.start(number).literals..self.ends[number].literals]
    }

    /// Sends the steps, with ids from `first`, up to the last lemma or an empty one. Returns that.
    pub(super) fn send(mut self, first: u64, sink: &mut dyn Sink) -> Result<Lemma, ProofError> {
        for hint in &mut self.hints {
            *hint = if *hint < 0 {
                first as i64 + !*hint
            } else {
                *hint
            };
        }
        let mut last = 0;
        for (number, end) in self.ends.iter().enumerate() {
            let (start, clause) = (self.start(number), self.lemma(number));
            sink.add(
                first + number as u64,
                clause,
                &self.hints[start.hints..end.hints],
            )?;
            last = number;
            if clause.is_empty() {
                break;
            }
            for &old in &self.deleted[start.deleted..end.deleted] {
                sink.delete(first + u64::from(old), self.lemma(old as usize))?;
            }
        }
        Ok(Lemma {
            id: first + last as u64,
            clause: self.lemma(last).to_vec(),
        })
    }
}
