//! The public files in `../shared`, which are not part of the project.

use crate::common::assignments;
use hardsat_formula::{Formula, Lit, ReadOptions, gbd_hash, read_path};
use std::path::{Path, PathBuf};

fn shared(name: &str) -> PathBuf {
    let checkout = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    checkout.join("../shared").join(name)
}

fn rows(table: &str) -> Vec<Vec<String>> {
    let text = std::fs::read_to_string(shared(table)).expect("../shared is there");
    let cells = |line: &str| line.split('\t').map(String::from).collect();
    text.lines().skip(1).map(cells).collect()
}

#[test]
#[ignore = "needs ../shared"]
fn shared_inputs_have_their_expected_result() {
    let rows = rows("inputs/expected.tsv");
    assert!(rows.len() > 20);
    for row in rows {
        let (file, expected) = (row[0].as_str(), row[1].as_str());
        let formula = match read_path(&shared("inputs").join(file), &ReadOptions::default()) {
            Ok(parsed) => parsed.formula,
            Err(error) => {
                assert_eq!(expected, "ERROR", "{error}");
                let cause = match file {
                    "more-clauses-than-declared.cnf" => "declares 3 clauses, but the file has 4",
                    "cut-short.cnf" => "declares 4 clauses, but the file has 3",
                    "cut-short.cnf.xz" => "archive is incomplete",
                    "variable-beyond-header.cnf" => "line 2: variable 7",
                    "huge-header.cnf" => "the limit is",
                    "weighted.wcnf" => "MaxSAT",
                    "quantified.qdimacs" => "QDIMACS",
                    _ => file,
                };
                assert!(error.to_string().contains(cause), "{error}");
                continue;
            }
        };
        let models: Vec<Vec<i32>> = assignments(formula.variables())
            .filter(|model| formula.is_satisfied_by(model))
            .map(|model| model.literals().map(Lit::to_dimacs).collect())
            .collect();
        let status = if models.is_empty() { "UNSAT" } else { "SAT" };
        assert_eq!(status, expected, "{file}");
        if file == "nested.sat" {
            assert_eq!(models, [[-1, -2, 3]]);
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn shared_public_files_have_their_listed_hash() {
    let mut rows = rows("public/SOURCES.tsv");
    rows.retain(|row| row[0].ends_with(".cnf"));
    assert!(rows.len() > 30);
    for row in rows {
        let result = read_path(&shared("public").join(&row[0]), &ReadOptions::default());
        match result.map(|parsed| parsed.formula) {
            Ok(Formula::Cnf(cnf)) if row[1] != "INVALID" => {
                assert_eq!(gbd_hash(&cnf), row[4], "{}", row[0]);
            }
            Err(error) if row[1] == "INVALID" => assert!(error.to_string().contains("no header")),
            other => panic!("{}: {:?}", row[0], other.map(|_| "is read")),
        }
    }
}
