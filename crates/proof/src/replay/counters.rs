//! Finds the long clauses that become unit, 64 at a time.
//!
//! Each clause has one bit in each of a few *planes*: one says that it is satisfied, and the
//! others are a binary counter of its false literals, started so that it overflows when one
//! literal is left. On dense formulas this beats watched literals, and a copy undoes it.

use hardsat_formula::{Cnf, Lit};

pub(super) struct Counters {
    /// For each variable, the words in which it occurs.
    occurrences: Vec<Vec<Occurrence>>,
    planes: usize,
    /// The planes of each word in turn, before any assignment.
    pub(super) initial: Vec<u64>,
}

#[derive(Clone, Copy)]
struct Occurrence {
    word: u32,
    /// The clauses that hold the positive literal, and those that hold the negative one.
    holding: [u64; 2],
}

/// Some clauses of one word.
#[derive(Clone, Copy, Default)]
pub(super) struct Found {
    pub(super) word: u32,
    pub(super) bits: u64,
}

impl Counters {
    /// Clauses of less than two literals are not counted.
    pub(super) fn new(clauses: &Cnf, longest: usize) -> Self {
        let period = (longest - 1).next_power_of_two();
        let planes = 1 + period.ilog2() as usize;

        let mut initial = vec![0; clauses.len().div_ceil(64) * planes];
        let mut occurrences = vec![Vec::<Occurrence>::new(); clauses.variables()];
        for (index, clause) in clauses.clauses().enumerate() {
            if clause.len() < 2 {
                continue;
            }
            let (word, bit) = (index / 64, index % 64);
            let start = (period - (clause.len() - 1)) as u64;
            for plane in 1..planes {
                initial[word * planes + plane] |= (start >> (plane - 1) & 1) << bit;
            }
            for lit in clause {
                let list = &mut occurrences[lit.variable()];
                if list.last().is_none_or(|last| last.word as usize != word) {
                    list.push(Occurrence {
                        word: word as u32,
                        holding: [0; 2],
                    });
                }
                let last = list.len() - 1;
                list[last].holding[usize::from(lit.is_negated())] |= 1 << bit;
            }
        }
        Self {
            occurrences,
            planes,
            initial,
        }
    }

    /// The room that [`Counters::assign`] needs for its findings.
    pub(super) fn words(&self) -> usize {
        self.initial.len() / self.planes
    }

    /// Makes `lit` true in `state`. Writes the clauses that are now down to one literal into
    /// `found`, and returns how many entries that took.
    #[inline]
    pub(super) fn assign(&self, state: &mut [u64], lit: Lit, found: &mut [Found]) -> usize {
        // A constant count of planes unrolls the inner loop.
        match self.planes {
            3 => self.count(3, state, lit, found),
            4 => self.count(4, state, lit, found),
            planes => self.count(planes, state, lit, found),
        }
    }

    #[inline(always)]
    fn count(&self, planes: usize, state: &mut [u64], lit: Lit, found: &mut [Found]) -> usize {
        let sign = usize::from(lit.is_negated());
        let mut len = 0;
        for occurrence in &self.occurrences[lit.variable()] {
            let own = &mut state[occurrence.word as usize * planes..][..planes];
            own[0] |= occurrence.holding[sign];
            let mut carry = occurrence.holding[1 - sign] & !own[0];
            for plane in &mut own[1..] {
                (*plane, carry) = (*plane ^ carry, *plane & carry);
            }
            found[len] = Found {
                word: occurrence.word,
                bits: carry,
            };
            len += usize::from(carry != 0);
        }
        len
    }
}
