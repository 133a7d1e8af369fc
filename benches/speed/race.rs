//! Finds the fastest of several solvers for a formula, without waiting for the slower ones.
//!
//! A solver is stopped once it has run for longer than the best so far, so the winner's time is
//! exact and the others' are not needed.

use std::time::Duration;

use crate::Result;
use crate::bench::{Bench, Mode};
use crate::families::Recipe;
use crate::figure::Figure;
use crate::page::Page;
use crate::peers::Peer;
use crate::process::{Answer, Job};
use crate::sample::{Sample, TRANSLATIONS};

/// A peer that is this many times slower than the best on a small formula gets no large one.
const HOPELESS: u32 = 3;

/// The result of a race.
pub(crate) struct Fastest {
    /// `None` if nobody answered.
    pub(crate) name: Option<String>,
    pub(crate) seconds: Figure,
}

/// Races the named jobs in their order. If none answers within `limit`, the race starts over
/// with four times as much, up to the cap, so that one hopeless solver cannot hold up the rest.
pub(crate) fn race(
    bench: &Bench,
    page: &mut Page,
    mut jobs: Vec<(String, Job)>,
    expected: Answer,
    mut limit: Duration,
) -> Result<Fastest> {
    loop {
        limit = limit.min(bench.cap);
        let mut winner = None;
        let mut stopped = Vec::new();
        for (name, job) in jobs {
            let run = bench.attempt(&job, expected, limit)?;
            if run.stopped() {
                stopped.push((name, job));
            } else if run.answer().is_none() {
                if !run.exited_well() {
                    page.note(run.failure(&job));
                }
            } else if winner.is_none() || run.elapsed < limit {
                limit = run.elapsed;
                winner = Some(name);
            }
        }
        let seconds = if winner.is_some() {
            Figure::exact(limit.as_secs_f64())
        } else if stopped.is_empty() {
            Figure::UNKNOWN
        } else if limit == bench.cap {
            Figure::at_least(limit.as_secs_f64())
        } else {
            (jobs, limit) = (stopped, limit * 4);
            continue;
        };
        return Ok(Fastest {
            name: winner,
            seconds,
        });
    }
}

/// A peer, with the translation that it gets if the formula is a shape.
#[derive(Clone, Copy)]
struct Entrant {
    peer: Peer,
    translation: Option<&'static str>,
}

impl Entrant {
    fn name(self) -> String {
        match self.translation {
            Some(translation) => format!("{} on {translation}", self.peer.name()),
            None => self.peer.name().to_owned(),
        }
    }

    fn job(self, bench: &Bench, sample: &Sample) -> Option<Job> {
        let translated = self.translation.map(|name| sample.translated(name));
        let file = translated.as_ref().unwrap_or(&sample.file);
        bench.peers.solving(self.peer, file, bench.seed)
    }
}

/// The peers that race on one family's formulas, the likely fastest first.
pub(crate) struct Field {
    entrants: Vec<Entrant>,
    first_limit: Duration,
}

impl Field {
    /// All these peers, under each translation if the formulas are shapes.
    pub(crate) fn new(peers: &[Peer], shapes: bool) -> Self {
        let translations = if shapes {
            TRANSLATIONS.map(Some).to_vec()
        } else {
            vec![None]
        };
        let entrants = peers.iter().flat_map(|&peer| {
            let entrant = move |&translation| Entrant { peer, translation };
            translations.iter().map(entrant)
        });
        Self {
            entrants: entrants.collect(),
            first_limit: Duration::from_millis(250),
        }
    }

    /// The complete peers in the order of their times on one small unsatisfiable formula, less
    /// the hopeless ones, which the page names. Below the full mode every formula is small, and
    /// every peer races.
    pub(crate) fn qualified(bench: &Bench, page: &mut Page, small: &Recipe) -> Result<Self> {
        let mut field = Self::new(&Peer::COMPLETE, small.is_shape());
        field.first_limit = bench.cap;
        if bench.mode != Mode::Full {
            return Ok(field);
        }
        let sample = Sample::draw(bench, small, Answer::Unsat, 1)?.remove(0);
        let mut limit = bench.cap;
        let mut times = Vec::new();
        for entrant in field.entrants {
            let Some(job) = entrant.job(bench, &sample) else {
                continue;
            };
            let run = job.run(limit)?.agreeing(&job, sample.answer)?;
            // A peer that refuses this formula may take the next, so it stays, at the back.
            let time = (run.stopped() || run.answer().is_some()).then_some(run.elapsed);
            limit = time.map_or(limit, |time| limit.min(time * HOPELESS));
            times.push((entrant, time));
        }
        times.sort_by_key(|&(_, time)| time.unwrap_or(Duration::MAX));
        let (hopeless, kept): (Vec<_>, Vec<_>) = times
            .into_iter()
            .partition(|&(_, time)| limit < bench.cap && time.is_some_and(|time| time >= limit));
        if !hopeless.is_empty() {
            let names: Vec<String> = hopeless.iter().map(|(entrant, _)| entrant.name()).collect();
            page.note(format!(
                "Left out for being over {HOPELESS} times slower than the best on {}: {}.",
                small.label,
                names.join(", ")
            ));
        }
        field.entrants = kept.into_iter().map(|(entrant, _)| entrant).collect();
        Ok(field)
    }

    /// Keeps only the entrants of these names.
    pub(crate) fn keep(&mut self, names: &[String]) {
        self.entrants.retain(|e| names.contains(&e.name()));
    }

    /// Races on one formula. The winner starts first on the next.
    pub(crate) fn race(
        &mut self,
        bench: &Bench,
        page: &mut Page,
        sample: &Sample,
    ) -> Result<Fastest> {
        let entrants = self.entrants.iter();
        let jobs = entrants.filter_map(|e| Some((e.name(), e.job(bench, sample)?)));
        let fastest = race(bench, page, jobs.collect(), sample.answer, self.first_limit)?;
        self.entrants
            .sort_by_key(|e| Some(e.name()) != fastest.name);
        Ok(fastest)
    }
}
