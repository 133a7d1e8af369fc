//! Work as nominal time, for the runs that must not depend on a clock. The figures are rough, and
//! only their ratios matter.

/// One node of `dpll`, which sweeps the whole formula.
pub(crate) fn of_node(literals: usize) -> f64 {
    5e-8 + 2e-10 * literals as f64
}

/// One flip, which visits the clauses of one variable.
pub(crate) fn of_flip(literals: usize, variables: usize) -> f64 {
    5e-8 + 3e-9 * literals as f64 / variables.max(1) as f64
}

/// One conflict of CDCL.
pub(super) const CONFLICT: f64 = 2e-5;

/// One step of an engine that has no common unit of work.
pub(super) fn of_step(literals: usize) -> f64 {
    1e-4 + 1e-8 * literals as f64
}
