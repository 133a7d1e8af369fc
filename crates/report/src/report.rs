//! Puts a report together, and keeps what a terminal should show.

use std::fmt;
use std::io;
use std::path::{Path, PathBuf};

use hardsat_experiment::{Kind, Results};

use crate::compare::{self, Study};
use crate::content::Content;
use crate::place::Places;
use crate::table::View;
use crate::text::{grouped, printable};
use crate::{curve, disagreement, folder};

/// A longer main table would push the findings off the screen.
const MOST_ROWS: usize = 60;

/// Why a report could not be written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReportError {
    /// One of its files could not be written. The message names it.
    #[error(transparent)]
    Write(#[from] io::Error),
    /// A record names a point that the results do not have.
    #[error("a record belongs to point {0}, which the experiment does not have")]
    UnknownPoint(usize),
}

/// A written report. It displays as its main table and its findings.
///
/// Control characters in users' text are spelled out, so all of it is safe to print.
#[derive(Clone, Debug)]
pub struct Report {
    main_table: Option<View>,
    findings: Vec<String>,
    warnings: Vec<String>,
    disagreements: Vec<String>,
    page: PathBuf,
}

impl Report {
    /// What limits the findings: missing or damaged records, time-outs, solvers that failed.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// A sentence for each formula that was called both satisfiable and unsatisfiable.
    pub fn disagreements(&self) -> &[String] {
        &self.disagreements
    }

    /// The HTML page.
    pub fn page(&self) -> &Path {
        &self.page
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(table) = &self.main_table {
            writeln!(f, "{table}")?;
        }
        self.findings
            .iter()
            .try_for_each(|finding| writeln!(f, "{finding}"))
    }
}

/// Writes the CSV tables, the SVG plots and `report.html` into the folder `dir`, which must exist.
///
/// The experiment need not be finished. Each file replaces an earlier one only once it is whole,
/// and the tables and plots that only an earlier page had are removed.
pub fn write(results: &Results, dir: &Path) -> Result<Report, ReportError> {
    if let Some(stray) = results
        .records
        .iter()
        .find(|record| record.point >= results.points.len())
    {
        return Err(ReportError::UnknownPoint(stray.point));
    }
    let places = Places::new(results);
    let study = (results.experiment.kind == Kind::Compare).then(|| Study::new(results, &places));
    let mut content = match &study {
        Some(study) => compare::content(study),
        None => curve::content(results, &places),
    };
    disagreement::add(results, &places, &mut content);
    add_state(results, &mut content);
    content.settle_figures();

    let page = folder::save_all(results, &content, dir)?;

    let safe = |sentences: &[String]| {
        sentences
            .iter()
            .map(|sentence| printable(sentence).into_owned())
            .collect()
    };
    Ok(Report {
        main_table: content
            .shown_tables()
            .next()
            .map(|table| View::of(table, MOST_ROWS)),
        findings: safe(&content.answers),
        warnings: safe(&content.warnings),
        disagreements: safe(&content.disagreements),
        page,
    })
}

/// Says how far the records can be trusted to be all of the experiment.
fn add_state(results: &Results, content: &mut Content) {
    if content.answers.is_empty() {
        content
            .answers
            .push("Too few jobs have finished to say anything.".to_owned());
    }
    if !results.is_finished() {
        let (done, planned) = (
            grouped(results.records.len() as u64),
            grouped(results.planned),
        );
        let warning = format!(
            "Only {done} of {planned} jobs have finished, and the quick ones finish first. The same command resumes the run."
        );
        content.warnings.insert(0, warning);
    }
    content.warnings.extend_from_slice(&results.warnings);
}
