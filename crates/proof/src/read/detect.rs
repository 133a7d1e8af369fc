//! Tells a proof's format from its first bytes. A wrong guess can only reject a proof.

use super::scanner::is_blank;
use crate::Format;
use hardsat_formula::Cnf;

/// A binary proof starts with `a` or `d`, and ends each step with a zero byte.
pub(crate) fn is_binary(start: &[u8]) -> bool {
    let is_number = |byte: u8| byte == b'-' || byte.is_ascii_digit() || is_blank(byte);
    match start {
        [b'a', ..] => true,
        [b'd', rest @ ..] => {
            let mut first_step = rest.iter().take_while(|&&byte| byte != b'0');
            rest.contains(&0) || !first_step.all(|&byte| is_number(byte) || byte == b'+')
        }
        _ => false,
    }
}

/// The format of a text proof whose first step begins `start`.
///
/// An LRAT line has `d` for its second word, or goes on after its first 0. So would a DRAT line
/// with several clauses, but that starts with a variable where LRAT has a new id.
pub(super) fn text_format(start: &[u8], cnf: &Cnf) -> Format {
    let line = start.split(|byte| b"\r\ncC".contains(byte)).next();
    let words = line.unwrap_or_default().split(|&byte| is_blank(byte));
    let words: Vec<&[u8]> = words.filter(|word| !word.is_empty()).collect();
    let number = |word: &[u8]| str::from_utf8(word).ok()?.parse::<u64>().ok();
    let Some(first) = words.first().and_then(|word| number(word)) else {
        return Format::Drat;
    };
    let zero = words.iter().position(|word| number(word) == Some(0));
    let goes_on = zero.is_some_and(|zero| zero + 1 < words.len());
    let is_id = first > cnf.len().min(cnf.variables()) as u64;
    if words.get(1).is_some_and(|word| word == b"d") || (goes_on && is_id) {
        Format::Lrat
    } else {
        Format::Drat
    }
}

/// The format of a binary proof: the one whose grammar fits more of its zero-ended lists.
pub(super) fn binary_format(start: &[u8], cnf: &Cnf) -> Format {
    let lists = || start.split_inclusive(|&byte| byte == 0);
    let as_drat = lists().take_while(|list| matches!(list, [b'a' | b'd', ..]));
    let mut hints_next = false;
    let as_lrat = lists().take_while(|list| match list {
        // Hints that are only `a`, which is -48, are far less likely than DRAT's empty clause.
        _ if std::mem::take(&mut hints_next) => *list != b"a\0",
        [b'a', id, ..] if *id != 0 && id % 2 == 0 => {
            hints_next = true;
            true
        }
        [b'd', ids @ ..] => {
            let mut numbers = ids.split_inclusive(|&byte| byte < 0x80);
            numbers.all(|number| number[0] % 2 == 0)
        }
        _ => false,
    });
    let (as_lrat, as_drat) = (as_lrat.count(), as_drat.count());
    // Where both fit, the first number is a new id in LRAT and mostly a variable in DRAT.
    let digits = start[1..].split_inclusive(|&byte| byte < 0x80).next();
    let digits = digits.unwrap_or_default().iter().rev();
    let first = digits.fold(0, |value: u64, byte| value << 7 | u64::from(byte & 0x7f)) / 2;
    let is_id = start[0] == b'd' || first > cnf.len() as u64;
    if as_lrat > as_drat || (as_lrat == as_drat && is_id) {
        Format::LratBinary
    } else {
        Format::DratBinary
    }
}
