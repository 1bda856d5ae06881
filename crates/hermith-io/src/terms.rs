//! A polynomial that is written out, term by term.
//!
//! As an expression, each power of x would be built with all its zeros, so a degree of d would cost
//! d². Whatever is not of this plain shape, or is in any way wrong, is left to that reader.
//!
//! ```text
//! sum  = [sign] term {sign term}
//! term = coefficient | [coefficient ["*"]] "x" ["^" digits]
//! coefficient = digits ["/" digits]
//! ```

use hermith_ring::internal::long::read_decimal;
use hermith_ring::{BigInt, Field, Polynomial, Polynomials};

use crate::digits::leading_digits;
use crate::limits::DEGREE;

/// The polynomial that `text` spells, if it has that shape, and its coefficients lie in K.
pub(crate) fn read<K: Field>(ring: &Polynomials<K>, text: &str) -> Option<Polynomial<K::Elem>> {
    let field = ring.field();
    let mut coefficients = Vec::new();
    let mut rest = text;
    while coefficients.is_empty() || !rest.is_empty() {
        let term = Term::take(&mut rest, coefficients.is_empty())?;
        let mut c = field.integer(&term.numerator);
        if let Some(denominator) = &term.denominator {
            let denominator = Some(field.integer(denominator)).filter(|x| !field.is_zero(x))?;
            c = field.mul(&c, &field.normalizing_unit(&denominator));
        }
        if coefficients.len() <= term.degree {
            coefficients.resize(term.degree + 1, field.zero());
        }
        coefficients[term.degree] = field.add(&coefficients[term.degree], &c);
    }
    Some(ring.polynomial(coefficients))
}

struct Term {
    numerator: BigInt,
    denominator: Option<BigInt>,
    degree: usize,
}

impl Term {
    /// Takes a term off the front of `rest`. Only the first may lack a sign.
    fn take(rest: &mut &str, is_first: bool) -> Option<Self> {
        *rest = rest.trim_start_matches(' ');
        let is_negative = eat(rest, '-');
        if !(is_negative || eat(rest, '+') || is_first) {
            return None;
        }
        *rest = rest.trim_start_matches(' ');
        let numerator = digits(rest).map(number);
        let mut denominator = None;
        if numerator.is_some() && eat(rest, '/') {
            denominator = Some(number(digits(rest)?));
        }
        let needs_x = numerator.is_none() || eat(rest, '*');
        let degree = match eat(rest, 'x') {
            true if eat(rest, '^') => digits(rest)?.parse().ok()?,
            true => 1,
            false if needs_x => return None,
            false => 0,
        };
        let magnitude = numerator.unwrap_or(BigInt::ONE);
        (degree as u64 <= DEGREE).then(|| Self {
            numerator: if is_negative { -magnitude } else { magnitude },
            denominator,
            degree,
        })
    }
}

fn eat(rest: &mut &str, symbol: char) -> bool {
    let after = rest.strip_prefix(symbol);
    *rest = after.unwrap_or(rest);
    after.is_some()
}

fn digits<'a>(rest: &mut &'a str) -> Option<&'a str> {
    let (digits, after) = rest.split_at(leading_digits(rest));
    *rest = after;
    (!digits.is_empty()).then_some(digits)
}

fn number(digits: &str) -> BigInt {
    read_decimal(digits.as_bytes())
}

#[cfg(test)]
mod tests {
    use hermith_ring::{PrimeField, Rationals};
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::{Syntax, parse_element};

    /// A product by x^0 keeps a text from this reader.
    fn agrees<K: Field + Syntax>(field: K, text: &str) -> bool {
        let ring = Polynomials::new(field);
        let expression = parse_element(&ring, &format!("({text})*x^0")).ok();
        read(&ring, text).is_none_or(|found| Some(found) == expression)
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::with_cases(3000) })]

        #[test]
        fn it_reads_what_an_expression_would_be(
            tokens in prop::collection::vec(
                prop::sample::select(vec!["x", "x", "x^3", "^", "*", "/", "+", "-", " ", "0", "2", "5", "1/5", "e"]),
                0..7,
            ),
        ) {
            let text = tokens.concat();
            prop_assert!(agrees(Rationals::default(), &text), "{}", text);
            prop_assert!(agrees(PrimeField::new(5)?, &text), "{}", text);
        }
    }

    #[test]
    fn terms_come_in_any_order_and_may_repeat() {
        let ring = Polynomials::new(PrimeField::new(7).unwrap());
        let expected = ring.polynomial(vec![6, 4, 0, 3]);
        assert_eq!(read(&ring, "x^3 - 1 + 1/2*x + 2x^3"), Some(expected));
        assert_eq!(read(&ring, "1/7*x"), None);
    }
}
