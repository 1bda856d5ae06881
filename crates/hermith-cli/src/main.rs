//! The `hermith` command: from the command line to a request, and from its response to the exit
//! status.

mod args;
mod progress;
mod request;
mod threads;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use hermith_jobs::internal::Destination;
use hermith_jobs::{Error, Response, Writer};

use crate::args::{Cli, Command, Common};
use crate::progress::Progress;

/// Writes a line to standard error, which may be closed.
fn tell(kind: &str, line: &str) {
    let _ = writeln!(io::stderr(), "{kind}: {line}");
}

fn note(line: &str) {
    tell("note", line);
}

fn destination(common: &Common) -> Result<Destination, Error> {
    Destination::open(common.output.as_deref(), common.checkpoint.as_deref())
}

fn write_completions(shell: clap_complete::Shell, common: &Common) -> Result<(), Error> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "hermith", &mut script);
    destination(common)?.write(&|out| out.write_all(&script))
}

/// Tells what the output will not.
fn tell_notes(cli: &Cli, response: &Response, writer: &Writer) {
    if matches!(&cli.command, Command::Frobenius(input) if input.epsilon.is_some()) {
        note("frobenius is always proved, so --epsilon is not needed");
    }
    response.notes.iter().for_each(|line| note(line));
    if response.resumed > 0 {
        let count = response.resumed;
        note(&format!("{count} finished tasks came from the checkpoint"));
    }
    let shows_bound = writer.shows_detail("error_bound") && writer.shows_detail("seed");
    if let Some(caveat) = response.caveat().filter(|_| !shows_bound) {
        note(&caveat);
    }
}

/// Whether the answer was positive.
fn run(cli: &Cli) -> Result<bool, Error> {
    if let Command::Completions { shell } = cli.command {
        return write_completions(shell, &cli.common).map(|()| true);
    }
    let progress = Progress::new();
    let writer = request::writer(&cli.common);
    let mut request = request::request(cli, progress.monitor());
    request.always_rank = writer.shows_detail("rank");
    writer.check(&request)?;
    let destination = destination(&cli.common)?;
    let _pool = threads::start(cli.common.threads)?;

    let mut loaded = request.load()?;
    loaded.take_notes().iter().for_each(|line| note(line));
    let response = progress.show_while(|| loaded.run())?;

    tell_notes(cli, &response, &writer);
    if let Some(line) = destination.save(&writer, &response)? {
        note(&line);
    }
    Ok(response.positive)
}

/// A release build does not unwind. A panic still ends it with Rust's usual status, and no signal.
fn exit_on_panic() {
    const PANIC_STATUS: i32 = 101;
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |info| {
        report(info);
        std::process::exit(PANIC_STATUS);
    }));
}

fn main() -> ExitCode {
    exit_on_panic();
    match run(&Cli::parse()) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::from(1),
        Err(error) => {
            tell("error", &error.to_string());
            ExitCode::from(2)
        }
    }
}
