//! Runs the jobs of one shard that have no record yet.
//!
//! Each thread takes the next task, makes its formula and drops it afterwards, so memory holds
//! one formula a thread. A job that is cancelled leaves no record.

mod compare;
mod curve;
mod done;
mod draw;
mod files;
mod solve;

use std::collections::BTreeMap;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use hardsat_formula::Control;
use rayon::prelude::*;

pub(crate) use done::Done;
pub(crate) use files::Inspected;

use crate::error::Result;
use crate::plan::{Plan, Task};
use crate::store::{Settings, Writer};
use crate::{ExperimentError, Folder, Kind, Machine, Point, Record, Shard, shard};

/// What a running experiment tells its caller, from any thread.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event<'a> {
    /// The shard's jobs are counted, and the work begins.
    #[non_exhaustive]
    Started {
        /// The jobs that already have a record.
        done: u64,
        /// All its jobs.
        total: u64,
    },
    /// A job's record is written.
    #[non_exhaustive]
    Finished {
        /// The job's point.
        point: &'a Point,
        /// What it found.
        record: &'a Record,
    },
    /// Something is amiss, and the work goes on.
    Warning(&'a str),
    /// A formula was called both satisfiable and unsatisfiable. The text says where it is kept.
    Disagreement(&'a str),
}

/// How a shard stands once all its jobs have a record, from this run or an earlier one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// Its formulas that were called both satisfiable and unsatisfiable.
    pub disagreements: u64,
    /// Its jobs in which a solver crashed, or gave a wrong model or a wrong proof.
    pub failures: u64,
}

impl Folder {
    /// Runs what is missing of `shard` on the current rayon pool, appending each record as its job
    /// ends. After an error or a cancellation, the same call goes on from there.
    pub fn run(
        &mut self,
        shard: Shard,
        control: &Control,
        observe: impl Fn(Event) + Sync,
    ) -> Result<Summary, ExperimentError> {
        // The lock comes first: after it, nobody else adds to this shard's records.
        let writer = Writer::open(&self.dir, shard)?;
        let done = Done::read(&self.dir, &mut self.plan)?;
        let deal = shard::dealer(self.plan.subjects.len(), shard.count());
        let is_mine = move |task: &Task| deal(*task) == shard.index();
        let mut points = vec![false; self.plan.subjects.len()];
        self.plan
            .tasks()
            .filter(is_mine)
            .for_each(|task| points[task.point] = true);
        self.inspected
            .read(&mut self.plan, |point| points[point], control)?;
        self.inspected.check_unchanged(&self.plan, &done)?;
        self.inspected
            .warnings()
            .for_each(|warning| observe(Event::Warning(warning)));

        let plan = &self.plan;
        let (mut summary, mut total, mut missing) = (Summary::default(), 0, 0);
        for task in plan.tasks().filter(is_mine) {
            total += plan.runs_of(task).len() as u64;
            missing += done.missing(plan, task).count() as u64;
            summary.disagreements += u64::from(done.earlier(task).claims.conflict());
            summary.failures += u64::from(done.earlier(task).failures);
        }
        observe(Event::Started {
            done: total - missing,
            total,
        });
        if missing == 0 {
            return Ok(summary);
        }
        for caution in plan.cautions() {
            observe(Event::Warning(&caution));
        }
        writer.start(Settings::of(plan), Machine::this())?;
        let session = Session {
            folder: self,
            plan,
            done: &done,
            writer: &writer,
            control: control.child(None),
            observe: &observe,
            spare_threads: missing < rayon::current_num_threads() as u64,
            disagreements: summary.disagreements.into(),
            failures: summary.failures.into(),
        };
        let open = |task: &Task| done.missing(plan, *task).next().is_some();
        let worked = session.work(plan.tasks().filter(is_mine).filter(open));
        worked.and(writer.finish())?;
        Ok(Summary {
            disagreements: session.disagreements.into_inner(),
            failures: session.failures.into_inner(),
        })
    }
}

/// What the threads of one run share.
struct Session<'a> {
    folder: &'a Folder,
    plan: &'a Plan,
    done: &'a Done,
    writer: &'a Writer,
    control: Control,
    observe: &'a (dyn Fn(Event) + Sync),
    /// Whether there are fewer jobs than threads, so that an untimed search may use several.
    spare_threads: bool,
    disagreements: AtomicU64,
    failures: AtomicU64,
}

/// The tasks that no thread has taken, and what went wrong with the others.
struct Queue<I> {
    tasks: I,
    /// By point: its filter found no formula. Its other samples would only fail as slowly.
    hopeless: BTreeMap<usize, String>,
    error: Option<ExperimentError>,
}

impl Session<'_> {
    fn work(&self, tasks: impl Iterator<Item = Task> + Send) -> Result<()> {
        let queue = Mutex::new(Queue {
            tasks,
            hopeless: BTreeMap::new(),
            error: None,
        });
        let queue = || {
            queue
                .lock()
                .expect("no thread panics while it holds the queue")
        };
        let next = || {
            let Queue {
                tasks,
                hopeless,
                error,
            } = &mut *queue();
            tasks
                .find(|task| !hopeless.contains_key(&task.point))
                .filter(|_| error.is_none())
        };
        let threads = 0..rayon::current_num_threads();
        threads.into_par_iter().with_max_len(1).for_each(|_| {
            while let Some(task) = next() {
                match self.perform(task) {
                    Ok(()) => {}
                    Err(ExperimentError::NotFound(why)) => {
                        _ = queue().hopeless.insert(task.point, why)
                    }
                    Err(error) => {
                        queue().error.get_or_insert(error);
                        self.control.cancel();
                    }
                }
            }
        });
        let Queue {
            hopeless, error, ..
        } = &mut *queue();
        match error.take() {
            Some(error) => Err(error),
            None if hopeless.is_empty() => Ok(()),
            None => Err(ExperimentError::NotFound(
                hopeless.values().cloned().collect::<Vec<_>>().join("\n"),
            )),
        }
    }

    fn perform(&self, task: Task) -> Result<()> {
        self.control.check()?;
        match self.plan.experiment.kind {
            Kind::Curve => self.keep(&self.sample_curve(task)?),
            Kind::Compare => self.compare(task),
        }
    }

    fn keep(&self, record: &Record) -> Result<()> {
        let subject = &self.plan.subjects[record.point];
        self.writer.append(&subject.key, record)?;
        self.failures.fetch_add(record.is_failure().into(), Relaxed);
        (self.observe)(Event::Finished {
            point: &subject.point,
            record,
        });
        Ok(())
    }
}
