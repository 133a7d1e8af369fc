//! What is written is plain DIMACS, and is read back as it was.

use crate::common::{cnf, lit, nested, parse, random_cnf, random_nested, rng, text};
use hardsat_formula::{Cnf, Formula, gbd_hash, write_cnf};

#[test]
fn formulas_are_read_back_exactly() {
    for seed in 0..2000 {
        let rng = &mut rng(seed);
        let variables = 1 << (seed % 27);
        let clauses = if seed < 27 { 9000 } else { seed as usize % 9 };
        let cnf = random_cnf(rng, variables, clauses);
        for formula in [Formula::from(cnf), random_nested(rng).into()] {
            let parsed = parse(text(formula.clone())).unwrap();
            assert_eq!((parsed.formula, parsed.warnings), (formula, vec![]));
        }
    }
}

#[test]
fn numbers_are_written_as_the_standard_library_writes_them() {
    let round = (0..=9).flat_map(|power| [-1, 0, 1].map(|step| 10_i32.pow(power) + step));
    let both_halves = (1..10_000).flat_map(|four| [four, four * 10_001, four * 10_000 + 9999]);
    let mut cnf = Cnf::new(0);
    let mut expected = String::new();
    for number in round
        .chain(both_halves)
        .chain([i32::MAX])
        .filter(|&n| n > 0)
    {
        cnf.push(&[lit(number), lit(-number)]);
        expected += &format!("{number} -{number} 0\n");
    }
    assert_eq!(text(cnf).split_once('\n').unwrap().1, expected);
}

#[test]
fn a_nested_formula_has_one_conjunct_a_line_and_the_header_it_needs() {
    for (body, expected) in [
        ("*()", "p sat 3\n(*(\n))\n"),
        ("*(+(1 -(2))-3)", "p sat 3\n(*(\n+(1 -(2))\n-3\n))\n"),
        ("xor(1 *())", "p satx 3\n(*(\nxor(1 *())\n))\n"),
        ("=(1 2)", "p sate 3\n(*(\n=(1 2)\n))\n"),
        ("=(xor())", "p satex 3\n(*(\n=(xor())\n))\n"),
    ] {
        assert_eq!(text(nested(&format!("p satex 3\n{body}"))), expected);
    }
}

#[test]
fn no_text_breaks_out_of_a_comment() {
    let comments = [
        "a\n1 0\r\np cnf 1 1\r-1 0",
        "",
        "é\0\x1A\x0C\u{85}\u{2028}1 0",
    ];
    let mut bytes = Vec::new();
    write_cnf(
        &mut bytes,
        &cnf(1, &[&[1], &[]]),
        &comments.map(String::from),
    )
    .unwrap();
    let expected = "c a\nc 1 0\nc p cnf 1 1\nc -1 0\nc\nc é     1 0\np cnf 1 2\n1 0\n0\n";
    assert_eq!(String::from_utf8(bytes).unwrap(), expected);
}

#[test]
fn a_failed_write_is_reported() {
    assert!(write_cnf(&mut [0; 12][..], &cnf(2, &[&[1, 2]]), &[]).is_err());
}

#[test]
fn the_hash_is_the_md5_of_the_clauses_on_one_line() {
    // From `printf '1 -2 0 2 3 0' | md5sum`, and likewise for `1 0 0` and for no text.
    for (cnf, md5) in [
        (
            cnf(7, &[&[1, -2], &[2, 3]]),
            "5c199826eee734c6484e691f3c129214",
        ),
        (cnf(1, &[&[1], &[]]), "c7e4baecd0380006e74ec3d900585576"),
        (cnf(0, &[]), "d41d8cd98f00b204e9800998ecf8427e"),
    ] {
        assert_eq!(gbd_hash(&cnf), md5);
    }
}
