//! The functions that make entries.

use super::Evaluator;
use super::arguments::Call;
use super::names::generator;
use super::value::{Kind, Scalar, Value};
use crate::RingName;
use crate::error::quote;
use crate::read::claim::Claim;
use crate::read::pasted::outcome::{Outcome, refuse};
use crate::words::new_variables;

/// `Mod(a, n)` or `Mod(a, f)`, of an entry or a matrix.
pub(super) fn pari_mod<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    if call.is_bracketed || call.module.is_some() || evaluator.style.sympy {
        return remainder(evaluator, call);
    }
    let value = call.required()?;
    let modulus = evaluator.scalar(call.required()?)?;
    let at = modulus.at;
    let ring = match new_variables(&modulus.text, &[])[..] {
        [] => evaluator.residues(Value {
            at,
            kind: modulus.into(),
        })?,
        [variable] if !modulus.ring.is_modular() => {
            let name = RingName::number_ring(variable, &modulus.text);
            Claim::Containing(name.map_err(|error| (at, error.cause()))?)
        }
        _ => {
            let merged = modulus.ring.merge(Claim::Equation(modulus.text));
            merged.map_err(|cause| (at, cause))?
        }
    };
    evaluator.spend(ring.weight(), call.at)?;
    evaluator.put_in(value, ring)
}

/// `mod(A, 7)`, which is refused.
pub(super) fn remainder<'a>(_: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    let advice = "to work modulo n, leave it out and give `--ring Z/n`";
    refuse(
        call.at,
        format!(
            "{} reduces the entries but names no ring; {advice}",
            quote(call.name)
        ),
    )
}

/// `ZmodnZObj(3, 8)`.
pub(super) fn residue<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    let value = call.required()?;
    let ring = evaluator.residues(call.required()?)?;
    evaluator.put_in(value, ring)
}

/// GAP's `E(4)`.
pub(super) fn root_of_unity<'a>(
    evaluator: &mut Evaluator<'a>,
    call: &mut Call<'a>,
) -> Outcome<Kind> {
    if evaluator.integer(call.required()?)? != 4.into() {
        return refuse(
            call.at,
            "of the roots of unity only `E(4)` is read; write others in x, over `O(f)`",
        );
    }
    Ok(Scalar::atom(call.at, "i").into())
}

/// A constant of the ring that is given, or of that of an element.
fn constant(call: &mut Call<'_>, digit: &str) -> Outcome<Kind> {
    let given = call.required()?;
    let ring = match given.kind {
        Kind::Scalar(element) => element.ring,
        _ => given.into_ring()?.of_elements(),
    };
    Ok(Scalar::atom(call.at, digit).in_ring(ring)?.into())
}

pub(super) fn one<'a>(_: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    constant(call, "1")
}

pub(super) fn zero<'a>(_: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    constant(call, "0")
}

/// `Rational(1, 2)` or `Fraction("1/2")`.
pub(super) fn fraction<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    let numerator = evaluator.scalar(call.required()?)?;
    match call.optional() {
        Some(denominator) => Ok(numerator
            .combine('/', evaluator.scalar(denominator)?)?
            .into()),
        None => Ok(numerator.into()),
    }
}

/// `Complex(1, 2)`.
pub(super) fn complex<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    let real = evaluator.scalar(call.required()?)?;
    let imaginary = evaluator
        .scalar(call.required()?)?
        .combine('*', Scalar::atom(call.at, "i"))?;
    Ok(real.combine('+', imaginary)?.into())
}

/// SymPy's `S(1)`.
pub(super) fn integer<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    let argument = call.required()?;
    evaluator.integer(argument.clone())?;
    evaluator.scalar(argument).map(Kind::from)
}

/// `sqrt(-5)`, which the ring must have.
pub(super) fn square_root<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    let n = evaluator.integer(call.required()?)?;
    Ok(Scalar::atom(call.at, format!("sqrt({n})")).into())
}

/// `R.gen()` or `RootOfDefiningPolynomial(K)`.
pub(super) fn ring_generator<'a>(_: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    let ring = call.required()?.into_ring()?;
    generator(&ring, call.at)
        .map(Kind::from)
        .ok_or_else(|| (call.at, format!("{ring} has no variable")))
}

/// `var('x')` or `symbols('x y')`, which name no ring.
pub(super) fn declare<'a>(_: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    let names = call.required()?;
    // PARI ranks the new variable against another.
    if call.name == "varhigher" {
        call.next_if(|kind| matches!(kind, Kind::Scalar(_)));
    }
    if matches!(names.kind, Kind::Quoted(_)) {
        Ok(Kind::Nothing)
    } else {
        names.is_not("names in quotes")
    }
}
