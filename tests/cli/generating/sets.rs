//! `--count`: the folder, its manifest, and going on where a run stopped.

use super::{body, column, contents};
use crate::common::{Run, Sandbox, wait_until};
use std::fs;
use std::process::Stdio;

const SET: &str = "hardsat gen uniform -n 30 -m 135 --unsat";
/// Written by version 0.1.0. Every later version must go on from it.
const FORMAT_1: &str = include_str!("manifest-format-1.csv");

#[test]
fn the_manifest_describes_each_file_and_each_has_its_proof() {
    let sandbox = Sandbox::new();
    sandbox
        .run(&format!(
            "{SET} --shuffle --count 4 -o set --proof a/proofs --proof-format drat"
        ))
        .exits(0);
    assert!(
        sandbox
            .read("set/manifest.csv")
            .starts_with("file,seed,variables,clauses,status,gbd_hash,")
    );
    assert_eq!(column(&sandbox, "set", "status"), ["unsat"; 4]);
    assert_eq!(sandbox.list("set").len(), 5);
    for (row, file) in column(&sandbox, "set", "file").iter().enumerate() {
        let field = |name: &str| column(&sandbox, "set", name).swap_remove(row);
        let info = sandbox
            .run(&format!("hardsat info set/{file} --json"))
            .json();
        for name in ["variables", "clauses", "literals", "gbd_hash"] {
            assert_eq!(info[name].to_string().trim_matches('"'), field(name));
        }
        let proof = file.replace(".cnf", ".drat");
        sandbox
            .run(&format!(
                "hardsat check set/{file} --proof a/proofs/{proof}"
            ))
            .exits(0);
        let again = sandbox.run(&format!(
            "hardsat gen uniform -n 30 -m 135 --shuffle --seed {}",
            field("seed")
        ));
        assert_eq!(
            body(&again.stdout),
            body(&sandbox.read(&format!("set/{file}")))
        );
    }
}

#[test]
fn a_set_has_the_same_bytes_on_any_threads_and_vector_path() {
    for request in [
        "uniform -n 90 -r 4.3 --sat --model set",
        "no-triangle -n 70 -m 290 --unsat --proof set --shuffle",
        "balanced -n 50 --critical --sat --model set",
        "shape --shape 2,4,2 -n 30 --critical --unsat --proof set",
        "sgen6 --literals 540 --unsat --proof set",
    ] {
        let made = |threads: usize, path: Option<&str>| {
            let sandbox = Sandbox::new();
            let mut command = sandbox.command(&format!(
                "hardsat gen {request} --count 3 -o set --threads {threads}"
            ));
            command.envs(path.map(|path| ("HARDSAT_SIMD", path)));
            Run::of(command, "").exits(0);
            contents(&sandbox, "set")
        };
        assert!(made(1, None) == made(3, Some("portable")), "{request}");
    }
}

#[test]
fn a_set_goes_on_from_a_manifest_that_was_cut_anywhere() {
    let sandbox = Sandbox::new();
    let command = format!("{SET} --count 3 -o set");
    sandbox.run(&command).exits(0);
    let (whole, manifest) = (contents(&sandbox, "set"), sandbox.read("set/manifest.csv"));
    let ends = manifest
        .match_indices('\n')
        .flat_map(|(end, _)| end - 2..end + 2);
    for length in ends.chain((0..manifest.len()).step_by(61)) {
        sandbox.write("set/manifest.csv", &manifest[..length]);
        sandbox.run(&command).exits(0);
        assert_eq!(contents(&sandbox, "set"), whole, "cut at {length}");
    }
}

#[test]
fn a_killed_run_goes_on_to_the_same_set_and_a_second_writer_is_refused() {
    let sandbox = Sandbox::new();
    let mut child = sandbox
        .command(&format!("{SET} --count 1000000 -o set"))
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let rows = || {
        fs::read_to_string(sandbox.path("set/manifest.csv"))
            .unwrap_or_default()
            .lines()
            .count()
    };
    wait_until("two formulas are listed", || rows() > 2);
    let second = sandbox.run(&format!("{SET} --count 9 -o set"));
    child.kill().unwrap();
    child.wait().unwrap();
    second.exits(1).complains("another process");
    let count = rows() + 3;
    for folder in ["set", "fresh"] {
        sandbox
            .run(&format!("{SET} --count {count} -o {folder}"))
            .exits(0);
    }
    let set = contents(&sandbox, "set");
    assert!(
        contents(&sandbox, "fresh")
            .iter()
            .all(|file| set.contains(file))
    );
}

