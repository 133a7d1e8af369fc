//! The computer that made a record, without which its times mean little.

use serde::{Deserialize, Serialize};

/// A computer and the version of hardsat that ran on it.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Machine {
    /// The processor's model name, or its architecture where the system gives no name.
    pub cpu: String,
    /// The operating system and the architecture.
    pub system: String,
    /// How many jobs ran side by side.
    pub threads: usize,
    /// The version of hardsat.
    pub version: String,
}
