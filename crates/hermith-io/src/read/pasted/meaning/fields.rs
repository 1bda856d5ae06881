//! The functions that name finite fields, number fields and curves, and GAP's elements of finite
//! fields.

use hermith_ring::internal::{is_prime, pow_mod};
use hermith_ring::{BigInt, Integers, Variable};

use super::Evaluator;
use super::arguments::Call;
use super::value::{Kind, Scalar};
use crate::RingName;
use crate::expression::element;
use crate::read::claim::Claim;
use crate::read::pasted::outcome::{Outcome, refuse};
use crate::ring_name::building::as_power;
use crate::ring_name::radicals::Number;
use crate::words::{new_variables, respell};

impl<'a> Evaluator<'a> {
    /// The name of a root that the text leaves open: the first that is expected, or else a.
    fn default_root(&self) -> Variable {
        self.expected_root.unwrap_or(Variable::A)
    }

    /// p and k, for an order pᵏ. A long prime is tested later, when its field is built.
    fn order(&mut self, call: &mut Call<'a>) -> Outcome<(BigInt, usize)> {
        let order = self.modulus(call.required()?)?;
        let (p, degree) = as_power(&order);
        if u64::try_from(&p).is_ok_and(|p| !is_prime(p)) {
            return refuse(
                call.at,
                format!("the order of a field is a prime power, and {order} is none"),
            );
        }
        Ok((p, degree))
    }
}

/// `GF(9)`, `GF(9, 'a')`, `GF(3, 2)` or `GF(9, 'a', modulus=x^2+1)`.
pub(super) fn finite_field<'a>(
    evaluator: &mut Evaluator<'a>,
    call: &mut Call<'a>,
) -> Outcome<Kind> {
    let (p, mut degree) = evaluator.order(call)?;
    let is_number = |kind: &Kind| matches!(kind, Kind::Scalar(x) if x.text.parse::<u16>().is_ok());
    if let Some(exponent) = call.next_if(is_number) {
        degree *= evaluator.dimensions(exponent)?[0];
    }
    let root = evaluator.optional_variable(call)?;
    let root = root.unwrap_or_else(|| evaluator.default_root());
    let Some(modulus) = call.keyword(&["modulus"]) else {
        return Ok(evaluator
            .made(RingName::conway_field(p, degree, root), call.at)?
            .into());
    };
    let f = evaluator.scalar(modulus)?;
    let name = RingName::PrimeField(p).quotient(root, &in_root(&f.text, &[], root));
    let field = name.as_ref().ok().and_then(|name| name.field().ok());
    if field.is_some_and(|field| field.degree() != degree) {
        return refuse(f.at, format!("the modulus must have the degree {degree}"));
    }
    Ok(evaluator.made(name, f.at)?.into())
}

/// f, with the `root` in place of its one variable that is not `known`.
fn in_root(f: &str, known: &[Variable], root: Variable) -> String {
    match new_variables(f, known)[..] {
        [old] => respell(f, |word| (word == old.as_str()).then(|| root.to_string())),
        _ => f.into(),
    }
}

/// `NumberField(f)`, `AlgebraicExtension(Rationals, f)` or `F.extension(f)`.
pub(super) fn extension<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    let base = call.ring()?;
    let f = evaluator.scalar(call.required()?)?;
    let below = base.name().or(f.ring.name()).cloned();
    let below = match (&base, below.as_ref().map(RingName::general)) {
        (Claim::Unstated, Some(RingName::Polynomials { field, .. })) => *field,
        _ => below.unwrap_or(RingName::Rationals),
    };
    let known = below.variables();
    let own = new_variables(&f.text, &known).pop();
    let root = evaluator
        .optional_variable(call)?
        .or(own)
        .unwrap_or(Variable::X);
    let text = in_root(&f.text, &known, root);
    let name = match below.general() {
        RingName::Polynomials { field, variable } => field.curve([variable, root], &text),
        RingName::Rationals => RingName::number_ring(root, &text),
        _ => below.quotient(root, &text),
    };
    Ok(evaluator.made(name, f.at)?.into())
}

fn number_field<'a>(
    evaluator: &mut Evaluator<'a>,
    call: &mut Call<'a>,
    number: &Number,
) -> Outcome<Kind> {
    let root = evaluator.optional_variable(call)?;
    let root = root.unwrap_or_else(|| evaluator.default_root());
    let name = RingName::number_ring(root, &number.polynomial(root));
    Ok(evaluator.made(name, call.at)?.into())
}

