//! A probability curve against the usual way to get one, and its cost on tiny formulas.

use std::time::Instant;

use rayon::prelude::*;

use super::Section;
use crate::bench::Bench;
use crate::figure::{Figure, Goal};
use crate::page::Page;
use crate::peers::Peer;
use crate::process::{Job, Run};
use crate::{Result, machine};

pub(super) const SECTION: Section = Section {
    name: "curve",
    title: "Probability curves of uniform 3-SAT",
    run,
};

fn run(bench: &Bench, page: &mut Page) -> Result<()> {
    against_a_loop(bench, page)?;
    cost_per_sample(bench, page)
}

fn curve(bench: &Bench, variables: u32, samples: u32) -> String {
    let seed = bench.seed;
    format!("curve uniform -k 3 -n {variables} --samples {samples} --seed {seed}")
}

fn against_a_loop(bench: &Bench, page: &mut Page) -> Result<()> {
    let (variables, samples) = bench.by_mode([(30, 1), (150, 2), (150, 10)]);
    // In hundredths. The smoke mode takes only the two ends.
    let ratios = (380..=480).step_by(bench.by_mode([100, 5, 5]));
    let clause_counts: Vec<u32> = ratios
        .flat_map(|ratio: u32| vec![(ratio * variables + 50) / 100; samples as usize])
        .collect();

    page.table(&["Step", "Time"]);
    let theirs = peer_loop(bench, page, variables, &clause_counts)?;
    let command = curve(bench, variables, samples) + " -r 3.8:4.8:0.05";
    let ours = bench.time(&Job::hardsat(command).into_folder("out"))?;
    page.row(vec![
        "`hardsat curve`, with its report".to_owned(),
        ours.seconds().show(" s"),
    ]);
    let lead = theirs / ours.seconds();
    page.target("`curve`: lead over a loop", lead, "×", Goal::AtLeast(100.0));
    page.note(format!(
        "The loop is CNFgen and the faster solver on {} formulas: n={variables}, {samples} at \
         each ratio from 3.8 to 4.8. Both sides use {} cores. hardsat confirmed the loop's \
         answers afterwards.",
        clause_counts.len(),
        machine::cores(),
    ));
    Ok(())
}

/// The time to make a formula for each clause count with CNFgen, and solve them all with CDCL.
fn peer_loop(
    bench: &Bench,
    page: &mut Page,
    variables: u32,
    clause_counts: &[u32],
) -> Result<Figure> {
    let seeds = bench.seed..bench.seed + clause_counts.len() as u32;
    let mut step = |name: &str, jobs: Vec<Job>| -> Result<(Figure, Vec<Run>)> {
        let started = Instant::now();
        let runs = jobs.par_iter().with_max_len(1).map(|job| bench.run(job));
        let runs = runs.collect::<Result<Vec<Run>>>()?;
        let seconds = Figure::exact(started.elapsed().as_secs_f64());
        page.row(vec![name.to_owned(), seconds.show(" s")]);
        Ok((seconds, runs))
    };

    let generating = seeds.clone().zip(clause_counts).map(|(seed, clauses)| {
        let arguments = format!("-q -S {seed} -o {seed}.cnf randkcnf 3 {variables} {clauses}");
        bench.peers.job(Peer::Cnfgen, &arguments)
    });
    let Some(generating) = generating.collect() else {
        return Ok(Figure::UNKNOWN);
    };
    let (generation, _) = step(Peer::Cnfgen.name(), generating)?;

    let mut solving_times = Vec::new();
    for solver in [Peer::Kissat, Peer::Cadical] {
        let solving = |seed: u32| bench.peers.job(solver, &format!("-q {seed}.cnf"));
        let Some(jobs) = seeds.clone().map(solving).collect() else {
            continue;
        };
        let (seconds, runs) = step(solver.name(), jobs)?;
        solving_times.push(seconds);
        for (seed, run) in seeds.clone().zip(runs) {
            let answer = run.answer();
            let answer = answer.ok_or_else(|| format!("{} left {seed}.cnf open", solver.name()))?;
            let job = Job::hardsat(format!("solve {seed}.cnf"));
            bench.run(&job)?.agreeing(&job, answer)?;
        }
    }
    Ok(generation + Figure::least(&solving_times))
}

/// The time of a sample should keep falling with n, where formulas cannot fill a batch.
fn cost_per_sample(bench: &Bench, page: &mut Page) -> Result<()> {
    page.table(&["Curve on one thread", "Samples", "Time", "Per sample"]);
    for (variables, most_samples) in [(25, 10_000), (50, 10_000), (100, 2000), (150, 1000)] {
        let samples = most_samples / bench.by_mode([500, 5, 1]);
        let job = Job::serial(curve(bench, variables, samples)).into_folder("out");
        let seconds = bench.time(&job)?.seconds();
        page.row(vec![
            format!("n={variables}"),
            samples.to_string(),
            seconds.show(" s"),
            (seconds / Figure::exact(f64::from(samples) / 1e3)).show(" ms"),
        ]);
    }
    Ok(())
}
