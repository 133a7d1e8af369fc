//! What an engine kept of its search, from which a proof is made on demand.

use crate::Options;
use hardsat_formula::Cnf;
use hardsat_proof::{Checker, ProofError, Sink};
use std::fmt;
use std::sync::Arc;

/// A tree, a list of lemmas or a counting argument.
pub(crate) trait Evidence: Send + Sync {
    fn prove(&self, cnf: &Cnf, sink: &mut dyn Sink, options: &Options) -> Result<(), ProofError>;
}

/// The grounds for an unsatisfiable verdict. Nothing in it is checked until [`Self::verify`].
#[derive(Clone)]
pub struct Refutation(Arc<dyn Evidence>);

impl Refutation {
    pub(crate) fn new(evidence: impl Evidence + 'static) -> Self {
        Self(Arc::new(evidence))
    }

    /// Streams an LRAT proof into `sink`. `cnf` is the formula that was solved or, if that was
    /// non-clausal, its translation by [`Options::translation`].
    pub fn prove(
        &self,
        cnf: &Cnf,
        sink: &mut dyn Sink,
        options: &Options,
    ) -> Result<(), ProofError> {
        self.0.prove(cnf, sink, options)
    }

    /// Succeeds only if the checker accepts the proof that [`Self::prove`] makes.
    pub fn verify(&self, cnf: &Cnf, options: &Options) -> Result<(), ProofError> {
        let mut checker = Checker::new(cnf);
        self.prove(cnf, &mut checker, options)?;
        checker.finish()
    }
}

impl fmt::Debug for Refutation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Refutation").finish_non_exhaustive()
    }
}
