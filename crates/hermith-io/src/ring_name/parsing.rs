//! Reading the name of a ring.
//!
//! ```text
//! name    = ring ["--fractions"]
//! ring    = (simple | "(" ring ")") {"[" adjoined "]" ["/(" equation ")"]}
//! simple  = "Z" | "Q" | "GF(" q ")" | "Z/" n | "Z_(" p ")" | "O(" equation ")" | "Q(" number ")"
//! adjoined = variable | variable "," variable | variable ",1/" variable | "1/" n | number
//! ```

use std::str::FromStr;

use hermith_ring::internal::LARGEST_DEGREE;
use hermith_ring::{BigInt, Integers, Variable};

use super::RingName;
use super::building::as_power;
use super::radicals::{self, Number, order_of_zeta};
use crate::error::quote;
use crate::expression::element;
use crate::limits::NESTING;
use crate::read::decode::normalize;
use crate::words::new_variables;
use crate::{Error, greek};

const NAMES: &str = "Z, Q, GF(q), Z/n, Z[i], Z[1/n], Z_(p), K[x], K[x,1/x], K[a]/(f), O(f), \
                     K[x,y]/(f) and Z+xQ[x], where K is any field among them";

impl FromStr for RingName {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let unknown = || {
            Error::Invalid(format!(
                "unknown ring {}; the rings are {NAMES}",
                quote(text)
            ))
        };
        let plain = text.replace('ℤ', "Z").replace('ℚ', "Q").replace('𝔽', "F");
        let name: String = normalize(plain).split_whitespace().collect();
        // Each level of brackets is a call, and each storey of a tower builds those below it.
        if name.matches(['(', '[']).count() > NESTING {
            return Err(unknown());
        }
        match name.strip_suffix("--fractions") {
            Some(base) => ring(base)?.map(Self::with_fractions),
            None => ring(&name)?,
        }
        .ok_or_else(unknown)
    }
}

/// The ring, `None` if the text has not the shape of a name, or what is wrong with it.
type Found = Result<Option<RingName>, Error>;

/// What stands before the group that ends `text`, and the inside of that group.
fn split_last_group(text: &str, open: char, close: char) -> Option<(&str, &str)> {
    let inner = text.strip_suffix(close)?;
    let mut depth = 1;
    let start = inner.rfind(|c| {
        depth += i32::from(c == close) - i32::from(c == open);
        depth == 0
    })?;
    Some((&inner[..start], &inner[start + 1..]))
}

fn ring(name: &str) -> Found {
    if matches!(name, "Z+xQ[x]" | "Z+x*Q[x]") {
        return Ok(Some(RingName::IntegerConstantTerm));
    }
    if let Some((base, adjoined)) = split_last_group(name, '[', ']') {
        return coefficients(base)?.map_or(Ok(None), |base| adjoin(&base, adjoined));
    }
    let Some((head, inside)) = split_last_group(name, '(', ')') else {
        return simple(name);
    };
    let polynomials = head.strip_suffix('/');
    if let Some((base, variables)) = polynomials.and_then(|x| split_last_group(x, '[', ']')) {
        return coefficients(base)?.map_or(Ok(None), |base| quotient(&base, variables, inside));
    }
    match head {
        "" => ring(inside),
        "O" => number_ring(inside).map(Some),
        "GF" | "F" | "FF" | "F_" => finite_field(inside).map(Some),
        "Z_" | "ZZ_" => local(inside).map(Some),
        "Zmod" => Ok(Some(RingName::Residues(modulus(inside)?))),
        "Frac" => Ok(ring(inside)?.map(fractions)),
        _ if head.starts_with("Z/") && !head.contains('[') => simple(name),
        _ => ring(head)?.map_or(Ok(None), |base| generated_field(&base, inside)),
    }
}

fn simple(name: &str) -> Found {
    let is_number = |text: &&str| text.starts_with(|c: char| c.is_ascii_digit());
    let order = ["GF", "F_", "F"].iter().find_map(|x| name.strip_prefix(x));
    let residues = ["Z/", "ZZ/"].iter().find_map(|x| name.strip_prefix(x));
    let order = order.map(|order| order.trim_matches(['{', '}']));
    Ok(Some(match (name, order.filter(is_number), residues) {
        ("Z" | "ZZ", ..) => RingName::Integers,
        ("Q" | "QQ", ..) => RingName::Rationals,
        (_, Some(order), _) => finite_field(order)?,
        (_, _, Some(n)) => RingName::Residues(modulus(n.trim_end_matches('Z'))?),
        _ => return Ok(None),
    }))
}

fn modulus(text: &str) -> Result<BigInt, Error> {
    let value = element(&Integers, text).filter(|n| *n > BigInt::ONE);
    value.ok_or_else(|| {
        Error::Invalid(format!(
            "the modulus {} must be an integer, at least 2",
            quote(text)
        ))
    })
}

/// The inside of `GF(9)`, `GF(3^2)` or `GF(3,2)`.
fn finite_field(order: &str) -> Result<RingName, Error> {
    let written = order.split_once([',', '^']);
    let power = written.and_then(|(base, k)| Some((modulus(base).ok()?, k.parse::<usize>().ok()?)));
    let (base, exponent) = match power {
        Some(power) => power,
        None => (modulus(order)?, 1),
    };
    let (p, degree) = as_power(&base);
    RingName::finite_field(p, degree.saturating_mul(exponent), Variable::A)
}

fn local(prime: &str) -> Result<RingName, Error> {
    let p = modulus(prime)?;
    RingName::check_prime_size(&p).map(|()| RingName::Local(p))
}

