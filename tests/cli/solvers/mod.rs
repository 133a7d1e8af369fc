//! Outside solvers, real and misbehaving, and `auto` on the public files.

mod public;
#[cfg(target_os = "linux")]
mod scripts;
mod well_known;
