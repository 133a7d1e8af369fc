//! What each family's file provides.

use crate::Known;
use crate::parameters::Parameter;
use crate::random::Random;
use hardsat_formula::{Control, Formula, Model, Stopped};
use std::fmt::Debug;

/// How many constraints a family's formulas have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Size {
    /// The other parameters settle it.
    Fixed { clauses: usize, literals: usize },
    /// The user chooses, up to `most`. `why` completes "at most N …".
    Chosen { most: usize, why: &'static str },
}

/// A family with all its parameters but the clause count, which are known to be valid.
pub(crate) trait Definition: Debug + Send + Sync {
    /// The parameters that define it again, with the defaults filled in.
    fn parameters(&self) -> Vec<(Parameter, String)>;

    fn variables(&self) -> usize;

    fn size(&self) -> Size;

    /// The formula and its planted model. The choices made for one constraint never depend on
    /// how many follow, which is what makes a shorter formula a prefix of a longer one.
    fn generate(
        &self,
        constraints: usize,
        random: &mut Random,
        control: &Control,
    ) -> Result<(Formula, Option<Model>), Stopped>;

    fn is_planted(&self) -> bool {
        false
    }

    fn is_non_clausal(&self) -> bool {
        false
    }

    /// The status that every unplanted formula of this many constraints has.
    fn known(&self, _constraints: usize) -> Option<Known> {
        None
    }

    fn threshold_estimate(&self) -> Option<f64> {
        None
    }

    fn upper_bound(&self) -> Option<f64> {
        None
    }
}

/// Consults `control` at every so many steps of a quick loop.
#[inline]
pub(crate) fn check_now_and_then(control: &Control, step: usize) -> Result<(), Stopped> {
    match step % 64 {
        0 => control.check(),
        _ => Ok(()),
    }
}
