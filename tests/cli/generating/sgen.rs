//! The `sgen` program.

use super::{body, header_command};
use crate::common::Sandbox;

#[test]
fn the_lines_in_the_headers_of_public_files_give_formulas_of_their_size_and_status() {
    let sandbox = Sandbox::new();
    for (line, size, status) in [
        (
            "-n 160 -sat -reorder -s 8 -m sgen4-sat-160-8.model",
            "160 384",
            Some(10),
        ),
        ("-n 65 -unsat -reorder -s 1", "65 140", Some(20)),
        (
            "-lits 1200 -v2 -group-size 5 -s 1 -m sgen6-1200-5-1.model -noreorder",
            "200 480",
            None,
        ),
        ("-unsat -lits 600", "100 240", Some(20)),
        ("-n 62 -unsat", "65 140", None),
        ("-n 61 -sat", "65 156", None),
        ("-version 4 -vars 64 -unsat", "61 132", None),
        ("-sat -vars 44 -pos-per-group 2", "40 160", Some(10)),
    ] {
        let run = sandbox
            .run(&format!("sgen {line}"))
            .exits(0)
            .prints(&format!("\np cnf {size}\n"));
        assert!(run.stdout.starts_with(&format!("c Command: sgen {line}\n")));
        assert_eq!(run.stderr.contains("-v2 is ignored"), line.contains("-v2"));
        assert_eq!(
            body(&sandbox.run(header_command(&run.stdout)).stdout),
            body(&run.stdout)
        );
        if let Some(status) = status {
            sandbox.write("f.cnf", &run.stdout);
            sandbox.run("hardsat solve f.cnf").exits(status);
        }
    }
}

#[test]
fn only_the_older_line_reorders_by_default() {
    for (line, is_reordered) in [
        ("-n 50 -sat", true),
        ("-n 50 -sat -noreorder", false),
        ("-vars 50", false),
        ("-vars 50 -reorder", true),
    ] {
        let run = Sandbox::new().run(&format!("sgen {line}")).exits(0);
        assert_eq!(
            !run.stdout.contains(" 120\n-1 -2 0\n-1 -3 0\n"),
            is_reordered,
            "{line}"
        );
    }
}

#[test]
fn the_model_file_fits_the_formula() {
    let sandbox = Sandbox::new();
    for line in [
        "-n 90",
        "-lits 900 -reorder",
        "-min-variables -vars 5",
        "-min-variables -n 5",
    ] {
        sandbox.write(
            "f.cnf",
            sandbox
                .run(&format!("sgen -sat {line} -model m"))
                .exits(0)
                .stdout,
        );
        assert!(sandbox.read("m").starts_with("s SATISFIABLE\nv "));
        sandbox.run("hardsat check f.cnf --model m").exits(0);
    }
}

#[test]
fn min_variables_writes_every_clause_of_full_width() {
    let sandbox = Sandbox::new();
    sandbox
        .run("sgen -min-variables -sat -vars 4")
        .prints("p cnf 4 15\n");
    sandbox.write(
        "f.cnf",
        sandbox
            .run("sgen -min-variables -unsat -lits 159")
            .prints("p cnf 4 16\n")
            .stdout,
    );
    sandbox.run("hardsat solve f.cnf").exits(20);
}

#[test]
fn wrong_lines_are_refused_in_the_programs_own_flags() {
    for (line, status, message) in [
        ("", 2, "give the size"),
        ("-lits", 2, "needs a value"),
        ("-lits many", 2, "whole number"),
        ("-lits 9", 2, "-lits must be a whole number, 30 or more"),
        ("-lits 90 -sat -unsat", 2, "only one of"),
        ("-lits 90 -version 4", 2, "need -sat or -unsat"),
        ("-lits 90 -version 5", 2, "4 or 6"),
        (
            "-lits 90 -pos-per-group 5",
            2,
            "-pos-per-group can be at most 4",
        ),
        ("-lits 90 -fast", 2, "no flag \"-fast\""),
        ("-min-variables -unsat -vars 99", 2, "from 1 to 23"),
        (
            "-lits 900 -unsat -group-size 7 -max-attempts 3",
            1,
            "raise -max-attempts",
        ),
        ("-lits 90 -sat -m nowhere/m", 1, "no folder"),
    ] {
        assert_eq!(
            Sandbox::new()
                .run(&format!("sgen {line}"))
                .exits(status)
                .complains(message)
                .stdout,
            ""
        );
    }
}
