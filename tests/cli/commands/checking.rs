//! The three exit statuses of `check`.

use super::{assert_competition_lines, examples};
use crate::common::Run;
use std::fs;

#[test]
fn what_solve_prints_is_a_model_that_checks() {
    let sandbox = examples();
    for formula in ["sat.cnf", "majority.sat"] {
        let solved = sandbox.run(&format!("hardsat solve {formula}")).exits(10);
        let check = sandbox.command(&format!("hardsat check {formula} --model -"));
        assert_competition_lines(&Run::of(check, solved.stdout).exits(0), "VERIFIED");
    }
}

#[test]
fn wrong_evidence_is_not_verified_and_the_reason_is_given() {
    let sandbox = examples();
    sandbox
        .run("hardsat solve unsat.cnf --proof unsat.lrat")
        .exits(20);
    let proof = sandbox.read("unsat.lrat");
    for (arguments, evidence, reason) in [
        (
            "sat.cnf --model",
            "v 1 2 3 4 5 6 7 8 0",
            "clause 2 false: -1 -2 -3 0",
        ),
        ("majority.sat --model", "v 1 2 -3 -4 0", "conjunct 3"),
        ("sat.cnf --model", "s UNSATISFIABLE", "no model"),
        ("sat.cnf --model", "", "no model"),
        ("unsat.cnf --proof", "", "empty clause"),
        ("unsat.cnf --proof", "99999999 0 0\n", "does not refute"),
        ("unsat.cnf --proof", "<html>", "does not refute"),
        ("sat.cnf --proof", &proof, "does not refute"),
    ] {
        let check = sandbox.command(&format!("hardsat check --quiet {arguments} -"));
        let run = Run::of(check, evidence).exits(1).prints(reason);
        assert_competition_lines(&run, "NOT VERIFIED");
    }
}

#[test]
fn what_cannot_be_judged_gets_no_verdict_and_status_2() {
    let sandbox = examples();
    sandbox
        .run("hardsat solve unsat.cnf --proof whole.gz")
        .exits(20);
    let archive = fs::read(sandbox.path("whole.gz")).unwrap();
    sandbox.write("cut.gz", &archive[..archive.len() / 2]);
    for (arguments, complaint) in [
        ("absent.cnf --proof whole.gz", "absent.cnf"),
        ("unsat.cnf --proof absent.lrat", "absent.lrat"),
        ("sat.cnf --model absent.model", "absent.model"),
        ("unsat.cnf --proof .", "folder"),
        ("unsat.cnf --proof cut.gz", "cut.gz"),
        ("sat.model --model sat.model", "sat.model"),
        ("- --proof -", "standard input"),
        ("sat.cnf", "--proof"),
        ("sat.cnf --model sat.model --proof whole.gz", "--proof"),
    ] {
        let run = sandbox.run(&format!("hardsat check {arguments}"));
        assert_eq!(run.exits(2).complains(complaint).stdout, "");
    }
}
