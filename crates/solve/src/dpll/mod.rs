//! A DPLL search with one node in each vector lane.

use crate::Options;
use crate::ParseSolverError;
use crate::engine::{Start, Started};
use crate::search::Declined;
use crate::settings::Settings;
use hardsat_formula::Formula;

pub(crate) fn configure(_: &mut Settings) -> Result<Start, ParseSolverError> {
    Ok(Start::Direct(start))
}

pub(crate) fn start<'a>(_: &'a Formula, _: &'a Options) -> Started<'a> {
    Ok(Box::new(Declined("dpll takes no formula".into())))
}
