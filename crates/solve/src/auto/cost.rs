//! Work as nominal time, for decisions that come before any measurement or must not depend on a
//! clock. The figures are rough.

use super::appearance::load;
use hardsat_formula::Formula;

/// The whole tree of a small random CNF, from a fit to uniform formulas of 3 to 7 literals a
/// clause at their thresholds. It errs low for harder families. Shapes have no such fit, and get 0.
pub(crate) fn of_tree(formula: &Formula) -> f64 {
    let Formula::Cnf(cnf) = formula else {
        return 0.0;
    };
    let length = cnf.literals() as f64 / cnf.len().max(1) as f64;
    let slack = (0.55 / load(cnf)).min(1.25);
    let doublings = 3.5 + 0.1 * (length - 2.55).clamp(0.0, 4.0) * slack * cnf.variables() as f64;
    libm::exp2(doublings) * of_node(cnf.literals())
}

/// The tables of one walk.
pub(crate) fn of_new_walk(literals: usize) -> f64 {
    1e-5 + 1e-8 * literals as f64
}

/// One node of `dpll`, which sweeps the whole formula.
pub(crate) fn of_node(literals: usize) -> f64 {
    5e-8 + 1e-10 * literals as f64
}

/// One flip, which visits the clauses of one variable.
pub(crate) fn of_flip(literals: usize, variables: usize) -> f64 {
    5e-8 + 3e-9 * literals as f64 / variables.max(1) as f64
}

/// One conflict of CDCL.
pub(super) const CONFLICT: f64 = 2e-5;

/// One node of `cover`.
pub(super) const COVER_NODE: f64 = 2e-7;

/// One sweep of Survey Propagation.
pub(super) fn of_sweep(literals: usize) -> f64 {
    3e-8 * literals as f64
}
