//! `translate`.

use super::{clauses, examples};
use crate::common::Run;

#[test]
fn the_standard_translation_distributes_and_raw_keeps_what_is_trivial() {
    let sandbox = examples();
    let translate = |flags| {
        let command = sandbox.command(&format!("hardsat translate --translation standard {flags}"));
        let run = Run::of(command, "p sat 3\n(+(1 *(1 -1 2)))").exits(0);
        let mut clauses = clauses(&run.stdout);
        clauses.iter_mut().for_each(|clause| clause.sort());
        clauses.sort();
        clauses
    };
    assert_eq!(translate(""), [&[1][..], &[1, 2]]);
    assert_eq!(translate("--raw"), [[-1, 1], [1, 1], [1, 2]]);
}

#[test]
fn a_cnf_comes_out_clean_with_its_clauses_as_they_were() {
    let untidy = "P CNF  2 2\r\n1 1\r\n-2 0 2 -2 0\r\n%\r\n0\r\n";
    let run = Run::of(examples().command("hardsat translate"), untidy).exits(0);
    assert!(
        run.stdout.ends_with("\np cnf 2 2\n1 1 -2 0\n2 -2 0\n"),
        "{run:?}"
    );
}

#[test]
fn a_translation_past_the_limit_is_refused_with_the_way_out() {
    let sandbox = examples();
    sandbox.write(
        "wide.sat",
        format!("p sat 2\n(+({}))", "*(1 2) ".repeat(80)),
    );
    let before = sandbox.list(".");
    for (command, status) in [
        ("translate -o f.cnf", 1),
        ("solve", 1),
        ("check --proof sat.cnf", 2),
    ] {
        sandbox
            .run(&format!(
                "hardsat {command} wide.sat --translation standard"
            ))
            .exits(status)
            .complains("1.2e24 clauses")
            .complains("optimised");
    }
    assert_eq!(sandbox.list("."), before);
}

#[cfg(unix)]
#[test]
fn the_output_never_overwrites_the_input_under_any_name() {
    let sandbox = examples();
    let formula = sandbox.read("majority.sat");
    std::os::unix::fs::symlink("majority.sat", sandbox.path("link")).unwrap();
    for names in [
        "majority.sat -o ./majority.sat",
        "link -o majority.sat",
        "majority.sat -o link",
    ] {
        sandbox
            .run(&format!("hardsat translate {names}"))
            .exits(2)
            .complains("overwrite");
    }
    let redirected = std::fs::File::open(sandbox.path("majority.sat")).unwrap();
    let mut command = sandbox.command("hardsat translate -o majority.sat");
    assert_eq!(
        command.stdin(redirected).output().unwrap().status.code(),
        Some(2)
    );
    assert_eq!(sandbox.read("majority.sat"), formula);
}
