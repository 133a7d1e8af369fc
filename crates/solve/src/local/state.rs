//! What local search needs to know about its assignment, whichever way that is kept.

use hardsat_formula::Lit;

/// An assignment to the variables of some clauses. It means nothing before the first `assign`.
pub(crate) trait State: Send + 'static {
    /// Gives each variable its value.
    fn assign(&mut self, values: &[bool]);

    fn value(&self, variable: usize) -> bool;

    fn false_clauses(&self) -> &[u32];

    /// The number of clauses that would become false if the false literal `lit` became true.
    fn breaks(&self, lit: Lit) -> u32;

    /// The number of clauses that would become true if the false literal `lit` did.
    fn makes(&self, lit: Lit) -> u32;

    /// Makes the false literal `lit` true.
    fn flip(&mut self, lit: Lit);
}
