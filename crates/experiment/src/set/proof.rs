//! The proof of a formula as it is written. The checker sees the very clauses of the file, and
//! the very steps that go into the proof's file.

use super::SetError;
use super::candidate::{Evidence, decide, decide_repeatably};
use hardsat_formula::{Cnf, Formula, Lit};
use hardsat_generate::Renaming;
use hardsat_proof::{Checker, ProofError, Sink};
use hardsat_solve::{Options, Refutation, Solver, Verdict};

/// Up to this size `dpll` refutes these families about as fast as any engine.
const MAX_DPLL_VARIABLES: usize = 500;

/// A refutation of `formula`, from the search if that left one that serves.
///
/// Which engine wins the search depends on timing. So a proof that `is_kept` comes from `cover`,
/// which always gets the first turn; for a small formula from `dpll`, whose tree is the same on any
/// number of threads; and otherwise from a repeatable run.
pub(super) fn refutation(
    formula: &Formula,
    evidence: Option<Evidence>,
    is_kept: bool,
    options: &Options,
) -> Result<Refutation, SetError> {
    let mut options = options.clone();
    options.proof = true;
    let is_small = formula.variables() <= MAX_DPLL_VARIABLES;
    let mut evidence = evidence.map_or_else(|| decide(formula, &options), Ok)?;
    if let (true, Evidence::Refuted(_, engine)) = (is_kept, &evidence)
        && engine != "cover"
        && !(is_small && engine == "dpll")
    {
        let dpll: Solver = "dpll".parse().expect("this engine exists");
        let outcome = is_small
            .then(|| dpll.solve(formula, &options))
            .transpose()?;
        if let Some(Verdict::Unsat(Some(tree))) = outcome.map(|outcome| outcome.verdict) {
            return Ok(tree);
        }
        evidence = decide_repeatably(formula, &options)?;
    }
    match evidence {
        Evidence::Refuted(Some(refutation), _) => Ok(refutation),
        _ => Err(SetError::Unverified(
            "an unsatisfiable formula got no refutation".to_owned(),
        )),
    }
}

/// Succeeds if the checker accepts the proof for `written`, which is `plain` under `renaming`.
/// `file` gets each step that the checker accepted.
pub(super) fn check(
    refutation: &Refutation,
    plain: &Cnf,
    written: &Cnf,
    renaming: Option<&Renaming>,
    file: impl Sink,
    options: &Options,
) -> Result<(), SetError> {
    let mut checker = Checker::new(written);
    let mut sink = (&mut checker, file);
    let proved = match renaming {
        Some(renaming) => refutation.prove(plain, &mut Renamed::new(renaming, sink), options),
        None => refutation.prove(plain, &mut sink, options),
    };
    proved
        .and_then(|()| checker.finish())
        .map_err(|error| match error {
            ProofError::Stopped(stopped) => stopped.into(),
            ProofError::Io(error) => error.into(),
            _ => SetError::Unverified(format!("the checker rejected a proof: {error}")),
        })
}

/// Turns a proof of a formula into one of its shuffled copy. The engines make RAT steps only on
/// variables of their own, so the candidates of such a step keep their ids and their order.
struct Renamed<'a, S> {
    renaming: &'a Renaming,
    sink: S,
    clause: Vec<Lit>,
    hints: Vec<i64>,
}

impl<'a, S> Renamed<'a, S> {
    fn new(renaming: &'a Renaming, sink: S) -> Self {
        Self {
            renaming,
            sink,
            clause: Vec::new(),
            hints: Vec::new(),
        }
    }

    fn rename(&mut self, clause: &[Lit]) {
        self.clause.clear();
        self.clause
            .extend(clause.iter().map(|&lit| self.renaming.literal(lit)));
    }
}

fn moved(renaming: &Renaming, id: u64) -> u64 {
    renaming.position(id as usize - 1) as u64 + 1
}

impl<S: Sink> Sink for Renamed<'_, S> {
    fn add(&mut self, id: u64, clause: &[Lit], hints: &[i64]) -> Result<(), ProofError> {
        self.rename(clause);
        let rename = |hint: &i64| hint.signum() * moved(self.renaming, hint.unsigned_abs()) as i64;
        self.hints.clear();
        self.hints.extend(hints.iter().map(rename));
        self.sink.add(id, &self.clause, &self.hints)
    }

    fn delete(&mut self, id: u64, clause: &[Lit]) -> Result<(), ProofError> {
        self.rename(clause);
        self.sink.delete(moved(self.renaming, id), &self.clause)
    }
}
