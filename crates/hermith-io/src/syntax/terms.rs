//! A polynomial that is written out, term by term.
//!
//! As an expression, each power of x would be built with all its zeros, so a degree of d would cost
//! d². Whatever is not of this plain shape, or is in any way wrong, is left to that reader.
//!
//! ```text
//! sum  = [sign] term {sign term}
//! term = coefficient | [coefficient ["*"]] "x" ["^" ["-"] digits]
//! coefficient = digits ["/" digits] | an expression in the roots of the field, before "*x"
//! ```

use hermith_ring::internal::long::read_decimal;
use hermith_ring::{BigInt, Field, Polynomial, Polynomials};

use super::Syntax;
use crate::digits::leading_digits;
use crate::expression::element;
use crate::limits::DEGREE;

/// The polynomial that `text` spells, if it has that shape, and its coefficients lie in K.
pub(super) fn read<K: Field + Syntax>(
    ring: &Polynomials<K>,
    text: &str,
) -> Option<Polynomial<K::Elem>> {
    let (polynomial, poles) = read_laurent(ring, text)?;
    (poles == 0).then_some(polynomial)
}

/// f and k, for the f/xᵏ that `text` spells.
pub(super) fn read_laurent<K: Field + Syntax>(
    ring: &Polynomials<K>,
    text: &str,
) -> Option<(Polynomial<K::Elem>, usize)> {
    let field = ring.field();
    let variable = ring.variable();
    let mut terms = Vec::new();
    let mut rest = text;
    while terms.is_empty() || !rest.is_empty() {
        let is_negative = take_sign(&mut rest, terms.is_empty())?;
        let (c, exponent) = take_term(field, variable.as_str(), &mut rest)?;
        terms.push((if is_negative { field.neg(&c) } else { c }, exponent));
    }

    let exponents = || terms.iter().map(|term| term.1);
    let lowest = exponents().min()?.min(0);
    let len = exponents().max()?.abs_diff(lowest) + 1;
    let mut coefficients = vec![field.zero(); len];
    for (c, exponent) in &terms {
        let sum = &mut coefficients[exponent.abs_diff(lowest)];
        *sum = field.add(sum, c);
    }
    Some((ring.polynomial(coefficients), lowest.unsigned_abs()))
}

/// Whether the sign is a minus. Only the first term may lack one.
fn take_sign(rest: &mut &str, is_first: bool) -> Option<bool> {
    *rest = rest.trim_start_matches(' ');
    let is_negative = eat(rest, "-");
    let is_signed = is_negative || eat(rest, "+");
    *rest = rest.trim_start_matches(' ');
    (is_signed || is_first).then_some(is_negative)
}

/// The coefficient and the exponent.
fn take_term<K: Field + Syntax>(field: &K, x: &str, rest: &mut &str) -> Option<(K::Elem, isize)> {
    let (coefficient, needs_x) = if field.absolute_degree() > 1 {
        take_expression(field, x, rest)?
    } else {
        take_fraction(field, rest)?
    };
    let exponent = match eat(rest, x) {
        true if eat(rest, "^-") => -digits(rest)?.parse::<isize>().ok()?,
        true if eat(rest, "^") => digits(rest)?.parse().ok()?,
        true => 1,
        false if needs_x => return None,
        false => 0,
    };
    (exponent.unsigned_abs() as u64 <= DEGREE).then_some((coefficient, exponent))
}

/// A coefficient in the prime field, and whether a power of x must follow.
fn take_fraction<K: Field>(field: &K, rest: &mut &str) -> Option<(K::Elem, bool)> {
    let Some(numerator) = digits(rest) else {
        return Some((field.one(), true));
    };
    let mut c = field.integer(&number(numerator));
    if eat(rest, "/") {
        let denominator = field.integer(&number(digits(rest)?));
        if field.is_zero(&denominator) {
            return None;
        }
        c = field.mul(&c, &field.normalizing_unit(&denominator));
    }
    Some((c, eat(rest, "*")))
}

/// The same in an extension, where it ends at `*x` or at a sign outside parentheses.
fn take_expression<K: Syntax>(field: &K, x: &str, rest: &mut &str) -> Option<(K::Elem, bool)> {
    if rest.starts_with(x) {
        return Some((field.one(), true));
    }
    let mut depth = 0;
    let ends = |&(at, c): &(usize, char)| {
        depth += isize::from(c == '(') - isize::from(c == ')');
        depth == 0 && (matches!(c, '+' | '-') || c == '*' && rest[at + 1..].starts_with(x))
    };
    let end = rest.char_indices().find(ends);
    let (coefficient, after) = rest.split_at(end.map_or(rest.len(), |(at, _)| at));
    *rest = after;
    Some((element(field, coefficient)?, eat(rest, "*")))
}

fn eat(rest: &mut &str, token: &str) -> bool {
    let after = rest.strip_prefix(token);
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
    use hermith_ring::{GaloisField, PrimeField, Rationals};
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::{RingName, parse_element};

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
                prop::sample::select(vec!["x", "x", "x^3", "^", "*", "/", "+", "-", " ", "0", "2", "5", "1/5", "e", "a", "(a+1)"]),
                0..7,
            ),
        ) {
            let text = tokens.concat();
            prop_assert!(agrees(Rationals::default(), &text), "{}", text);
            prop_assert!(agrees(PrimeField::new(5)?, &text), "{}", text);
            prop_assert!(agrees(GaloisField::new(5, 2)?, &text), "{}", text);
            for name in ["GF(5)[x]/(x^4+2)", "Q[x]/(x^4-3)", "Q[x]/(2*x^4-3)", "Q[e]/(e^2-3)"] {
                let field = name.parse::<RingName>()?.field()?;
                let expression = parse_element(&field, &format!("({text})*1")).ok();
                let found = field.read_terms(&text);
                prop_assert!(found.is_none() || found == expression, "{} in {}", text, name);
            }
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
