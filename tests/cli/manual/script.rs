//! Runs command lines as a reader would type them, in a fresh folder that holds a copy of `data/`.

use crate::common::{Sandbox, checkout};
use std::fs;
use std::path::Path;

/// The commands in `text`, without comments and with continued lines joined.
pub(super) fn commands(text: &str) -> Vec<String> {
    let joined = text.replace("\r\n", "\n").replace("\\\n", " ");
    let lines = joined.lines().map(str::trim);
    lines
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
        .map(str::to_owned)
        .collect()
}

/// A folder in which each command finds what the earlier ones wrote.
pub(super) struct Session(Sandbox);

impl Session {
    pub(super) fn new() -> Self {
        let sandbox = Sandbox::new();
        copy_folder(&checkout("data"), &sandbox.path("data"));
        Self(sandbox)
    }

    /// Runs a line that needs no shell.
    pub(super) fn run_line(&self, line: &str) -> Result<String, String> {
        let words = shell_words::split(line).map_err(|error| format!("`{line}`: {error}"))?;
        if words.iter().any(|word| is_shell_operator(word)) {
            return Err(format!("`{line}` needs a shell"));
        }
        self.run(&words)
    }

    /// Runs one of our programs, and gives its output if it succeeds or answers SAT or UNSAT.
    pub(super) fn run(&self, words: &[String]) -> Result<String, String> {
        let line = shell_words::join(words);
        if !words.first().is_some_and(|word| is_our_program(word)) {
            return Err(format!("`{line}` starts with neither hardsat nor sgen"));
        }
        let run = self.0.run(&line);
        match run.status {
            Some(0 | 10 | 20) => Ok(run.stdout),
            status => Err(format!("`{line}` ended with {status:?}:\n{}", run.stderr)),
        }
    }
}

fn is_our_program(word: &str) -> bool {
    matches!(word, "hardsat" | "sgen")
}

pub(super) fn is_shell_operator(word: &str) -> bool {
    word.trim_start_matches('2')
        .starts_with(['|', '&', ';', '<', '>'])
}

fn copy_folder(source: &Path, copy: &Path) {
    fs::create_dir(copy).unwrap();
    for entry in fs::read_dir(source).unwrap() {
        let entry = entry.unwrap();
        let (from, to) = (entry.path(), copy.join(entry.file_name()));
        if from.is_dir() {
            copy_folder(&from, &to);
        } else {
            fs::copy(from, to).unwrap();
        }
    }
}

/// Fails with all the complaints at once, so that one run shows every stale example.
pub(super) fn assert_none(complaints: &[String]) {
    assert!(complaints.is_empty(), "\n{}", complaints.join("\n\n"));
}

#[test]
fn comments_are_dropped_and_continued_lines_joined() {
    let text = "# first\n  hardsat gen \\\nuniform\n\nsgen -sat\n";
    assert_eq!(commands(text), ["hardsat gen  uniform", "sgen -sat"]);
}

#[test]
fn a_line_that_would_fail_for_a_reader_fails_here() {
    let session = Session::new();
    session.run_line("hardsat gen uniform -n 9 -m 9").unwrap();
    for line in [
        "hardsat gen uniform -n 9 -m 9 --no-such-flag",
        "hardsat gen uniform -n 9 -m 9 > f.cnf",
        "hardsat solve never-written.cnf",
        "cat f.cnf",
    ] {
        assert!(session.run_line(line).is_err(), "{line}");
    }
}
