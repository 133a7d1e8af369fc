//! Sets up each engine of `auto` on the form of the formula that suits it.

use super::shares::Role;
use super::walkers::Walkers;
use super::{Appearance, cost};
use crate::clauses::Clauses;
use crate::local::{Novelty, ProbSat};
use crate::search::{Declined, Search};
use crate::{Options, SolveError, cdcl, cover, dpll, local, survey};
use hardsat_formula::{Formula, Translation};
use std::sync::Arc;

/// The noise at which Novelty+ needs the fewest flips on random formulas of 3 to 7 literals a
/// clause, just below their thresholds.
const NOISE_BY_LENGTH: [f64; 5] = [0.54, 0.5, 0.4, 0.35, 0.3];
const NOISE_FOR_SHAPES: f64 = 0.55;

pub(super) struct Outfit<'a> {
    pub(super) search: Box<dyn Search + 'a>,
    /// The nominal time of one unit of its main counter.
    pub(super) unit_cost: f64,
}

pub(super) struct Outfitter<'a> {
    formula: &'a Formula,
    pub(super) options: &'a Options,
    pub(super) appearance: Appearance,
    pub(super) literals: usize,
    /// The clean copy of a CNF, which local search and CDCL share.
    clauses: Option<Arc<Clauses>>,
}

impl<'a> Outfitter<'a> {
    pub(super) fn new(formula: &'a Formula, options: &'a Options) -> Self {
        Self {
            formula,
            options,
            appearance: Appearance::of(formula),
            literals: formula.literals(),
            clauses: None,
        }
    }

    /// Whether the engine is worth setting up at all.
    pub(super) fn admits(&self, role: Role) -> bool {
        /// Survey Propagation takes hundreds of sweeps, and so never ends in fewer than this.
        const FEWEST_SWEEPS: f64 = 100.0;
        let is_cnf = matches!(self.formula, Formula::Cnf(_));
        match role {
            Role::Cover => is_cnf,
            Role::Survey => {
                // Its setting up cannot be interrupted, so it must be small beside a time limit.
                let limit = self
                    .options
                    .control
                    .remaining()
                    .filter(|_| !self.options.repeatable);
                let needed = FEWEST_SWEEPS * cost::of_sweep(self.literals);
                is_cnf
                    && self.appearance == Appearance::LargeRandom
                    && limit.is_none_or(|limit| limit.as_secs_f64() > needed)
            }
            Role::Walk | Role::Dpll | Role::Cdcl => true,
        }
    }

    pub(super) fn set_up(&mut self, role: Role) -> Result<Outfit<'a>, SolveError> {
        let (formula, options) = (self.formula, self.options);
        let (search, unit_cost) = match (role, formula) {
            (Role::Cover, Formula::Cnf(cnf)) => (cover::start(cnf, options)?, cost::COVER_NODE),
            (Role::Survey, Formula::Cnf(cnf)) => {
                (survey::start(cnf, options)?, cost::of_sweep(self.literals))
            }
            (Role::Cover | Role::Survey, _) => return Ok(declined()),
            (Role::Dpll, _) => (dpll::start(formula, options)?, cost::of_node(self.literals)),
            (Role::Cdcl, _) => {
                // The translation is the caller's concern only as the subject of a proof.
                let translation = if options.proof {
                    options.translation
                } else {
                    Translation::Optimised
                };
                let clauses = self.clauses(translation)?;
                (
                    cdcl::start(cdcl::varisat::BACKEND, clauses, options)?,
                    cost::CONFLICT,
                )
            }
            (Role::Walk, Formula::Cnf(_)) => {
                let clauses = self.clauses(options.translation)?;
                return Ok(self.walkers(clauses));
            }
            (Role::Walk, Formula::NonClausal(nested)) => {
                let clauses = local::translate(nested).map(|cnf| Arc::new(Clauses::new(&cnf)));
                return Ok(clauses.map_or_else(declined, |clauses| self.walkers(clauses)));
            }
        };
        Ok(Outfit { search, unit_cost })
    }

    fn clauses(&mut self, translation: Translation) -> Result<Arc<Clauses>, SolveError> {
        Ok(match self.formula {
            Formula::Cnf(cnf) => Arc::clone(
                self.clauses
                    .get_or_insert_with(|| Arc::new(Clauses::new(cnf))),
            ),
            Formula::NonClausal(nested) => {
                Arc::new(Clauses::new(&translation.apply(nested, false)?))
            }
        })
    }

    fn walkers(&self, clauses: Arc<Clauses>) -> Outfit<'a> {
        let novelty = match (self.appearance, self.formula) {
            (Appearance::SmallRandom, Formula::NonClausal(_)) => Novelty::steady(NOISE_FOR_SHAPES),
            (Appearance::SmallRandom, _) => {
                Novelty::steady(NOISE_BY_LENGTH[clauses.longest.clamp(3, 7) - 3])
            }
            _ => Novelty::default(),
        };
        Outfit {
            unit_cost: cost::of_flip(clauses.lists.items().len(), clauses.variables),
            search: match self.appearance {
                Appearance::LargeRandom => {
                    Box::new(Walkers::new(clauses, ProbSat::default(), self.options))
                }
                _ => Box::new(Walkers::new(clauses, novelty, self.options)),
            },
        }
    }

    /// The name of the engine in this role.
    pub(super) fn name(&self, role: Role) -> &'static str {
        match (role, self.appearance) {
            (Role::Cover, _) => "cover",
            (Role::Walk, Appearance::LargeRandom) => "probsat",
            (Role::Walk, _) => "novelty",
            (Role::Dpll, _) => "dpll",
            (Role::Cdcl, _) => "varisat",
            (Role::Survey, _) => "survey",
        }
    }
}

fn declined<'a>() -> Outfit<'a> {
    Outfit {
        search: Box::new(Declined("the formula has no clauses for it".into())),
        unit_cost: 0.0,
    }
}
