//! Going through the candidates in order. Threads and timing decide how many are looked at
//! together, and never which are accepted.

use super::candidate::{Candidate, judge};
use super::{Request, SetError};
use hardsat_formula::{Control, Stopped};
use hardsat_solve::Options;
use rayon::prelude::*;
use std::time::{Duration, Instant};

/// Candidates that take less than this get a thread each. A slower one gets all the threads.
const QUICK: Duration = Duration::from_millis(100);
/// Quick candidates for each thread in a batch.
const BATCH: usize = 8;
/// The most constraints in all the formulas of a batch.
const BATCH_CONSTRAINTS: usize = 1 << 22;

/// How far a request has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The candidates that were decided, those of earlier runs included.
    pub tried: u64,
    /// The formulas that are written, those of earlier runs included.
    pub written: u64,
}

pub(super) struct Search<'a> {
    request: &'a Request,
    control: &'a Control,
    /// The index of the first candidate that is not decided.
    next: u64,
    /// How many were rejected since the last that was accepted.
    rejected: u64,
    is_quick: bool,
}

impl<'a> Search<'a> {
    pub(super) fn new(request: &'a Request, next: u64, control: &'a Control) -> Self {
        Self {
            request,
            control,
            next,
            rejected: 0,
            is_quick: false,
        }
    }

    /// The next accepted candidates: one at least, and at most `wanted`. `tried` is told how many
    /// candidates are decided.
    pub(super) fn next(
        &mut self,
        wanted: usize,
        tried: &dyn Fn(u64),
    ) -> Result<Vec<Candidate>, SetError> {
        let mut accepted = Vec::new();
        while accepted.is_empty() {
            if self.rejected >= self.request.max_attempts {
                return Err(self.request.exhausted());
            }
            for verdict in self.batch(wanted) {
                match verdict {
                    Ok(None) => self.rejected += 1,
                    Ok(Some(candidate)) => {
                        self.rejected = 0;
                        accepted.push(candidate);
                    }
                    // The error comes again, once these are written.
                    Err(_) if !accepted.is_empty() => break,
                    Err(SetError::Stopped(Stopped::Timeout)) if self.control.check().is_ok() => {
                        self.is_quick = false;
                        break;
                    }
                    Err(error) => return Err(error),
                }
                self.next += 1;
                if accepted.len() == wanted || self.rejected == self.request.max_attempts {
                    break;
                }
            }
            tried(self.next);
        }
        Ok(accepted)
    }

    /// The verdicts on the next few candidates.
    fn batch(&mut self, wanted: usize) -> Vec<Result<Option<Candidate>, SetError>> {
        let (request, started) = (self.request, Instant::now());
        if !self.is_quick {
            let verdict = judge(request, self.next, &options(request, self.control, true));
            self.is_quick = started.elapsed() < QUICK;
            return vec![verdict];
        }
        let threads = rayon::current_num_threads();
        let constraints = request.family.constraints().unwrap_or(0).max(1);
        let mut width = (BATCH * threads).min(BATCH_CONSTRAINTS.div_ceil(constraints));
        if wanted < threads {
            width = width.min(2 * threads);
        }
        if threads == 1 || request.critical || !request.needs_search() {
            width = width.min(wanted);
        }
        // A candidate that turns out slow may not be needed, and if it is, it deserves all threads.
        let limit = (threads > 1).then_some(4 * QUICK);
        let verdicts = (0..width)
            .into_par_iter()
            .map(|offset| {
                let control = self.control.child(limit);
                judge(
                    request,
                    self.next + offset as u64,
                    &options(request, &control, false),
                )
            })
            .collect();
        self.is_quick = started.elapsed() < QUICK * width.div_ceil(threads) as u32;
        verdicts
    }
}

/// How the solvers run for this request.
pub(super) fn options(request: &Request, control: &Control, parallel: bool) -> Options {
    let mut options = Options::default();
    options.control = control.clone();
    options.parallel = parallel;
    options.translation = request.clausal_form();
    options
}
