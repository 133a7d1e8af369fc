//! Deciding one candidate.

use super::error::refuse;
use super::{Request, SetError};
use hardsat_formula::{Formula, Model};
use hardsat_generate::{Family, Generated, Known, sample_seed};
use hardsat_solve::{Options, Refutation, Solver, Verdict, longest_satisfiable_prefix};

/// What shows a formula's status.
pub(super) enum Evidence {
    /// The model that the formula was built around.
    Planted(Model),
    /// A model that a solver came upon.
    Found(Model),
    /// A refutation, if one was asked for, and the engine that gave it.
    Refuted(Option<Refutation>, String),
}

impl Evidence {
    fn status(&self) -> Known {
        match self {
            Self::Planted(_) | Self::Found(_) => Known::Sat,
            Self::Refuted(..) => Known::Unsat,
        }
    }
}

/// An accepted formula as its family made it, before any translation or shuffle.
pub(super) struct Candidate {
    pub(super) index: u64,
    pub(super) seed: u64,
    /// The request's family, with the clause count that a critical request found.
    pub(super) family: Family,
    pub(super) formula: Formula,
    /// None if no search was needed and no model was planted.
    pub(super) evidence: Option<Evidence>,
}

/// The candidate at `index`, if it is accepted.
pub(super) fn judge(
    request: &Request,
    index: u64,
    options: &Options,
) -> Result<Option<Candidate>, SetError> {
    let seed = sample_seed(request.seed, index);
    let mut options = options.clone();
    options.proof = request.wanted == Some(Known::Unsat);
    if request.critical {
        return critical(request, index, seed, &options).map(Some);
    }
    let Generated {
        formula, planted, ..
    } = request.family.generate(seed, &options.control)?;
    let mut evidence = planted.map(Evidence::Planted);
    if request.needs_search() {
        let found = decide(&formula, &options)?;
        if Some(found.status()) != request.wanted {
            return Ok(None);
        }
        evidence = Some(found);
    }
    Ok(Some(Candidate {
        index,
        seed,
        family: request.family.clone(),
        formula,
        evidence,
    }))
}

/// The verdict of the default solver.
pub(super) fn decide(formula: &Formula, options: &Options) -> Result<Evidence, SetError> {
    let outcome = Solver::default().solve(formula, options)?;
    match outcome.verdict {
        Verdict::Sat(model) => Ok(Evidence::Found(model)),
        Verdict::Unsat(refutation) => Ok(Evidence::Refuted(refutation, outcome.solver)),
        Verdict::Unknown(reason) => Err(SetError::undecided(reason)),
    }
}

/// The verdict of the default solver, with evidence that does not depend on timing.
pub(super) fn decide_repeatably(
    formula: &Formula,
    options: &Options,
) -> Result<Evidence, SetError> {
    let mut options = options.clone();
    options.repeatable = true;
    decide(formula, &options)
}

/// The formula of `seed`, cut just before or just after it turns unsatisfiable.
fn critical(
    request: &Request,
    index: u64,
    seed: u64,
    options: &Options,
) -> Result<Candidate, SetError> {
    let family = &request.family;
    let most = family.max_constraints();
    // Constraints past the critical one cost next to nothing, and too few cost a second search.
    let guess = 1.5 * family.threshold_estimate().unwrap_or(1.0) * family.variables() as f64;
    let mut length = (guess as usize).saturating_add(16).min(most);
    loop {
        let formula = family
            .with_constraints(length)?
            .generate(seed, &options.control)?
            .formula;
        let prefix = longest_satisfiable_prefix(&formula, options)?;
        let (kept, evidence) = match (prefix.first_unsat, prefix.stopped) {
            (Some(_), _) if request.wanted == Some(Known::Sat) => {
                (prefix.last_sat, Evidence::Found(prefix.model))
            }
            (Some(first), _) => (
                first,
                Evidence::Refuted(prefix.refutation, "prefix".to_owned()),
            ),
            (None, Some(stopped)) => return Err(stopped.into()),
            (None, None) if length == most => refuse!(
                "`{family}` is still satisfiable at {most} clauses, the most that it can have; use shorter clauses or fewer variables"
            ),
            (None, None) => {
                length = length.saturating_mul(2).min(most);
                continue;
            }
        };
        return Ok(Candidate {
            index,
            seed,
            family: family.with_constraints(kept)?,
            formula: formula.prefix(kept),
            evidence: Some(evidence),
        });
    }
}
