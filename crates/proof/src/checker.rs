//! The LRAT checker: the one piece of code that an UNSAT answer must trust.
//!
//! The live clauses are satisfiable if the formula is. A clause joins them only if assuming it
//! false and following its hints ends in a false clause (RUP), or if that holds for its resolvent
//! with each live clause that has the negation of its first literal (RAT). See Cruz-Filipe, Heule,
//! Hunt, Kaufmann and Schneider-Kamp, *Efficient Certified RAT Verification*, CADE 2017.
//!
//! Between steps no literal is assigned. No stored clause repeats a literal.

use crate::numbering::{Code, NumberMap, Numbering};
use crate::{ProofError, Sink};
use hardsat_formula::{Cnf, Lit};

/// Checks LRAT steps as they come, in memory for the live clauses alone.
#[derive(Clone, Debug)]
pub struct Checker {
    numbering: Numbering,
    clauses: Clauses,
    assignment: Assignment,
    /// How many live clauses hold each literal. Only RAT steps need it, and the first fills it.
    occurrences: Vec<usize>,
    refuted: bool,
    rejection: Option<String>,
}

impl Checker {
    /// A checker for proofs of `cnf`, whose clauses get the ids 1 to m.
    pub fn new(cnf: &Cnf) -> Self {
        let mut checker = Self {
            numbering: Numbering::new(cnf),
            clauses: Clauses::default(),
            assignment: Assignment::default(),
            occurrences: Vec::new(),
            refuted: false,
            rejection: None,
        };
        for clause in cnf.clauses() {
            let clause = checker.assume_false(clause).0;
            checker.assignment.undo(0);
            checker.clauses.originals.push(Some(clause));
        }
        checker
    }

    /// Succeeds if every step was accepted and one of them was the empty clause.
    pub fn finish(self) -> Result<(), ProofError> {
        match self.rejection {
            Some(reason) => Err(ProofError::Rejected(reason)),
            None if self.refuted => Ok(()),
            None => Err(ProofError::no_empty_clause()),
        }
    }

    /// Deletes the clause `id`, if it is live. Deleting can never make a false proof pass.
    pub(crate) fn remove(&mut self, id: u64) {
        if let Some(clause) = self.clauses.take(id)
            && !self.occurrences.is_empty()
        {
            for code in clause {
                self.occurrences[code as usize] -= 1;
            }
        }
    }

    /// Makes each literal false. Returns them without repeats, and whether two are opposite.
    #[inline]
    fn assume_false(&mut self, clause: &[Lit]) -> (Box<[Code]>, bool) {
        let mut tautology = false;
        for &lit in clause {
            let code = self.numbering.encode(lit);
            if code as usize >= self.assignment.is_false.len() {
                let codes = self.numbering.codes();
                self.assignment.is_false.resize(codes, false);
            }
            if !self.assignment.is_false[code as usize] {
                tautology |= self.assignment.is_true(code);
                self.assignment.falsify(code);
            }
        }
        (self.assignment.trail.as_slice().into(), tautology)
    }

    fn admit(&mut self, id: u64, clause: &[Lit], hints: &[i64]) -> Result<(), String> {
        if id <= self.clauses.originals.len() as u64 || self.clauses.get(id).is_some() {
            return Err("its id is taken by another clause".into());
        }
        let (clause, tautology) = self.assume_false(clause);
        if !tautology && !self.assignment.follow(hints, &self.clauses)? {
            let pivot = clause.first().ok_or("its hints reach no false clause")?;
            self.check_resolvents(pivot ^ 1, hints)?;
        }
        if !self.occurrences.is_empty() {
            self.occurrences.resize(self.numbering.codes(), 0);
            for &code in &clause {
                self.occurrences[code as usize] += 1;
            }
        }
        self.refuted |= clause.is_empty();
        self.clauses.lemmas.insert(id, clause);
        Ok(())
    }

    /// Checks that each live clause with the literal `opposite` is true without that literal,
    /// under the assignment or by the hints that follow its negated id.
    fn check_resolvents(&mut self, opposite: Code, hints: &[i64]) -> Result<(), String> {
        let shared = self.assignment.trail.len();
        let mut resolved = Vec::new();
        for (at, hint) in hints.iter().enumerate().filter(|(_, hint)| **hint < 0) {
            let id = hint.unsigned_abs();
            let other = self.clauses.get(id).ok_or_else(|| not_live(id))?;
            if !other.contains(&opposite) {
                return Err(format!(
                    "clause {id} lacks the negation of its first literal"
                ));
            }
            let mut satisfied = false;
            for &code in other.iter().filter(|&&code| code != opposite) {
                satisfied |= self.assignment.is_true(code);
                if !self.assignment.is_false[code as usize] {
                    self.assignment.falsify(code);
                }
            }
            if !satisfied && !self.assignment.follow(&hints[at + 1..], &self.clauses)? {
                return Err(format!("its hints for clause {id} reach no false clause"));
            }
            self.assignment.undo(shared);
            resolved.push(id);
        }
        resolved.sort_unstable();
        resolved.dedup();
        if resolved.len() == self.count(opposite) {
            return Ok(());
        }
        let satisfies = |&code: &Code| code != opposite && self.assignment.is_true(code);
        let open = self.clauses.iter().filter(|(id, other)| {
            other.contains(&opposite)
                && resolved.binary_search(id).is_err()
                && !other.iter().any(satisfies)
        });
        open.map(|(id, _)| id).min().map_or(Ok(()), |id| {
            Err(format!(
                "its hints reach no false clause, and as a RAT step it leaves out clause {id}"
            ))
        })
    }

