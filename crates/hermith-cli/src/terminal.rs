//! From the command line to the exit status.

use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use hermith::io::Output;

use crate::args::{Cli, Command};
use crate::compute::{Inputs, compute};
use crate::failure::name_of;
use crate::files::{Destination, read_bytes, tell};
use crate::progress::Progress;
use crate::source::{Lists, Source};
use crate::verify::Saved;
use crate::{Failure, render};

fn tell_notes(path: &Path, notes: &[String]) {
    for note in notes {
        tell(&format!("note: {}: {note}", name_of(path)));
    }
}

fn read_inputs(cli: &Cli) -> Result<Inputs, Failure> {
    let mut inputs = Inputs::default();
    for path in cli.command.matrices() {
        let source = Source::read(path, cli)?;
        tell_notes(path, source.notes());
        inputs.sources.push(source);
    }
    match &cli.command {
        Command::Verify { result, .. } => inputs.saved = Some(Saved::new(result, &read_bytes(result)?)?),
        Command::Homology(input) | Command::Sandpile(input) => {
            let lists = Lists::read(&input.file, cli)?;
            tell_notes(&input.file, &lists.notes);
            inputs.lists = Some(lists);
        }
        _ => {}
    }
    Ok(inputs)
}

/// Whether the answer was positive.
fn run(cli: &Cli) -> Result<bool, Failure> {
    let (output, destination) = (cli.output_format()?, Destination::open(cli.common.output.as_deref())?);
    if let Command::Completions { shell } = cli.command {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut Cli::command(), "hermith", &mut script);
        return destination.write(|out| out.write_all(&script)).map(|()| true);
    }
    if let Some(threads) = cli.common.threads {
        rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global()?;
    }
    let (inputs, progress) = (read_inputs(cli)?, Progress::start());
    let (report, ring) = compute(cli, inputs, progress.monitor(), None)?;
    drop(progress);

    report.notes.iter().for_each(|note| tell(&format!("note: {note}")));
    if let Some(count) = report.resumed.filter(|&count| count > 0) {
        tell(&format!("note: {count} finished tasks came from the checkpoint"));
    }
    let shows_bound = output == Output::Json && cli.common.only.is_none();
    if let Some(bound) = report.error_bound().filter(|_| !shows_bound) {
        tell(&format!("note: this is a Monte Carlo result, wrong with probability at most {bound:.1e}"));
    }
    let shown = render::select(&report, output, cli.common.only.as_deref())?;
    let spelling = render::spelling(&cli.command, ring);
    destination.write(|out| render::render(out, &shown, output, &spelling))?;
    Ok(report.positive)
}

pub fn main() -> ExitCode {
    match run(&Cli::parse()) {
        Ok(positive) => ExitCode::from(u8::from(!positive)),
        Err(failure) => {
            tell(&format!("error: {failure}"));
            ExitCode::from(2)
        }
    }
}
