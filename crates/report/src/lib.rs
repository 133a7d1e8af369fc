#![doc = include_str!("../README.md")]

mod compare;
mod content;
mod curve;
mod disagreement;
mod folder;
mod group;
mod hidden;
mod line;
mod page;
mod place;
mod plot;
mod report;
mod stats;
mod table;
mod text;

pub use hidden::hidden_density_plot;
pub use report::{Report, ReportError, write};
