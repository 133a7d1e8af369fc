//! Output of the commands whose exit status is a verdict.

use crate::error::{Error, Result};
use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, Write};

/// Writes through a buffer. A reader that has left is no error, so the verdict's status stands.
pub(crate) fn to(out: impl Write, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result {
    let mut out = BufWriter::new(out);
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Error::new(format!("cannot print the result: {error}")))
        }
        _ => Ok(()),
    }
}

/// Writes `c` lines that no part of `text` can leave, whatever a reader takes for a line's end.
pub(crate) fn comment(out: &mut dyn Write, text: impl Display) -> io::Result<()> {
    let ends_line = |c: char| c.is_control() && c != '\t' || matches!(c, '\u{2028}' | '\u{2029}');
    text.to_string()
        .split(ends_line)
        .filter(|line| !line.is_empty())
        .try_for_each(|line| writeln!(out, "c {line}"))
}
