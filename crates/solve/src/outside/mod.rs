//! Outside solvers: any program that reads DIMACS and answers as in the SAT competitions.
//!
//! The program runs with no shell, on a clean copy of the formula in a temporary folder. Nothing
//! that it prints is trusted, and however the run ends, its processes and files go with it.

mod answer;
mod descendants;
mod process;
mod program;

pub(crate) use program::Program;

use crate::cdcl::{AS_WRITTEN, Lemmas};
use crate::engine::Started;
use crate::search::{Counters, Search, Spent, Step};
use crate::{Options, Reason, Refutation, SolveError};
use answer::Answer;
use hardsat_formula::{Cnf, Control};
use process::Process;
use program::{CNF_FILE, MODEL_FILE};
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;
use tempfile::TempDir;

/// One run of a program. It cannot be paused, so the end of its first turn ends it.
struct Run<'a> {
    /// Before `folder`, so that the program is gone when its files are removed.
    process: Option<Process>,
    folder: TempDir,
    cnf: &'a Cnf,
    writes_proof: bool,
    counters: Counters,
    spent: Spent,
}

pub(crate) fn start<'a>(program: &Program, cnf: &'a Cnf, options: &Options) -> Started<'a> {
    program.check_available()?;
    let folder = tempfile::tempdir().map_err(SolveError::temporary_file)?;
    write_clean(cnf, &folder.path().join(CNF_FILE), &options.control)
        .map_err(SolveError::temporary_file)?;
    let process = match options.control.check() {
        Ok(()) => {
            let process = Process::spawn(program.command(folder.path(), options), cnf.variables());
            Some(process.map_err(|error| program.unavailable(error.to_string()))?)
        }
        Err(_) => None,
    };
    Ok(Box::new(Run {
        process,
        folder,
        cnf,
        writes_proof: program.writes_proof(),
        counters: Counters::new(),
        spent: Spent {
            process_seconds: Some(0.0),
            ..Spent::default()
        },
    }))
}

/// Writes plain DIMACS with no comment, tautology or repeated literal, since some solvers misread
/// those. The file is left unfinished if `control` stops.
fn write_clean(cnf: &Cnf, path: &Path, control: &Control) -> io::Result<()> {
    const CLAUSES_BETWEEN_CHECKS: usize = 1 << 12;
    let clauses = crate::clauses::Clauses::new(cnf);
    let mut out = BufWriter::new(File::create(path)?);
    writeln!(out, "p cnf {} {}", cnf.variables(), clauses.len())?;
    for (index, clause) in clauses.lists.iter().enumerate() {
        if index % CLAUSES_BETWEEN_CHECKS == 0 && control.check().is_err() {
            break;
        }
        for &lit in clause {
            write!(out, "{} ", clauses.original(lit))?;
        }
        out.write_all(b"0\n")?;
    }
    out.flush()
}

impl Search for Run<'_> {
    fn run(&mut self, turn: &Control) -> Step {
        let ended = self.process.take().map(|process| process.wait(turn));
        let mut ended = match (ended, turn.check()) {
            (Some(Ok(ended)), _) => ended,
            (Some(Err(error)), _) => {
                return Step::Failed(Reason::Crashed(format!("cannot wait for it: {error}")));
            }
            (None, Err(stopped)) => return Step::Paused(stopped),
            (None, Ok(())) => return Step::Failed(Reason::GaveUp("the program was ended".into())),
        };
        self.spent = ended.spent;
        self.counters = ended.answer.counters();
        if let Some(stopped) = ended.stopped {
            return Step::Paused(stopped);
        }
        let result_file = self.folder.path().join(MODEL_FILE);
        // Opening anything else, such as a pipe, could wait for ever.
        if let Some(Ok(file)) = result_file.is_file().then(|| File::open(result_file)) {
            answer::for_each_piece(file, |piece| {
                ended.answer.take_result(piece);
                turn.check().is_ok()
            });
            if let Err(stopped) = turn.check() {
                return Step::Paused(stopped);
            }
        }
        Answer::judge(ended.answer, ended.status, self.cnf)
    }

    fn counters(&self) -> Counters {
        self.counters.clone()
    }

    fn into_refutation(self: Box<Self>) -> Option<Refutation> {
        let Self {
            folder,
            writes_proof,
            ..
        } = *self;
        writes_proof.then(|| Refutation::new(Lemmas::new(folder, AS_WRITTEN, None)))
    }

    fn spent_elsewhere(&self) -> Spent {
        self.spent
    }
}
