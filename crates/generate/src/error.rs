//! Why there is no family, or no formula.

use hardsat_formula::Stopped;

/// Parameters that cannot be met. The message names the flag, and a value that would work.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct ParameterError(pub(crate) String);

/// Why a family made no formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GenerateError {
    /// The family was given neither a clause count nor a ratio.
    #[error("the number of clauses is missing: give -m, or the ratio -r")]
    NoClauseCount,
    /// The work was stopped.
    #[error(transparent)]
    Stopped(#[from] Stopped),
}

/// Returns a [`ParameterError`] with this message.
macro_rules! refuse {
    ($($message:tt)*) => {
        return Err($crate::ParameterError(format!($($message)*)))
    };
}
pub(crate) use refuse;
