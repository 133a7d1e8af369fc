#![doc = include_str!("../README.md")]

mod anneal;
mod combinatorics;
mod decimal;
mod definition;
mod error;
mod families;
mod family;
mod graph;
mod parameters;
mod partition;
mod random;
mod shape;
mod shuffle;
pub mod theory;

pub use error::{GenerateError, ParameterError};
pub use families::families;
pub use family::{Family, Generated, Known};
pub use parameters::{FamilyInfo, Parameter};
pub use random::sample_seed;
pub use shape::Shape;
#[doc(hidden)]
pub use shuffle::Renaming;
pub use shuffle::shuffle;
