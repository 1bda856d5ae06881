//! The names of rings.

use std::fmt;
use std::str::FromStr;

use hermith_ring::{BigInt, Integers};

use crate::error::quote;
use crate::{Error, parse_element};

/// A ring by name, as `--ring` and JSON files give it. Whether a modulus is prime is checked when the ring is built.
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
}

const NAMES: &str = "Z, Q, GF(p), Z/n, Z[i], GF(p)[x] and Q[x]";

fn modulus(text: &str) -> Result<BigInt, Error> {
    let bare =
        text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).filter(|inner| !inner.contains(')'));
    let value = parse_element(&Integers, bare.unwrap_or(text)).ok().filter(|n| *n > BigInt::ONE);
    value.ok_or_else(|| Error::Invalid(format!("the modulus {} must be an integer, at least 2", quote(text))))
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
            _ => {
                if let Some(p) = inside("GF(", ")[x]") {
                    modulus(p).map(Self::PrimePolynomials)
                } else if let Some(p) = inside("GF(", ")") {
                    modulus(p).map(Self::PrimeField)
                } else if let Some(n) = inside("Z/", "Z").or(inside("Z/", "")) {
                    modulus(n).map(Self::Residues)
                } else {
                    Err(Error::Invalid(format!("unknown ring {}; the rings are {NAMES}", quote(text))))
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
            Self::PrimePolynomials(p) => write!(f, "GF({p})[x]"),
        }
    }
}
