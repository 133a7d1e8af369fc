//! An experiment as the user states it, in a TOML file or by flags.

use std::path::PathBuf;
use std::time::Duration;

use crate::Status;

/// What an experiment measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// The probability of satisfiability.
    Curve,
    /// The time and effort of solvers and translations on the same formulas.
    Compare,
}

/// One family and the values of its parameters; every combination is a point.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sweep {
    /// The family's name.
    pub family: String,
    /// Each parameter's long flag name, and its values, lists or ranges as typed.
    pub parameters: Vec<(String, Vec<String>)>,
    /// Only formulas of this status are taken.
    pub filter: Option<Status>,
}

/// A curve or a comparison: what an experiment file holds.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Experiment {
    /// What is measured.
    pub kind: Kind,
    /// The report's heading.
    pub title: Option<String>,
    /// The families to draw formulas from.
    pub families: Vec<Sweep>,
    /// The user's own formulas: files, and folders of them.
    pub files: Vec<PathBuf>,
    /// The solvers, as `--solver` takes them.
    pub solvers: Vec<String>,
    /// The translations for non-clausal formulas, by name.
    pub translations: Vec<String>,
    /// Formulas per point; for a file, runs with different seeds.
    pub samples: u64,
    /// The first sample's seed.
    pub seed: u64,
    /// The limit for each sample of a curve and each run of a comparison.
    pub timeout: Option<Duration>,
    /// The limit for each run of a local search.
    pub max_flips: Option<u64>,
    /// Whether every proof is checked.
    pub verify: bool,
    /// How many candidates a filter tries for one sample.
    pub max_attempts: u64,
    /// Whether a file is read although its clause count differs from its header's.
    pub lenient: bool,
}

impl Experiment {
    /// An experiment with default settings and no formulas yet.
    pub fn new(kind: Kind) -> Self {
        Self {
            kind,
            title: None,
            families: Vec::new(),
            files: Vec::new(),
            solvers: Vec::new(),
            translations: Vec::new(),
            samples: if kind == Kind::Curve { 100 } else { 20 },
            seed: 1,
            timeout: None,
            max_flips: None,
            verify: false,
            max_attempts: 1000,
            lenient: false,
        }
    }
}
