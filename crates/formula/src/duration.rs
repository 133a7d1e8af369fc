//! Durations as users type them.

use std::time::Duration;

/// Text that is no duration above zero.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "{0:?} is not a duration above zero and below 10^19 seconds; write seconds, as in 0.5, or a unit, as in 30s, 2m or 1h30m"
)]
pub struct InvalidDuration(String);

/// Reads `0.5` as seconds, or a number with units: `250ms`, `30s`, `2m`, `1h30m`, `2d`.
///
/// # Errors
/// Zero is refused, since some programs take it for no limit and others for no time.
pub fn parse_duration(text: &str) -> Result<Duration, InvalidDuration> {
    // In lower case `2M` is two minutes, and not humantime's two months.
    let plain = text.trim().to_ascii_lowercase();
    let duration = match plain.parse() {
        Ok(seconds) => Duration::try_from_secs_f64(seconds).ok(),
        Err(_) => humantime::parse_duration(&plain).ok(),
    };
    duration
        .filter(|duration| !duration.is_zero())
        .ok_or_else(|| InvalidDuration(text.to_owned()))
}
