//! A formula in conjunctive normal form, kept exactly as given.

use crate::{Lit, Model};

/// A list of clauses. Order, repeated literals, tautologies and duplicates are kept, because
/// proofs number the clauses by position. Every literal's variable is below [`Cnf::variables`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cnf {
    variables: usize,
    literals: Vec<Lit>,
    /// Clause i is `literals[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<usize>,
}

impl Cnf {
    /// The formula with no clause on this many variables.
    pub fn new(variables: usize) -> Self {
        Self {
            variables,
            literals: Vec::new(),
            bounds: vec![0],
        }
    }

    /// The caller vouches for what the fields promise.
    pub(crate) fn from_parts(
        variables: usize,
        mut literals: Vec<Lit>,
        mut bounds: Vec<usize>,
    ) -> Self {
        literals.shrink_to_fit();
        bounds.shrink_to_fit();
        Self {
            variables,
            literals,
            bounds,
        }
    }

    /// Makes room for this many more clauses and literals.
    pub fn reserve(&mut self, clauses: usize, literals: usize) {
        self.bounds.reserve(clauses);
        self.literals.reserve(literals);
    }

    /// Appends a clause, and declares any variable of it that is new.
    #[inline]
    pub fn push(&mut self, clause: &[Lit]) {
        for lit in clause {
            self.variables = self.variables.max(lit.variable() + 1);
        }
        self.literals.extend_from_slice(clause);
        self.bounds.push(self.literals.len());
    }

    /// The number of declared variables, used or not.
    #[inline]
    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The number of clauses.
    #[inline]
    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    /// Whether there is no clause.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number of literals in all clauses.
    pub fn literals(&self) -> usize {
        self.literals.len()
    }

    /// The clause at `index`, counted from 0.
    ///
    /// # Panics
    /// If there is no such clause.
    #[inline]
    pub fn clause(&self, index: usize) -> &[Lit] {
        &self.literals[self.bounds[index]..self.bounds[index + 1]]
    }

    /// The clauses in order.
    #[inline]
    pub fn clauses(&self) -> impl ExactSizeIterator<Item = &[Lit]> + Clone {
        self.bounds
            .windows(2)
            .map(|pair| &self.literals[pair[0]..pair[1]])
    }

    /// The first `len` clauses, or all if there are fewer, on the same variables.
    pub fn prefix(&self, len: usize) -> Self {
        let len = len.min(self.len());
        Self {
            variables: self.variables,
            literals: self.literals[..self.bounds[len]].to_vec(),
            bounds: self.bounds[..=len].to_vec(),
        }
    }

    /// How many clauses `model` satisfies before the first that it does not.
    pub fn satisfied_prefix(&self, model: &Model) -> usize {
        self.clauses()
            .take_while(|clause| clause.iter().any(|&lit| model.satisfies(lit)))
            .count()
    }
}
