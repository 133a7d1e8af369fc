//! Formulas that were called both satisfiable and unsatisfiable.

use hardsat_experiment::{Record, Results, Status};

use crate::content::Content;
use crate::place::Places;
use crate::table::{Builder, Cell};

/// Who said `status`.
fn claimants(runs: &[Record], status: Status) -> String {
    let name = |run: &Record| {
        let solver = run.solver.as_deref().unwrap_or("the search");
        run.translation
            .as_ref()
            .map_or(solver.to_owned(), |translation| {
                format!("{solver} ({translation})")
            })
    };
    let mut names: Vec<String> = runs
        .iter()
        .filter(|run| run.status == status)
        .map(name)
        .collect();
    if runs.iter().any(|run| run.expected == Some(status)) {
        names.push("the generator".to_owned());
    }
    names.join(", ")
}

pub(crate) fn add<'a>(results: &'a Results, places: &'a Places, content: &mut Content<'a>) {
    let disputed: Vec<_> = results
        .disagreements()
        .map(|runs| (places.of(runs[0].point), runs))
        .collect();
    content
        .disagreements
        .extend(disputed.iter().map(|(place, runs)| {
            format!(
                "{}, seed {}: SAT according to {}, but UNSAT according to {}.",
                places.name(place),
                runs[0].seed,
                claimants(runs, Status::Sat),
                claimants(runs, Status::Unsat),
            )
        }));
    let table = Builder::new("disagreements", disputed)
        .place(places, &["n", "m"], |row| row.0)
        .csv("seed", |(_, runs)| Cell::verbatim(runs[0].seed))
        .csv("sat", |(_, runs)| Cell::Text(claimants(runs, Status::Sat)))
        .csv("unsat", |(_, runs)| {
            Cell::Text(claimants(runs, Status::Unsat))
        })
        .unshown();
    content.tables.push(table);
}
