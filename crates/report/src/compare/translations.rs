//! Which translation suits which solver: sizes, times and the ratio of effort.

use hardsat_experiment::Size;

use super::ranking::{Standing, standings};
use super::study::Study;
use super::trial::{DIRECT, Trial};
use crate::content::{Content, Figure};
use crate::group::group_by;
use crate::place::Place;
use crate::plot::{Axis, Datum, Mark, Plot, Series, Style};
use crate::stats::wilson;
use crate::table::{Builder, Cell};
use crate::text::{counted, grouped};

struct Row {
    place: Place,
    standing: Standing,
    /// The mean variables, clauses and literals of what the solver was given.
    size: [f64; 3],
    effort_ratio: Option<f64>,
}

/// The same solver on the first translation, which efforts are set against.
fn baseline(study: &Study, entrant: usize) -> Option<usize> {
    let solver = study.entrants[entrant].solver;
    study.entrants[..entrant]
        .iter()
        .position(|other| other.solver == solver && other.translation.is_some())
}

/// Total effort over that of the baseline, on the formulas that were solved both ways.
fn effort_ratio<'t>(
    study: &Study,
    trials: impl IntoIterator<Item = &'t Trial<'t>>,
    entrant: usize,
) -> Option<f64> {
    let baseline = baseline(study, entrant)?;
    let effort = |trial: &Trial, entrant| trial.run_of(entrant)?.effort?.exact();
    let pairs = trials
        .into_iter()
        .filter_map(|trial| effort(trial, entrant).zip(effort(trial, baseline)));
    let (ours, theirs) = pairs.fold((0.0, 0.0), |sum, pair| (sum.0 + pair.0, sum.1 + pair.1));
    (theirs > 0.0).then(|| ours / theirs)
}

fn mean_size(trials: &[&Trial], entrant: usize) -> [f64; 3] {
    let runs = trials
        .iter()
        .flat_map(|trial| trial.runs.iter().zip(trial.records));
    let sizes: Vec<Size> = runs
        .filter(|(run, _)| run.entrant == entrant)
        .map(|(_, record)| record.translated.unwrap_or(record.size))
        .collect();
    let mean = |of: fn(&Size) -> usize| {
        sizes.iter().map(|size| of(size) as f64).sum::<f64>() / sizes.len() as f64
    };
    [
        mean(|size| size.variables),
        mean(|size| size.clauses),
        mean(|size| size.literals),
    ]
}

pub(super) fn add<'a>(study: &'a Study, content: &mut Content<'a>) {
    let translated = study
        .finished_trials()
        .filter(|trial| trial.is_non_clausal());
    let (mut rows, mut sentences) = (Vec::new(), Vec::new());
    let kinds = group_by(translated, |trial| study.place(trial.point).kind());
    for (kind, trials) in &kinds {
        let mut standings = standings(study, trials).0;
        let mut solvers = group_by(&standings, |standing| {
            study.entrants[standing.entrant].solver
        });
        solvers.sort_by_key(|(_, standings)| standings[0].entrant);
        let scope = if kinds.len() > 1 {
            format!("{}: ", study.places.name(kind))
        } else {
            String::new()
        };
        sentences.extend(solvers.iter().filter_map(|(_, standings)| {
            Some(format!("{scope}{}", advice(study, trials, standings)?))
        }));
        if solvers.iter().any(|(_, standings)| standings.len() > 1) {
            content.figures.push(total_times(study, kind, &solvers));
        }
        standings.sort_by_key(|standing| standing.entrant);
        rows.extend(standings.into_iter().map(|standing| Row {
            place: kind.clone(),
            size: mean_size(trials, standing.entrant),
            effort_ratio: effort_ratio(study, trials.iter().copied(), standing.entrant),
            standing,
        }));
    }
    content.answer(sentences, "translations");
    let table = Builder::new("translations", rows)
        .place(study.places, &[], |row| &row.place)
        .entrant(study, |row| row.standing.entrant)
        .both("variables_mean", "Variables", |row| Cell::amount(row.size[0]))
        .both("clauses_mean", "Clauses", |row| Cell::amount(row.size[1]))
        .both("literals_mean", "Literals", |row| Cell::amount(row.size[2]))
        .csv("formulas", |row| row.standing.formulas)
        .both("solved", "Solved", |row| row.standing.solved())
        .both("cpu_seconds_total", "Total time", |row| Cell::Seconds(row.standing.total))
        .both("par2", "PAR-2", |row| row.standing.par2.map(Cell::seconds))
        .both("effort_ratio", "Effort ratio", |row| row.effort_ratio.map(Cell::amount))
        .with_lower_bounds()
        .titled("Translations", "Mean sizes, and the solver's total effort over that on its first translation, for the formulas that it solved both ways.");
    content.tables.push(table);
}

