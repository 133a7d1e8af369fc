//! The list of families, and the parameters that several of them take.

mod balanced;
mod hidden;
mod pigeonhole;
mod sgen;
mod shape;
mod uniform;

pub(crate) use sgen::KIND;

use crate::definition::Size;
use crate::error::{ParameterError, refuse};
use crate::parameters::{FamilyInfo, Given, Parameter};
use hardsat_formula::limits;

/// Every family, with its parameters.
pub fn families() -> &'static [FamilyInfo] {
    &[
        uniform::INFO,
        hidden::INFO,
        balanced::BALANCED,
        balanced::NO_TRIANGLE,
        sgen::SGEN4,
        sgen::SGEN6,
        pigeonhole::INFO,
        shape::INFO,
    ]
}

/// The longest random clause. Drawing one takes time quadratic in its length.
pub(crate) const MAX_K: usize = 1000;

const K: Parameter = Parameter::value(
    "k",
    Some('k'),
    "Literals in a clause; for uniform, 2.4 means three with probability 0.4, else two [default: 3]",
);
const VARS: Parameter = Parameter::value(
    "vars",
    Some('n'),
    "Variables; for sgen4 and sgen6, at most this many",
);
pub(crate) const CLAUSES: Parameter = Parameter {
    aliases: &["instances"],
    ..Parameter::value("clauses", Some('m'), "Clauses, or instances of the shape")
};
pub(crate) const RATIO: Parameter =
    Parameter::value("ratio", Some('r'), "Clauses per variable, in place of -m");

/// The number of variables, which must be enough for a clause of `k` distinct ones.
fn variables(given: &Given, k: usize) -> Result<usize, ParameterError> {
    match given.integer(&VARS, 1..=limits::VARIABLES)? {
        None => Err(given.missing(&VARS, "100")),
        Some(n) if n < k => refuse!(
            "a clause has {k} distinct variables, but -n is {n}; raise -n to {k} or lower -k to {n}"
        ),
        Some(n) => Ok(n),
    }
}

/// As many constraints of this many literals and operators as a formula can hold.
fn within_limit(literals: usize) -> Size {
    Size::Chosen {
        most: limits::CLAUSES.min(limits::LITERALS / literals),
        why: "within the limit on a formula's size",
    }
}

/// The lesser of `size` and another bound on the number of constraints.
fn at_most(size: Size, most: usize, why: &'static str) -> Size {
    match size {
        Size::Chosen { most: other, .. } if most <= other => Size::Chosen { most, why },
        _ => size,
    }
}