    /// The number of live clauses that hold `code`.
    fn count(&mut self, code: Code) -> usize {
        let first = self.occurrences.is_empty();
        self.occurrences.resize(self.numbering.codes(), 0);
        if first {
            for &code in self.clauses.iter().flat_map(|(_, clause)| clause) {
                self.occurrences[code as usize] += 1;
            }
        }
        self.occurrences[code as usize]
    }
}

impl Sink for Checker {
    fn add(&mut self, id: u64, clause: &[Lit], hints: &[i64]) -> Result<(), ProofError> {
        let result = self.admit(id, clause, hints);
        self.assignment.undo(0);
        result.map_err(|reason| {
            let reason = format!("lemma {id} is not justified: {reason}");
            self.rejection.get_or_insert_with(|| reason.clone());
            ProofError::Rejected(reason)
        })
    }

    fn delete(&mut self, id: u64, _: &[Lit]) -> Result<(), ProofError> {
        self.remove(id);
        Ok(())
    }
}

/// The live clauses, by id.
#[derive(Clone, Debug, Default)]
struct Clauses {
    originals: Vec<Option<Box<[Code]>>>,
    lemmas: NumberMap<Box<[Code]>>,
}

impl Clauses {
    #[inline]
    fn get(&self, id: u64) -> Option<&[Code]> {
        match self.originals.get(Self::position(id)) {
            Some(original) => original.as_deref(),
            None => self.lemmas.get(&id).map(|lemma| &**lemma),
        }
    }

    fn take(&mut self, id: u64) -> Option<Box<[Code]>> {
        match self.originals.get_mut(Self::position(id)) {
            Some(original) => original.take(),
            None => self.lemmas.remove(&id),
        }
    }

    #[inline]
    fn position(id: u64) -> usize {
        usize::try_from(id.wrapping_sub(1)).unwrap_or(usize::MAX)
    }

    fn iter(&self) -> impl Iterator<Item = (u64, &[Code])> {
        let originals = (1..).zip(&self.originals);
        originals
            .filter_map(|(id, clause)| Some((id, clause.as_deref()?)))
            .chain(self.lemmas.iter().map(|(&id, clause)| (id, &**clause)))
    }
}

/// The literals that are false within one step.
#[derive(Clone, Debug, Default)]
struct Assignment {
    is_false: Vec<bool>,
    /// Each false literal once, in the order in which they became so.
    trail: Vec<Code>,
}

impl Assignment {
    #[inline]
    fn is_true(&self, code: Code) -> bool {
        self.is_false[code as usize ^ 1]
    }

    #[inline]
    fn falsify(&mut self, code: Code) {
        self.is_false[code as usize] = true;
        self.trail.push(code);
    }

    #[inline]
    fn undo(&mut self, len: usize) {
        let is_false = self.is_false.as_mut_slice();
        for &code in &self.trail[len..] {
            is_false[code as usize] = false;
        }
        self.trail.truncate(len);
    }

    /// Propagates the hints before the first negative one, and tells if one of them is false.
    #[inline]
    fn follow(&mut self, hints: &[i64], clauses: &Clauses) -> Result<bool, String> {
        let is_false = self.is_false.as_mut_slice();
        for &hint in hints {
            let Ok(id) = u64::try_from(hint) else { break };
            let clause = clauses.get(id).ok_or_else(|| not_live(id))?;
            // Which literal is open cannot be predicted, so it is found without a branch.
            let (mut open, mut unit): (u32, Code) = (0, 0);
            for &code in clause {
                let is_open = u32::from(!is_false[code as usize]);
                open += is_open;
                unit |= code & is_open.wrapping_neg();
            }
            if open == 0 {
                return Ok(true);
            } else if open > 1 {
                return Err(not_unit(id));
            } else if !std::mem::replace(&mut is_false[unit as usize ^ 1], true) {
                self.trail.push(unit ^ 1);
            }
        }
        Ok(false)
    }
}

#[cold]
fn not_live(id: u64) -> String {
    format!("it cites clause {id}, which is deleted or was never added")
}

#[cold]
fn not_unit(id: u64) -> String {
    format!("its hint {id} is neither unit nor false")
}
