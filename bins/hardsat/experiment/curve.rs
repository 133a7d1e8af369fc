//! `hardsat curve`.

use crate::context::Context;
use crate::error::{Error, Result};

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    parameters: crate::family_flags::ValueLists,
}

pub(crate) fn run(_args: Args, _context: &Context) -> Result {
    Err(Error::new("`curve` is not available"))
}
