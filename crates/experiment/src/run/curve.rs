//! One sample of a curve. Its record holds no time, so that it is the same on every run unless
//! the time limit cuts it short.

use hardsat_formula::{Control, Stopped};
use hardsat_generate::Family;
use hardsat_solve::{Options, SolveError, Solver, longest_satisfiable_prefix};

use super::Session;
use super::draw::generate;
use crate::error::Result;
use crate::plan::{Source, Task};
use crate::{Bracket, ExperimentError, Record, Size, Status, Undecided};

impl Session<'_> {
    pub(super) fn sample_curve(&self, task: Task) -> Result<Record> {
        let subject = &self.plan.subjects[task.point];
        let limit = || self.control.child(self.plan.experiment.timeout);
        let (Source::Family(family), true) = (&subject.source, subject.point.by_prefix) else {
            let (formula, mut record) = self.draw(task)?;
            let options = self.untimed(record.seed, limit());
            self.solve(&Solver::default(), &formula, options, &mut record)?;
            return Ok(Record {
                cpu_seconds: 0.0,
                effort: None,
                ..record
            });
        };
        let mut record = self.blank(task);
        record.size.variables = family.variables();
        record.bracket = Some(Bracket::default());
        match self.push(family, self.untimed(record.seed, limit()), &mut record) {
            Err(
                ExperimentError::Stopped(Stopped::Timeout)
                | ExperimentError::Solve(SolveError::Stopped(Stopped::Timeout)),
            ) => {
                self.control.check()?;
                record.status = Status::Unknown;
                record.undecided = Some(Undecided::Timeout);
            }
            other => other?,
        }
        Ok(record)
    }

    fn untimed(&self, seed: u64, control: Control) -> Options {
        let mut options = self.options(seed, control);
        options.parallel = self.spare_threads;
        options
    }

    /// Raises the record's bracket, on ever longer formulas, until one turns unsatisfiable or
    /// the family has no more clauses.
    fn push(&self, family: &Family, options: Options, record: &mut Record) -> Result<()> {
        let most = family.max_constraints();
        let mut length = first_length(family).min(most);
        loop {
            let formula = generate(
                &family.with_constraints(length)?,
                record.seed,
                &options.control,
            )?;
            let prefix = longest_satisfiable_prefix(&formula, &options)?;
            if prefix.last_sat >= record.size.clauses {
                record.size = Size::of(&formula.prefix(prefix.last_sat));
            }
            let bracket = |first_unsat_m| {
                Some(Bracket {
                    last_sat_m: prefix.last_sat.max(record.size.clauses),
                    first_unsat_m,
                })
            };
            let (open, closed) = (bracket(None), bracket(prefix.first_unsat));
            record.bracket = open;
            if let Some(first_unsat) = prefix.first_unsat {
                record.status = Status::Unsat;
                if options.proof {
                    self.verify(
                        prefix.refutation,
                        &formula.prefix(first_unsat),
                        options,
                        record,
                    )?;
                }
                if !record.is_failure() {
                    record.bracket = closed;
                }
                return Ok(());
            }
            if let Some(stopped) = prefix.stopped {
                return Err(stopped.into());
            }
            if length == most {
                (record.status, record.verified) = (Status::Sat, true);
                return Ok(());
            }
            length = length.saturating_mul(2).min(most);
        }
    }
}

/// Long enough for nearly every seed, since a formula that proves too short is searched again.
/// The transition is about the square root of its place wide.
fn first_length(family: &Family) -> usize {
    let crossover = family.threshold_estimate().unwrap_or(1.0) * family.variables() as f64;
    (1.1 * crossover + 4.0 * crossover.sqrt()) as usize + 1
}
