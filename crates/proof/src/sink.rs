//! The stream of LRAT steps that joins whatever makes a proof to whatever takes it.

use crate::ProofError;
use hardsat_formula::Lit;

/// Takes the steps of an LRAT proof in order. The formula's clauses have the ids 1 to m.
pub trait Sink: Send {
    /// Adds `clause` under `id`, which is above every earlier id. `hints` are as in LRAT: the ids
    /// of the clauses that become unit and then false, and in a RAT step the negated id of each
    /// clause that holds the negation of the first literal, followed by its own hints.
    fn add(&mut self, id: u64, clause: &[Lit], hints: &[i64]) -> Result<(), ProofError>;

    /// Deletes the clause `id`. Its literals come along because DRAT names clauses by them.
    fn delete(&mut self, id: u64, clause: &[Lit]) -> Result<(), ProofError>;
}
