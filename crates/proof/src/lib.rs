//! LRAT and DRAT proofs: writing, elaboration and checking.

mod error;
mod sink;

pub use error::ProofError;
pub use sink::Sink;
