//! A result folder, read back: one record per job, in an order that no shard or crash changes.

use crate::{Experiment, Machine, Point, Record, Status};

/// A solver of a comparison.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Competitor {
    /// Its name in records and tables.
    pub label: String,
    /// Whether it can say UNSAT.
    pub complete: bool,
}

/// An experiment and all that its jobs have found so far.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Results {
    /// What was asked.
    pub experiment: Experiment,
    /// The families with their parameters, then the files, in the experiment's order.
    pub points: Vec<Point>,
    /// The solvers of a comparison, in the experiment's order.
    pub solvers: Vec<Competitor>,
    /// The translations that non-clausal formulas get, in the experiment's order. `none`, the
    /// direct run, is last.
    pub translations: Vec<String>,
    /// One record per finished job, ordered by point, sample, translation and solver.
    pub records: Vec<Record>,
    /// How many records the finished experiment has.
    pub planned: u64,
    /// The computers that made the records.
    pub machines: Vec<Machine>,
    /// A shell command that repeats the experiment.
    pub command: String,
    /// What was wrong with the folder, such as damaged lines.
    pub warnings: Vec<String>,
}

impl Results {
    /// Results with no points or records. Public only for the tests of `hardsat-report`.
    #[doc(hidden)]
    pub fn empty(experiment: Experiment) -> Self {
        Self {
            experiment,
            points: Vec::new(),
            solvers: Vec::new(),
            translations: Vec::new(),
            records: Vec::new(),
            planned: 0,
            machines: Vec::new(),
            command: String::new(),
            warnings: Vec::new(),
        }
    }

    /// Whether every job has its record.
    pub fn is_finished(&self) -> bool {
        self.records.len() as u64 >= self.planned
    }

    /// The records, grouped by formula.
    pub fn by_formula(&self) -> impl Iterator<Item = &[Record]> {
        self.records
            .chunk_by(|a, b| (a.point, a.sample) == (b.point, b.sample))
    }

    /// The records of each formula that was called both satisfiable and unsatisfiable, by two
    /// solvers or by a solver and its construction. The folder `disagreements` holds the formulas.
    pub fn disagreements(&self) -> impl Iterator<Item = &[Record]> {
        self.by_formula().filter(|runs| {
            [Status::Sat, Status::Unsat].into_iter().all(|status| {
                runs.iter()
                    .any(|run| run.status == status || run.expected == Some(status))
            })
        })
    }
}
