//! Who wins over all formulas: solved counts, PAR-2 and the cactus plot.
//!
//! Clausal and non-clausal formulas have different entrants, and so are ranked apart.

use super::study::Study;
use super::trial::{Run, Trial};
use crate::content::{Content, Figure};
use crate::group::group_by;
use crate::plot::{Axis, Datum, Mark, Plot, Series, thinned};
use crate::stats::{Measure, Summary};
use crate::table::{Builder, Cell};
use crate::text::{bounded, counted, duration, grouped, rounded};

/// What an entrant did on a set of formulas.
pub(super) struct Standing {
    pub(super) entrant: usize,
    pub(super) formulas: usize,
    /// The times of its solved runs, ascending.
    solved_times: Vec<f64>,
    pub(super) total: Measure,
    median: Option<Measure>,
    /// The mean time, with twice the limit for each unsolved run.
    pub(super) par2: Option<f64>,
    /// The formulas on which it was fastest. A tie of k gives each 1/k.
    pub(super) score: f64,
}

impl Standing {
    pub(super) fn solved(&self) -> usize {
        self.solved_times.len()
    }

    /// A clause on how far behind `other` is, which it calls `name`.
    pub(super) fn lead_over(&self, other: &Self, name: &str) -> String {
        let solved = grouped(other.solved() as u64);
        match self
            .par2
            .filter(|&ours| ours > 0.0)
            .zip(other.par2)
            .map(|(ours, theirs)| rounded(theirs / ours))
        {
            _ if other.solved() == 0 => format!("{name} solves none"),
            Some(factor) if !self.total.censored && !other.total.censored => {
                format!("{name} takes {factor} times as long")
            }
            Some(factor) => format!("{name} solves {solved}, with {factor} times the PAR-2"),
            None => format!("{name} solves {solved} in {}", duration(other.total.value)),
        }
    }

    pub(super) fn is_level_with(&self, other: &Self) -> bool {
        self.rank() == other.rank()
    }

    /// Unsolved runs have no PAR-2 without a time limit. Then their count decides, and the time.
    fn rank(&self) -> (usize, f64) {
        self.par2
            .map_or((self.formulas - self.solved(), self.total.value), |par2| {
                (0, par2)
            })
    }
}

/// The standings on these finished formulas, the best first, and apart that of the virtual best.
pub(super) fn standings(study: &Study, trials: &[&Trial]) -> (Vec<Standing>, Option<Standing>) {
    let limit = study
        .results
        .experiment
        .timeout
        .map(|limit| limit.as_secs_f64());
    let mut scores = vec![0.0; study.entrants.len()];
    for winners in trials.iter().map(|trial| trial.winners()) {
        winners
            .iter()
            .for_each(|&winner| scores[winner] += 1.0 / winners.len() as f64);
    }
    let standing = |entrant: usize, runs: Vec<Run>| {
        let mut solved_times: Vec<f64> = runs.iter().filter_map(|run| run.time.exact()).collect();
        solved_times.sort_by(f64::total_cmp);
        let unsolved = runs.len() - solved_times.len();
        let penalty = if unsolved == 0 {
            Some(0.0)
        } else {
            limit.map(|limit| 2.0 * limit * unsolved as f64)
        };
        Standing {
            entrant,
            formulas: runs.len(),
            total: Measure {
                value: runs.iter().map(|run| run.time.value).sum(),
                censored: unsolved > 0,
            },
            median: Summary::of(runs.iter().map(|run| run.time)).map(|summary| summary.median),
            par2: penalty
                .map(|penalty| (solved_times.iter().sum::<f64>() + penalty) / runs.len() as f64),
            score: scores[entrant],
            solved_times,
        }
    };
    let runs = group_by(
        trials.iter().flat_map(|trial| trial.runs.iter().copied()),
        |run| run.entrant,
    );
    let mut standings: Vec<Standing> = runs
        .into_iter()
        .map(|(entrant, runs)| standing(entrant, runs))
        .collect();
    standings.sort_by(|a, b| {
        let (ours, theirs) = (a.rank(), b.rank());
        ours.0
            .cmp(&theirs.0)
            .then(ours.1.total_cmp(&theirs.1))
            .then(a.entrant.cmp(&b.entrant))
    });
    let best = study.virtual_best.filter(|_| standings.len() > 1);
    (
        standings,
        best.map(|entrant| standing(entrant, trials.iter().map(|trial| trial.best()).collect())),
    )
}

