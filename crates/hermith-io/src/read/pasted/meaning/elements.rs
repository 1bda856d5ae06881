//! The functions that make entries.

use hermith_ring::internal::{is_prime, pow_mod};

use super::Evaluator;
use super::arguments::Call;
use super::names::generator;
use super::rings::polynomials;
use super::value::{Kind, Scalar, Value};
use crate::RingName;
use crate::error::quote;
use crate::read::claim::Claim;
use crate::read::pasted::outcome::{Outcome, refuse};

/// `Mod(a, n)` or `Mod(a, f)`, of an entry or a matrix.
pub(super) fn pari_mod<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    if call.is_bracketed || call.module.is_some() || evaluator.style.sympy {
        return remainder(evaluator, call);
    }
    let value = call.required()?;
    let modulus = evaluator.scalar(call.required()?)?;
    let ring = if modulus.text.contains('y') {
        modulus
            .ring
            .merge(Claim::Equation(modulus.text))
            .map_err(|cause| (modulus.at, cause))?
    } else if !modulus.text.contains('x') {
        evaluator.residues(Value {
            at: modulus.at,
            kind: modulus.into(),
        })?
    } else if modulus.ring.is_modular() {
        return refuse(modulus.at, "extensions of GF(p) are not supported");
    } else {
        Claim::Containing(
            RingName::number_ring(&modulus.text).map_err(|error| (modulus.at, error.cause()))?,
        )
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

/// GAP's `Z(p)`: the least primitive root.
pub(super) fn primitive_root<'a>(
    evaluator: &mut Evaluator<'a>,
    call: &mut Call<'a>,
) -> Outcome<Kind> {
    let order = u32::try_from(evaluator.integer(call.required()?)?).map(u64::from);
    let Some(p) = order
        .ok()
        .filter(|p| evaluator.roots.contains_key(p) || is_prime(*p))
    else {
        return refuse(
            call.at,
            "`Z(q)` is read only for a prime q below 2^32; other finite fields are not supported",
        );
    };
    if !evaluator.roots.contains_key(&p) {
        evaluator.spend(p.isqrt() as usize, call.at)?;
    }
    let root = *evaluator
        .roots
        .entry(p)
        .or_insert_with(|| least_primitive_root(p));
    Ok(Scalar::atom(call.at, root.to_string())
        .in_ring(Claim::Containing(RingName::PrimeField(p.into())))?
        .into())
}

/// The least g whose power (p − 1)/q is not 1, for each prime q that divides p − 1.
fn least_primitive_root(p: u64) -> u64 {
    let order = p - 1;
    let divisors = (1..=order.isqrt())
        .filter(|d| order.is_multiple_of(*d))
        .flat_map(|d| [d, order / d]);
    let primes: Vec<u64> = divisors.filter(|&d| is_prime(d)).collect();
    let generates = |g: &u64| primes.iter().all(|q| pow_mod(*g, order / q, p) != 1);
    (1..p)
        .find(generates)
        .expect("every prime has a primitive root")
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

/// `polygen(QQ)` or `Indeterminate(GF(7), "x")`. A curve has y as well.
pub(super) fn indeterminate<'a>(
    evaluator: &mut Evaluator<'a>,
    call: &mut Call<'a>,
) -> Outcome<Kind> {
    let coefficients = call.required()?;
    let ring = match &coefficients.kind {
        Kind::Ring(ring) if matches!(**ring, Claim::FractionsOf(_)) => ring.of_elements(),
        _ => polynomials(coefficients)?.of_elements(),
    };
    let name = call.next_if(|kind| matches!(kind, Kind::Quoted(_)));
    let is_y = matches!(&name, Some(Value { kind: Kind::Quoted(inside), .. }) if &evaluator.text[inside.clone()] == "y");
    let letter = if is_y { "y" } else { "x" };
    name.map_or(Ok(()), |name| evaluator.check_variable(name, letter))?;
    Ok(Scalar::atom(call.at, letter).in_ring(ring)?.into())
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
