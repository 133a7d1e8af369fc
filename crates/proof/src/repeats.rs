//! Stand-ins for the clauses of a formula that repeat a literal.
//!
//! Some LRAT checkers, cake_lpr among them, never see such a clause as a unit. So a written proof
//! begins by replacing each with a copy that has no repeats, and the ids of its lemmas move up to
//! make room. For any other formula nothing changes.

use hardsat_formula::{Cnf, Lit};

#[derive(Default)]
pub(crate) struct StandIns {
    /// The number of clauses in the formula.
    clauses: u64,
    /// The ids of those that are replaced, in rising order.
    replaced: Vec<u64>,
}

impl StandIns {
    /// Finds the clauses to replace, and tells `replace` the id of each, and the id and the
    /// literals of its copy.
    pub(crate) fn new(cnf: &Cnf, mut replace: impl FnMut(u64, u64, &[Lit])) -> Self {
        let (clauses, mut replaced) = (cnf.len() as u64, Vec::new());
        let mut set = Vec::new();
        for (id, clause) in (1..).zip(cnf.clauses()) {
            clause.clone_into(&mut set);
            set.sort_unstable();
            set.dedup();
            let is_tautology = set.windows(2).any(|pair| pair[0] == !pair[1]);
            if set.len() < clause.len() && !is_tautology {
                replaced.push(id);
                replace(id, clauses + replaced.len() as u64, &set);
            }
        }
        Self { clauses, replaced }
    }

    /// How an id, or the negation of one, is written.
    #[inline]
    pub(crate) fn written(&self, id: i64) -> i64 {
        if self.replaced.is_empty() {
            return id;
        }
        let size = id.unsigned_abs();
        let moved = match self.replaced.binary_search(&size) {
            Ok(index) => self.clauses + 1 + index as u64,
            Err(_) if size > self.clauses => size + self.replaced.len() as u64,
            Err(_) => size,
        };
        (moved as i64).wrapping_mul(id.signum())
    }
}
