//! The search behind the interface that all engines share.

use super::{Dpll, Step, Tree};
use crate::engine::{Start, Started};
use crate::refutation::Evidence;
use crate::search::{self, Counters, Declined, Search};
use crate::settings::Settings;
use crate::{Options, ParseSolverError, Refutation};
use hardsat_formula::{Cnf, Control, Formula};
use hardsat_proof::{ProofError, Sink};

pub(crate) fn configure(_: &mut Settings) -> Result<Start, ParseSolverError> {
    Ok(Start::Direct(start))
}

pub(crate) fn start<'a>(formula: &'a Formula, options: &'a Options) -> Started<'a> {
    Ok(match Dpll::new(formula, options.proof) {
        Ok(dpll) => Box::new(Running {
            dpll,
            parallel: options.parallel,
        }),
        Err(reason) => Box::new(Declined(reason)),
    })
}

struct Running {
    dpll: Dpll,
    parallel: bool,
}

impl Search for Running {
    fn run(&mut self, turn: &Control) -> search::Step {
        match self.dpll.run(turn, self.parallel) {
            Step::Sat(model) => search::Step::Sat(model),
            Step::Unsat => search::Step::Unsat,
            Step::Paused(stopped) => search::Step::Paused(stopped),
        }
    }

    fn counters(&self) -> Counters {
        vec![("nodes", self.dpll.nodes())]
    }

    fn into_refutation(self: Box<Self>) -> Option<Refutation> {
        Some(Refutation::new(self.dpll.into_tree()))
    }

    fn closed(&self) -> Option<f64> {
        Some(self.dpll.closed())
    }
}

impl Evidence for Tree {
    fn prove(&self, cnf: &Cnf, sink: &mut dyn Sink, options: &Options) -> Result<(), ProofError> {
        Tree::prove(self, cnf, sink, &options.control, options.parallel)
    }
}