/// The sentence for one solver, from its standings with the best first.
fn advice(study: &Study, trials: &[&Trial], standings: &[&Standing]) -> Option<String> {
    let translation = |standing: &Standing| {
        study.entrants[standing.entrant]
            .translation
            .unwrap_or_default()
    };
    let solver = study.entrants[standings[0].entrant].solver;
    let (direct, translated): (Vec<&Standing>, Vec<&Standing>) = standings
        .iter()
        .partition(|standing| translation(standing) == DIRECT);
    let (best, others) = translated.split_first().filter(|_| standings.len() > 1)?;
    if standings[0].solved() == 0 {
        return Some(format!("{solver} solves nothing under any translation."));
    }
    let mut clauses = Vec::new();
    if let Some(second) = others.first() {
        let time = |trial: &Trial, standing: &Standing| {
            trial
                .run_of(standing.entrant)
                .and_then(|run| run.time.exact())
                .unwrap_or(f64::INFINITY)
        };
        let wins = trials
            .iter()
            .filter(|trial| time(trial, best) < time(trial, second))
            .count();
        let losses = trials
            .iter()
            .filter(|trial| time(trial, best) > time(trial, second))
            .count();
        let doubt = match wilson(wins, wins + losses) {
            (low, high) if low <= 0.5 && high >= 0.5 => " That count could be chance.",
            _ => "",
        };
        let leads: Vec<String> = others
            .iter()
            .map(|other| best.lead_over(other, translation(other)))
            .collect();
        clauses.push(match best.is_level_with(second) {
            true => format!(
                "The {} and {} translations suit {solver} equally.",
                translation(best),
                translation(second)
            ),
            false => format!(
                "The {} translation suits {solver} best, and beats {} on {} of {}: {}.{doubt}",
                translation(best),
                translation(second),
                grouped(wins as u64),
                counted(trials.len(), "formula"),
                leads.join("; "),
            ),
        });
    }
    clauses.extend(
        direct
            .first()
            .map(|direct| match translation(standings[0]) {
                DIRECT => format!(
                    "With no translation {solver} does better still: {}.",
                    direct.lead_over(best, translation(best))
                ),
                _ => format!(
                    "{solver} does better on {} than with no translation: {}.",
                    translation(best),
                    best.lead_over(direct, "the direct run")
                ),
            }),
    );
    Some(clauses.join(" "))
}

fn total_times(study: &Study, kind: &Place, solvers: &[(&str, Vec<&Standing>)]) -> Figure {
    let rows = solvers
        .iter()
        .map(|(solver, _)| (*solver).to_owned())
        .collect();
    let mut plot = Plot::new(
        study.places.name(kind),
        Axis::time("Total CPU time"),
        Axis::rows(rows),
    );
    let placed = solvers
        .iter()
        .enumerate()
        .flat_map(|(row, (_, standings))| standings.iter().map(move |standing| (row, standing)));
    for (index, name) in study.results.translations.iter().enumerate() {
        let own = placed
            .clone()
            .filter(|(_, standing)| study.entrants[standing.entrant].translation == Some(name));
        let data = own.map(|(row, standing)| Datum {
            censored: standing.total.censored,
            ..Datum::at(standing.total.value, row as f64)
        });
        plot.series.push(Series::new(
            if name == DIRECT { "untranslated" } else { name },
            Style::nth(index),
            Mark::Row,
            data,
        ));
    }
    Figure::new(
        "translations",
        "Each solver's time for all formulas under each translation. Further left is better.",
        plot,
    )
}

pub(super) fn add_effort_ratios<'a>(study: &'a Study, content: &mut Content<'a>) {
    let ratio = |point: usize, entrant: usize| effort_ratio(study, study.trials_at(point), entrant);
    let first = study
        .results
        .translations
        .first()
        .map_or("", String::as_str);
    for line in study.main_lines() {
        let y = Axis::log(&format!("Total effort over that on {first}"));
        let mut plot = Plot::new(
            study.places.name(&line.place),
            Axis::linear(line.dimension.axis_label()),
            y,
        );
        plot.level = Some((1.0, ""));
        for (index, entrant) in study.entrants.iter().enumerate() {
            let data = line
                .points
                .iter()
                .filter_map(|&(x, point)| Some(Datum::at(x, ratio(point, index)?)));
            plot.series.push(Series::new(
                entrant.label().join(", "),
                entrant.style,
                Mark::Line,
                data,
            ));
        }
        let caption = format!(
            "The ratio of effort, on the formulas solved both ways. Below 1, a translation takes less search than {first}."
        );
        content
            .figures
            .push(Figure::new("effort-ratio", caption, plot));
    }
    let ratios = study.outcomes.keys().filter_map(|&(point, entrant)| {
        Some((study.place(point), entrant, ratio(point, entrant)?))
    });
    let table = Builder::new("effort-ratios", ratios)
        .place(study.places, &["n", "m", "ratio"], |row| row.0)
        .entrant(study, |row| row.1)
        .csv("baseline", |row| {
            baseline(study, row.1).and_then(|baseline| study.entrants[baseline].translation)
        })
        .csv("effort_ratio", |row| row.2)
        .unshown();
    content.tables.push(table);
}
