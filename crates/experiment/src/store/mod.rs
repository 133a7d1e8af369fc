//! The record store: `records/*.jsonl`, one file per shard, only ever appended to.
//!
//! A line is written in one piece and ends with a checksum, so a line that a kill or a full disk
//! cut short, or that was damaged later, is never taken for a record. Its job is just run again.

mod line;
mod reader;
mod settings;
mod writer;

pub(crate) use reader::scan;
pub(crate) use settings::Settings;
pub(crate) use writer::Writer;

/// The folder of the record files, within a result folder.
pub(crate) const RECORDS: &str = "records";
/// The experiment's file, within a result folder.
pub(crate) const DEFINITION: &str = "experiment.toml";
