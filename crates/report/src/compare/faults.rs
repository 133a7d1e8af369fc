//! What went wrong in a comparison's runs: failures and time-outs.

use hardsat_experiment::Undecided;

use super::study::Study;
use crate::content::Content;
use crate::group::group_by;
use crate::text::{counted, grouped, shortened};

pub(super) fn add(study: &Study, content: &mut Content) {
    let records = &study.results.records;
    let ended = |how: Undecided| {
        records
            .iter()
            .filter(move |record| record.undecided == Some(how))
    };
    for (solver, failures) in group_by(ended(Undecided::Failed), |record| {
        record.solver.as_deref().unwrap_or_default()
    }) {
        let first = failures.iter().find_map(|record| record.detail.as_deref());
        let cause = first
            .map(|detail| {
                format!(
                    ", first with: {}",
                    shortened(detail.trim_end_matches('.'), 300)
                )
            })
            .unwrap_or_default();
        content.warnings.push(format!(
            "{solver} failed in {}{cause}. runs.csv has each.",
            counted(failures.len(), "run")
        ));
    }
    let timeouts = ended(Undecided::Timeout).count();
    if timeouts > 0 {
        content.warnings.push(format!(
            "{} of {} reached the time limit. They rank after all solved runs, and ≥ marks what they leave a lower bound.",
            grouped(timeouts as u64),
            counted(records.len(), "run"),
        ));
    }
}
