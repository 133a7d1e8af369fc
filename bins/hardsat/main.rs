//! The `hardsat` command line. Each subcommand parses its arguments, calls a crate and prints.

mod context;
mod error;
mod experiment;
mod family_flags;
mod generate;
mod interrupt;
mod paths;
mod progress;
mod report;
mod theory;

use clap::{Parser, Subcommand};
use context::Context;
use error::Result;
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  hardsat --version";

/// Generate small hard SAT formulas, decide them fast, and prove every UNSAT
#[derive(Parser)]
#[command(name = "hardsat", version, after_help = EXAMPLES, max_term_width = 100)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    global: context::Args,
}

#[derive(Subcommand)]
enum Command {
    /// Generate formulas, with a model or a checked proof if you wish
    Gen(generate::Args),
    /// Print what theory predicts for a family
    Theory(theory::Args),
    /// Measure the probability that a family's formulas are satisfiable
    Curve(experiment::curve::Args),
    /// Compare solvers and translations on the same formulas
    Compare(experiment::compare::Args),
    /// Run an experiment file
    Run(experiment::run::Args),
    /// Rebuild the tables, plots and page of a result folder
    Report(report::Args),
}

impl Command {
    fn run(self, context: &Context) -> Result<ExitCode> {
        match self {
            Self::Gen(args) => generate::run(args, context),
            Self::Theory(args) => theory::run(args, context),
            Self::Curve(args) => experiment::curve::run(args, context),
            Self::Compare(args) => experiment::compare::run(args, context),
            Self::Run(args) => experiment::run::run(args, context),
            Self::Report(args) => report::run(args, context),
        }
        .map(|()| ExitCode::SUCCESS)
    }
}

fn main() -> ExitCode {
    let Cli { command, global } = Cli::parse();
    let result = Context::start(global).and_then(|context| command.run(&context));
    let status = result.unwrap_or_else(error::Error::report);
    interrupt::pass_on();
    status
}
