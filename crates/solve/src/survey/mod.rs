//! Survey Propagation with decimation.

use crate::Options;
use crate::ParseSolverError;
use crate::engine::{Start, Started};
use crate::search::Declined;
use crate::settings::Settings;
use hardsat_formula::Cnf;

pub(crate) fn configure(_: &mut Settings) -> Result<Start, ParseSolverError> {
    Ok(Start::clausal(start))
}

pub(crate) fn start<'a>(_: &'a Cnf, _: &'a Options) -> Started<'a> {
    Ok(Box::new(Declined("survey takes no formula".into())))
}
