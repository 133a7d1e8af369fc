//! The stated limits of reading, from both sides.

use crate::common::{lit, nested, parse, text};
use hardsat_formula::{
    Formula, Model, Node, NonClausal, ReadError, ReadErrorKind, ReadOptions, Statistics, Stopped,
    Translation, limits, read,
};
use std::io::{self, Read};
use std::time::Duration;

#[track_caller]
fn assert_names_limit(error: ReadError, limit: usize) {
    assert_eq!(error.kind(), ReadErrorKind::Limit);
    assert!(error.to_string().contains(&limit.to_string()), "{error}");
}

#[test]
fn a_header_may_declare_up_to_the_limits() {
    let (variables, clauses) = (limits::VARIABLES, limits::CLAUSES);
    let mut options = ReadOptions::default();
    options.lenient = true;
    let with_header = |header: String| {
        let text = format!("{header}\n-{variables} 1 0\nc padding\n");
        read(text.as_bytes(), "input", &options)
    };
    let parsed = with_header(format!("p cnf {variables} {clauses}")).unwrap();
    let Formula::Cnf(cnf) = parsed.formula else {
        panic!("not a CNF")
    };
    assert_eq!(cnf.clause(0)[0].variable(), variables - 1);
    assert_eq!(Statistics::of(&cnf).occurrences.unused, variables - 2);

    for (header, limit) in [
        (format!("p cnf {} 1", variables + 1), variables),
        (format!("p sat {}", variables + 1), variables),
        (format!("p cnf {} 1", "9".repeat(100)), variables),
        (format!("p cnf {variables} {}", clauses + 1), clauses),
    ] {
        assert_names_limit(with_header(header).unwrap_err(), limit);
    }
}

fn deep(depth: usize) -> String {
    let opening = (0..depth).map(|level| ["+(1 ", "*(2 ", "-("][level % 3]);
    let opening: String = opening.collect();
    format!("p sat 3\n{opening}3{}", ")".repeat(depth))
}

#[test]
fn nesting_is_read_up_to_the_limit() {
    assert_eq!(nested(&deep(limits::DEPTH)).len(), 1);
    for depth in [limits::DEPTH + 1, 1_000_000] {
        assert_names_limit(parse(deep(depth)).unwrap_err(), limits::DEPTH);
    }
}

#[test]
fn no_walk_over_a_deep_formula_uses_the_call_stack() {
    let work = || {
        // Writing adds two levels.
        let formula = nested(&deep(limits::DEPTH - 2));
        assert_eq!(nested(&text(formula.clone())), formula);
        assert_eq!(formula.and_or().unwrap().leaves(), formula.leaves());
        let all_true: Model = [true; 3].into_iter().collect();
        assert_eq!(formula.satisfied_prefix(&all_true), 1);
        for translation in [Translation::Optimised, Translation::Tseitin] {
            assert!(translation.apply(&formula, false).unwrap().len() > limits::DEPTH / 4);
        }
        assert!(Translation::Standard.apply(&formula, false).is_err());

        let leaf = Node::Lit(lit(1));
        let mut chain = NonClausal::new(1);
        let nodes = [vec![leaf], [leaf, Node::And(2)].repeat(limits::DEPTH)];
        chain.push(&nodes.concat()).unwrap();
        let standard = Translation::Standard.apply(&chain, true).unwrap();
        assert_eq!(standard.len(), limits::DEPTH + 1);
    };
    let thread = std::thread::Builder::new().stack_size(256 << 10);
    thread.spawn(work).unwrap().join().unwrap();
}

#[test]
fn an_endless_word_and_endless_nesting_are_refused_at_once() {
    for (start, byte) in [("", 0), ("p cnf 1 1\n", b'1'), ("p sat 1\n", b'(')] {
        let endless = start.as_bytes().chain(io::repeat(byte));
        let error = read(endless, "input", &ReadOptions::default()).unwrap_err();
        assert!(error.line().is_some(), "{error}");
    }
}

#[test]
fn the_control_stops_an_endless_comment() {
    let mut options = ReadOptions::default();
    options.control = options.control.child(Some(Duration::from_millis(10)));
    let error = read(io::repeat(b'c'), "input", &options).unwrap_err();
    assert_eq!(error.kind(), ReadErrorKind::Stopped(Stopped::Timeout));
}
