//! Seeded formulas, truth tables, and short ways to read and write.

use hardsat_formula::{
    Cnf, Formula, Lit, Model, Node, NonClausal, Output, Parsed, ReadError, ReadOptions, read, write,
};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use std::io::{self, Read, Write};

pub(crate) type Rng = Xoshiro256PlusPlus;

pub(crate) const SUFFIXES: [(&str, &str); 4] = [
    ("gz", "gzip"),
    ("xz", "xz"),
    ("bz2", "bzip2"),
    ("zst", "zstd"),
];

pub(crate) fn rng(seed: u64) -> Rng {
    Rng::seed_from_u64(seed)
}

pub(crate) fn lit(number: i32) -> Lit {
    Lit::from_dimacs(number).unwrap()
}

pub(crate) fn cnf(variables: usize, clauses: &[&[i32]]) -> Cnf {
    let mut cnf = Cnf::new(variables);
    for clause in clauses {
        cnf.push(&clause.iter().copied().map(lit).collect::<Vec<_>>());
    }
    cnf
}

pub(crate) fn parse(bytes: impl AsRef<[u8]>) -> Result<Parsed, ReadError> {
    read(bytes.as_ref(), "input", &ReadOptions::default())
}

pub(crate) fn nested(text: &str) -> NonClausal {
    match parse(text).unwrap().formula {
        Formula::NonClausal(nested) => nested,
        Formula::Cnf(_) => panic!("{text} is a CNF"),
    }
}

pub(crate) fn text(formula: impl Into<Formula>) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes, &formula.into(), &[]).unwrap();
    String::from_utf8(bytes).unwrap()
}

pub(crate) fn compress(bytes: &[u8], suffix: &str) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("file").with_extension(suffix);
    let mut output = Output::create(&path).unwrap();
    output.write_all(bytes).unwrap();
    output.finish().unwrap();
    std::fs::read(path).unwrap()
}

pub(crate) fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

/// Hands its bytes over a few at a time, as a pipe may.
pub(crate) struct Trickle<'a>(pub(crate) &'a [u8], pub(crate) usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = buffer.len().min(self.1);
        self.0.read(&mut buffer[..count])
    }
}

fn random_lit(rng: &mut Rng, variables: usize) -> Lit {
    Lit::new(rng.random_range(0..variables), rng.random())
}

/// Clauses of 0 to 5 literals, with repeats and tautologies.
pub(crate) fn random_cnf(rng: &mut Rng, variables: usize, clauses: usize) -> Cnf {
    let mut cnf = Cnf::new(variables);
    for _ in 0..clauses {
        let len = rng.random_range(0..=5);
        cnf.push(&Vec::from_iter(
            (0..len).map(|_| random_lit(rng, variables)),
        ));
    }
    cnf
}

/// Up to three conjuncts on up to five variables, with every operator at every arity up to four.
pub(crate) fn random_nested(rng: &mut Rng) -> NonClausal {
    fn grow(rng: &mut Rng, variables: usize, depth: u32, nodes: &mut Vec<Node>) {
        let arity = [0, 1, 2, 2, 2, 2, 2, 2, 3, 3, 3, 4][rng.random_range(0..12)];
        let node = match rng.random_range(0..12) {
            0..3 if depth > 0 => Node::And(arity),
            3..6 if depth > 0 => Node::Or(arity),
            6..8 if depth > 0 => Node::Not,
            8 if depth > 0 => Node::Xor(arity),
            9 if depth > 0 => Node::Equal(arity),
            _ => Node::Lit(random_lit(rng, variables)),
        };
        for _ in 0..node.arity() {
            grow(rng, variables, depth - 1, nodes);
        }
        nodes.push(node);
    }
    let variables = rng.random_range(1..=5);
    let mut formula = NonClausal::new(variables);
    for _ in 0..[0, 1, 1, 1, 1, 2, 2, 3][rng.random_range(0..8)] {
        let mut nodes = Vec::new();
        let depth = rng.random_range(2..=4);
        grow(rng, variables, depth, &mut nodes);
        formula.push(&nodes).unwrap();
    }
    formula
}

pub(crate) fn assignments(variables: usize) -> impl Iterator<Item = Model> {
    (0..1_u32 << variables).map(move |bits| (0..variables).map(|v| bits >> v & 1 == 1).collect())
}

/// A value, or none, for each variable.
pub(crate) type Partial = Vec<Option<bool>>;

pub(crate) fn value(partial: &Partial, lit: Lit) -> Option<bool> {
    partial[lit.variable()].map(|value| value != lit.is_negated())
}

/// Unit propagation in which each occurrence of a literal counts. None on a conflict.
pub(crate) fn propagate(cnf: &Cnf, mut partial: Partial) -> Option<Partial> {
    partial.resize(cnf.variables(), None);
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for clause in cnf.clauses() {
            let mut alive = clause
                .iter()
                .filter(|&&l| value(&partial, l) != Some(false));
            if let (&only, None) = (alive.next()?, alive.next()) {
                has_changed |= partial[only.variable()].is_none();
                partial[only.variable()] = Some(!only.is_negated());
            }
        }
    }
    Some(partial)
}
