//! Models, as solvers print them.

use crate::common::{compress, rng, utf16};
use hardsat_formula::{Lit, Model, ReadError, read_model_from, write_model};
use rand::RngExt;

fn values(bytes: impl AsRef<[u8]>) -> Result<Vec<i32>, ReadError> {
    let model = read_model_from(bytes.as_ref(), "model", 4)?;
    Ok(model.literals().map(Lit::to_dimacs).collect())
}

#[test]
fn the_forms_of_all_solvers_give_one_model() {
    for text in [
        "v 1 -2 3 -4 0",
        "c 2 0\ns SATISFIABLE\nv 1 -2\nc between\nv 3 -4\nv 0\nc 4 0\n",
        "\u{FEFF}S SATISFIABLE\r\nV\t+1 -2 3 -4 0 c done\r\n\x1A",
        "v -4 3 3 -2 1 0\ns SATISFIABLE\n",
        "SAT\n1 -2 3 -4 0\n",
        "SAT 1 -2 3 -4 0\n",
        "sat\n1 -2 3 -4 \n",
        "1 -2\n3 -4 0\n",
        "v 1 -2\n3 -4 0\n",
        "v 1 0\nv -2 0\nv 3 0\n",
        "Solver 1.0\nunknown option\n2 restarts\n| 4 |\nSATISFIABLE\nv 1 -2 3 -4 0\n2 4 seconds\nbye\n",
        "v 1 3 0\n",
        "v 1 -2 3 -4 5 -6 99999999999999999999 0\n",
    ] {
        assert_eq!(values(text), Ok(vec![1, -2, 3, -4]), "{text}");
    }
    let wide = utf16("\u{FEFF}v 1 -2 3 4 0\r\n", u16::to_le_bytes);
    assert_eq!(values(compress(&wide, "xz")), Ok(vec![1, -2, 3, 4]));
}

#[test]
fn what_is_no_model_is_refused() {
    for (text, cause) in [
        ("", "model: there is no model"),
        ("s SATISFIABLE\n", "there is no model"),
        (
            "c\ns UNSATISFIABLE\n",
            "line 2: the answer is UNSATISFIABLE",
        ),
        ("UNSAT\n", "the answer is UNSAT"),
        ("s UNKNOWN\nv 1 0\n", "the answer is UNKNOWN"),
        ("v 1 -2\n", "2 of 4 variables and no final 0"),
        ("v 1 2 0\nv -1 2 0\n", "line 2: variable 1 is given both"),
        ("v 1 two 0\n", "`two` is not an integer"),
        ("v 1 2\nKilled\n", "`Killed`"),
        ("1, -2, 3, -4\n", "blanks alone"),
        ("p cnf 4 1\n1 0\n", "a formula and no model"),
        ("\x1B[32mv 1 2\nv 3 4 0\n", "colour code"),
        ("<html>", "web page"),
    ] {
        let message = values(text).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn a_written_model_has_short_lines_and_is_read_back() {
    for variables in [0, 1, 9, 10, 19, 20, 99, 1000, 30_000] {
        let rng = &mut rng(variables as u64);
        let model: Model = (0..variables).map(|_| rng.random_bool(0.1)).collect();
        let mut bytes = Vec::new();
        write_model(&mut bytes, &model).unwrap();
        assert_eq!(read_model_from(&bytes[..], "model", variables), Ok(model));
        let text = String::from_utf8(bytes).unwrap();
        assert!(text.lines().all(|l| l.starts_with("v ") && l.len() <= 80));
        assert!(text.ends_with(" 0\n"));
        let numbers = text.split_whitespace().filter(|&word| word != "v");
        assert_eq!(numbers.count(), variables + 1);
    }
}
