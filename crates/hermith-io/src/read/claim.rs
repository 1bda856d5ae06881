//! What a text says about its ring. Some spellings name one ring, and others fit several.

use std::fmt;

use crate::error::quote;
use crate::{Error, RingName};

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) enum Claim {
    #[default]
    Unstated,
    /// `matrix(GF(7), …)`.
    Exactly(RingName),
    /// `Mod(1, 7)`: this ring, or one that is built on it.
    Containing(RingName),
    /// `Frac(QQ['x'])`: a ring whose entries are fractions of these polynomials.
    FractionsOf(RingName),
    /// `Mod(1, y^2 - x^3)`: a curve over a field that is still to be named.
    Equation(String),
    /// `matrix(R, …)`, without a definition of R.
    Undefined(String),
}

/// Z/p and GF(p) are one ring.
fn is_same(a: &RingName, b: &RingName) -> bool {
    use RingName::{PrimeField, Residues};
    matches!((a, b), (PrimeField(p), Residues(n)) | (Residues(n), PrimeField(p)) if p == n)
        || a == b
}

/// Whether the elements of `part` are entries over `ring`.
fn is_built_on(ring: &RingName, part: &RingName) -> bool {
    use RingName::*;
    match (ring, part) {
        (RationalPolynomials | NumberRing(_) | IntegerConstantTerm, Rationals) => true,
        (IntegerConstantTerm, RationalPolynomials) => true,
        (PrimePolynomials(p) | Curve(p, _), PrimeField(n) | Residues(n) | PrimePolynomials(n)) => {
            p == n
        }
        _ => is_same(ring, part),
    }
}

fn characteristic(ring: &RingName) -> Option<&hermith_ring::BigInt> {
    use RingName::{Curve, PrimeField, PrimePolynomials, Residues};
    if let PrimeField(n) | Residues(n) | PrimePolynomials(n) | Curve(n, _) = ring {
        Some(n)
    } else {
        None
    }
}

impl Claim {
    /// The ring that is spelled, which need not be the only one that fits.
    pub(crate) fn name(&self) -> Option<&RingName> {
        match self {
            Self::Exactly(name) | Self::Containing(name) | Self::FractionsOf(name) => Some(name),
            _ => None,
        }
    }

    pub(crate) fn is_modular(&self) -> bool {
        self.name().and_then(characteristic).is_some()
    }

    /// Roughly what it costs to copy, in words.
    pub(crate) fn weight(&self) -> usize {
        let words = |n: &hermith_ring::BigInt| 1 + (n.bits() / 64) as usize;
        match (self, self.name()) {
            (Self::Equation(text), _) => text.len(),
            (_, Some(RingName::NumberRing(f))) => f.iter().map(words).sum(),
            (_, Some(RingName::Curve(_, f))) => f.iter().flatten().map(words).sum(),
            (_, name) => name.and_then(characteristic).map_or(0, words),
        }
    }

    /// What one element of this ring tells about a matrix. An integer tells nothing.
    pub(crate) fn of_elements(&self) -> Self {
        match self.name() {
            Some(RingName::Integers) => Self::Unstated,
            Some(name) => Self::Containing(name.clone()),
            None => self.clone(),
        }
    }

    /// The claim of a matrix that has x in its entries.
    pub(crate) fn with_variable(self) -> Self {
        match &self {
            Self::Containing(name) => name.polynomials().map_or(self, Self::Containing),
            _ => self,
        }
    }

    /// Both claims at once, or why they contradict each other.
    pub(crate) fn merge(self, other: Self) -> Result<Self, String> {
        use Claim::*;
        match (self, other) {
            (Unstated, claim) | (claim, Unstated) => Ok(claim),
            (a, b) if a == b => Ok(a),
            (Exactly(a), Exactly(b)) if is_same(&a, &b) => Ok(Exactly(a)),
            (Containing(part), whole) | (whole, Containing(part))
                if whole.name().is_some_and(|ring| is_built_on(ring, &part)) =>
            {
                Ok(whole)
            }
            (Undefined(_), claim @ Containing(_)) | (claim @ Containing(_), Undefined(_)) => {
                Ok(claim)
            }
            (Equation(f), Containing(part)) | (Containing(part), Equation(f)) => {
                let p = characteristic(&part).ok_or("a curve must be over GF(p)")?;
                let curve = RingName::curve(p.clone(), &f).map_err(|error| error.cause())?;
                Containing(curve).merge(Containing(part))
            }
            (a, b) => Err(format!("the ring is given both as {a} and as {b}")),
        }
    }

    /// The claim after the entries are mapped into `ring`, or why no such map is known.
    pub(crate) fn convert(self, ring: Self) -> Result<Self, String> {
        use RingName::{Integers, NumberRing, RationalPolynomials, Rationals};
        match (self.name(), ring.name()) {
            _ if ring == Self::Unstated => Ok(self),
            (Some(Integers | Rationals), _) | (Some(RationalPolynomials), Some(NumberRing(_))) => {
                Ok(ring)
            }
            _ if matches!(self, Self::Undefined(_)) && ring != self => Err(format!(
                "entries of {self} cannot be moved to {ring}; paste its definition too"
            )),
            _ => self.of_elements().merge(ring),
        }
    }

    pub(crate) fn fits(&self, ring: &RingName) -> bool {
        match self {
            Self::Unstated | Self::Undefined(_) => true,
            Self::Exactly(name) => is_same(ring, name),
            Self::Containing(part) => is_built_on(ring, part),
            Self::FractionsOf(part) => ring != part && is_built_on(ring, part),
            Self::Equation(f) => {
                matches!(ring, RingName::Curve(p, _) if RingName::curve(p.clone(), f).as_ref() == Ok(ring))
            }
        }
    }

    /// The ring to use if nothing else is said.
    pub(crate) fn ring(&self) -> Result<Option<RingName>, Error> {
        let cause = match self {
            Self::Unstated => return Ok(None),
            Self::Exactly(name) => return Ok(Some(name.clone())),
            Self::Containing(name) => return Ok(Some(name.clone().or_field())),
            Self::FractionsOf(_) => {
                "is a field that is not supported; for a ring inside it give `--ring`"
            }
            Self::Equation(_) => "names no field; give the whole ring with `--ring`",
            Self::Undefined(_) => "is not defined in the text; give it with `--ring`",
        };
        Err(Error::Invalid(format!("the ring {self} {cause}")))
    }
}

impl fmt::Display for Claim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unstated => write!(f, "a machine type"),
            Self::Exactly(name) | Self::Containing(name) => write!(f, "{name}"),
            Self::FractionsOf(name) => write!(f, "Frac({name})"),
            Self::Equation(equation) => write!(f, "modulo {}", quote(equation)),
            Self::Undefined(name) => write!(f, "{}", quote(name)),
        }
    }
}
