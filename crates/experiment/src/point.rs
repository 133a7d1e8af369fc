//! The rows of an experiment's tables.

use crate::Status;

/// A family with its parameters fixed, or one of the user's files.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Point {
    /// The family's name, or `files`.
    pub family: String,
    /// The family's canonical parameters by long flag name, or `file` and the file's short name.
    pub parameters: Vec<(String, String)>,
    /// n. For a file, only its records know.
    pub variables: Option<usize>,
    /// m, where it is a parameter and fixed.
    pub constraints: Option<usize>,
    /// The ratio as asked for, where m was given that way; m/n may differ by rounding.
    pub ratio: Option<f64>,
    /// The most literals as asked for, where the size was given that way.
    pub max_literals: Option<usize>,
    /// Whether each sample is a search for the longest satisfiable prefix.
    pub by_prefix: bool,
    /// The values of m at which to show a curve by prefixes, ascending. Empty means every m across
    /// the transition.
    pub grid: Vec<usize>,
    /// Only formulas of this status are taken.
    pub filter: Option<Status>,
    /// Whether the formulas need a translation to become CNF.
    pub non_clausal: bool,
    /// The ratio above which theory says that almost no formula is satisfiable.
    pub upper_bound: Option<f64>,
}
