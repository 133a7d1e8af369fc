//! A report's files in its folder.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use hardsat_experiment::{Kind, Results};
use hardsat_formula::Output;

use crate::content::Content;
use crate::page;

/// Writes the tables, the plots and then the page, whose path it returns.
pub(crate) fn save_all(results: &Results, content: &Content, dir: &Path) -> io::Result<PathBuf> {
    let path = dir.join("report.html");
    let earlier = fs::read_to_string(&path).unwrap_or_default();
    let mut stale: Vec<&str> = page::linked_files(&earlier).collect();
    let mut save = |name: &str, write: &dyn Fn(&mut Output) -> io::Result<()>| {
        stale.retain(|file| *file != name);
        let mut out = Output::create(&dir.join(name))?;
        write(&mut out)?;
        out.finish()
    };
    // Scripts may count on these, even before they have a row.
    let is_promised = |name: &str| {
        matches!(
            (name, results.experiment.kind),
            ("runs" | "points", _) | ("thresholds", Kind::Curve)
        )
    };
    for table in content
        .tables
        .iter()
        .filter(|table| table.rows > 0 || is_promised(table.name))
    {
        save(&table.file_name(), &|out| table.write_csv(out))?;
    }
    let drawings: Vec<String> = content
        .figures
        .iter()
        .map(|figure| figure.plot.svg())
        .collect();
    for (figure, drawing) in content.figures.iter().zip(&drawings) {
        save(&figure.file_name(), &|out| {
            out.write_all(drawing.as_bytes())
        })?;
    }
    save("report.html", &|out| {
        out.write_all(page::page(results, content, &drawings).as_bytes())
    })?;
    // A plot of a run's first few records would otherwise pass for one of the finished run.
    for file in stale {
        match fs::remove_file(dir.join(file)) {
            Err(error) if error.kind() != io::ErrorKind::NotFound => {
                let message = format!(
                    "cannot remove the outdated {}: {error}",
                    dir.join(file).display()
                );
                return Err(io::Error::new(error.kind(), message));
            }
            _ => {}
        }
    }
    Ok(path)
}
