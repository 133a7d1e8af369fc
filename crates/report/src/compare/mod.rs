//! The report of a comparison: which solver is fastest, which translation suits it, and which
//! formulas are hard.

mod faults;
mod front;
mod growth;
mod head_to_head;
mod peaks;
mod plots;
mod quantity;
mod ranking;
mod scores;
mod study;
mod tables;
mod translations;
mod trial;

pub(crate) use study::Study;

use crate::content::Content;
use crate::curve::{self, Transition};

pub(crate) fn content<'a>(study: &'a Study) -> Content<'a> {
    let mut content = Content::default();
    let contest = |content: &mut Content<'a>| {
        translations::add(study, content);
        ranking::add(study, content);
    };
    let hardness = |content: &mut Content<'a>| {
        content.tables.push(tables::points(study));
        peaks::add(study, content);
        growth::add(study, content);
        head_to_head::add(study, content);
        plots::add(study, content);
    };
    // A single solver has no contest to win.
    if study.virtual_best.is_some() {
        contest(&mut content);
        hardness(&mut content);
    } else {
        hardness(&mut content);
        contest(&mut content);
    }
    translations::add_effort_ratios(study, &mut content);
    content.tables.push(tables::virtual_best(study));
    scores::add(study, &mut content);
    front::add(study, &mut content);
    add_transitions(study, &mut content);
    faults::add(study, &mut content);
    content.tables.push(tables::runs(study));
    content
}

/// The crossovers, which say on which side of the transition a peak lies.
fn add_transitions<'a>(study: &'a Study, content: &mut Content<'a>) {
    let tally = |point| curve::tally(study.trials_at(point).iter().map(|trial| trial.status));
    let transitions: Vec<Transition> = study
        .main_lines()
        .filter(|line| line.place.get("filter").is_none())
        .map(|line| Transition::along(line, &study.results.points, tally))
        .filter(Transition::is_mixed)
        .collect();
    content
        .figures
        .extend(curve::probability(study.places, &transitions));
    content
        .tables
        .push(curve::thresholds(study.places, transitions));
}
