//! Benchmarks and chores: `cargo xtask --help`.

mod bench;
mod chart;
mod classical;
mod failures;
mod families;
mod fuzz;
mod install;
mod measure;
mod peers;
mod table;
mod tiny;

use std::path::Path;
use std::process::ExitCode;

use clap::Parser;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Benchmarks and chores for the Hermith workspace.
#[derive(Parser)]
enum Task {
    /// Time hermith beside each installed peer, and check that the answers agree
    Bench(bench::Arguments),
    /// Draw docs/ratios.svg from the tables of docs/performance.md
    Chart,
    /// Feed the readers random input, and keep what makes them panic, hang or grow
    Fuzz(fuzz::Arguments),
    /// Try the ways to install, as a new user would [default: all]
    Install { ways: Vec<install::Way> },
    /// Print a benchmark matrix, such as `uniform 100 100 8`
    Generate {
        /// The family and its arguments
        family: Vec<String>,
        #[arg(long, default_value_t = 1)]
        seed: u64,
    },
    /// Run a program under a time limit, and report its peak memory
    #[command(hide = true)]
    Measure {
        seconds: u64,
        #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
        command: Vec<String>,
    },
}

/// The top of the workspace.
fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .parent()
        .expect("xtask lies in the workspace")
}

fn main() -> ExitCode {
    let result = match Task::parse() {
        Task::Bench(arguments) => bench::run(&arguments),
        Task::Chart => chart::run(),
        Task::Fuzz(arguments) => fuzz::run(&arguments),
        Task::Install { ways } => install::run(&ways),
        Task::Generate { family, seed } => {
            families::generate(&family.join(" "), seed).map(|a| print!("{}", a.text()))
        }
        Task::Measure { seconds, command } => measure::supervise(seconds, &command),
    };
    result.map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
