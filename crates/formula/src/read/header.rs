//! The `p` line. Its numbers are checked against the limits, and reserve nothing.

use super::scanner::{Scanner, Word};
use super::{Limits, ReadError, ReadErrorKind, foreign};
use crate::Lit;

const FORMS: &str = "`p cnf VARIABLES CLAUSES` or `p sat VARIABLES`";

pub(super) enum Syntax {
    Cnf { clauses: usize },
    Sat { has_xor: bool, has_equal: bool },
}

pub(super) struct Header {
    pub(super) syntax: Syntax,
    pub(super) variables: usize,
    pub(super) line: u64,
}

impl Header {
    pub(super) fn read(scanner: &mut Scanner<'_>, limits: &Limits) -> Result<Self, ReadError> {
        if scanner.next_content()?.is_none() {
            let message =
                format!("the file is empty or all comment; a formula starts with {FORMS}");
            return Err(ReadError::malformed(message));
        }
        let first = scanner.word()?;
        if first.lower_case().bytes() != b"p" {
            return Err(
                scanner.malformed(foreign::by_first_word(&first).unwrap_or_else(|| {
                    format!(
                        "there is no header before `{first}`; start the formula with {FORMS}, and \
                     each comment with `c`"
                    )
                })),
            );
        }
        scanner.next_in_line()?;
        let format = scanner.word()?;
        let sat = |has_xor, has_equal| Some(Syntax::Sat { has_xor, has_equal });
        let nested = match format.lower_case().bytes() {
            b"cnf" => None,
            b"sat" => sat(false, false),
            b"satx" => sat(true, false),
            b"sate" => sat(false, true),
            b"satex" | b"satxe" => sat(true, true),
            _ => {
                let unknown = || format!("`p {format}` is no known header; write {FORMS}");
                return Err(scanner.malformed(foreign::by_header(&format).unwrap_or_else(unknown)));
            }
        };
        let variables = count(scanner, "variables", limits.variables)?;
        let syntax = match nested {
            Some(syntax) => syntax,
            None => Syntax::Cnf {
                clauses: count(scanner, "clauses", limits.clauses)?,
            },
        };
        // A further number could be a weight, a count or a literal, so none is guessed.
        match (scanner.next_in_line()?, &syntax) {
            (None | Some(b'c' | b'C'), _) | (Some(b'(' | b'*'), Syntax::Sat { .. }) => Ok(Self {
                syntax,
                variables,
                line: scanner.line(),
            }),
            _ => {
                let extra = scanner.word()?;
                Err(scanner.malformed(format!(
                    "`{extra}` follows the header on its line; write just {FORMS} there"
                )))
            }
        }
    }

    /// The literal that `word` spells, whose value is `number` and not 0.
    pub(super) fn literal(&self, word: &Word, number: i64) -> Result<Lit, String> {
        let variable = number.unsigned_abs();
        if variable > self.variables as u64 {
            return Err(format!(
                "variable {} is beyond the {} that the header declares; correct the literal or \
                 raise the header's number",
                word.to_string().trim_start_matches(['-', '+']),
                self.variables
            ));
        }
        Ok(Lit::new(variable as usize - 1, number < 0))
    }
}

fn count(scanner: &mut Scanner<'_>, things: &str, limit: usize) -> Result<usize, ReadError> {
    scanner.next_in_line()?;
    let word = scanner.word()?;
    match word.integer().map(u64::try_from) {
        Some(Ok(count)) if count <= limit as u64 => Ok(count as usize),
        Some(Ok(_)) => {
            let message = format!(
                "the header declares {word} {things}, and the limit is {limit}; correct the \
                 header or use a smaller formula"
            );
            Err(ReadError::new(ReadErrorKind::Limit, message).at(scanner.line()))
        }
        _ if word.bytes().is_empty() => Err(scanner.malformed(format!(
            "the header lacks the number of {things}; write {FORMS}"
        ))),
        _ => Err(scanner.malformed(format!(
            "`{word}` is not a number of {things}; write {FORMS}, in plain digits"
        ))),
    }
}
