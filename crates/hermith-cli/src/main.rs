//! The `hermith` command.

mod args;
mod files;
mod jobs;
mod polynomial;
mod progress;
mod pseudo;
mod render;
mod report;
mod topology;
mod verify;

use std::process::ExitCode;

use clap::Parser;
use hermith::Integers;
use hermith::internal::{RingVisitor, visit_ring};
use hermith::io::{Output, RingName};
use hermith::prufer::FromBezout;

use args::{Cli, Command};
use files::Source;

/// A message for the user; the command then exits with status 2.
type Failure = Box<dyn std::error::Error>;

/// The ring that the flag and the files name, on which they must agree.
fn choose_ring(cli: &Cli, named: impl IntoIterator<Item = Option<RingName>>) -> Result<RingName, Failure> {
    let mut names = cli.common.ring.clone().into_iter().chain(named.into_iter().flatten());
    let first = names.next().unwrap_or(match cli.command {
        Command::Frobenius(_) => RingName::Rationals,
        _ => RingName::Integers,
    });
    match names.find(|name| *name != first) {
        Some(other) => Err(format!("the ring is given both as {first} and as {other}").into()),
        None => Ok(first),
    }
}

/// Whether the answer was positive.
fn run(cli: &Cli) -> Result<bool, Failure> {
    let output = cli.output_format()?;
    let destination = files::Destination::open(cli.common.output.as_deref())?;
    if let Some(threads) = cli.common.threads {
        rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global()?;
    }
    let sources: Vec<Source> = cli
        .command
        .matrices()
        .into_iter()
        .map(|path| Source::read(path, &cli.common))
        .collect::<Result<_, _>>()?;
    let saved = if let Command::Verify { result, .. } = &cli.command {
        Some(verify::Saved::read(result)?)
    } else {
        None
    };
    let named: Vec<_> = sources
        .iter()
        .map(Source::ring)
        .chain(saved.iter().map(verify::Saved::ring))
        .collect::<Result<_, _>>()?;
    let ring = choose_ring(cli, named)?;

    let progress = progress::Progress::start();
    let job = jobs::Job { cli, sources, saved, name: &ring, monitor: progress.monitor() };
    let report = match (job.sources.iter().any(Source::has_ideals), &ring) {
        (true, RingName::Integers) => job.dimension_one(&FromBezout::new(Integers))?,
        _ => visit_ring(&ring, job)??,
    };
    drop(progress);

    if let Some(bound) = report.error_bound().filter(|_| output != Output::Json) {
        files::tell(&format!(
            "note: this is a Monte Carlo result, wrong with probability at most {bound:.1e}"
        ));
    }
    let shown = render::select(&report, output, cli.common.only.as_deref())?;
    // Similarity invariants are polynomials, so other systems must be given their variable.
    let spelling = match (&cli.command, ring) {
        (Command::Frobenius(_), RingName::Rationals) => RingName::RationalPolynomials,
        (Command::Frobenius(_), RingName::PrimeField(p)) => RingName::PrimePolynomials(p),
        (_, ring) => ring,
    };
    destination.write(|out| render::render(out, &shown, output, &spelling))?;
    Ok(report.positive)
}

fn main() -> ExitCode {
    match run(&Cli::parse()) {
        Ok(positive) => ExitCode::from(u8::from(!positive)),
        Err(failure) => {
            files::tell(&format!("error: {failure}"));
            ExitCode::from(2)
        }
    }
}
