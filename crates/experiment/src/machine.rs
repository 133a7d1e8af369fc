//! The computer that made a record, without which its times mean little.

use std::fs::File;
use std::io::{BufRead, BufReader};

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

impl Machine {
    pub(crate) fn this() -> Self {
        use std::env::consts::{ARCH, OS};
        Self {
            cpu: cpu_name().unwrap_or_else(|| ARCH.to_owned()),
            system: format!("{OS} {ARCH}"),
            threads: rayon::current_num_threads(),
            version: env!("CARGO_PKG_VERSION").to_owned(),
        }
    }
}

fn cpu_name() -> Option<String> {
    // The file is made as it is read, core by core, so only its start is asked for.
    let lines = BufReader::new(File::open("/proc/cpuinfo").ok()?).lines();
    lines.map_while(Result::ok).find_map(|line| {
        let (_, name) = line.strip_prefix("model name")?.split_once(':')?;
        Some(name.trim().to_owned())
    })
}
