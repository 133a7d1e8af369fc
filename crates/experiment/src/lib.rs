//! Verified formula sets, probability curves and solver comparisons.

mod definition;
mod machine;
mod point;
mod record;
mod results;
pub mod set;

pub use definition::{Experiment, Kind, Sweep};
pub use machine::Machine;
pub use point::Point;
pub use record::{Bracket, Record, Size, Status, Undecided};
pub use results::{Competitor, Results};
