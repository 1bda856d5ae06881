//! The ring of a job, from the option and from what the files name.

use hermith::io::RingName;

use crate::Failure;
use crate::args::{Cli, Command};
use crate::compute::Inputs;
use crate::source::Source;
use crate::verify::Saved;

/// The ring that the option and the files name, on which they must agree.
pub fn choose(cli: &Cli, inputs: &Inputs) -> Result<RingName, Failure> {
    let named = inputs.sources.iter().map(Source::ring).chain(inputs.saved.iter().map(Saved::ring));
    let named: Vec<_> = named.collect::<Result<_, _>>()?;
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
