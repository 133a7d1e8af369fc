//! The commands that run an experiment into a result folder.

pub(crate) mod compare;
pub(crate) mod curve;
pub(crate) mod run;
