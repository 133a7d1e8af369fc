//! Formulas for the unit tests.

use hardsat_formula::{Cnf, Control, Formula};
use hardsat_generate::Family;

fn clauses(family: &str, parameters: &[(&str, usize)], seed: u64) -> Cnf {
    let parameters: Vec<_> = parameters
        .iter()
        .map(|(name, value)| (name.to_string(), value.to_string()))
        .collect();
    let family = Family::new(family, &parameters).unwrap();
    match family.generate(seed, &Control::default()).unwrap().formula {
        Formula::Cnf(cnf) => cnf,
        Formula::NonClausal(_) => unreachable!("the family is clausal"),
    }
}

pub(crate) fn uniform(k: usize, n: usize, m: usize, seed: u64) -> Cnf {
    clauses("uniform", &[("k", k), ("vars", n), ("clauses", m)], seed)
}

pub(crate) fn pigeonhole(holes: usize) -> Cnf {
    clauses("pigeonhole", &[("holes", holes)], 0)
}