pub(super) fn add<'a>(study: &'a Study, content: &mut Content<'a>) {
    let fields = group_by(study.finished_trials(), |trial| trial.is_non_clausal());
    let mut rows = Vec::new();
    for (is_non_clausal, trials) in &fields {
        let field = (fields.len() > 1).then_some(if *is_non_clausal {
            "non-clausal"
        } else {
            "CNF"
        });
        let (mut standings, best) = standings(study, trials);
        content.answers.push(verdict(study, field, &standings));
        standings.extend(best);
        content.figures.push(cactus(study, field, &standings));
        rows.extend(standings.into_iter().map(|standing| (field, standing)));
    }
    let table = Builder::new("solvers", rows)
        .both("input", "Input", |(field, _)| *field)
        .entrant(study, |(_, row)| row.entrant)
        .both("formulas", "Formulas", |(_, row)| row.formulas)
        .both("solved", "Solved", |(_, row)| row.solved())
        .both("par2", "PAR-2", |(_, row)| row.par2.map(Cell::seconds))
        .both("cpu_seconds_total", "Total", |(_, row)| Cell::Seconds(row.total))
        .both("cpu_seconds_median", "Median", |(_, row)| row.median.map(Cell::Seconds))
        .both("score", "Fastest on", |(_, row)| (Some(row.entrant) != study.virtual_best).then(|| Cell::amount(row.score)))
        .with_lower_bounds()
        .titled("Ranking", "PAR-2 is the mean CPU time, with twice the time limit for each unsolved run. Ties for the fastest run are shared.");
    content.tables.push(table);
}

fn verdict(study: &Study, field: Option<&str>, standings: &[Standing]) -> String {
    let name = |standing: &Standing| study.entrants[standing.entrant].name();
    let first = &standings[0];
    let formulas = counted(
        first.formulas,
        &field.map_or("formula".to_owned(), |field| format!("{field} formula")),
    );
    let feat = format!(
        "solves {} of {formulas} in {} of CPU time",
        grouped(first.solved() as u64),
        duration(first.total.value)
    );
    // Another translation for the same solver is no rival, unless there is no other.
    let solver = |standing: &Standing| study.entrants[standing.entrant].solver;
    match standings
        .iter()
        .find(|other| solver(other) != solver(first))
        .or(standings.get(1))
    {
        None => format!(
            "{} {feat}, with a median of {}.",
            name(first),
            first
                .median
                .map(|median| bounded(median, duration))
                .unwrap_or_default()
        ),
        Some(_) if first.solved() == 0 => format!("No solver solves any of {formulas}."),
        Some(second) if first.is_level_with(second) => {
            format!("{} and {} tie: each {feat}.", name(first), name(second))
        }
        Some(second) => format!(
            "{} wins: it {feat}; {}.",
            name(first),
            first.lead_over(second, &name(second))
        ),
    }
}

fn cactus(study: &Study, field: Option<&str>, standings: &[Standing]) -> Figure {
    let title = field
        .map(|field| format!("{field} formulas"))
        .unwrap_or_default();
    let mut plot = Plot::new(
        title,
        Axis::linear("Formulas solved"),
        Axis::time("CPU time for each"),
    );
    let mut standings: Vec<&Standing> = standings.iter().collect();
    standings.sort_by_key(|standing| standing.entrant);
    for standing in standings {
        let entrant = &study.entrants[standing.entrant];
        let data: Vec<Datum> = standing
            .solved_times
            .iter()
            .zip(1..)
            .map(|(&time, count)| Datum::at(f64::from(count), time))
            .collect();
        plot.series.push(Series::new(
            entrant.label().join(", "),
            entrant.style,
            Mark::Line,
            thinned(&data),
        ));
    }
    if study
        .trials
        .iter()
        .flat_map(|trial| &trial.runs)
        .any(|run| run.timed_out)
    {
        plot.level = study
            .results
            .experiment
            .timeout
            .map(|limit| (limit.as_secs_f64(), "time limit"));
    }
    Figure::new(
        "cactus",
        "How many formulas each solver solves within a time for each. Lower and further right is better.",
        plot,
    )
}
