//! Files as people save them are read as the clean file would be.

use crate::common::{Trickle, cnf, lit, nested, parse, utf16};
use hardsat_formula::{Formula, Node, ReadOptions, read};

const CLEAN: &str = "c three clauses\np cnf 12 3\n1 -12 0\n-1 3 10 0\n2 0\n";
const NESTED: &str = "c two conjuncts\np satex 12\n(*(+(1 -(xor(2 -12)))\n =(3 10)))\n";

fn expected() -> Formula {
    cnf(12, &[&[1, -12], &[-1, 3, 10], &[2]]).into()
}

/// The warnings of reading `bytes`, which must give `formula` however they arrive.
fn warnings(bytes: impl AsRef<[u8]>, formula: &Formula) -> Vec<String> {
    let bytes = bytes.as_ref();
    let parsed = parse(bytes).unwrap_or_else(|e| panic!("{}: {e}", bytes.escape_ascii()));
    assert_eq!(&parsed.formula, formula, "{}", bytes.escape_ascii());
    for step in [1, 7, 4099] {
        let trickled = read(Trickle(bytes, step), "input", &ReadOptions::default());
        assert_eq!(trickled.as_ref(), Ok(&parsed));
    }
    parsed.warnings
}

fn same_text(clean: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{FEFF}{}", clean.replace('\n', "\r\n"));
    let mut forms: Vec<Vec<u8>> = [
        clean.to_owned(),
        clean.replace('\n', "\r\n"),
        clean.replace('\n', "\r"),
        clean.replace('\n', " \t\n\n\x0C  "),
        clean.replace(' ', "\t  "),
        clean.to_uppercase(),
        clean.replace("10", "+10"),
        clean.replace("10", "00000000010"),
        clean.trim_end().to_owned(),
        clean.replace('\n', " c 4 0 (\n"),
        clean.replace('\n', "\ncp cnf 1 1\nc\n"),
        format!("c {}\n{clean}", "-1 0 é ".repeat(20_000)),
        format!("{clean}%\n0\n\n"),
        format!("{clean}\x1A"),
        format!("{}\x1A\x1A\r\n", clean.trim_end()),
        format!("c joined\n\u{FEFF}{clean}"),
        marked.clone(),
    ]
    .map(String::into_bytes)
    .into();
    forms.push([b"c \xE9\xFF\x00\x1A\x85 1\n", clean.as_bytes()].concat());
    for unit in [u16::to_le_bytes, u16::to_be_bytes] {
        forms.extend([utf16(&marked, unit), utf16(clean, unit)]);
    }
    forms
}

#[test]
fn encodings_line_ends_blanks_and_comments_change_nothing() {
    for (clean, formula) in [(CLEAN, expected()), (NESTED, nested(NESTED).into())] {
        for form in same_text(clean) {
            assert_eq!(warnings(form, &formula), [""; 0]);
        }
    }
}

#[test]
fn only_a_zero_ends_a_clause() {
    for text in [
        "p cnf 12 3\n1 -12 0 -1 3 10 0 2 0",
        "p cnf 12 3\n1\n-12\n0\n-1 3\nc within\ncomment\n10 c too\n0 2\n0\n",
    ] {
        assert_eq!(warnings(text, &expected()), [""; 0]);
    }
}

#[test]
fn clauses_are_kept_exactly_as_given() {
    for (text, formula) in [
        ("p cnf 0 0", cnf(0, &[])),
        ("p cnf 0 1\n0\n", cnf(0, &[&[]])),
        ("p cnf 9 2\n4 0\n0\n", cnf(9, &[&[4], &[]])),
        (
            "p cnf 2 3\n2 2 0\n1 -1 0\n2 2 0\n",
            cnf(2, &[&[2, 2], &[1, -1], &[2, 2]]),
        ),
    ] {
        assert_eq!(warnings(text, &formula.into()), [""; 0]);
    }
}

#[test]
fn a_missing_last_zero_and_one_stray_zero_get_a_warning() {
    let unended = CLEAN.strip_suffix(" 0\n").unwrap();
    for (text, start) in [
        (unended.to_owned(), "input: the last clause has no final 0"),
        (format!("{unended}\n%\n0\n"), "input: the last clause"),
        (
            format!("{CLEAN}\n0\nc the end\n"),
            "input, line 7: a stray 0",
        ),
    ] {
        let warnings = warnings(text, &expected());
        assert!(
            warnings.len() == 1 && warnings[0].starts_with(start),
            "{warnings:?}"
        );
    }
}

#[test]
fn lenient_reading_takes_every_clause_whatever_the_count() {
    let mut options = ReadOptions::default();
    options.lenient = true;
    for declared in [0, 1, 2, 4, 1000] {
        let text = CLEAN.replace("12 3", &format!("12 {declared}"));
        assert!(parse(&text).is_err());
        let parsed = read(text.as_bytes(), "input", &options).unwrap();
        assert_eq!(parsed.formula, expected());
        assert!(parsed.warnings[0].contains("the file has 3"));
    }
}

#[test]
fn the_operands_of_a_root_and_are_the_conjuncts() {
    let leaf = |number| Node::Lit(lit(number));
    let first = [
        leaf(1),
        leaf(2),
        leaf(-12),
        Node::Xor(2),
        Node::Not,
        Node::Or(2),
    ];
    let second = [leaf(3), leaf(10), Node::Equal(2)];
    assert!(nested(NESTED).conjuncts().eq([&first[..], &second]));
    for (body, conjuncts) in [
        ("*()", 0),
        ("-2", 1),
        ("((( 1 )))", 1),
        ("+ ( 1 2 )", 1),
        ("-(*(1 2))", 1),
        ("((*(1(2)*()+()*(1 2))))", 5),
    ] {
        assert_eq!(nested(&format!("p sat 2\n{body}")).len(), conjuncts);
    }
    assert_eq!(nested("p sat 2 (*(1 2))").len(), 2);
}

#[test]
fn an_operator_that_the_header_omits_gets_one_warning() {
    let formula = nested("p satex 2\n+(xor(1 2) xor(1) =(1 2))").into();
    for (format, count) in [("sat", 2), ("satx", 1), ("sate", 1), ("satex", 0)] {
        let text = format!("p {format} 2\n+(xor(1 2) xor(1) =(1 2))");
        assert_eq!(warnings(text, &formula).len(), count);
    }
}
