//! `hardsat gen`.

use crate::context::Context;
use crate::error::{Error, Result};

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    parameters: crate::family_flags::SingleValues,
}

pub(crate) fn run(_args: Args, _context: &Context) -> Result {
    Err(Error::new("`gen` is not available"))
}
