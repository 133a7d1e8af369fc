//! The record store under kills, damage, and commands that do not fit it.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use hardsat_experiment::{Event, Experiment, ExperimentError, Folder, Results, Shard};
use hardsat_formula::Control;

use crate::{damage, experiment, run, run_afresh};

fn curve(samples: u64) -> Experiment {
    experiment(
        "curve",
        &format!("samples = {samples}\n[[family]]\nname = 'uniform'\nn = [8, 10]"),
    )
}

fn record_file(dir: &Path) -> PathBuf {
    dir.join("records/shard-1-of-1.jsonl")
}

/// How many jobs the shard ran.
fn jobs_run(experiment: &Experiment, dir: &Path, shard: &str) -> u64 {
    let (control, jobs) = (Control::default(), AtomicU64::new(0));
    let count =
        |event: Event| _ = jobs.fetch_add(matches!(event, Event::Finished { .. }).into(), Relaxed);
    let mut folder = Folder::open(experiment, dir, &control).unwrap();
    folder.run(shard.parse().unwrap(), &control, count).unwrap();
    jobs.into_inner()
}

#[test]
fn a_file_cut_at_any_byte_loses_only_its_last_line() {
    let (experiment, dir) = (curve(2), tempfile::tempdir().unwrap());
    let whole = run(&experiment, dir.path()).unwrap().records;
    let bytes = fs::read(record_file(dir.path())).unwrap();
    let near_a_line_end =
        |cut: usize| bytes[cut.saturating_sub(2)..bytes.len().min(cut + 2)].contains(&b'\n');
    for cut in (0..=bytes.len()).filter(|&cut| cut % 23 == 0 || near_a_line_end(cut)) {
        fs::write(record_file(dir.path()), &bytes[..cut]).unwrap();
        // A line that lacks only its line end is whole. The first line is no job.
        let lines = bytes
            .iter()
            .take(cut + 1)
            .filter(|&&byte| byte == b'\n')
            .count();
        let kept = lines.saturating_sub(1) as u64;
        assert_eq!(
            jobs_run(&experiment, dir.path(), "1/1"),
            4 - kept,
            "cut at {cut}"
        );
        let resumed = Results::load(dir.path()).unwrap();
        assert_eq!(
            (&resumed.records, resumed.warnings),
            (&whole, vec![]),
            "cut at {cut}"
        );
        assert!(
            fs::read(record_file(dir.path()))
                .unwrap()
                .starts_with(&bytes[..cut])
        );
    }
}

#[test]
fn damage_never_changes_a_record_and_a_rerun_mends_it() {
    let (experiment, dir) = (curve(3), tempfile::tempdir().unwrap());
    let whole = run(&experiment, dir.path()).unwrap().records;
    let bytes = fs::read(record_file(dir.path())).unwrap();
    let mut warned = 0;
    for seed in 0..150 {
        fs::write(record_file(dir.path()), damage(&bytes, seed)).unwrap();
        let read = Results::load(dir.path()).unwrap();
        assert!(
            read.records.iter().all(|record| whole.contains(record)),
            "seed {seed}"
        );
        warned += usize::from(!read.warnings.is_empty());
        assert_eq!(
            run(&experiment, dir.path()).unwrap().records,
            whole,
            "seed {seed}"
        );
    }
    assert!(warned > 75, "{warned}");
}

#[test]
fn more_samples_and_other_shards_run_only_what_is_missing() {
    let dir = tempfile::tempdir().unwrap();
    assert_eq!(jobs_run(&curve(3), dir.path(), "2/3"), 2);
    let folder = Folder::open(&curve(3), dir.path(), &Control::default()).unwrap();
    assert_eq!(folder.unfinished_shards(3).unwrap(), [1, 3]);
    assert_eq!(jobs_run(&curve(3), dir.path(), "1/1"), 4);
    assert_eq!(jobs_run(&curve(3), dir.path(), "1/1"), 0);
    assert_eq!(
        jobs_run(&curve(8), dir.path(), "1/2") + jobs_run(&curve(8), dir.path(), "2/2"),
        10
    );

    // A job that two processes did counts once.
    fs::copy(
        record_file(dir.path()),
        dir.path().join("records/copy.jsonl"),
    )
    .unwrap();
    let results = Results::load(dir.path()).unwrap();
    assert_eq!(
        (results.records, results.planned),
        (run_afresh(&curve(8)).records, 16)
    );
}

#[test]
fn another_experiment_is_refused_and_changes_nothing() {
    let dir = tempfile::tempdir().unwrap();
    let before = run(&curve(3), dir.path()).unwrap();
    type Change = fn(&mut Experiment);
    let changes: [(Change, &str); 6] = [
        (|other| other.seed = 2, "`seed` was 1 and is now 2"),
        (
            |other| other.verify = true,
            "`verify` was not set and is now true",
        ),
        (
            |other| other.timeout = Some(std::time::Duration::from_secs(90)),
            "is now 1m30s",
        ),
        (|other| other.samples = 2, "it has 3 samples"),
        (
            |other| other.scale = 2.0,
            "it has no point `uniform -k 3 -n 16`",
        ),
        (
            |other| other.max_vars = Some(8),
            "it also has the point `uniform -k 3 -n 10`",
        ),
    ];
    for (change, expected) in changes {
        let mut other = curve(3);
        change(&mut other);
        let error = run(&other, dir.path()).unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
    let after = Results::load(dir.path()).unwrap();
    assert_eq!(
        (after.experiment, after.records),
        (before.experiment, before.records)
    );
}

#[test]
fn records_outweigh_an_edited_or_lost_experiment_file() {
    let dir = tempfile::tempdir().unwrap();
    run(&curve(1), dir.path()).unwrap();
    let other = experiment("curve", "seed = 5\n[[family]]\nname = 'uniform'\nn = 8");
    let path = dir.path().join("experiment.toml");
    fs::write(&path, other.to_toml()).unwrap();
    let refusal = "`seed` was 1 and is now 5";
    assert!(
        Results::load(dir.path())
            .unwrap_err()
            .to_string()
            .contains(refusal)
    );
    fs::remove_file(&path).unwrap();
    assert!(
        run(&other, dir.path())
            .unwrap_err()
            .to_string()
            .contains(refusal)
    );
    assert_eq!(jobs_run(&curve(1), dir.path(), "1/1"), 0);
}

#[test]
fn a_record_of_a_later_format_is_refused() {
    let dir = tempfile::tempdir().unwrap();
    run(&curve(1), dir.path()).unwrap();
    let body = r#"{"format":2,"novel":true"#;
    let line = format!(
        "{body},\"crc\":\"{:08x}\"}}\n",
        crc32fast::hash(body.as_bytes())
    );
    fs::write(dir.path().join("records/later.jsonl"), line).unwrap();
    let error = Results::load(dir.path()).unwrap_err().to_string();
    assert!(
        error.contains("later.jsonl:1: this record has format 2"),
        "{error}"
    );
}

#[test]
fn a_shard_has_one_writer_at_a_time() {
    let (dir, control) = (tempfile::tempdir().unwrap(), Control::default());
    let open = || Folder::open(&curve(1), dir.path(), &control).unwrap();
    let refusals = AtomicU64::new(0);
    let intrude = |_: Event| {
        let second = open().run(Shard::default(), &control, |_| {});
        refusals.fetch_add(
            matches!(second, Err(ExperimentError::Folder(_))).into(),
            Relaxed,
        );
    };
    open().run(Shard::default(), &control, intrude).unwrap();
    assert_eq!(refusals.into_inner(), 3);
}
