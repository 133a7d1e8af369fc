//! The formula as the replay needs it.

use super::counters::Counters;
use hardsat_formula::{Cnf, Lit};

/// The clauses of a formula without tautologies and repeated literals.
pub(super) struct Index {
    pub(super) clauses: Cnf,
    /// The proof's id of each clause.
    pub(super) ids: Vec<i64>,
    /// The clauses of less than two literals.
    pub(super) short: Vec<u32>,
    pub(super) finder: Finder,
}

/// How the clauses that become unit are found.
pub(super) enum Finder {
    /// No clause has more than three literals. Each literal lists those that hold its negation.
    Pairs(Vec<Vec<Pair>>),
    Counters(Counters),
}

/// A clause, seen from one of its literals.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    /// The other two. In a binary clause the one that it is seen from comes again.
    pub(super) others: [Lit; 2],
    pub(super) clause: u32,
}

impl Index {
    pub(super) fn new(cnf: &Cnf) -> Self {
        let (mut clauses, mut ids, mut short) = (Cnf::new(cnf.variables()), Vec::new(), Vec::new());
        let mut clause = Vec::new();
        for (id, original) in (1..).zip(cnf.clauses()) {
            original.clone_into(&mut clause);
            clause.sort_unstable();
            clause.dedup();
            if clause.len() < 2 {
                short.push(clauses.len() as u32);
            }
            if !clause.windows(2).any(|pair| pair[0] == !pair[1]) {
                clauses.push(&clause);
                ids.push(id);
            }
        }
        let finder = match clauses.clauses().map(<[Lit]>::len).max() {
            Some(longest @ 4..) => Finder::Counters(Counters::new(&clauses, longest)),
            _ => Finder::Pairs(pairs(&clauses)),
        };
        Self {
            clauses,
            ids,
            short,
            finder,
        }
    }
}

fn pairs(clauses: &Cnf) -> Vec<Vec<Pair>> {
    let mut lists = vec![Vec::new(); 2 * clauses.variables()];
    for (clause, literals) in (0..)
        .zip(clauses.clauses())
        .filter(|(_, literals)| literals.len() > 1)
    {
        for (at, &lit) in literals.iter().enumerate() {
            let others = [1, 2].map(|step| literals[(at + step) % literals.len()]);
            lists[(!lit).index()].push(Pair { others, clause });
        }
    }
    lists
}
