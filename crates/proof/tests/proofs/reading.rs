//! Proofs as other programs write them and as people save them.

use crate::samples::{SQUARE, formula, judge, rejection};
use hardsat_proof::Format;

const LRAT: &str = "4 d 0\n5 1 0 1 2 0\n5 d 1 2 0\n6 0 5 3 4 0\n";
const DRAT: &str = "1 2 0\nd 1 2 0\n1 0\nd 1 -2 0\n0\n";

#[test]
fn line_ends_blanks_and_comments_change_nothing() {
    let changes: [fn(&str) -> String; 11] = [
        |text| text.replace('\n', "\r\n"),
        |text| text.replace('\n', "\r"),
        |text| text.replace(' ', " \t "),
        |text| text.replace('\n', " \n\n  "),
        |text| text.replace('\n', " c 1 0 0\n"),
        |text| text.replace(" 2", " +2"),
        |text| text.trim_end().to_owned(),
        |text| format!("{}\x1a", text.trim_end()),
        |text| format!("c 7 0 0\nC d\n\n{text}"),
        |text| format!("c {}\n{text}", "\u{e9}".repeat(100_000)),
        |text| format!("{text}s UNSATISFIABLE\n"),
    ];
    for (text, format, lemmas) in [
        (LRAT, Format::Lrat, 2),
        (&LRAT[6..], Format::Lrat, 2),
        (DRAT, Format::Drat, 3),
    ] {
        for (number, change) in changes.iter().enumerate() {
            let summary = judge(&formula(SQUARE), change(text))
                .unwrap_or_else(|error| panic!("{number}: {error}"));
            assert_eq!((summary.format, summary.lemmas), (format, lemmas));
        }
    }
}

#[test]
fn drat_clauses_may_share_a_line_or_span_several() {
    for proof in ["1 0 0", "1\n0\n0\n", "d 3 4 0 1 0 0\n"] {
        assert_eq!(judge(&formula(SQUARE), proof).unwrap().format, Format::Drat);
    }
}

#[test]
fn drat_may_delete_units_reasons_and_clauses_that_are_not_there() {
    let cnf = formula("3 0 -3 4 0 -4 1 2 0 -4 1 -2 0 -4 -1 2 0 -4 -1 -2 0");
    judge(&cnf, "d 3 0\nd -3 4 0\nd 7 8 0\n1 0\n0\n").unwrap();
}

#[test]
fn repeated_literals_and_tautologies_are_clauses_like_any_other() {
    let cnf = formula("1 1 2 0 1 -2 -2 0 -1 2 0 -1 -2 -1 0 -1 3 -3 0");
    judge(&cnf, "6 4 -4 0 0\n7 1 1 0 1 2 0\n8 0 7 3 4 0\n").unwrap();
    judge(&cnf, "4 -4 0\n1 1 0\n0\n").unwrap();
}

#[test]
fn a_formula_with_the_empty_clause_needs_next_to_no_proof() {
    for proof in ["", "0\n", "3 0 2 0\n"] {
        judge(&formula("1 0 0"), proof).unwrap();
    }
}

#[test]
fn the_greatest_ids_and_variables_cost_no_memory() {
    // A table by id could not be allocated, and one by literal would take 32 GB.
    let (id, variable) = (i64::MAX, i32::MAX);
    let cnf = formula(&SQUARE.replace('2', &(variable - 1).to_string()));
    let lrat = format!(
        "{} {variable} 0 0\n{} 1 0 1 2 0\n{id} 0 {} 3 4 0\n",
        id - 2,
        id - 1,
        id - 1
    );
    judge(&cnf, lrat).unwrap();
    judge(&cnf, format!("-{variable} 1 0\n1 0\n0\n")).unwrap();
}

#[test]
fn what_is_no_proof_is_named_with_its_place() {
    for (proof, reason) in [
        (&b"<html>"[..], "line 1: expected an integer, found `<`"),
        (b"p cnf 2 4\n", "found `p`; is this an LRAT or DRAT proof?"),
        (
            b"1 2 0\r\n\r\n1.5 0\n",
            "line 3: expected an integer, found `.`",
        ),
        (b"2147483648 0\n", "2147483648 is no literal"),
        (b"-2147483648 0\n", "-2147483648 is no literal"),
        (b"5 1 0 9223372036854775808 0\n", "does not fit in 64 bits"),
        (b"4 d -1 0\n", "-1 is no clause id"),
        (b"5 1 0 1 2", "is it cut short?"),
        (b"a\x03\x04\0x", "byte 4: expected `a` or `d`"),
        (
            b"a\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\0",
            "does not fit in 64 bits",
        ),
    ] {
        let given = rejection(&formula(SQUARE), proof);
        assert!(given.contains(reason), "{given}");
    }
}
