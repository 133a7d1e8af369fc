//! Clauses in one block of memory, found by their literals as DRAT names them.
//!
//! Clauses lie in the order in which they were added. None repeats a literal.

use crate::ProofError;
use crate::numbering::{Code, NumberMap, mix};

/// Where a clause lies in the [`Store`], until the next [`Store::compact`].
pub(crate) type Place = u32;

/// No clause.
pub(crate) const NOWHERE: Place = Place::MAX;

// The words that come before a clause's literals.
const LEN: usize = 0;
const LIVE: usize = 1;
/// The next live clause with the same fingerprint.
const NEXT: usize = 2;
const ID_LOW: usize = 3;
const ID_HIGH: usize = 4;
const HEADER: usize = 5;

#[derive(Default)]
pub(crate) struct Store {
    words: Vec<u32>,
    by_fingerprint: NumberMap<Place>,
    dead_words: usize,
}

/// The same for every order of the literals.
fn fingerprint(clause: &[Code]) -> u64 {
    let spread = |&code: &Code| mix(mix(u64::from(code) + 1));
    clause.iter().map(spread).fold(0, u64::wrapping_add)
}

impl Store {
    pub(crate) fn insert(&mut self, id: u64, clause: &[Code]) -> Result<Place, ProofError> {
        let place = self.words.len();
        if place + HEADER + clause.len() >= NOWHERE as usize {
            let message = "the live clauses of the proof take more than 16 GB";
            return Err(std::io::Error::other(message).into());
        }
        let header = [
            clause.len() as u32,
            1,
            NOWHERE,
            id as u32,
            (id >> 32) as u32,
        ];
        self.words.extend_from_slice(&header);
        self.words.extend_from_slice(clause);
        self.link(place as Place);
        Ok(place as Place)
    }

    fn link(&mut self, place: Place) {
        let key = fingerprint(self.literals(place));
        let next = self.by_fingerprint.insert(key, place);
        self.words[place as usize + NEXT] = next.unwrap_or(NOWHERE);
    }

    /// The newest live clause with the length of `clause` whose literals all pass `in_clause`.
    pub(crate) fn find(&self, clause: &[Code], in_clause: impl Fn(Code) -> bool) -> Option<Place> {
        self.chain(fingerprint(clause)).find(|&place| {
            let other = self.literals(place);
            other.len() == clause.len() && other.iter().all(|&code| in_clause(code))
        })
    }

    fn chain(&self, key: u64) -> impl Iterator<Item = Place> {
        let next = |&place: &Place| Some(self.next(place)).filter(|&next| next != NOWHERE);
        std::iter::successors(self.by_fingerprint.get(&key).copied(), next)
    }

    fn next(&self, place: Place) -> Place {
        self.words[place as usize + NEXT]
    }

    pub(crate) fn remove(&mut self, place: Place) {
        let key = fingerprint(self.literals(place));
        let next = self.next(place);
        let before = self.chain(key).take_while(|&other| other != place).last();
        if let Some(before) = before {
            self.words[before as usize + NEXT] = next;
        } else if next == NOWHERE {
            self.by_fingerprint.remove(&key);
        } else {
            self.by_fingerprint.insert(key, next);
        }
        self.words[place as usize + LIVE] = 0;
        self.dead_words += HEADER + self.literals(place).len();
    }

    /// Whether removed clauses take a third of the store, and more than `least` words.
    pub(crate) fn is_wasteful(&self, least: usize) -> bool {
        self.dead_words > least.max(self.words.len() / 3)
    }

    /// Closes the gaps that removed clauses left, which moves the others.
    pub(crate) fn compact(&mut self) {
        self.by_fingerprint.clear();
        let (mut from, mut to) = (0, 0);
        while from < self.words.len() {
            let size = HEADER + self.words[from + LEN] as usize;
            if self.is_live(from as Place) {
                self.words.copy_within(from..from + size, to);
                self.link(to as Place);
                to += size;
            }
            from += size;
        }
        self.words.truncate(to);
        self.dead_words = 0;
    }

    /// The live clauses, oldest first.
    pub(crate) fn places(&self) -> impl Iterator<Item = Place> {
        let within = |place: usize| (place < self.words.len()).then_some(place as Place);
        let after =
            move |&place: &Place| within(place as usize + HEADER + self.literals(place).len());
        std::iter::successors(within(0), after).filter(|&place| self.is_live(place))
    }

    #[inline]
    pub(crate) fn is_live(&self, place: Place) -> bool {
        self.words[place as usize + LIVE] != 0
    }

    #[inline]
    pub(crate) fn id(&self, place: Place) -> u64 {
        let header = &self.words[place as usize..][..HEADER];
        u64::from(header[ID_HIGH]) << 32 | u64::from(header[ID_LOW])
    }

    #[inline]
    pub(crate) fn literals(&self, place: Place) -> &[Code] {
        let len = self.words[place as usize + LEN] as usize;
        &self.words[place as usize + HEADER..][..len]
    }

    /// The literals, for reordering.
    #[inline]
    pub(crate) fn literals_mut(&mut self, place: Place) -> &mut [Code] {
        let len = self.words[place as usize + LEN] as usize;
        &mut self.words[place as usize + HEADER..][..len]
    }
}
