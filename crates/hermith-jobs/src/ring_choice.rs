//! The ring of a job, from the request and from what the operands name.

use hermith::BigInt;
use hermith::io::RingName;
use hermith::ring::PrimeField;

use crate::error::{Error, Result};
use crate::input::matrix::RawMatrix;
use crate::input::operands::Operands;
use crate::job::Job;
use crate::request::Request;

/// The ring of the request, or else the first that a matrix names and all the others fit.
pub(crate) fn choose(request: &Request, of: &Operands) -> Result<RingName> {
    let needs_field = request.job == Job::Frobenius;
    let mut candidates = match given(request.ring.clone(), of)? {
        Some(ring) => vec![ring],
        None => named_rings(of, needs_field)?,
    };
    if request.fractions {
        let is_given = request.ring.is_some();
        candidates = Vec::from_iter(candidates.into_iter().map(|ring| match ring {
            // A rational matrix is then meant as a lattice.
            RingName::Rationals if !is_given => RingName::Integers.with_fractions(),
            ring => ring.with_fractions(),
        }));
    }
    let misfit = |ring: &RingName| of.all_matrices().find(|a| !fits(a, ring, needs_field));
    let best = candidates.iter().position(|ring| misfit(ring).is_none());
    let ring = candidates.swap_remove(best.unwrap_or(0));
    let Some(matrix) = misfit(&ring) else {
        return Ok(ring);
    };
    let other = matrix.ring()?.map(|other| other.to_string());
    Err(Error::new(format!(
        "the ring is given both as {ring} and as {}, in {}",
        other.unwrap_or_default(),
        matrix.name
    )))
}

/// The ring of the request and of the saved result, which must agree.
fn given(requested: Option<RingName>, operands: &Operands) -> Result<Option<RingName>> {
    let Some(saved) = &operands.saved else {
        return Ok(requested);
    };
    match (requested, saved.ring()?) {
        (Some(requested), Some(saved)) if requested == *saved.without_fractions() => {
            Ok(Some(saved))
        }
        (Some(requested), Some(saved)) if requested != saved => Err(Error::new(format!(
            "the ring is given both as {requested} and as {saved}"
        ))),
        (requested, saved) => Ok(requested.or(saved)),
    }
}

/// Those that the matrices name, or else the default.
fn named_rings(operands: &Operands, needs_field: bool) -> Result<Vec<RingName>> {
    let mut rings = Vec::new();
    for matrix in operands.all_matrices() {
        rings.extend(matrix.ring()?);
    }
    if rings.is_empty() {
        rings.push(RingName::Integers);
    }
    if needs_field {
        rings = rings.into_iter().map(field_for).collect();
    }
    Ok(rings)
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

/// A job that needs a field takes an integer matrix as a rational one.
fn fits(matrix: &RawMatrix, ring: &RingName, needs_field: bool) -> bool {
    matrix.fits(ring)
        || needs_field && *ring == RingName::Rationals && matrix.fits(&RingName::Integers)
}
