//! `solve --proof` and `--verify`.

use super::{assert_competition_lines, examples, write_hard_formula};
use crate::common::Run;
use std::fs;

#[test]
fn every_engine_writes_every_format_and_check_names_it() {
    let sandbox = examples();
    for solver in ["auto", "dpll", "splr", "varisat"] {
        for format in ["lrat", "drat", "lrat-binary", "drat-binary"] {
            let name = format!("{solver}-{format}");
            let line = format!("hardsat solve unsat.cnf --solver {solver} --proof {name}");
            sandbox
                .run(&format!("{line} --proof-format {format}"))
                .exits(20);
            sandbox
                .run(&format!("hardsat check unsat.cnf --proof {name}"))
                .exits(0)
                .prints(&format!("format: {format},"));
        }
    }
}

#[test]
fn the_name_chooses_the_format_and_the_compression() {
    let sandbox = examples();
    for (name, format, magic) in [
        ("p.drup.gz", "drat", &b"\x1f\x8b"[..]),
        ("p.drat.xz", "drat", b"\xfd7zXZ"),
        ("p.lrat.bz2", "lrat", b"BZh"),
        ("p.zst", "lrat", b"\x28\xb5\x2f\xfd"),
    ] {
        sandbox
            .run(&format!("hardsat solve unsat.cnf --verify --proof {name}"))
            .exits(20)
            .prints(&format!("c proof: {format},"));
        assert!(fs::read(sandbox.path(name)).unwrap().starts_with(magic));
        sandbox
            .run(&format!("hardsat check unsat.cnf --proof {name}"))
            .exits(0)
            .prints(&format!("format: {format},"));
    }
}

#[test]
fn a_proof_on_standard_output_can_be_piped_into_check() {
    let sandbox = examples();
    let solved = sandbox.run("hardsat solve unsat.cnf --proof -");
    let solved = solved.exits(20).complains("s UNSATISFIABLE");
    Run::of(
        sandbox.command("hardsat check unsat.cnf --proof -"),
        solved.stdout,
    )
    .exits(0);
    let run = sandbox.run("hardsat solve sat.cnf --proof -").exits(10);
    assert_competition_lines(&run, "SATISFIABLE");
}

#[test]
fn the_proof_of_a_non_clausal_formula_is_for_the_cnf_that_translate_writes() {
    let sandbox = examples();
    for translation in ["standard", "optimised", "tseitin"] {
        let formula = format!("distributive.sat --translation {translation}");
        sandbox
            .run(&format!("hardsat translate {formula} -o f.cnf"))
            .exits(0);
        for solver in ["auto", "dpll", "splr"] {
            let proof = format!("--proof {translation}-{solver}");
            sandbox
                .run(&format!(
                    "hardsat solve {formula} --solver {solver} {proof}"
                ))
                .exits(20)
                .prints(&format!("c translation: {translation}"));
            sandbox
                .run(&format!("hardsat check f.cnf {proof}"))
                .exits(0);
            sandbox
                .run(&format!("hardsat check {formula} {proof}"))
                .exits(0);
        }
    }
    sandbox
        .run("hardsat check distributive.sat --proof tseitin-dpll")
        .exits(1)
        .prints("--translation optimised");
}

#[test]
fn without_unsat_no_proof_file_is_made_and_an_old_one_is_kept() {
    let sandbox = examples();
    write_hard_formula(&sandbox);
    sandbox.write("old.lrat", "old");
    let before = sandbox.list(".");
    for name in ["old.lrat", "new.lrat"] {
        let solve = format!("hardsat solve --proof {name}");
        sandbox.run(&format!("{solve} sat.cnf")).exits(10);
        sandbox
            .run(&format!("{solve} hard.cnf --timeout 0.05"))
            .exits(0);
    }
    assert_eq!(
        (sandbox.list("."), &*sandbox.read("old.lrat")),
        (before, "old")
    );
}

#[test]
fn a_proof_that_could_not_be_kept_is_refused_before_the_search() {
    let sandbox = examples();
    write_hard_formula(&sandbox);
    let formula = sandbox.read("hard.cnf");
    let solve = |proof| sandbox.run(&format!("hardsat solve hard.cnf --proof {proof}"));
    solve("absent/p.lrat").exits(1).complains("absent");
    solve(".").exits(1).complains("folder");
    solve("./hard.cnf").exits(2).complains("overwrite");
    assert_eq!(sandbox.read("hard.cnf"), formula);
}

#[cfg(unix)]
#[test]
fn a_false_claim_of_unsat_is_unknown_and_leaves_no_file() {
    let sandbox = examples();
    sandbox.write("liar", "echo 0 > \"$2\"; echo s UNSATISFIABLE; exit 20");
    sandbox.write("mute", "echo s UNSATISFIABLE; exit 20");
    let before = sandbox.list(".");
    let solver = |name, more| {
        format!(
            "'{name}=sh {} {{cnf}} {more}'",
            sandbox.path(name).display()
        )
    };
    let (liar, mute) = (solver("liar", "{proof}"), solver("mute", ""));
    for arguments in [
        format!("{liar} --verify"),
        format!("{liar} --proof p.lrat"),
        format!("{liar} --proof p.drat --verify"),
        format!("{mute} --verify"),
    ] {
        let run = sandbox.run(&format!("hardsat solve sat.cnf --solver {arguments}"));
        assert_competition_lines(&run.exits(1).complains("UNSAT was claimed"), "UNKNOWN");
    }
    sandbox
        .run(&format!(
            "hardsat solve sat.cnf --solver {mute} --proof p.lrat"
        ))
        .exits(2)
        .complains("{proof}");
    assert_eq!(sandbox.list("."), before);
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_under_the_proof_is_unknown() {
    let run = examples().run("hardsat solve unsat.cnf --proof /dev/full");
    assert_competition_lines(&run.exits(1).complains("No space left"), "UNKNOWN");
}

#[cfg(unix)]
#[test]
fn a_file_name_cannot_break_out_of_its_comment() {
    let run = examples().run("hardsat solve unsat.cnf --proof 'p\ns SATISFIABLE\rv 1 0'");
    assert_competition_lines(&run.exits(20), "UNSATISFIABLE");
}
