//! What the writer writes.

use crate::samples::{FORMATS, Proof, Random, SQUARE, Step, formula, judge, refuted};
use hardsat_formula::{Control, Lit};
use hardsat_proof::{Checker, Format, Writer, elaborate};
use rand::SeedableRng;

#[test]
fn each_format_is_spelled_as_it_is_defined() {
    let lits = |numbers: &[i32]| {
        numbers
            .iter()
            .map(|&number| Lit::from_dimacs(number).unwrap())
            .collect()
    };
    let proof = Proof(vec![
        Step::Add(5, lits(&[64, -1]), vec![1, -300]),
        Step::Delete(2, lits(&[1, -2])),
    ]);
    let expected: [&[u8]; 4] = [
        b"5 64 -1 0 1 -300 0\n5 d 2 0\n",
        b"64 -1 0\nd 1 -2 0\n",
        b"a\x0a\x80\x01\x03\0\x02\xd9\x04\0d\x04\0",
        b"a\x80\x01\x03\0d\x02\x05\0",
    ];
    assert_eq!(
        FORMATS.map(|format| proof.written(&formula(SQUARE), format)),
        expected
    );
}

#[test]
fn every_format_is_recognised_and_checks() {
    let mut random = Random::seed_from_u64(6);
    for round in 0..400 {
        let (cnf, proof) = refuted(3 + round % 7, &mut random);
        for format in FORMATS {
            let summary = judge(&cnf, proof.written(&cnf, format));
            assert_eq!(
                summary
                    .unwrap_or_else(|error| panic!("{format}: {error}: {proof:?}"))
                    .format,
                format
            );
        }
    }
}

#[test]
fn drat_elaborates_into_lrat_that_checks() {
    let mut random = Random::seed_from_u64(7);
    for format in [Format::Drat, Format::DratBinary].repeat(50) {
        let (cnf, proof) = refuted(8, &mut random);
        let mut checker = Checker::new(&cnf);
        elaborate(
            &cnf,
            &proof.written(&cnf, format)[..],
            &mut checker,
            &Control::default(),
        )
        .unwrap();
        checker.finish().unwrap();
    }
}

#[test]
fn drat_deletes_no_unit_and_no_reason() {
    let cnf = formula("1 0 -1 2 0 3 4 0");
    let deletions = (1..)
        .zip(cnf.clauses())
        .map(|(id, clause)| Step::Delete(id, clause.to_vec()));
    assert_eq!(
        Proof(deletions.collect()).written(&cnf, Format::Drat),
        b"d 3 4 0\n"
    );
}

#[test]
fn lrat_leans_on_no_clause_that_repeats_a_literal() {
    let cnf = formula("1 2 2 0 1 -2 0 -1 2 2 0 -1 -2 0");
    let unit = vec![Lit::new(0, false)];
    let proof = Proof(vec![
        Step::Add(5, unit, vec![1, 2]),
        Step::Delete(1, cnf.clause(0).to_vec()),
        Step::Add(6, Vec::new(), vec![5, 3, 4]),
    ]);
    let written = String::from_utf8(proof.written(&cnf, Format::Lrat)).unwrap();
    let stand_ins = "5 1 2 0 1 0\n5 d 1 0\n6 -1 2 0 3 0\n6 d 3 0\n";
    assert_eq!(
        written,
        format!("{stand_ins}7 1 0 5 2 0\n7 d 5 0\n8 0 7 6 4 0\n")
    );
    judge(&cnf, written).unwrap();
}

#[test]
fn a_full_output_is_an_error() {
    let (cnf, proof) = refuted(5, &mut Random::seed_from_u64(8));
    let mut room = [0; 4];
    let mut writer = Writer::new(&mut room[..], Format::Lrat, &cnf);
    proof.send(&mut writer).unwrap();
    assert!(writer.finish().is_err());
}
