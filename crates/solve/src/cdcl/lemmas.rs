//! The DRAT proof that a CDCL solver left in a temporary folder.

use crate::Options;
use crate::clauses::Clauses;
use crate::refutation::Evidence;
use hardsat_formula::{Cnf, Lit};
use hardsat_proof::{ProofError, Sink, elaborate};
use std::fs::File;
use std::io::BufReader;
use std::sync::Arc;
use tempfile::TempDir;

pub(super) struct Lemmas {
    folder: TempDir,
    file: &'static str,
    clauses: Arc<Clauses>,
}

impl Lemmas {
    pub(super) fn new(folder: TempDir, file: &'static str, clauses: Arc<Clauses>) -> Self {
        Self {
            folder,
            file,
            clauses,
        }
    }
}

impl Evidence for Lemmas {
    fn prove(&self, cnf: &Cnf, sink: &mut dyn Sink, options: &Options) -> Result<(), ProofError> {
        let drat = BufReader::new(File::open(self.folder.path().join(self.file))?);
        if !self.clauses.is_renamed() {
            return elaborate(cnf, drat, sink, &options.control);
        }
        // The proof speaks of the solver's variables, so it is elaborated in those.
        let mut renamed = Cnf::new(0);
        let mut literals = Vec::new();
        for clause in cnf.clauses() {
            literals.clear();
            for &lit in clause {
                let other = || ProofError::Rejected("the proof is for another formula".into());
                literals.push(self.clauses.renamed(lit).ok_or_else(other)?);
            }
            renamed.push(&literals);
        }
        let mut sink = NamedBack {
            sink,
            clauses: &self.clauses,
            literals,
        };
        elaborate(&renamed, drat, &mut sink, &options.control)
    }
}

/// Passes steps on in the input's variables.
struct NamedBack<'a> {
    sink: &'a mut dyn Sink,
    clauses: &'a Clauses,
    literals: Vec<Lit>,
}

impl NamedBack<'_> {
    fn load(&mut self, clause: &[Lit]) {
        self.literals.clear();
        self.literals
            .extend(clause.iter().map(|&lit| self.clauses.original(lit)));
    }
}

impl Sink for NamedBack<'_> {
    fn add(&mut self, id: u64, clause: &[Lit], hints: &[i64]) -> Result<(), ProofError> {
        self.load(clause);
        self.sink.add(id, &self.literals, hints)
    }

    fn delete(&mut self, id: u64, clause: &[Lit]) -> Result<(), ProofError> {
        self.load(clause);
        self.sink.delete(id, &self.literals)
    }
}
