//! Deserialising the elements that have invariants. Data that break them are refused, not repaired.

use serde::de::Error;
use serde::{Deserialize, Deserializer};

use crate::{
    BezoutDomain, Fraction, Fractions, Gaussian, GaussianIntegers, Integers, Polynomial,
    Polynomials, Rational, Rationals,
};

#[derive(Deserialize)]
#[serde(rename = "Polynomial")]
struct UncheckedPolynomial<E> {
    coefficients: Vec<E>,
}

#[derive(Deserialize)]
#[serde(rename = "Fraction")]
struct UncheckedFraction<E> {
    numerator: E,
    denominator: E,
}

/// Fails if the last coefficient is zero, which is taken to be `E::default()`.
impl<'de, E: Deserialize<'de> + Default + PartialEq> Deserialize<'de> for Polynomial<E> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let UncheckedPolynomial { coefficients } = Deserialize::deserialize(deserializer)?;
        if coefficients.last() == Some(&E::default()) {
            return Err(Error::custom("the leading coefficient is zero"));
        }
        Ok(Self { coefficients })
    }
}

/// Fails unless the fraction is in lowest terms, with a positive denominator.
impl<'de> Deserialize<'de> for Rational {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        fraction(Integers, deserializer)
    }
}

/// Fails unless the fraction is in lowest terms, with a denominator in the first quadrant.
impl<'de> Deserialize<'de> for Fraction<Gaussian> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        fraction(GaussianIntegers, deserializer)
    }
}

/// Fails unless the fraction is in lowest terms, with a monic denominator.
impl<'de> Deserialize<'de> for Fraction<Polynomial<Rational>> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        fraction(Polynomials::new(Rationals::default()), deserializer)
    }
}

/// A fraction of `base`, which must be given in its canonical form.
fn fraction<'de, R, D>(base: R, deserializer: D) -> Result<Fraction<R::Elem>, D::Error>
where
    R: BezoutDomain<Elem: Deserialize<'de>>,
    D: Deserializer<'de>,
{
    let given = UncheckedFraction::deserialize(deserializer)?;
    match Fractions::new(base).fraction(&given.numerator, &given.denominator) {
        None => Err(Error::custom("the denominator is zero")),
        Some(canonical) if *canonical.denominator() == given.denominator => Ok(canonical),
        Some(_) => Err(Error::custom(
            "the fraction is not in lowest terms with a normal denominator",
        )),
    }
}
