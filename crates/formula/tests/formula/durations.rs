//! Durations as users type them.

use hardsat_formula::parse_duration;
use std::time::Duration;

#[test]
fn a_bare_number_is_seconds_and_units_are_known() {
    for (text, milliseconds) in [
        ("0.5", 500),
        (" 3 ", 3000),
        ("1e2", 100_000),
        ("250ms", 250),
        ("0.5s", 500),
        ("30 s", 30_000),
        ("2m", 120_000),
        ("2M", 120_000),
        ("1.5min", 90_000),
        ("1h30m", 5_400_000),
    ] {
        let expected = Duration::from_millis(milliseconds);
        assert_eq!(parse_duration(text), Ok(expected), "{text}");
    }
}

#[test]
fn anything_else_is_refused_with_examples() {
    let huge = "99999999999999999999999h";
    for text in [
        "", "0", "0s", "-1", "nan", "inf", "1e99", "0,5", "1:30", huge,
    ] {
        let message = parse_duration(text).unwrap_err().to_string();
        assert!(message.contains(text) && message.contains("30s"));
    }
}
