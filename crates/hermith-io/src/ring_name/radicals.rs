//! Rings that are spelled by a number, as `Z[sqrt(-5)]` and `Q(zeta_8)` are.

use hermith_prufer::NumberRing;
use hermith_ring::internal::factoring::cyclotomic;
use hermith_ring::{BigInt, Integers, Variable};

use super::RingName;
use crate::Error;
use crate::syntax::polynomials::print_in;

/// The highest order of a root of unity. Above it, no degree is within the limit of number rings.
const LARGEST_ORDER: usize = 1 << 15;

/// An algebraic integer, by the coefficients of its minimal polynomial.
pub(crate) struct Number(Vec<BigInt>);

impl Number {
    /// `i`, `sqrt(d)`, `√d`, `(1+sqrt(d))/2` or `zeta_n`.
    pub(super) fn read(text: &str) -> Option<Self> {
        let bare = text.replace(['(', ')', '{', '}', '\\', '_'], "");
        let bare = bare.replace('√', "sqrt").replace('ζ', "zeta");
        let radicand = |text: &str| text.strip_prefix("sqrt")?.parse::<i64>().ok();
        if let Some(order) = bare.strip_prefix("zeta") {
            return Self::root_of_unity(order.parse().ok()?);
        }
        if let Some(half) = bare.strip_prefix("1+").and_then(|x| x.strip_suffix("/2")) {
            let d = radicand(half).filter(|d| d.rem_euclid(4) == 1)?;
            return Some(Self(vec![(BigInt::ONE - d) / 4, (-1).into(), BigInt::ONE]));
        }
        let d = if matches!(text, "i" | "I") {
            -1
        } else {
            radicand(&bare)?
        };
        Some(Self::square_root(d.into()))
    }

    pub(crate) fn square_root(d: BigInt) -> Self {
        Self(vec![-d, BigInt::ZERO, BigInt::ONE])
    }

    pub(crate) fn root_of_unity(order: usize) -> Option<Self> {
        let is_in_range = (2..=LARGEST_ORDER).contains(&order);
        is_in_range.then(|| Self(cyclotomic::polynomial(order)))
    }

    pub(crate) fn polynomial(&self, variable: Variable) -> String {
        print_in(&Integers, &self.0, variable, 0)
    }

    /// i for √−1, and else the first letter that is not `taken`.
    pub(super) fn name(&self, taken: &[Variable]) -> Variable {
        let imaginary = (self.polynomial(Variable::X) == "x^2+1").then_some('i');
        let letters = imaginary.into_iter().chain('a'..='z');
        let mut names = letters.filter_map(|letter| letter.to_string().parse().ok());
        let free = names.find(|name| !taken.contains(name));
        free.unwrap_or(Variable::A)
    }
}

/// Z\[x\]/(f), which must be the whole ring of integers of its field.
pub(super) fn order(variable: Variable, f: &str) -> Result<RingName, Error> {
    let name = RingName::number_ring(variable, f)?;
    let RingName::NumberRingIn { f, .. } = name.general() else {
        return Ok(name);
    };
    let printed = print_in(&Integers, &f, variable, 0);
    if printed == "i^2+1" {
        return Ok(RingName::Gaussian);
    }
    // Why a polynomial gives no ring at all is told when that is built.
    let verdict = NumberRing::new(&f).map_or(Some(true), |ring| ring.is_generated_by_root());
    let cause = match verdict {
        Some(true) => return Ok(name),
        Some(false) => "is not the maximal order of its field, so it is no Prüfer domain",
        None => "may not be the maximal order of its field: its discriminant resists factoring",
    };
    Err(Error::Invalid(format!(
        "Z[{variable}]/({printed}) {cause}; the ring of integers is {name}"
    )))
}
