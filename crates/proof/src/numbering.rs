//! Tables whose size follows what a proof holds, whatever numbers it uses.

use hardsat_formula::{Cnf, Lit};
use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

/// A hash map from numbers, at one multiplication a key.
pub(crate) type NumberMap<V> = HashMap<u64, V, BuildHasherDefault<NumberHasher>>;

/// Spreads every bit of `number` over the result.
#[inline]
pub(crate) fn mix(number: u64) -> u64 {
    let product = u128::from(number) * 0x9e37_79b9_7f4a_7c15;
    product as u64 ^ (product >> 64) as u64
}

#[derive(Default)]
pub(crate) struct NumberHasher(u64);

impl Hasher for NumberHasher {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    #[inline]
    fn write_u64(&mut self, number: u64) {
        self.0 = mix(self.0 ^ number);
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }
}

/// A literal under a [`Numbering`]: it indexes tables, and `code ^ 1` is its negation.
pub(crate) type Code = u32;

/// A one-to-one renaming of variables. The formula's keep their numbers, unless they are sparse;
/// any other gets the next free number when it is first met.
#[derive(Clone, Debug)]
pub(crate) struct Numbering {
    kept: usize,
    numbers: NumberMap<u32>,
    renamed: Vec<u32>,
}

impl Numbering {
    pub(crate) fn new(cnf: &Cnf) -> Self {
        Self {
            kept: cnf.variables().min(cnf.literals()),
            numbers: NumberMap::default(),
            renamed: Vec::new(),
        }
    }

    /// A bound on every code given out so far.
    #[inline]
    pub(crate) fn codes(&self) -> usize {
        2 * (self.kept + self.renamed.len())
    }

    #[inline]
    pub(crate) fn encode(&mut self, lit: Lit) -> Code {
        if lit.variable() < self.kept {
            return lit.index() as Code;
        }
        let number = self.numbers.entry(lit.variable() as u64);
        let number = number.or_insert_with(|| {
            self.renamed.push(lit.variable() as u32);
            (self.kept + self.renamed.len() - 1) as u32
        });
        2 * *number + Code::from(lit.is_negated())
    }

    /// Replaces `codes` with those of `clause`.
    #[inline]
    pub(crate) fn encode_all(&mut self, clause: &[Lit], codes: &mut Vec<Code>) {
        // Most clauses keep their numbers, which a loop with no branch can both copy and tell.
        let (bound, mut all_kept) = (2 * self.kept as Code, true);
        codes.clear();
        codes.extend(clause.iter().map(|lit| {
            all_kept &= (lit.index() as Code) < bound;
            lit.index() as Code
        }));
        if !all_kept {
            for (code, &lit) in codes.iter_mut().zip(clause) {
                *code = self.encode(lit);
            }
        }
    }

    pub(crate) fn decode(&self, code: Code) -> Lit {
        let lit = Lit::from_index(code as usize);
        match lit.variable().checked_sub(self.kept) {
            Some(index) => Lit::new(self.renamed[index] as usize, lit.is_negated()),
            None => lit,
        }
    }
}