pub(super) fn quadratic_field<'a>(
    evaluator: &mut Evaluator<'a>,
    call: &mut Call<'a>,
) -> Outcome<Kind> {
    let d = evaluator.integer(call.required()?)?;
    number_field(evaluator, call, &Number::square_root(d))
}

pub(super) fn cyclotomic_field<'a>(
    evaluator: &mut Evaluator<'a>,
    call: &mut Call<'a>,
) -> Outcome<Kind> {
    let order = evaluator.dimensions(call.required()?)?[0];
    // Sage calls the root so, unless it is given a name.
    let sages = format!("zeta{order}");
    if evaluator.text.contains(&sages) {
        evaluator.expected_root = sages.parse().ok();
    }
    match Number::root_of_unity(order) {
        Some(number) => number_field(evaluator, call, &number),
        None => refuse(call.at, "the order of the root of unity is out of range"),
    }
}

/// `K.ring_of_integers()`, for which K stands already.
pub(super) fn ring_of_integers<'a>(
    evaluator: &mut Evaluator<'a>,
    call: &mut Call<'a>,
) -> Outcome<Kind> {
    let ring = call.required()?.into_ring()?;
    if !matches!(
        ring.name().map(RingName::general),
        Some(RingName::NumberRingIn { .. })
    ) {
        return refuse(call.at, format!("the integers of {ring} are not supported"));
    }
    evaluator.has_orders = true;
    Ok(ring.into())
}

/// The least common multiple of the degrees of the fields of characteristic p that `text` names.
fn common_degree(text: &str, p: &BigInt) -> usize {
    let arguments = ["Z(", "GF("]
        .into_iter()
        .flat_map(|name| text.split(name).skip(1));
    let mut orders = Vec::from_iter(arguments.filter_map(|rest| Some(rest.split_once(')')?.0)));
    orders.sort_unstable();
    orders.dedup();
    let is_short = |order: &BigInt| *order > BigInt::ONE && u32::try_from(order).is_ok();
    let orders = orders
        .into_iter()
        .filter_map(|order| element(&Integers, order).filter(is_short));
    let powers = orders.map(|order| as_power(&order));
    let degrees = powers.filter_map(|(base, degree)| (base == *p).then_some(degree));
    degrees.fold(1, num_integer::lcm)
}

/// GAP's `Z(q)`: the root of Conway's polynomial, which for a prime is the least primitive root.
///
/// That of a subfield is the power of that of the field whose order is right.
pub(super) fn primitive_root<'a>(
    evaluator: &mut Evaluator<'a>,
    call: &mut Call<'a>,
) -> Outcome<Kind> {
    let at = call.at;
    let (p, degree) = evaluator.order(call)?;
    let Ok(word) = u32::try_from(&p).map(u64::from) else {
        return refuse(at, "`Z(q)` is read only below 2^32");
    };
    if degree == 1 {
        if !evaluator.roots.contains_key(&word) {
            evaluator.spend(word.isqrt() as usize, at)?;
            evaluator.roots.insert(word, least_primitive_root(word));
        }
        let root = Scalar::atom(at, evaluator.roots[&word].to_string());
        return Ok(root
            .in_ring(Claim::Containing(RingName::PrimeField(p)))?
            .into());
    }

    if evaluator.finite_field.is_none() {
        let whole = num_integer::lcm(degree, common_degree(evaluator.text, &p));
        let field = RingName::conway_field(p.clone(), whole, evaluator.default_root());
        evaluator.finite_field = Some((field.map_err(|error| (at, error.cause()))?, whole));
    }
    let (field, whole) = evaluator
        .finite_field
        .clone()
        .expect("it has just been made");
    if field.modulus() != Some(&p) || !whole.is_multiple_of(degree) {
        return refuse(
            at,
            format!("this does not lie in {field}, as the entries before it do"),
        );
    }
    let units = |degree: usize| word.pow(degree as u32) - 1;
    let root = Scalar::atom(at, field.variables()[0].as_str());
    let power = root.combine(
        '^',
        Scalar::atom(at, (units(whole) / units(degree)).to_string()),
    )?;
    Ok(power.in_ring(Claim::Containing(field))?.into())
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
