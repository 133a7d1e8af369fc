//! Talks to `sbatch` and `squeue`, with no shell in between.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Seek, Write};
use std::path::Path;
use std::process::Command;

use serde::{Deserialize, Serialize};

use crate::ExperimentError;
use crate::error::{Result, cannot};

/// A job that Slurm accepted; a line of the ledger.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Job {
    pub(super) id: u64,
    pub(super) shards: u32,
    /// Where the user's options sent it to another cluster than the default.
    cluster: Option<String>,
}

/// A shard that is waiting or running.
pub(super) struct ArrayTask {
    pub(super) array: Job,
    pub(super) shard: u32,
}

/// Submits `script`, to start once the jobs `after` have ended in any way.
pub(super) fn submit(script: &str, after: Option<&[u64]>, shards: u32) -> Result<Job> {
    let spool = || {
        let mut file = tempfile::tempfile()?;
        file.write_all(script.as_bytes())?;
        file.rewind()?;
        io::Result::Ok(file)
    };
    let mut sbatch = Command::new("sbatch");
    sbatch.arg("--parsable");
    sbatch.stdin(spool().map_err(cannot("write a file in", &std::env::temp_dir()))?);
    if let Some(jobs) = after {
        let ids: Vec<String> = jobs.iter().map(u64::to_string).collect();
        sbatch.arg(format!("--dependency=afterany:{}", ids.join(":")));
    }
    let answer = ask(sbatch)?;
    // A site's wrapper may print lines of its own around `ID` or `ID;CLUSTER`.
    let job = answer.lines().rev().find_map(|line| {
        let mut fields = line.trim().split(';');
        let id = fields.next()?.parse().ok()?;
        Some(Job {
            id,
            shards,
            cluster: fields.next().map(str::to_owned),
        })
    });
    job.ok_or_else(|| {
        ExperimentError::Slurm(format!(
            "sbatch gave no job id, but {answer:?}; see with `squeue --me` whether it took the job"
        ))
    })
}

pub(super) fn note(ledger: &Path, job: &Job) -> Result<()> {
    let append = || {
        let line = serde_json::to_string(job)? + "\n";
        File::options()
            .append(true)
            .create(true)
            .open(ledger)?
            .write_all(line.as_bytes())
    };
    append().map_err(cannot("append to", ledger))
}

/// The tasks of the ledger's arrays that are still in the queue.
pub(super) fn active(ledger: &Path) -> Result<Vec<ArrayTask>> {
    let text = match fs::read_to_string(ledger) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(Vec::new()),
        text => text.map_err(cannot("read", ledger))?,
    };
    let jobs: Vec<Job> = text
        .lines()
        .filter_map(|line| serde_json::from_str(line).ok())
        .collect();
    let mut tasks = Vec::new();
    for cluster in jobs.iter().map(|job| &job.cluster).collect::<BTreeSet<_>>() {
        // Asking for the jobs by id would fail once Slurm has forgotten them.
        let mut squeue = Command::new("squeue");
        squeue.args(["--me", "--all", "--noheader", "--array", "--format=%F %K"]);
        squeue.args(cluster.iter().map(|name| format!("--clusters={name}")));
        // These would narrow the list, and hide a job that is there.
        for (name, _) in
            std::env::vars_os().filter(|(name, _)| name.as_encoded_bytes().starts_with(b"SQUEUE_"))
        {
            squeue.env_remove(name);
        }
        tasks.extend(ask(squeue)?.lines().filter_map(|line| {
            let (id, shard) = line.trim().split_once(' ')?;
            let array = jobs
                .iter()
                .rfind(|job| job.cluster == *cluster && id.parse() == Ok(job.id))?;
            Some(ArrayTask {
                array: array.clone(),
                shard: shard.parse().ok()?,
            })
        }));
    }
    Ok(tasks)
}

fn ask(mut command: Command) -> Result<String> {
    let program = command.get_program().display().to_string();
    let output = command.output().map_err(|error| {
        ExperimentError::Slurm(format!(
            "cannot run {program}: {error}; use a node that has Slurm, or run the shards by other means with --shard I/N"
        ))
    })?;
    if !output.status.success() {
        let complaint = String::from_utf8_lossy(&output.stderr);
        return Err(ExperimentError::Slurm(format!(
            "{program} failed ({}): {}",
            output.status,
            complaint.trim()
        )));
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}
