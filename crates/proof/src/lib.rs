#![doc = include_str!("../README.md")]

mod check;
mod checker;
mod elaborator;
mod error;
mod format;
mod numbering;
mod propagator;
mod read;
mod repeats;
mod replay;
mod sink;
mod store;
mod writer;

pub use check::{Summary, check, elaborate};
pub use checker::Checker;
pub use elaborator::Elaborator;
pub use error::ProofError;
pub use format::{Format, UnknownFormat};
#[doc(hidden)]
pub use replay::DecisionTree;
pub use sink::Sink;
pub use writer::Writer;
