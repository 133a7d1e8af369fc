//! A partial assignment that only grows, with unit propagation in linear time over its whole life.

use crate::clauses::{Clauses, Lists};
use hardsat_formula::Lit;
use std::sync::Arc;

/// Every literal of some clause is false.
#[derive(Debug)]
pub(crate) struct Contradiction;

pub(crate) struct Partial {
    clauses: Arc<Clauses>,
    occurrences: Lists<u32>,
    /// By literal.
    is_true: Vec<bool>,
    /// The number of each clause's literals that are not false.
    possible: Vec<u32>,
    /// Clauses that have at most one such literal, and have not been looked at since.
    units: Vec<u32>,
    assigned: usize,
}

impl Partial {
    /// No variable has a value, not even that of a unit clause, until [`Self::propagate`].
    pub(crate) fn new(clauses: Arc<Clauses>) -> Self {
        let mut partial = Self {
            occurrences: clauses.occurrences(),
            is_true: vec![false; 2 * clauses.variables],
            possible: Vec::new(),
            units: Vec::new(),
            assigned: 0,
            clauses,
        };
        partial.clear();
        partial
    }

    /// Takes back every value.
    pub(crate) fn clear(&mut self) {
        self.is_true.fill(false);
        self.assigned = 0;
        self.possible.clear();
        self.units.clear();
        for (index, clause) in (0..).zip(self.clauses.lists.iter()) {
            self.possible.push(clause.len() as u32);
            if clause.len() <= 1 {
                self.units.push(index);
            }
        }
    }

    #[inline]
    pub(crate) fn is_true(&self, lit: Lit) -> bool {
        self.is_true[lit.index()]
    }

    #[inline]
    pub(crate) fn is_free(&self, lit: Lit) -> bool {
        !self.is_true(lit) && !self.is_true(!lit)
    }

    /// The number of variables that have a value.
    pub(crate) fn assigned(&self) -> usize {
        self.assigned
    }

    /// The true literals.
    pub(crate) fn literals(&self) -> impl Iterator<Item = Lit> {
        let all = (0..self.is_true.len()).map(Lit::from_index);
        all.filter(|&lit| self.is_true(lit))
    }

    /// Makes the free literal `lit` true, and propagates.
    pub(crate) fn decide(&mut self, lit: Lit) -> Result<(), Contradiction> {
        self.assign(lit);
        self.propagate()
    }

    /// Satisfies unit clauses until there is none.
    pub(crate) fn propagate(&mut self) -> Result<(), Contradiction> {
        while let Some(unit) = self.units.pop() {
            let mut literals = self.clauses.lists.get(unit as usize).iter().copied();
            let last = literals.find(|&lit| !self.is_true(!lit));
            let last = last.ok_or(Contradiction)?;
            if !self.is_true(last) {
                self.assign(last);
            }
        }
        Ok(())
    }

    fn assign(&mut self, lit: Lit) {
        debug_assert!(self.is_free(lit));
        self.is_true[lit.index()] = true;
        self.assigned += 1;
        for &clause in self.occurrences.get((!lit).index()) {
            self.possible[clause as usize] -= 1;
            if self.possible[clause as usize] == 1 {
                self.units.push(clause);
            }
        }
    }
}
