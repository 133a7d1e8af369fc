//! Reads the steps of a proof in any of the four formats.

mod detect;
mod scanner;

use crate::{Format, ProofError};
use hardsat_formula::{Cnf, Lit};
use scanner::{Scanner, unexpected};
use std::io::Read;

/// One step. Its numbers are in the [`Reader`] until the next is read.
pub(crate) enum Step {
    /// Adds the clause under this id, which is 0 in DRAT.
    Add(u64),
    /// Deletes the clause in DRAT, and the ids in LRAT.
    Delete,
}

pub(crate) struct Reader<R> {
    scanner: Scanner<R>,
    pub(crate) format: Format,
    pub(crate) clause: Vec<Lit>,
    /// The hints of an addition, or the ids of a deletion.
    pub(crate) ids: Vec<i64>,
    /// The line, or in a binary proof the byte, at which the current step starts.
    start: u64,
}

impl<R: Read> Reader<R> {
    /// A reader of a proof of `cnf`, in whichever format it is.
    pub(crate) fn new(input: R, cnf: &Cnf) -> Result<Self, ProofError> {
        let mut scanner = Scanner::new(input);
        let format = if detect::is_binary(scanner.window()?) {
            detect::binary_format(scanner.window()?, cnf)
        } else {
            scanner.next_word()?;
            detect::text_format(scanner.window()?, cnf)
        };
        Ok(Self {
            scanner,
            format,
            clause: Vec::new(),
            ids: Vec::new(),
            start: 0,
        })
    }

    /// Adds the place of the current step to a rejection.
    pub(crate) fn locate(&self, error: ProofError) -> ProofError {
        let ProofError::Rejected(reason) = error else {
            return error;
        };
        let unit = if self.format.is_binary() {
            "byte"
        } else {
            "line"
        };
        ProofError::Rejected(format!("{unit} {}: {reason}", self.start))
    }

    /// The next step, or none at the end.
    pub(crate) fn next_step(&mut self) -> Result<Option<Step>, ProofError> {
        self.clause.clear();
        self.ids.clear();
        let step = if self.format.is_binary() {
            self.begin_binary()?
        } else {
            self.begin_text()?
        };
        match step {
            None => {}
            Some(_) if !self.format.is_lrat() => self.read_clause()?,
            Some(Step::Add(_)) => {
                self.read_clause()?;
                self.read_ids()?;
            }
            Some(Step::Delete) => {
                self.read_ids()?;
                self.ids.iter().try_for_each(|&id| as_id(id).map(drop))?;
            }
        }
        Ok(step)
    }

    fn begin_binary(&mut self) -> Result<Option<Step>, ProofError> {
        self.start = self.scanner.offset();
        let Some(mark) = self.scanner.peek()? else {
            return Ok(None);
        };
        self.scanner.advance();
        match mark {
            b'a' => Ok(Some(Step::Add(self.read_own_id()?))),
            b'd' => Ok(Some(Step::Delete)),
            _ => Err(unexpected(mark, "`a` or `d`")),
        }
    }

    fn begin_text(&mut self) -> Result<Option<Step>, ProofError> {
        if self.scanner.next_word()?.is_none() {
            return Ok(None);
        }
        self.start = self.scanner.line();
        let id = self.read_own_id()?;
        if self.scanner.next_word()? != Some(b'd') {
            return Ok(Some(Step::Add(id)));
        }
        self.scanner.advance();
        Ok(Some(Step::Delete))
    }

    fn read_own_id(&mut self) -> Result<u64, ProofError> {
        if self.format.is_lrat() {
            as_id(self.number()?)
        } else {
            Ok(0)
        }
    }

    fn read_clause(&mut self) -> Result<(), ProofError> {
        while let number @ (..=-1 | 1..) = self.number()? {
            let lit = i32::try_from(number).ok().and_then(Lit::from_dimacs);
            self.clause.push(lit.ok_or_else(|| {
                let limit = i32::MAX;
                ProofError::Rejected(format!("{number} is no literal: variables end at {limit}"))
            })?);
        }
        Ok(())
    }

    fn read_ids(&mut self) -> Result<(), ProofError> {
        while let id @ (..=-1 | 1..) = self.number()? {
            self.ids.push(id);
        }
        Ok(())
    }

    #[inline]
    fn number(&mut self) -> Result<i64, ProofError> {
        if self.format.is_binary() {
            self.scanner.packed()
        } else {
            self.scanner.decimal()
        }
    }
}

fn as_id(number: i64) -> Result<u64, ProofError> {
    u64::try_from(number)
        .map_err(|_| ProofError::Rejected(format!("{number} is no clause id, being negative")))
}
