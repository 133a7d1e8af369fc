//! The batch scripts. They hold paths and options, quoted for `sh` or for `sbatch`; all else that
//! the user typed reaches the nodes in the experiment file.

use std::path::Path;

use super::{LOGS, Slurm};
use crate::error::{Result, cannot, refuse};
use crate::store::DEFINITION;

pub(super) fn array(slurm: &Slurm, dir: &Path, shards: &[u32]) -> Result<String> {
    let mut own = vec![
        "--job-name=hardsat".to_owned(),
        format!("--array={}", ranges(shards)),
        "--output=shard-%a-%A.out".to_owned(),
    ];
    own.extend(
        slurm
            .threads
            .map(|threads| format!("--cpus-per-task={threads}")),
    );
    let arguments = format!(
        "run {} -o {} --shard \"$SLURM_ARRAY_TASK_ID/{}\" --threads \"${{SLURM_CPUS_PER_TASK:-1}}\"",
        word(&dir.join(DEFINITION))?,
        word(dir)?,
        slurm.shards
    );
    script(slurm, dir, &own, &arguments)
}

pub(super) fn report(slurm: &Slurm, dir: &Path) -> Result<String> {
    let own = ["--job-name=hardsat-report", "--output=report-%j.out"].map(String::from);
    script(slurm, dir, &own, &format!("report {}", word(dir)?))
}

fn script(slurm: &Slurm, dir: &Path, own: &[String], arguments: &str) -> Result<String> {
    // Slurm expands `%` in an output's name, so the folder is named apart from it.
    let logs = format!("--chdir={}", absolute(&dir.join(LOGS))?);
    let mut script = String::from("#!/bin/sh\n");
    // Of two equal options sbatch takes the later, which is the user's.
    for option in own.iter().chain([&logs]).chain(&slurm.options) {
        script += &format!("#SBATCH {}\n", directive(option)?);
    }
    // An outside solver's command may hold paths relative to where the user stood.
    script += &format!("cd {} || exit\n", word(Path::new("."))?);
    script += &format!("exec {} {arguments}\n", word(&slurm.program)?);
    Ok(script)
}

fn absolute(path: &Path) -> Result<String> {
    let path = std::path::absolute(path).map_err(cannot("find", path))?;
    match path.to_str() {
        Some(text) => Ok(text.to_owned()),
        None => refuse!(
            "the name {} is not UTF-8, so no batch script can hold it; rename it",
            path.display()
        ),
    }
}

/// A path as one word of `sh`.
fn word(path: &Path) -> Result<String> {
    Ok(shell_words::quote(&absolute(path)?).into_owned())
}

/// An option as one word of an `#SBATCH` line, where blanks, `#`, quotes and `\` are special.
pub(super) fn directive(option: &str) -> Result<String> {
    if option.contains(char::is_control) {
        refuse!(
            "{option:?} cannot go into a batch script; remove its line break or control character"
        );
    }
    if option
        .chars()
        .all(|c| c.is_ascii_alphanumeric() || "-_=%.,:/@+".contains(c))
    {
        return Ok(option.to_owned());
    }
    Ok(format!(
        "\"{}\"",
        option.replace('\\', "\\\\").replace('"', "\\\"")
    ))
}

/// Ascending numbers as `1-3,7`.
fn ranges(numbers: &[u32]) -> String {
    let stretches = numbers
        .chunk_by(|a, b| a + 1 == *b)
        .map(|stretch| match stretch {
            [first, .., last] => format!("{first}-{last}"),
            _ => stretch[0].to_string(),
        });
    stretches.collect::<Vec<_>>().join(",")
}
