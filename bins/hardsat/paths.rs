//! Keeps a command's outputs off its inputs and off each other.

use crate::error::{Error, Result};
use std::path::{Path, PathBuf};

/// Whether this is `-`, for standard input or output.
pub(crate) fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

/// Whether what is written here goes to standard output.
pub(crate) fn is_standard_output(path: &Path) -> bool {
    ["-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"]
        .iter()
        .any(|name| path == Path::new(name))
}

/// Refuses two of `paths` that lead to one file. Each comes with its flag, for the message.
/// `-` is no file, and neither is a device such as `/dev/null`.
pub(crate) fn all_distinct(paths: &[(&str, Option<&Path>)]) -> Result {
    let mut seen: Vec<(&str, PathBuf)> = Vec::new();
    for &(flag, path) in paths {
        let Some(path) = path.filter(|path| !is_standard_stream(path)) else {
            continue;
        };
        if path.exists() && !path.is_file() {
            continue;
        }
        let place = resolved(path);
        if let Some((other, _)) = seen.iter().find(|(_, taken)| *taken == place) {
            return Err(Error::usage(format!(
                "{flag} would overwrite {other}, since both are {}; choose another name",
                path.display()
            )));
        }
        seen.push((flag, place));
    }
    Ok(())
}

/// The path without links and dots, even if its file does not exist yet.
fn resolved(path: &Path) -> PathBuf {
    let in_folder = || {
        let absolute = std::path::absolute(path).ok()?;
        Some(
            absolute
                .parent()?
                .canonicalize()
                .ok()?
                .join(absolute.file_name()?),
        )
    };
    let resolved = path.canonicalize().ok().or_else(in_folder);
    resolved.unwrap_or_else(|| path.to_owned())
}
