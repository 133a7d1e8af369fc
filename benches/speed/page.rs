//! What a section reports, as Markdown: its tables, its targets and its notes.

use crate::bench::Mode;
use crate::figure::{Figure, Goal};

/// The findings of one section. It is printed even if the section fails half-way.
#[derive(Default)]
pub(crate) struct Page {
    /// Each table's first row is its header.
    tables: Vec<Vec<Vec<String>>>,
    targets: Vec<Target>,
    notes: Vec<String>,
}

struct Target {
    what: String,
    figure: Figure,
    unit: &'static str,
    goal: Goal,
}

impl Page {
    /// Starts a table, which takes the rows that follow.
    pub(crate) fn table(&mut self, header: &[&str]) {
        self.tables.push(vec![owned(header)]);
    }

    /// Adds a row to the last table. It also goes to standard error, as a sign of progress.
    pub(crate) fn row(&mut self, cells: Vec<String>) {
        eprintln!("  {}", cells.join(" | "));
        let table = self.tables.last_mut().expect("a table is started first");
        assert_eq!(cells.len(), table[0].len(), "a row fits its header");
        table.push(cells);
    }

    /// Sets a figure against its goal. `what` must make sense outside its section too.
    pub(crate) fn target(&mut self, what: &str, figure: Figure, unit: &'static str, goal: Goal) {
        self.targets.push(Target {
            what: what.to_owned(),
            figure,
            unit,
            goal,
        });
    }

    /// Adds a remark, unless it was made before.
    pub(crate) fn note(&mut self, note: impl Into<String>) {
        let note = note.into();
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    pub(crate) fn take_targets(&mut self, other: Self) {
        self.targets.extend(other.targets);
    }

    pub(crate) fn markdown(&self, mode: Mode) -> String {
        let mut targets = vec![owned(&["What", "Measured", "Target", "Result"])];
        targets.extend(self.targets.iter().map(|target| target.row(mode)));
        let tables = self.tables.iter().chain([&targets]);
        let mut text: String = tables
            .filter(|rows| rows.len() > 1)
            .map(|rows| table(rows) + "\n")
            .collect();
        if !self.notes.is_empty() {
            text.extend(self.notes.iter().map(|note| format!("- {note}\n")));
            text.push('\n');
        }
        text
    }
}

impl Target {
    fn row(&self, mode: Mode) -> Vec<String> {
        let goal = match self.goal {
            Goal::AtLeast(bound) => format!("≥ {bound}{}", self.unit),
            Goal::AtMost(bound) => format!("≤ {bound}{}", self.unit),
        };
        let result = match self.figure.meets(self.goal) {
            _ if self.figure == Figure::UNKNOWN => "not measured",
            _ if mode != Mode::Full => "judged only with --full",
            Some(true) => "met",
            Some(false) => "**missed**",
            None => "undecided",
        };
        owned(&[&self.what, &self.figure.show(self.unit), &goal, result])
    }
}

fn owned(cells: &[&str]) -> Vec<String> {
    cells.iter().map(|&cell| cell.to_owned()).collect()
}

/// Columns are padded, so that the table reads well in a terminal too.
fn table(rows: &[Vec<String>]) -> String {
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
    let widths: Vec<usize> = (0..rows[0].len()).filter_map(width).collect();
    let rule: Vec<String> = widths.iter().map(|&width| "-".repeat(width)).collect();
    let mut text = String::new();
    for row in [&rows[0], &rule].into_iter().chain(&rows[1..]) {
        for (cell, width) in row.iter().zip(&widths) {
            text += &format!("| {cell:width$} ");
        }
        text += "|\n";
    }
    text
}
