//! The checker against the rules of LRAT written out plainly, step by step.

use crate::samples::{Random, is_satisfiable, random_clause};
use hardsat_formula::{Cnf, Lit};
use hardsat_proof::{Checker, Sink};
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};
use std::collections::{BTreeMap, BTreeSet};

/// The live clauses.
pub(crate) struct Plain(BTreeMap<u64, Vec<Lit>>);

impl Plain {
    pub(crate) fn new(cnf: &Cnf) -> Self {
        Self((1..).zip(cnf.clauses().map(<[_]>::to_vec)).collect())
    }

    /// Whether the hints end in a false clause. None if one of them is no use.
    fn follow(&self, falses: &mut BTreeSet<Lit>, hints: &[i64]) -> Option<bool> {
        for &hint in hints.iter().take_while(|&&hint| hint >= 0) {
            let clause = self.0.get(&(hint as u64))?;
            let open: BTreeSet<Lit> = clause
                .iter()
                .copied()
                .filter(|lit| !falses.contains(lit))
                .collect();
            match open.len() {
                0 => return Some(true),
                1 => falses.extend(open.iter().map(|&lit| !lit)),
                _ => return None,
            }
        }
        Some(false)
    }

    fn justifies(&self, clause: &[Lit], hints: &[i64]) -> bool {
        let mut falses: BTreeSet<Lit> = clause.iter().copied().collect();
        if clause.iter().any(|&lit| falses.contains(&!lit)) {
            return true;
        }
        let opposite = match (self.follow(&mut falses, hints), clause.first()) {
            (Some(true), _) => return true,
            (Some(false), Some(&pivot)) => !pivot,
            _ => return false,
        };
        let resolves = |other: &[Lit], hints: &[i64]| {
            let mut rest = other.iter().copied().filter(|&lit| lit != opposite);
            let mut falses = falses
                .iter()
                .copied()
                .chain(rest.clone())
                .collect::<BTreeSet<Lit>>();
            rest.any(|lit| falses.contains(&!lit)) || self.follow(&mut falses, hints) == Some(true)
        };
        let listed = (0..hints.len()).filter(|&at| hints[at] < 0).all(|at| {
            let other = self.0.get(&hints[at].unsigned_abs());
            other
                .is_some_and(|other| other.contains(&opposite) && resolves(other, &hints[at + 1..]))
        });
        listed
            && self.0.iter().all(|(&id, other)| {
                !other.contains(&opposite)
                    || hints.contains(&-(id as i64))
                    || other
                        .iter()
                        .any(|&lit| lit != opposite && falses.contains(&!lit))
            })
    }

    pub(crate) fn add(&mut self, id: u64, clause: &[Lit], hints: &[i64]) -> bool {
        let accepted = !self.0.contains_key(&id) && self.justifies(clause, hints);
        if accepted {
            self.0.insert(id, clause.to_vec());
        }
        accepted
    }

    pub(crate) fn delete(&mut self, id: u64) {
        self.0.remove(&id);
    }
}

#[test]
fn random_steps_are_judged_as_plainly_and_keep_the_clauses_satisfiable() {
    const VARIABLES: usize = 5;
    let mut random = Random::seed_from_u64(1);
    let (mut rejected, mut accepted, mut not_implied) = (0, 0, 0);
    for _ in 0..1500 {
        let mut cnf = Cnf::new(0);
        for _ in 0..random.random_range(1..8) {
            cnf.push(&random_clause(
                VARIABLES - 1,
                random.random_range(1..5),
                &mut random,
            ));
        }
        let satisfiable = is_satisfiable(VARIABLES, cnf.clauses());
        let (mut checker, mut plain) = (Checker::new(&cnf), Plain::new(&cnf));
        for _ in 0..100 {
            // Ids that are far apart and alike in their low bits compete for places.
            let id = random.random_range(10..14) + (random.random_range(0..4) << 40);
            let mut ids: Vec<u64> = plain.0.keys().copied().chain([id]).collect();
            if random.random_ratio(1, 4) {
                let id = *ids.choose(&mut random).unwrap();
                checker.delete(id, &[]).unwrap();
                plain.delete(id);
                continue;
            }
            let clause = random_clause(VARIABLES, random.random_range(0..4), &mut random);
            let some_hints = |ids: &[u64], random: &mut Random| -> Vec<i64> {
                (0..random.random_range(0..3))
                    .map(|_| *ids.choose(random).unwrap() as i64)
                    .collect()
            };
            let mut hints = some_hints(&ids, &mut random);
            ids.shuffle(&mut random);
            for other in &ids {
                let opposed = plain.0.get(other).zip(clause.first());
                let is_opposed = opposed.is_some_and(|(other, &pivot)| other.contains(&!pivot));
                let listings = if is_opposed {
                    [0, 1, 1, 1, 1, 1, 1, 2]
                } else {
                    [0; 8]
                };
                for _ in
                    0..listings.choose(&mut random).unwrap() + u32::from(random.random_ratio(1, 50))
                {
                    hints.push(-(*other as i64));
                    hints.extend(some_hints(&ids, &mut random));
                }
            }
            let expected = plain.add(id, &clause, &hints);
            assert_eq!(
                checker.add(id, &clause, &hints).is_ok(),
                expected,
                "{:?} {clause:?} {hints:?}",
                plain.0
            );
            if !expected {
                rejected += 1;
                continue;
            }
            accepted += 1;
            assert!(!satisfiable || is_satisfiable(VARIABLES, plain.0.values().map(Vec::as_slice)));
            let negation: Vec<[Lit; 1]> = clause.iter().map(|&lit| [!lit]).collect();
            let before = plain
                .0
                .iter()
                .filter(|(other, _)| **other != id)
                .map(|(_, clause)| &clause[..]);
            not_implied += usize::from(is_satisfiable(
                VARIABLES,
                before.chain(negation.iter().map(|unit| &unit[..])),
            ));
        }
    }
    assert!(
        rejected > 10_000 && accepted > 10_000 && not_implied > 1000,
        "{rejected} {accepted} {not_implied}"
    );
}
