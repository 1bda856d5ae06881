//! The ring that a name stands for, in the type that suits it.

use hermith::io::{RingName, Syntax};
use hermith::prufer::{self, CurveRing, NumberRing};
use hermith::ring::internal::is_probable_prime;
use hermith::ring::*;

use crate::any_ring::AnyRing;
use crate::error::{Error, Result};

/// A field.
pub(crate) enum AnyField {
    Rationals,
    /// One with fewer than 2^63 elements.
    Words(GaloisField),
    Other(ExtensionField),
}

pub(crate) fn field(name: &RingName) -> Result<AnyField> {
    let word = match name {
        RingName::Rationals => return Ok(AnyField::Rationals),
        RingName::PrimeField(p) => u64::try_from(p).ok(),
        _ => None,
    };
    if let Some(prime) = word.and_then(|p| PrimeField::new(p).ok()) {
        return Ok(AnyField::Words(prime.into()));
    }
    let field = name.field()?;
    Ok(GaloisField::try_from(&field).map_or(AnyField::Other(field), AnyField::Words))
}

/// The field as a Euclidean domain. A long prime field has a type of its own.
pub(crate) fn other_field(field: ExtensionField) -> AnyRing {
    field
        .as_long_prime()
        .map_or_else(|| field.clone().into(), |prime| prime.clone().into())
}

pub(crate) fn residues(n: &BigInt) -> Result<Residues<Integers>> {
    let name = || RingName::Residues(n.clone());
    Ok(Residues::new(Integers, n).map_err(|error| name().absent(&error))?)
}

fn polynomials(over: &RingName, x: Variable) -> Result<AnyRing> {
    Ok(match field(over)? {
        AnyField::Rationals => Polynomials::new(Rationals::default())
            .with_variable(x)
            .into(),
        AnyField::Words(field) => Polynomials::new(field).with_variable(x).into(),
        AnyField::Other(field) => Polynomials::new(field).with_variable(x).into(),
    })
}

/// Any Euclidean domain.
pub(crate) fn euclidean(name: &RingName) -> Result<AnyRing> {
    let integers = AnyRing::from(Integers);
    let localized = match name.general() {
        RingName::Integers => return Ok(integers),
        RingName::Gaussian => return Ok(GaussianIntegers.into()),
        field if field.is_field() => return Ok(other_field(field.field()?)),
        RingName::Polynomials {
            field, variable, ..
        } => return polynomials(&field, variable),
        RingName::Laurent {
            field, variable, ..
        } => {
            let ring = polynomials(&field, variable)?;
            let (_, x) = ring
                .generators()
                .pop()
                .expect("polynomials have a variable");
            Localization::inverting(ring, &x)
        }
        RingName::Inverted(n) => Localization::inverting(integers.clone(), &integers.integer(&n)),
        RingName::Local(p) if !is_probable_prime(&p) => {
            let cause = format!("{p} is not prime; to make it a unit, give Z[1/{p}]");
            return Err(name.absent(&cause).into());
        }
        RingName::Local(p) => Localization::at(integers.clone(), &integers.integer(&p)),
        _ => return Err(Error::new(format!("{name} is not a Euclidean domain"))),
    };
    Ok(localized.map_err(|error| name.absent(&error))?.into())
}

/// Why the polynomial gives no ring. One that is reducible has the `factor`.
fn unfit(name: &RingName, error: prufer::Error, factor: impl FnOnce() -> Option<String>) -> Error {
    let factor = matches!(error, prufer::Error::Reducible)
        .then(factor)
        .flatten();
    let proof = factor.map_or(String::new(), |f| format!("; it has the factor {f}"));
    match error {
        prufer::Error::Memory(shortage) => shortage.into(),
        _ => Error::new(format!("{name} is refused: {error}{proof}")),
    }
}

pub(crate) fn number_ring(name: &RingName, x: Variable, f: &[BigInt]) -> Result<NumberRing> {
    let ring = Polynomials::new(Rationals::default()).with_variable(x);
    let factor = || Some(ring.print(&ring.image(&NumberRing::factor(f)?)));
    let built = NumberRing::new(f).map_err(|error| unfit(name, error, factor))?;
    Ok(built.with_variable(x))
}

/// The ring of a curve over its `field`.
pub(crate) fn curve<K: Field + Syntax>(
    name: &RingName,
    field: K,
    [x, y]: [Variable; 2],
) -> Result<CurveRing<K>> {
    let ring = Polynomials::new(field.clone()).with_variable(x);
    let f = name.curve_equation(&ring)?;
    let factor = || {
        let factor = CurveRing::factor(field.clone(), &f)?;
        Some(hermith::io::internal::print_in_two(&ring, y, &factor))
    };
    let built = CurveRing::new(field.clone(), &f).map_err(|error| unfit(name, error, factor))?;
    Ok(built.with_variables(x, y))
}
