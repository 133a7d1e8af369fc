//! The experiment files in `data/papers`.

use crate::common::{Sandbox, checkout, quoted};
use hardsat_experiment::Experiment;
use std::fs;

#[test]
fn every_experiment_of_the_papers_parses_and_expands() {
    let paths: Vec<_> = fs::read_dir(checkout("data/papers"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    let files: Vec<_> = paths
        .iter()
        .filter(|path| path.extension().is_some_and(|end| end == "toml"))
        .collect();
    assert!(files.len() >= 20);
    for path in files {
        let name = path.display();
        assert!(
            fs::read_to_string(path).unwrap().starts_with("# "),
            "{name} has no header comment"
        );
        let experiment = Experiment::read(path).unwrap_or_else(|error| panic!("{error}"));
        let points = experiment
            .points()
            .unwrap_or_else(|error| panic!("{name}: {error}"));
        assert!(experiment.title.is_some() && !points.is_empty(), "{name}");
    }
}

#[test]
fn an_experiment_of_each_paper_gives_its_finding_at_a_small_scale() {
    let cases = [
        (
            "generators-fixed-m",
            "--scale 0.15 --solver splr",
            "head-to-head.csv",
        ),
        ("sgen6-per-group", "--scale 0.2", "time-by-per-group.svg"),
        (
            "shape-translations",
            "--scale 0.1 --solver dpll",
            "effort-ratio.svg",
        ),
        ("hidden-cdcl-ratio", "--scale 0.1", "threshold-by-q.svg"),
    ];
    let sandbox = Sandbox::new();
    for (name, smaller, finding) in cases {
        let file = quoted(&checkout(format!("data/papers/{name}.toml")));
        sandbox
            .run(&format!(
                "hardsat run {file} --samples 1 {smaller} -o {name}"
            ))
            .exits(0);
        assert!(
            sandbox.list(name).contains(&finding.to_owned()),
            "{name} gives no {finding}"
        );
    }
}
