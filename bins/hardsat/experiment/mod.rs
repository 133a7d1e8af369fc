//! The commands that run an experiment into a result folder.

pub(crate) mod compare;
pub(crate) mod curve;
mod launch;
pub(crate) mod run;
mod settings;
mod watch;
