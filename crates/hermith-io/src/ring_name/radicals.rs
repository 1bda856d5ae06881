//! Rings that are spelled by a number, as `Z[sqrt(-5)]` and `Q(zeta_8)` are.

use hermith_prufer::NumberRing;
use hermith_ring::internal::LARGEST_DEGREE;
use hermith_ring::internal::factoring::cyclotomic;
use hermith_ring::{BigInt, Integers, Variable};
use num_traits::Zero;

use super::RingName;
use crate::Error;
use crate::syntax::polynomials::print_in;

/// Above this order, a root of unity has a higher degree than any field may have.
const LARGEST_ORDER: usize = 1 << 15;

/// The text without one pair of round or curly brackets.
fn unbracketed(text: &str) -> &str {
    let inside = |(open, close)| text.strip_prefix(open)?.strip_suffix(close);
    [('(', ')'), ('{', '}')]
        .into_iter()
        .find_map(inside)
        .unwrap_or(text)
}

/// The n of `zeta_n`, `zeta_{n}` or `zetan`.
pub(crate) fn order_of_zeta(text: &str) -> Option<usize> {
    let index = text.strip_prefix("zeta")?.trim_start_matches('_');
    unbracketed(index).parse().ok()
}

/// An algebraic integer, by the coefficients of its minimal polynomial.
pub(crate) struct Number(Vec<BigInt>);

impl Number {
    /// `i`, `sqrt(d)`, `√d`, `(1+sqrt(d))/2` or `zeta_n`.
    pub(super) fn read(text: &str) -> Option<Self> {
        let plain = text
            .replace('\\', "")
            .replace('√', "sqrt")
            .replace('ζ', "zeta");
        let radicand = |text: &str| {
            unbracketed(text.strip_prefix("sqrt")?)
                .parse::<BigInt>()
                .ok()
        };
        if let Some(order) = order_of_zeta(&plain) {
            return Self::root_of_unity(order);
        }
        if let Some(half) = plain
            .strip_prefix("(1+")
            .and_then(|x| x.strip_suffix(")/2"))
        {
            let four_norms = BigInt::ONE - radicand(half)?;
            let is_integral = (&four_norms % 4u8).is_zero();
            return is_integral.then(|| Self(vec![four_norms / 4, (-1).into(), BigInt::ONE]));
        }
        let d = if matches!(text, "i" | "I") {
            (-1).into()
        } else {
            radicand(&plain)?
        };
        Some(Self::square_root(d))
    }

    pub(crate) fn square_root(d: BigInt) -> Self {
        Self(vec![-d, BigInt::ZERO, BigInt::ONE])
    }

    pub(crate) fn root_of_unity(order: usize) -> Option<Self> {
        let is_in_range =
            (2..=LARGEST_ORDER).contains(&order) && cyclotomic::totient(order) <= LARGEST_DEGREE;
        is_in_range.then(|| Self(cyclotomic::polynomial(order)))
    }

    pub(crate) fn polynomial(&self, variable: Variable) -> String {
        print_in(&Integers, &self.0, variable, 0)
    }

    /// i for √−1, and else the first letter that is not `taken`.
    pub(super) fn name(&self, taken: &[Variable]) -> Variable {
        let imaginary = (self.polynomial(Variable::X) == "x^2+1").then_some('i');
        let letters = imaginary.into_iter().chain('a'..='z');
        Variable::first_free(letters, taken).unwrap_or(Variable::A)
    }
}

/// Z\[x\]/(f), which must be the whole ring of integers of its field.
pub(super) fn order(variable: Variable, f: &str) -> Result<RingName, Error> {
    let name = RingName::number_ring(variable, f)?;
    if !RingName::is_monic_over_integers(variable, f)? {
        return Err(Error::Invalid(format!(
            "Z[{variable}]/({f}) is read only for a monic polynomial with integer coefficients; \
             the integers of the field of its root are {name}"
        )));
    }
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