#[test]
fn running_again_keeps_what_is_there_and_adds_what_is_missing() {
    let sandbox = Sandbox::new();
    sandbox
        .run(&format!("{SET} --count 5 -o fresh --proof fresh"))
        .exits(0);
    sandbox.run(&format!("{SET} --count 3 -o set")).exits(0);
    fs::remove_file(
        sandbox
            .path("set")
            .join(&column(&sandbox, "set", "file")[1]),
    )
    .unwrap();
    sandbox
        .run(&format!("{SET} --count 4 -o set"))
        .exits(0)
        .complains("2 from an earlier run");
    sandbox
        .run(&format!("{SET} --count 5 -o set --proof set"))
        .exits(0);
    sandbox.run(&format!("{SET} --count 2 -o set")).exits(0);
    assert_eq!(contents(&sandbox, "set"), contents(&sandbox, "fresh"));
}

#[test]
fn a_manifest_of_format_1_opens_also_as_a_spreadsheet_saves_it() {
    let resaved = format!(
        "\u{feff}{}",
        FORMAT_1
            .trim_end()
            .replace('\n', "\r\n")
            .replace("true", "TRUE")
    );
    for manifest in [FORMAT_1, &resaved] {
        let sandbox = Sandbox::new();
        sandbox.write("set/manifest.csv", manifest);
        sandbox.run(&format!("{SET} --count 3 -o set")).exits(0);
        assert!(sandbox.read("set/manifest.csv").starts_with(manifest));
        assert_eq!(column(&sandbox, "set", "format"), ["1"; 3]);
        for (file, hash) in column(&sandbox, "set", "file")
            .iter()
            .zip(column(&sandbox, "set", "gbd_hash"))
        {
            sandbox
                .run(&format!("hardsat info set/{file}"))
                .prints(&hash);
        }
    }
}

#[test]
fn a_foreign_or_damaged_manifest_is_refused_and_left_alone() {
    let lines: Vec<&str> = FORMAT_1.split_inclusive('\n').collect();
    for (manifest, message) in [
        (
            FORMAT_1.replace("-m 135", "-m 136"),
            "holds the set `hardsat gen uniform -k 3 -n 30 -m 136",
        ),
        (FORMAT_1.replace(",1\n", ",2\n"), "it has format 2"),
        (FORMAT_1.replace(",30,", ",thirty,"), "line 2 is damaged"),
        ([lines[0], lines[2]].concat(), "line 2 is damaged"),
        ([lines[0], lines[1], lines[1]].concat(), "line 3 is damaged"),
        ([lines[0], lines[2], "unif"].concat(), "line 2 is damaged"),
        ("name,price\ntea,3".to_owned(), "its columns are not"),
    ] {
        let sandbox = Sandbox::new();
        sandbox.write("set/manifest.csv", &manifest);
        sandbox
            .run(&format!("{SET} --count 3 -o set"))
            .exits(1)
            .complains(message);
        assert_eq!(
            contents(&sandbox, "set"),
            [("manifest.csv".to_owned(), manifest)]
        );
    }
}

#[test]
fn giving_up_keeps_the_formulas_that_were_found() {
    let sandbox = Sandbox::new();
    for (folder, threads) in [("one", 1), ("two", 2)] {
        let command = format!("{SET} --count 500 --max-attempts 4 -o {folder} --threads {threads}");
        sandbox
            .run(&command)
            .exits(1)
            .complains("the same command goes on");
    }
    assert_eq!(contents(&sandbox, "one"), contents(&sandbox, "two"));
    sandbox.write("file", "");
    sandbox
        .run(&format!("{SET} --count 2 -o file"))
        .exits(2)
        .complains("name folders");
    sandbox
        .run(&format!("{SET} --count 0 -o set"))
        .exits(2)
        .complains("from 1 to");
}

#[test]
fn an_emptied_file_is_made_again_and_a_changed_formula_is_reported() {
    for request in [
        SET,
        "hardsat gen shape --shape 3,2 -n 9 -r 1 --sat --seed 4 --translation none",
    ] {
        let (sandbox, command) = (Sandbox::new(), format!("{request} --count 2 -o set"));
        sandbox.run(&command).exits(0);
        let before = contents(&sandbox, "set");
        let file = format!("set/{}", column(&sandbox, "set", "file")[1]);
        sandbox.write(&file, "");
        sandbox
            .run(&command)
            .exits(0)
            .complains("1 from an earlier run");
        assert_eq!(contents(&sandbox, "set"), before);

        sandbox.write(&file, "p cnf 1 1\n1 0\n");
        sandbox
            .run(&command)
            .exits(1)
            .complains("does not hold the formula");
        assert_eq!(sandbox.read(&file), "p cnf 1 1\n1 0\n");
    }
}
