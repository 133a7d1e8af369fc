//! `report`, and the page that it writes.

#[cfg(unix)]
mod browser;
mod papers;

use crate::common::Sandbox;
use std::fs;

#[test]
fn report_rebuilds_every_file_from_the_records_alone() {
    for command in [
        "curve uniform -n 15,20 --samples 30",
        "compare uniform -n 20 -r 4,5 --solver dpll --solver splr --samples 4",
    ] {
        let sandbox = Sandbox::new();
        let first = sandbox.run(&format!("hardsat {command} -o out")).exits(0);
        let mut names = sandbox.list("out");
        names.retain(|name| {
            [".csv", ".svg", ".html"]
                .iter()
                .any(|end| name.ends_with(end))
        });
        assert!(names.len() >= 6, "{names:?}");
        let contents = || -> Vec<String> {
            names
                .iter()
                .map(|name| sandbox.read(&format!("out/{name}")))
                .collect()
        };
        let before = contents();
        for name in &names {
            fs::remove_file(sandbox.path(&format!("out/{name}"))).unwrap();
        }
        let again = sandbox
            .run("hardsat report out")
            .exits(0)
            .complains("report.html");
        assert_eq!(again.stdout, first.stdout);
        assert!(contents() == before, "{command}");
    }
}

#[test]
fn an_unfinished_run_is_reported_as_such() {
    let sandbox = Sandbox::new();
    sandbox
        .run("hardsat curve uniform -n 15 --samples 20 --shard 1/2 -o out")
        .exits(0);
    sandbox
        .run("hardsat report out")
        .exits(0)
        .prints("10 samples")
        .complains("Only 10 of 20 jobs");
    assert!(
        sandbox
            .read("out/report.html")
            .contains("Only 10 of 20 jobs")
    );
}

#[test]
fn a_folder_without_an_experiment_is_refused_and_left_alone() {
    let sandbox = Sandbox::new();
    sandbox.write("notes/runs.csv", "mine");
    sandbox
        .run("hardsat report notes")
        .exits(1)
        .complains("experiment.toml");
    assert_eq!(sandbox.list("notes"), ["runs.csv"]);
    assert_eq!(sandbox.read("notes/runs.csv"), "mine");
}

#[cfg(unix)]
#[test]
fn a_disagreement_fails_the_report_even_when_quiet() {
    let sandbox = Sandbox::new();
    sandbox.write("liar.sh", "echo s UNSATISFIABLE; exit 20");
    let compare = "hardsat compare uniform -n 20 -r 1 --samples 1 --solver dpll --solver 'liar=sh liar.sh {cnf}' -o out";
    sandbox.run(compare).exits(1);
    sandbox
        .run("hardsat report out --quiet")
        .exits(1)
        .complains("SAT according to dpll, but UNSAT according to liar");
    assert!(
        sandbox
            .read("out/report.html")
            .contains("The answers disagree on 1 formula")
    );
}
