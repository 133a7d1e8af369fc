//! `auto` on the public files whose status is known.

use crate::common::{Sandbox, quoted, shared};

#[test]
#[ignore = "reads ../shared"]
fn shared_files_get_their_status_with_checked_evidence() {
    let sources = std::fs::read_to_string(shared("public/SOURCES.tsv")).unwrap();
    let sandbox = Sandbox::new();
    let mut decided = 0;
    for row in sources.lines() {
        let (file, status) = match row.split('\t').collect::<Vec<_>>()[..] {
            [file, "SAT", ..] if file.ends_with(".cnf") => (file, 10),
            [file, "UNSAT", ..] if file.ends_with(".cnf") => (file, 20),
            _ => continue,
        };
        let path = quoted(&shared(&format!("public/{file}")));
        let answer = sandbox
            .run(&format!("hardsat solve {path} --verify --json"))
            .exits(status)
            .json();
        assert_eq!(answer["verified"], true, "{file}");
        decided += 1;
    }
    assert!(decided >= 30, "only {decided} files have a status");
}
