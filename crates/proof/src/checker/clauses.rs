//! The live clauses, by id.
//!
//! Each id has one slot: an id of the formula has its own, and the others share a ring. Most
//! lemmas are deleted before the ring comes round, and cost neither an allocation nor a hash.
//! A lemma that is still live then moves to a map.

use crate::numbering::{Code, NumberMap};

const RING: usize = 256;

#[derive(Clone, Debug, Default)]
struct Slot {
    /// None if no live clause is here.
    id: Option<u64>,
    clause: Vec<Code>,
}

#[derive(Clone, Debug)]
pub(super) struct Clauses {
    /// Clause i of the formula is at i − 1.
    originals: Vec<Option<Box<[Code]>>>,
    ring: Box<[Slot; RING]>,
    older: NumberMap<Box<[Code]>>,
    /// No lemma has had a greater id.
    greatest: u64,
}

#[inline]
fn position(id: u64) -> usize {
    usize::try_from(id.wrapping_sub(1)).unwrap_or(usize::MAX)
}

impl Clauses {
    pub(super) fn new(formula: impl Iterator<Item = Box<[Code]>>) -> Self {
        Self {
            originals: formula.map(Some).collect(),
            ring: Box::new(std::array::from_fn(|_| Slot::default())),
            older: NumberMap::default(),
            greatest: 0,
        }
    }

    #[inline]
    pub(super) fn get(&self, id: u64) -> Option<&[Code]> {
        match self.originals.get(position(id)) {
            Some(original) => original.as_deref(),
            None => self.lemma(id),
        }
    }

    #[inline]
    fn lemma(&self, id: u64) -> Option<&[Code]> {
        let slot = &self.ring[id as usize % RING];
        if slot.id == Some(id) {
            Some(&slot.clause)
        } else {
            self.older(id)
        }
    }

    #[inline(never)]
    fn older(&self, id: u64) -> Option<&[Code]> {
        self.older.get(&id).map(|clause| &**clause)
    }

    /// Whether a lemma may take `id`.
    #[inline]
    pub(super) fn is_free(&self, id: u64) -> bool {
        id > self.originals.len() as u64 && (id > self.greatest || self.lemma(id).is_none())
    }

    /// Stores `clause` under an id that is free, and leaves a used buffer in its place.
    #[inline]
    pub(super) fn insert(&mut self, id: u64, clause: &mut Vec<Code>) {
        self.greatest = self.greatest.max(id);
        let slot = &mut self.ring[id as usize % RING];
        if let Some(other) = slot.id.replace(id) {
            self.older.insert(other, slot.clause.as_slice().into());
        }
        std::mem::swap(&mut slot.clause, clause);
    }

    #[inline]
    pub(super) fn remove(&mut self, id: u64) {
        let slot = &mut self.ring[id as usize % RING];
        if slot.id == Some(id) {
            slot.id = None;
        } else if let Some(original) = self.originals.get_mut(position(id)) {
            *original = None;
        } else {
            self.older.remove(&id);
        }
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (u64, &[Code])> {
        let originals = (1..).zip(&self.originals);
        originals
            .filter_map(|(id, clause)| Some((id, clause.as_deref()?)))
            .chain(
                self.ring
                    .iter()
                    .filter_map(|slot| Some((slot.id?, &*slot.clause))),
            )
            .chain(self.older.iter().map(|(&id, clause)| (id, &**clause)))
    }
}
