//! From the command line to the exit status.

use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use crate::advice::{FOR_READING, FOR_RESULT};
use crate::args::{Cli, Command};
use crate::compute::{Inputs, compute};
use crate::failure::{advise, name_of};
use crate::files::{Destination, read_bytes, tell};
use crate::progress::Progress;
use crate::report::Field;
use crate::source::{Lists, Source};
use crate::value::Grid;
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
        Command::Verify { result, .. } => {
            let bytes = read_bytes(result, &cli.budget())?;
            inputs.saved = Some(Saved::new(result, &bytes, cli.budget())?);
        }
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
    let output = cli.output_format()?;
    let destination = Destination::open(cli.common.output.as_deref())?;
    if cli
        .common
        .checkpoint
        .as_ref()
        .is_some_and(|checkpoint| destination.replaces(checkpoint))
    {
        return Err("--output and --checkpoint name the same file".into());
    }
    if let Command::Completions { shell } = cli.command {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut Cli::command(), "hermith", &mut script);
        return destination
            .write(|out| out.write_all(&script))
            .map(|()| true);
    }
    if let Some(threads) = cli.common.threads {
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads.into())
            .build_global()?;
    }
    let inputs = read_inputs(cli).map_err(|cause| advise(cause, FOR_READING))?;
    let progress = Progress::start();
    let (report, ring) = compute(cli, inputs, progress.monitor(), None)?;
    drop(progress);

    report
        .notes
        .iter()
        .for_each(|note| tell(&format!("note: {note}")));
    if let Some(count) = report.resumed.filter(|&count| count > 0) {
        tell(&format!(
            "note: {count} finished tasks came from the checkpoint"
        ));
    }
    if let Some(caveat) = report
        .caveat()
        .filter(|_| !cli.shows_detail("error_bound") || !cli.shows_detail("seed"))
    {
        tell(&format!("note: {caveat}"));
    }
    let is_wanted = |field: &Field| {
        cli.common
            .only
            .as_ref()
            .is_none_or(|only| only == field.key)
    };
    let fits = report.check_memory(&cli.budget(), is_wanted, Grid::printed_bytes);
    fits.map_err(|shortage| advise(shortage.into(), FOR_RESULT))?;
    let shown = render::select(&report, output, cli.common.only.as_deref())
        .map_err(|cause| advise(cause, FOR_RESULT))?;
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
