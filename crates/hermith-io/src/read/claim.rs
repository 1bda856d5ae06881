//! What a text says about its ring. Some spellings name one ring, and others fit several.

use std::fmt;

use hermith_ring::Variable;

use crate::error::quote;
use crate::words::new_variables;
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
    /// `Mod(1, y^2 - x^3)`: a curve or a tower, over a field that is still to be named.
    Equation(String),
    /// `matrix(R, …)`, without a definition of R.
    Undefined(String),
}

/// Whether the entries over `ring` are some of the rational numbers, which other systems keep in Q.
fn has_rational_entries(ring: &RingName) -> bool {
    use RingName::{Fractions, Integers, Inverted, Local};
    matches!(ring, Inverted(_) | Local(_)) || matches!(ring, Fractions(base) if **base == Integers)
}

/// Whether `quotient` is a ring of those `polynomials` modulo something.
fn maps_onto(polynomials: &RingName, quotient: &RingName) -> bool {
    matches!(polynomials.general(), RingName::Polynomials { .. })
        && quotient.equation().is_some()
        && quotient.variables() == polynomials.variables()
        && quotient.modulus() == polynomials.modulus()
}

/// Whether both are polynomials over one field, as the two variables of a curve are.
fn are_axes(a: &RingName, b: &RingName) -> bool {
    let is_polynomial = |ring: &RingName| matches!(ring.general(), RingName::Polynomials { .. });
    is_polynomial(a) && is_polynomial(b) && a.field_below() == b.field_below()
}

/// Whether `upper` came from a modulus that adjoins a new root to the `field`.
fn adjoins(field: &RingName, upper: &RingName) -> bool {
    let RingName::NumberRingIn { variable, .. } = upper.general() else {
        return false;
    };
    !field.variables().contains(&variable) && field.as_field().is_ok()
}

/// What f = 0 makes of the field of `part`: an extension, or with two new variables a curve.
fn modulo(part: &RingName, f: &str) -> Result<Claim, String> {
    let field = match part.general() {
        RingName::Polynomials { field, .. } => *field,
        _ => part.clone(),
    };
    let name = match new_variables(f, &field.variables())[..] {
        [root] => field.quotient(root, f),
        [x, y] => field.curve([x, y], f),
        _ => {
            return Err(format!(
                "{} is no equation in one or two variables over {field}",
                quote(f)
            ));
        }
    };
    name.map(Claim::Containing).map_err(Error::cause)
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
        self.name().and_then(RingName::modulus).is_some()
    }

    /// Roughly what it costs to copy, in words.
    pub(crate) fn weight(&self) -> usize {
        let words = |n: &hermith_ring::BigInt| 1 + (n.bits() / 64) as usize;
        match (self, self.name()) {
            (Self::Equation(text), _) => text.len(),
            (_, Some(RingName::NumberRing(f))) => f.iter().map(words).sum(),
            (_, Some(RingName::Curve(_, f))) => f.iter().flatten().map(words).sum(),
            (_, Some(name)) if name.equation().is_some() => name.to_string().len(),
            (_, name) => name.and_then(RingName::modulus).map_or(0, words),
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

    /// The claim of a matrix that has this variable in its entries.
    pub(crate) fn with_variable(self, variable: Variable) -> Self {
        match &self {
            Self::Containing(name) => name.polynomials(variable).map_or(self, Self::Containing),
            _ => self,
        }
    }

    /// Both claims at once, or why they contradict each other.
    pub(crate) fn merge(self, other: Self) -> Result<Self, String> {
        use Claim::*;
        match (self, other) {
            (Unstated, claim) | (claim, Unstated) => Ok(claim),
            (a, b) if a == b => Ok(a),
            (Exactly(a), Exactly(b)) if a.is_same(&b) => Ok(Exactly(a)),
            (Containing(part), whole) | (whole, Containing(part))
                if whole.name().is_some_and(|ring| ring.is_built_on(&part)) =>
            {
                Ok(whole)
            }
            (Undefined(_), claim @ Containing(_)) | (claim @ Containing(_), Undefined(_)) => {
                Ok(claim)
            }
            (Equation(f), Containing(part)) | (Containing(part), Equation(f)) => {
                match part.has_relation(&f) {
                    true => Ok(Containing(part)),
                    false => modulo(&part, &f),
                }
            }
            (Containing(a), Containing(b)) if are_axes(&a, &b) => Ok(Containing(a)),
            (Containing(a), Containing(b)) if adjoins(&a, &b) || adjoins(&b, &a) => {
                let (field, upper) = if adjoins(&a, &b) { (a, b) } else { (b, a) };
                modulo(&field, &upper.equation().unwrap_or_default())
            }
            (a, b) => Err(format!("the ring is given both as {a} and as {b}")),
        }
    }

    /// The claim after the entries are mapped into `ring`, or why no such map is known.
    pub(crate) fn convert(self, ring: Self) -> Result<Self, String> {
        match (self.name(), ring.name()) {
            _ if ring == Self::Unstated => Ok(self),
            (Some(RingName::Integers | RingName::Rationals), _) => Ok(ring),
            (Some(polynomials), Some(quotient)) if maps_onto(polynomials, quotient) => Ok(ring),
            _ if matches!(self, Self::Undefined(_)) && ring != self => Err(format!(
                "entries of {self} cannot be moved to {ring}; paste its definition too"
            )),
            _ => self.of_elements().merge(ring),
        }
    }

    pub(crate) fn fits(&self, ring: &RingName) -> bool {
        match self {
            Self::Unstated | Self::Undefined(_) => true,
            Self::Exactly(RingName::Rationals) if has_rational_entries(ring) => true,
            Self::Exactly(name) => ring == name || ring.without_fractions().is_same(name),
            Self::Containing(part) => ring.is_built_on(part),
            Self::FractionsOf(part) => ring != part && ring.is_built_on(part),
            Self::Equation(f) => ring.has_relation(f),
        }
    }

    /// The ring to use if nothing else is said.
    pub(crate) fn ring(&self) -> Result<Option<RingName>, Error> {
        let cause = match self {
            Self::Unstated => return Ok(None),
            Self::Exactly(name) => return Ok(Some(name.clone())),
            Self::Containing(name) => return Ok(Some(name.clone().or_field())),
            Self::FractionsOf(name) => return Ok(Some(name.clone().with_fractions())),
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
