//! Complete assignments.

use crate::Lit;
use bitvec::vec::BitVec;

/// A value for each of the first [`Model::variables`] variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Model(BitVec);

impl Model {
    /// The assignment that makes all of this many variables false.
    pub fn new(variables: usize) -> Self {
        Self(BitVec::repeat(false, variables))
    }

    /// The number of variables that have a value.
    pub fn variables(&self) -> usize {
        self.0.len()
    }

    /// Makes `lit` true. Variables that this adds below it are false.
    pub fn set(&mut self, lit: Lit) {
        if lit.variable() >= self.0.len() {
            self.resize(lit.variable() + 1);
        }
        self.0.set(lit.variable(), !lit.is_negated());
    }

    /// Whether `lit` is true. A variable that has no value makes neither of its literals true.
    #[inline]
    pub fn satisfies(&self, lit: Lit) -> bool {
        self.0
            .get(lit.variable())
            .is_some_and(|value| *value != lit.is_negated())
    }

    /// Keeps the first `variables` values and makes any new variable false. A translation keeps
    /// the numbers of the original variables, so this maps a model of it back.
    pub fn resize(&mut self, variables: usize) {
        self.0.resize(variables, false);
    }

    /// The true literal of each variable, in order.
    pub fn literals(&self) -> impl Iterator<Item = Lit> {
        self.0
            .iter()
            .by_vals()
            .enumerate()
            .map(|(variable, value)| Lit::new(variable, !value))
    }
}

impl FromIterator<bool> for Model {
    fn from_iter<I: IntoIterator<Item = bool>>(values: I) -> Self {
        Self(values.into_iter().collect())
    }
}
