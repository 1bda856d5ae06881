//! Benchmarks and chores: `cargo xtask --help`.

mod bench;
mod chart;
mod classical;
mod failures;
mod families;
mod fuzz;
mod install;
mod job;
mod layers;
mod measure;
mod peers;
mod sweep;
mod table;
mod tiny;
mod workspace;

use std::process::ExitCode;

use clap::Parser;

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
    /// Check the layers of crates and modules, and the idioms that the code does without
    Layers,
    /// Time every ring, job, shape and size, and list the cells that are out of line
    Sweep(sweep::Arguments),
    /// Print a benchmark matrix, such as `uniform 100 100 8`
    Generate {
        /// The family and its arguments
        #[arg(allow_negative_numbers = true)]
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

fn main() -> ExitCode {
    let result = match Task::parse() {
        Task::Bench(arguments) => bench::run(&arguments),
        Task::Chart => chart::run(),
        Task::Fuzz(arguments) => fuzz::run(&arguments),
        Task::Install { ways } => install::run(&ways),
        Task::Sweep(arguments) => sweep::run(&arguments),
        Task::Layers => layers::run(),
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
