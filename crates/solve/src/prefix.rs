//! The longest satisfiable prefix of a formula.

use crate::{Options, Reason, Refutation, SolveError, Solver, Verdict};
use hardsat_formula::{Formula, Model, Stopped};

/// Where a formula turns unsatisfiable as its constraints are added one by one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Prefix {
    /// The most constraints that are known to be satisfiable together.
    pub last_sat: usize,
    /// A checked model of those.
    pub model: Model,
    /// One more than `last_sat`, if that many are unsatisfiable. None if the whole formula is
    /// satisfiable, or the search was stopped.
    pub first_unsat: Option<usize>,
    /// The grounds for `first_unsat`, if [`Options::proof`] asked for them.
    pub refutation: Option<Refutation>,
    /// Why the search ended early, if it did.
    pub stopped: Option<Stopped>,
    /// The nodes of the search tree.
    pub nodes: u64,
}

/// Finds how many of the first constraints of `formula` can be satisfied together.
pub fn longest_satisfiable_prefix(
    formula: &Formula,
    options: &Options,
) -> Result<Prefix, SolveError> {
    let model = Model::new(formula.variables());
    let last_sat = formula.satisfied_prefix(&model);
    let mut prefix = Prefix {
        last_sat,
        model,
        first_unsat: None,
        refutation: None,
        stopped: None,
        nodes: 0,
    };
    while prefix.last_sat < formula.len() {
        let len = prefix.last_sat + 1;
        match Solver::default()
            .solve(&formula.prefix(len), options)?
            .verdict
        {
            Verdict::Sat(model) => {
                (prefix.last_sat, prefix.model) = (formula.satisfied_prefix(&model), model)
            }
            Verdict::Unsat(refutation) => {
                return Ok(Prefix {
                    first_unsat: Some(len),
                    refutation,
                    ..prefix
                });
            }
            Verdict::Unknown(Reason::Timeout) => {
                return Ok(Prefix {
                    stopped: Some(Stopped::Timeout),
                    ..prefix
                });
            }
            Verdict::Unknown(Reason::Cancelled) => {
                return Ok(Prefix {
                    stopped: Some(Stopped::Cancelled),
                    ..prefix
                });
            }
            Verdict::Unknown(reason) => return Err(SolveError::Undecided(reason)),
        }
    }
    Ok(prefix)
}
