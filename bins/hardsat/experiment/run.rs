//! `hardsat run`.

use crate::context::Context;
use crate::error::{Error, Result};

#[derive(clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_args: Args, _context: &Context) -> Result {
    Err(Error::new("`run` is not available"))
}
