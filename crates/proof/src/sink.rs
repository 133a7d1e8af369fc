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

/// Both sinks take every step, the first one first.
impl<A: Sink, B: Sink> Sink for (A, B) {
    fn add(&mut self, id: u64, clause: &[Lit], hints: &[i64]) -> Result<(), ProofError> {
        self.0.add(id, clause, hints)?;
        self.1.add(id, clause, hints)
    }

    fn delete(&mut self, id: u64, clause: &[Lit]) -> Result<(), ProofError> {
        self.0.delete(id, clause)?;
        self.1.delete(id, clause)
    }
}

/// `None` drops every step.
impl<S: Sink> Sink for Option<S> {
    fn add(&mut self, id: u64, clause: &[Lit], hints: &[i64]) -> Result<(), ProofError> {
        self.as_mut()
            .map_or(Ok(()), |sink| sink.add(id, clause, hints))
    }

    fn delete(&mut self, id: u64, clause: &[Lit]) -> Result<(), ProofError> {
        self.as_mut().map_or(Ok(()), |sink| sink.delete(id, clause))
    }
}

impl<S: Sink + ?Sized> Sink for &mut S {
    fn add(&mut self, id: u64, clause: &[Lit], hints: &[i64]) -> Result<(), ProofError> {
        (**self).add(id, clause, hints)
    }

    fn delete(&mut self, id: u64, clause: &[Lit]) -> Result<(), ProofError> {
        (**self).delete(id, clause)
    }
}
