//! Small formulas and proofs, and the means to judge them.

use hardsat_formula::{Cnf, Control, Lit};
use hardsat_proof::{Elaborator, Format, ProofError, Sink, Summary, Writer, check};
use rand::RngExt;
pub(crate) use rand_xoshiro::Xoshiro256PlusPlus as Random;

pub(crate) const FORMATS: [Format; 4] = [
    Format::Lrat,
    Format::Drat,
    Format::LratBinary,
    Format::DratBinary,
];

/// All four clauses on two variables.
pub(crate) const SQUARE: &str = "1 2 0 1 -2 0 -1 2 0 -1 -2 0";

/// The formula of clauses that each end with 0.
pub(crate) fn formula(text: &str) -> Cnf {
    let (mut cnf, mut clause) = (Cnf::new(0), Vec::new());
    for word in text.split_whitespace() {
        match Lit::from_dimacs(word.parse().unwrap()) {
            Some(lit) => clause.push(lit),
            None => cnf.push(&std::mem::take(&mut clause)),
        }
    }
    cnf
}

pub(crate) fn judge(cnf: &Cnf, proof: impl AsRef<[u8]>) -> Result<Summary, ProofError> {
    check(cnf, proof.as_ref(), &Control::default())
}

/// Why the proof is rejected.
#[track_caller]
pub(crate) fn rejection(cnf: &Cnf, proof: impl AsRef<[u8]>) -> String {
    match judge(cnf, proof) {
        Err(ProofError::Rejected(reason)) => reason,
        other => panic!("not rejected: {other:?}"),
    }
}

/// Its variables may repeat.
pub(crate) fn random_clause(variables: usize, length: usize, random: &mut Random) -> Vec<Lit> {
    (0..length)
        .map(|_| Lit::new(random.random_range(0..variables), random.random()))
        .collect()
}

/// By truth table.
pub(crate) fn is_satisfiable<'a>(
    variables: usize,
    clauses: impl Iterator<Item = &'a [Lit]> + Clone,
) -> bool {
    (0..1_u32 << variables).any(|row| {
        let is_true = |lit: &Lit| (row >> lit.variable() & 1 == 1) != lit.is_negated();
        clauses.clone().all(|clause| clause.iter().any(is_true))
    })
}

#[derive(Clone, Debug)]
pub(crate) enum Step {
    Add(u64, Vec<Lit>, Vec<i64>),
    Delete(u64, Vec<Lit>),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Proof(pub(crate) Vec<Step>);

impl Sink for Proof {
    fn add(&mut self, id: u64, clause: &[Lit], hints: &[i64]) -> Result<(), ProofError> {
        self.0.push(Step::Add(id, clause.to_vec(), hints.to_vec()));
        Ok(())
    }

    fn delete(&mut self, id: u64, clause: &[Lit]) -> Result<(), ProofError> {
        self.0.push(Step::Delete(id, clause.to_vec()));
        Ok(())
    }
}

impl Proof {
    pub(crate) fn send(&self, sink: &mut dyn Sink) -> Result<(), ProofError> {
        self.0.iter().try_for_each(|step| match step {
            Step::Add(id, clause, hints) => sink.add(*id, clause, hints),
            Step::Delete(id, clause) => sink.delete(*id, clause),
        })
    }

    pub(crate) fn written(&self, cnf: &Cnf, format: Format) -> Vec<u8> {
        let mut writer = Writer::new(Vec::new(), format, cnf);
        self.send(&mut writer).unwrap();
        writer.finish().unwrap()
    }
}

/// A random 3-CNF that its last clause makes unsatisfiable, and a proof with RAT steps and
/// deletions: it defines a variable, and then refutes each row of the truth table.
pub(crate) fn refuted(variables: usize, random: &mut Random) -> (Cnf, Proof) {
    let mut cnf = Cnf::new(variables);
    while is_satisfiable(variables, cnf.clauses()) {
        cnf.push(&random_clause(variables, 3, random));
    }
    let mut proof = Proof::default();
    let mut elaborator = Elaborator::new(&cnf, &mut proof);
    let [both, a, b] = [variables, 0, 1].map(|variable| Lit::new(variable, false));
    for clause in [&[!both, a][..], &[!both, b], &[both, !a, !b]] {
        elaborator.add(clause).unwrap();
    }
    refute(&mut Vec::new(), variables - 1, &mut elaborator);
    elaborator.finish().unwrap();
    (cnf, proof)
}

fn refute(clause: &mut Vec<Lit>, depth: usize, elaborator: &mut Elaborator<'_>) {
    let sides = [false, true].map(|negated| Lit::new(clause.len(), negated));
    let sides = if clause.len() < depth {
        &sides[..]
    } else {
        &[]
    };
    for &side in sides {
        clause.push(side);
        refute(clause, depth, elaborator);
        clause.pop();
    }
    elaborator.add(clause).unwrap();
    for &side in sides {
        elaborator.delete(&[clause, &[side][..]].concat()).unwrap();
    }
}
