//! The README and the pages under `docs/`.
//!
//! A page's `sh` blocks are run, in order, in one fresh folder. Its `bash` blocks take long or
//! need other programs, so the `hardsat` commands in them only pass through the argument parser.

use super::script::{Session, assert_none, commands, is_shell_operator};
use crate::common::checkout;
use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag};
use rayon::prelude::*;
use std::fs;
use std::path::{Path, PathBuf};

struct Page {
    /// From the project's root.
    path: PathBuf,
    text: String,
}

impl Page {
    /// The README comes first.
    fn all() -> Vec<Self> {
        let entries = fs::read_dir(checkout("docs")).unwrap();
        let docs = entries.map(|entry| Path::new("docs").join(entry.unwrap().file_name()));
        std::iter::once(PathBuf::from("README.md"))
            .chain(docs.filter(|path| path.extension().is_some_and(|suffix| suffix == "md")))
            .map(|path| Self {
                text: fs::read_to_string(checkout(&path)).unwrap(),
                path,
            })
            .collect()
    }

    fn events(&self) -> Parser<'_> {
        Parser::new_ext(&self.text, Options::ENABLE_TABLES)
    }

    /// The commands of all the blocks that are marked `language`.
    fn commands(&self, language: &str) -> Vec<String> {
        let (mut inside, mut text) = (false, String::new());
        for event in self.events() {
            match event {
                Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(mark))) => {
                    inside = *mark == *language;
                }
                Event::Text(piece) if inside => text += &piece,
                _ => inside = false,
            }
        }
        commands(&text)
    }

    /// The files that its links and images name.
    fn linked_files(&self) -> Vec<PathBuf> {
        let folder = checkout(self.path.parent().unwrap());
        let targets = self.events().filter_map(|event| match event {
            Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => {
                Some(dest_url)
            }
            _ => None,
        });
        targets
            .filter(|target| !target.contains("://"))
            .map(|target| folder.join(target.split('#').next().unwrap()))
            .collect()
    }
}

/// Checks every page's commands in `language`, of which the manual must have some.
fn check_commands(language: &str, check: fn(&Session, &str) -> Result<(), String>) {
    let pages = Page::all();
    assert!(pages.iter().any(|page| !page.commands(language).is_empty()));
    let complaints: Vec<String> = pages
        .par_iter()
        .filter_map(|page| {
            let (session, lines) = (Session::new(), page.commands(language));
            let complaint = lines.iter().find_map(|line| check(&session, line).err())?;
            Some(format!("{}: {complaint}", page.path.display()))
        })
        .collect();
    assert_none(&complaints);
}

/// Has each `hardsat` command in a shell line parsed, and nothing done: the parser refuses a wrong
/// flag or value before it comes to the `--help` at the end.
fn parse_only(session: &Session, line: &str) -> Result<(), String> {
    let line = line.replace("cargo run --release -- ", "hardsat ");
    let words = shell_words::split(&line).map_err(|error| format!("`{line}`: {error}"))?;
    // After `--`, `--help` would be a value and the command would run.
    for command in words.split(|word| is_shell_operator(word) || word == "--") {
        let sets_a_variable = |word: &&String| word.contains('=');
        let command = &command[command.iter().take_while(sets_a_variable).count()..];
        let needs_expansion = command.iter().any(|word| word.contains('$'));
        if command.first().is_some_and(|word| word == "hardsat") && !needs_expansion {
            session.run(&[command, &["--help".to_owned()]].concat())?;
        }
    }
    Ok(())
}

#[test]
fn the_short_commands_of_every_page_run() {
    check_commands("sh", |session, line| session.run_line(line).map(drop));
}

#[test]
fn the_long_commands_of_every_page_are_understood() {
    check_commands("bash", parse_only);
}

#[test]
fn parsing_alone_finds_a_wrong_flag_or_value() {
    let session = Session::new();
    parse_only(&session, "hardsat solve absent.cnf --timeout 2m | head").unwrap();
    for line in [
        "hardsat solve absent.cnf --timeout soon",
        "cat f.cnf | A=1 hardsat solve --no-such-flag > answer",
        "cargo run --release -- no-such-command",
    ] {
        assert!(parse_only(&session, line).is_err(), "{line}");
    }
}

#[test]
fn every_link_leads_to_a_file_and_the_readme_links_every_page() {
    let pages = Page::all();
    let in_readme = pages[0].linked_files();
    let mut complaints = Vec::new();
    for page in &pages {
        let name = page.path.display();
        for file in page.linked_files().iter().filter(|file| !file.exists()) {
            complaints.push(format!("{name} links to the absent {}", file.display()));
        }
        if page.path.starts_with("docs") && !in_readme.contains(&checkout(&page.path)) {
            complaints.push(format!("the README does not link to {name}"));
        }
    }
    assert_none(&complaints);
}
