//! However a curve is split or cut short, its tables come out the same.

use super::assert_same_tables;
use crate::common::{Run, Sandbox, quoted, wait_until};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use std::process::{Child, Stdio};

const CURVE: &str = "hardsat curve uniform,no-triangle -n 20,50 --samples 100";

fn start(sandbox: &Sandbox, line: &str) -> Child {
    let mut command = sandbox.command(line);
    command
        .stdout(Stdio::null())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

fn recorded_bytes(sandbox: &Sandbox, folder: &str) -> u64 {
    let path = sandbox.path(&format!("{folder}/records/shard-1-of-1.jsonl"));
    path.metadata().map_or(0, |file| file.len())
}

#[test]
fn kills_shards_threads_and_a_full_disk_leave_the_tables_as_they_are() {
    let sandbox = Sandbox::new();
    sandbox.run(&format!("{CURVE} --threads 1 -o one")).exits(0);

    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    for _ in 0..12 {
        let goal = recorded_bytes(&sandbox, "killed") + random.next_u64() % 6000;
        let mut child = start(&sandbox, &format!("{CURVE} --threads 3 -o killed"));
        wait_until("records are written", || {
            recorded_bytes(&sandbox, "killed") >= goal || child.try_wait().unwrap().is_some()
        });
        child.kill().unwrap();
        child.wait().unwrap();
    }
    sandbox
        .run(&format!("{CURVE} -o killed"))
        .exits(0)
        .complains("Already done");
    assert_same_tables(&sandbox, "one", "killed");

    // Side by side, and one of them twice.
    let shards =
        [1, 2, 2, 3].map(|index| start(&sandbox, &format!("{CURVE} --shard {index}/3 -o shards")));
    for shard in shards {
        let run = Run::from_output("a shard".to_owned(), &shard.wait_with_output().unwrap());
        assert!(
            run.status == Some(0) || run.stderr.contains("another process is writing"),
            "{run:?}"
        );
    }
    assert_same_tables(&sandbox, "one", "shards");

    // A limit on the size of files fails a write in the middle of a line, as a full disk does.
    let program = quoted(env!("CARGO_BIN_EXE_hardsat").as_ref());
    let command = CURVE.replace("hardsat", &program);
    sandbox.write(
        "full.sh",
        format!("trap '' XFSZ; ulimit -f 20; exec {command} -o full"),
    );
    sandbox
        .run("sh full.sh")
        .exits(1)
        .complains("cannot append to");
    let resumed = sandbox
        .run(&format!("{CURVE} -o full"))
        .exits(0)
        .complains("Already done");
    assert!(!resumed.stderr.contains("warning"), "{resumed:?}");
    assert_same_tables(&sandbox, "one", "full");
}

#[test]
fn an_interrupt_keeps_finished_jobs_and_records_nothing_of_the_one_in_flight() {
    let sandbox = Sandbox::new();
    sandbox.write("f.cnf", "p cnf 1 1\n1 0\n");
    sandbox.write(
        "slow.sh",
        "echo $$ > pid.new; mv pid.new pid; exec sleep 600",
    );
    let child = start(
        &sandbox,
        "hardsat compare files f.cnf --solver dpll --solver 'slow=sh slow.sh {cnf}' --threads 1 -o out",
    );
    wait_until("the solver runs", || sandbox.path("pid").exists());
    sandbox
        .run(&format!("sh -c 'kill -TERM {}'", child.id()))
        .exits(0);
    Run::from_output("compare".to_owned(), &child.wait_with_output().unwrap())
        .complains("the same command resumes");
    sandbox.run("sh -c 'kill -0 $(cat pid)'").exits(1);
    let results = hardsat_experiment::Results::load(&sandbox.path("out")).unwrap();
    let solvers: Vec<_> = results
        .records
        .iter()
        .map(|record| record.solver.as_deref())
        .collect();
    assert_eq!(solvers, [Some("dpll")]);
}
