//! The ring of a job, from the option and from what the files name.

use hermith::BigInt;
use hermith::io::RingName;
use hermith::ring::PrimeField;

use crate::Failure;
use crate::args::{Cli, Command};
use crate::compute::Inputs;
use crate::failure::name_of;
use crate::source::Source;
use crate::verify::Saved;

/// The ring of the option, or else the first that a file names and all the others fit.
pub fn choose(cli: &Cli, inputs: &Inputs) -> Result<RingName, Failure> {
    let saved = inputs
        .saved
        .as_ref()
        .map(Saved::ring)
        .transpose()?
        .flatten();
    let given = match (cli.common.ring.clone(), saved) {
        (Some(option), Some(saved)) if option != saved => {
            return Err(format!("the ring is given both as {option} and as {saved}").into());
        }
        (option, saved) => option.or(saved),
    };
    let needs_field = matches!(cli.command, Command::Frobenius(_));
    let candidates = match given {
        Some(ring) => vec![ring],
        None => named_rings(&inputs.sources, needs_field)?,
    };
    let misfit = |ring: &RingName| {
        inputs
            .sources
            .iter()
            .find(|source| !fits(source, ring, needs_field))
    };
    let ring = candidates
        .iter()
        .find(|ring| misfit(ring).is_none())
        .unwrap_or(&candidates[0]);
    let Some(source) = misfit(ring) else {
        return Ok(ring.clone());
    };
    let other = source
        .ring()?
        .map_or_else(String::new, |other| other.to_string());
    Err(format!(
        "the ring is given both as {ring} and as {other}, in {}",
        name_of(&source.path)
    )
    .into())
}

/// Those that the files name, or else the default.
fn named_rings(sources: &[Source], needs_field: bool) -> Result<Vec<RingName>, Failure> {
    let mut rings = Vec::new();
    for source in sources {
        rings.extend(source.ring()?);
    }
    if rings.is_empty() {
        rings.push(RingName::Integers);
    }
    Ok(if needs_field {
        rings.into_iter().map(field_for).collect()
    } else {
        rings
    })
}

/// The field in which similarity is meant, for a matrix over `ring`.
fn field_for(ring: RingName) -> RingName {
    let is_prime = |n: &BigInt| u64::try_from(n).is_ok_and(|n| PrimeField::new(n).is_ok());
    match ring {
        RingName::Integers => RingName::Rationals,
        RingName::Residues(p) if is_prime(&p) => RingName::PrimeField(p),
        other => other,
    }
}

/// A command that needs a field takes an integer matrix as a rational one.
fn fits(source: &Source, ring: &RingName, needs_field: bool) -> bool {
    source.fits(ring)
        || needs_field && *ring == RingName::Rationals && source.fits(&RingName::Integers)
}
