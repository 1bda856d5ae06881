//! The names of rings.

use std::fmt;
use std::str::FromStr;

use hermith_ring::internal::is_probable_prime;
use hermith_ring::{BigInt, BigPrimeField, Integers, Polynomials, Rationals};

use crate::algebraic::{Plane, print_in_x_and_y};
use crate::error::quote;
use crate::limits::PRIME_BITS;
use crate::{Error, parse_element};

/// A ring by name, as `--ring` and JSON files give it. Whether a modulus is prime is checked when
/// the ring is built.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum RingName {
    /// `Z`.
    Integers,
    /// `Q`.
    Rationals,
    /// `GF(p)`.
    PrimeField(BigInt),
    /// `Z/n`.
    Residues(BigInt),
    /// `Z[i]`.
    Gaussian,
    /// `Q[x]`.
    RationalPolynomials,
    /// `GF(p)[x]`.
    PrimePolynomials(BigInt),
    /// `O(f)`: the coefficients of f, from the constant term up.
    NumberRing(Vec<BigInt>),
    /// `GF(p)[x,y]/(f)`: p, and the coefficients of f by powers of y and then of x.
    Curve(BigInt, Vec<Vec<BigInt>>),
    /// `Z+xQ[x]`.
    IntegerConstantTerm,
}

const NAMES: &str = "Z, Q, GF(p), Z/n, Z[i], GF(p)[x], Q[x], O(f), GF(p)[x,y]/(f) and Z+xQ[x]";

fn modulus(text: &str) -> Result<BigInt, Error> {
    let bare = text
        .strip_prefix('(')
        .and_then(|rest| rest.strip_suffix(')'))
        .filter(|inner| !inner.contains(')'));
    let value = parse_element(&Integers, bare.unwrap_or(text))
        .ok()
        .filter(|n| *n > BigInt::ONE);
    value.ok_or_else(|| {
        Error::Invalid(format!(
            "the modulus {} must be an integer, at least 2",
            quote(text)
        ))
    })
}

fn prime(text: &str) -> Result<BigInt, Error> {
    let p = modulus(text)?;
    RingName::check_prime_size(&p).map(|()| p)
}

impl RingName {
    pub(crate) fn check_prime_size(p: &BigInt) -> Result<(), Error> {
        if p.bits() > PRIME_BITS {
            return Err(Error::Invalid(format!(
                "the prime exceeds the limit of {PRIME_BITS} bits; try Z/n"
            )));
        }
        Ok(())
    }

    /// `O(f)`.
    pub(crate) fn number_ring(f: &str) -> Result<Self, Error> {
        let polynomial = parse_element(&Polynomials::new(Rationals::default()), f)?;
        let coefficients = polynomial.coefficients();
        if coefficients.iter().any(|c| *c.denominator() != BigInt::ONE) {
            return Err(Error::Invalid(format!(
                "{} must have integer coefficients",
                quote(f)
            )));
        }
        Ok(Self::NumberRing(
            coefficients.iter().map(|c| c.numerator().clone()).collect(),
        ))
    }

    /// `GF(p)[x,y]/(f)`, where f may also be an equation.
    pub(crate) fn curve(p: BigInt, f: &str) -> Result<Self, Error> {
        Self::check_prime_size(&p)?;
        let field =
            BigPrimeField::new(p.clone()).map_err(|error| Error::Invalid(error.to_string()))?;
        let difference = f
            .split_once('=')
            .map_or(f.into(), |(left, right)| format!("{left}-({right})"));
        let polynomial = parse_element(&Plane(Polynomials::new(field)), &difference)?;
        Ok(Self::Curve(
            p,
            polynomial
                .iter()
                .map(|c| c.coefficients().to_vec())
                .collect(),
        ))
    }

    /// GF(p) in place of Z/p, if p is prime and short enough to be tested in passing.
    pub(crate) fn or_field(self) -> Self {
        /// The test takes about a second here.
        const BITS: u64 = 4096;
        match self {
            Self::Residues(p) if p.bits() <= BITS && is_probable_prime(&p) => Self::PrimeField(p),
            other => other,
        }
    }

    /// The polynomials in x over this ring, if it is a field that has them.
    pub(crate) fn polynomials(&self) -> Option<Self> {
        match self.clone().or_field() {
            Self::Rationals => Some(Self::RationalPolynomials),
            Self::PrimeField(p) => Some(Self::PrimePolynomials(p)),
            _ => None,
        }
    }

    /// The f of a number ring or a curve.
    pub(crate) fn equation(&self) -> String {
        match self {
            Self::NumberRing(f) => print_in_x_and_y(&Integers, std::iter::once(&f[..])),
            Self::Curve(_, f) => print_in_x_and_y(&Integers, f.iter().map(Vec::as_slice)),
            _ => String::new(),
        }
    }
}

impl FromStr for RingName {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let name: String = text.split_whitespace().collect();
        let inside = |open: &str, close: &str| name.strip_prefix(open)?.strip_suffix(close);
        match name.as_str() {
            "Z" | "ZZ" => Ok(Self::Integers),
            "Q" | "QQ" => Ok(Self::Rationals),
            "Z[i]" | "Z[I]" => Ok(Self::Gaussian),
            "Q[x]" | "QQ[x]" => Ok(Self::RationalPolynomials),
            "Z+xQ[x]" | "Z+x*Q[x]" => Ok(Self::IntegerConstantTerm),
            _ => {
                if let Some(f) = inside("O(", ")") {
                    Self::number_ring(f)
                } else if let Some((p, f)) =
                    inside("GF(", ")").and_then(|rest| rest.split_once(")[x,y]/("))
                {
                    Self::curve(prime(p)?, f)
                } else if let Some(p) = inside("GF(", ")[x]") {
                    prime(p).map(Self::PrimePolynomials)
                } else if let Some(p) = inside("GF(", ")") {
                    prime(p).map(Self::PrimeField)
                } else if let Some(n) = inside("Z/", "Z").or(inside("Z/", "")) {
                    modulus(n).map(Self::Residues)
                } else {
                    Err(Error::Invalid(format!(
                        "unknown ring {}; the rings are {NAMES}",
                        quote(text)
                    )))
                }
            }
        }
    }
}

impl fmt::Display for RingName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integers => write!(f, "Z"),
            Self::Rationals => write!(f, "Q"),
            Self::PrimeField(p) => write!(f, "GF({p})"),
            Self::Residues(n) => write!(f, "Z/{n}"),
            Self::Gaussian => write!(f, "Z[i]"),
            Self::RationalPolynomials => write!(f, "Q[x]"),
            Self::NumberRing(_) => write!(f, "O({})", self.equation()),
            Self::Curve(p, _) => write!(f, "GF({p})[x,y]/({})", self.equation()),
            Self::IntegerConstantTerm => write!(f, "Z+xQ[x]"),
            Self::PrimePolynomials(p) => write!(f, "GF({p})[x]"),
        }
    }
}
