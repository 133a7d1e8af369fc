//! Formulas with a known answer, as files in the current folder.

use crate::Result;
use crate::bench::Bench;
use crate::families::Recipe;
use crate::process::{Answer, Job};

/// The translations under which the peers get a shape.
pub(crate) const TRANSLATIONS: [&str; 2] = ["standard", "optimised"];

const MAX_SEEDS: u32 = 200;

/// One formula. hardsat reads `file`; so do the peers, unless it holds a shape.
pub(crate) struct Sample {
    pub(crate) file: String,
    pub(crate) answer: Answer,
    /// `None` for a public file.
    pub(crate) seed: Option<u32>,
}

impl Sample {
    /// The first `count` formulas with this answer, over the seeds from the run's first on.
    ///
    /// No formula is passed over for being slow. They are picked by a plain search, since
    /// `gen --unsat` would also prove each one; the peers then confirm the answer.
    pub(crate) fn draw(
        bench: &Bench,
        recipe: &Recipe,
        answer: Answer,
        count: usize,
    ) -> Result<Vec<Self>> {
        let mut samples = Vec::new();
        for seed in bench.seed..bench.seed + MAX_SEEDS {
            let words = recipe.flags.split(' ').map(|w| w.trim_start_matches('-'));
            let stem = format!("{}-s{seed}", words.collect::<Vec<_>>().join("-"));
            let sample = Self {
                file: stem + if recipe.is_shape() { ".sat" } else { ".cnf" },
                answer,
                seed: Some(seed),
            };
            let generate = |options: &str, file: &str| {
                let flags = &recipe.flags;
                let command = format!("gen {flags} --seed {seed} {options} -o {file}");
                bench.run(&Job::hardsat(command))
            };
            if recipe.is_shape() {
                generate("--translation none", &sample.file)?;
                for translation in TRANSLATIONS {
                    let options = format!("--translation {translation}");
                    generate(&options, &sample.translated(translation))?;
                }
            } else {
                generate("", &sample.file)?;
            }
            let job = Job::hardsat(format!("solve {} --solver {}", sample.file, recipe.engine));
            let run = bench.run(&job)?;
            if run.answer().ok_or_else(|| run.failure(&job))? == answer {
                samples.push(sample);
            }
            if samples.len() == count {
                return Ok(samples);
            }
        }
        let label = &recipe.label;
        Err(format!("{label}: fewer than {count} of {MAX_SEEDS} seeds are {answer:?}").into())
    }

    /// The file that holds a shape's translation.
    pub(crate) fn translated(&self, translation: &str) -> String {
        format!("{}.{translation}.cnf", self.file)
    }

    /// The job that solves this formula on one thread.
    pub(crate) fn solving(&self, engine: &str) -> Job {
        Job::serial(format!("solve {} --solver {engine}", self.file))
    }
}