/// The ring as the coefficients of another. Only pasted text may mean a field by a number ring.
fn coefficients(name: &str) -> Found {
    match ring(name)? {
        Some(order) if order.equation().is_some() && !order.is_field() => Err(order.not_a_field()),
        found => Ok(found),
    }
}

fn number_ring(inside: &str) -> Result<RingName, Error> {
    let f = match ring(inside).ok().flatten() {
        None => inside.into(),
        Some(RingName::Quotient { field, modulus, .. }) if *field == RingName::Rationals => modulus,
        Some(other) => {
            return Err(Error::Invalid(format!(
                "`O(…)` takes one polynomial over Q, or the field of its root, and not {other}"
            )));
        }
    };
    match new_variables(&f, &[])[..] {
        [variable] if variable.as_str() != "X" => RingName::number_ring(variable, &f),
        _ => RingName::number_ring(Variable::X, &f),
    }
}

fn fractions(ring: RingName) -> RingName {
    match ring {
        RingName::Integers => RingName::Rationals,
        _ => ring.with_fractions(),
    }
}

fn variable(name: &str) -> Result<Variable, Error> {
    let name = name.trim_matches(['\'', '"']);
    let letter = name.strip_prefix('\\').and_then(greek::letter_of);
    let parsed = letter.unwrap_or(name).parse();
    parsed.map_err(|error: hermith_ring::Error| Error::Invalid(error.to_string()))
}

/// `base[adjoined]`.
fn adjoin(base: &RingName, adjoined: &str) -> Found {
    if *base == RingName::Integers {
        if let Some(denominators) = adjoined.strip_prefix("1/") {
            // In `1/2+1` or `1/2*3` the denominator would end early.
            let is_whole = |n: &&str| n.starts_with('(') || !n.contains(['+', '-', '*', '/']);
            let factor = |n| element(&Integers, Some(n).filter(is_whole)?);
            let factors = denominators.split(",1/").map(factor);
            let n: Option<BigInt> = factors.product();
            return n.as_ref().map(RingName::inverted).transpose();
        }
        if let Some(number) = Number::read(adjoined) {
            let name = Some(number.name(&[])).filter(|name| *name == Variable::I);
            let name = name.unwrap_or(Variable::X);
            return radicals::order(name, &number.polynomial(name)).map(Some);
        }
    }
    if let (RingName::Inverted(n), Some(_)) = (base, adjoined.strip_prefix("1/")) {
        return adjoin(&RingName::Integers, &format!("1/{n},{adjoined}"));
    }
    if let Some(field) = number_field(base, adjoined)? {
        return Ok(Some(field));
    }
    if let Some(t) = inverted_variable(adjoined) {
        return base.laurent(variable(t)?).map(Some);
    }
    if adjoined.contains(',') {
        return Err(Error::Invalid(
            "polynomials in several variables have no normal forms; a curve needs its equation, as in `K[x,y]/(f)`".into(),
        ));
    }
    base.polynomials(free_variable(adjoined)?).map(Some)
}

/// The variable of `K[t]` or `K(t)`, which must not look like a number.
fn free_variable(adjoined: &str) -> Result<Variable, Error> {
    let cause = if order_of_zeta(adjoined).is_some() {
        format!("must have an order from 2 on, and a degree up to {LARGEST_DEGREE}")
    } else if adjoined.contains(['^', '√']) || adjoined.contains("sqrt") {
        "is not the square root of an integer; give its polynomial f, as in `Q[a]/(f)` or `O(f)`"
            .into()
    } else {
        return variable(adjoined);
    };
    Err(Error::Invalid(format!("{} {cause}", quote(adjoined))))
}

/// The t of `t,1/t`, `t,t^-1` or `t^±1`.
fn inverted_variable(adjoined: &str) -> Option<&str> {
    let unbraced = adjoined.replace(['(', ')', '{', '}'], "");
    let (t, _) = adjoined.split_once([',', '^'])?;
    let spellings = [
        format!("{t},1/{t}"),
        format!("{t},{t}^-1"),
        format!("{t}^±1"),
    ];
    spellings.contains(&unbraced).then_some(t)
}

/// `Q[i]`, `Q[sqrt(2)]` or `Q[zeta_5]`.
fn number_field(base: &RingName, adjoined: &str) -> Found {
    let Some(number) = Number::read(adjoined).filter(|_| base.is_field()) else {
        return Ok(None);
    };
    let root = number.name(&base.variables());
    base.quotient(root, &number.polynomial(root)).map(Some)
}

/// `Q(sqrt(2))`, or the rational functions `Q(s)`.
fn generated_field(base: &RingName, adjoined: &str) -> Found {
    if let Some((first, others)) = adjoined.split_once(',') {
        return number_field(base, first)?
            .map_or(Ok(None), |field| generated_field(&field, others));
    }
    match number_field(base, adjoined)? {
        None if base.is_field() => {
            let polynomials = base.polynomials(free_variable(adjoined)?)?;
            Ok(Some(polynomials.with_fractions()))
        }
        found => Ok(found),
    }
}

/// `base[variables]/(f)`.
fn quotient(base: &RingName, variables: &str, f: &str) -> Found {
    let name = match variables.split_once(',') {
        Some((x, y)) => base.curve([variable(x)?, variable(y)?], f),
        None if *base == RingName::Integers => radicals::order(variable(variables)?, f),
        None => base.quotient(variable(variables)?, f),
    };
    name.map(Some)
}
