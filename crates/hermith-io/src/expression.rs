//! Entries: numbers, and expressions in a ring's symbols.
//!
//! ```text
//! sum     = ["+" | "-"] product {("+" | "-") product}
//! product = power {["*" | "/" | "//"] power}  a number never follows without a sign between
//! power   = atom [("^" | "**") ["-"] digits]
//! atom    = number | name | "(" sum ")" | "sqrt(" ["-"] digits ")"
//! ```

use hermith_ring::Integers;
use hermith_ring::internal::long::read_decimal as decimal;
use num_bigint::BigInt;

use crate::calculator::{Calculator, NoQuotient, Stack};
use crate::digits::{THIN_SPACES, leading_digits};
use crate::error::quote;
use crate::limits::{BITS, DEGREE, NESTING};
use crate::scientific::{LARGEST_SHIFT, is_surely_rounded, push_shifted};
use crate::{Error, Size, Syntax};

/// A byte offset into the entry, and the cause.
pub(crate) type Fault = (usize, String);

/// GAP's `Display` draws a zero of a finite field as a dot, and leaves the field out.
pub(crate) const LONE_DOT: &str =
    "a lone `.` is no entry; write 0, or in GAP use `Print` in place of `Display`";

const FLOAT_OR_MULTIPLE: &str =
    "this may be a float or a multiple of `e`; write it without an exponent, or with `*e`";

pub(crate) const ZERO_DIVISOR: &str = "the divisor is zero in this ring";

/// Each factor of a product passes over all the ones before. This allows a few passes over the
/// largest entry.
const FREE_WORK: u64 = 4 * DEGREE;
/// What each byte of an entry adds to that.
const WORK_PER_BYTE: u64 = 16;

/// Each rule of the grammar is a method, which pushes the value of what it has read.
struct Parser<'a> {
    calculator: &'a mut dyn Calculator,
    text: &'a str,
    at: usize,
    depth: usize,
    /// The words or coefficients that products may still pass over.
    work_left: u64,
}

impl<'a> Parser<'a> {
    fn fault<T>(&self, at: usize, cause: &str) -> Result<T, Fault> {
        Err((at, format!("{cause} in {}", quote(self.text))))
    }

    /// A fault that another ring would mend.
    fn needs_ring<T>(&self, at: usize, cause: &str, ring: &str) -> Result<T, Fault> {
        Err((
            at,
            format!(
                "{cause} in {}; if that is meant, give a ring such as `--ring {ring}`",
                quote(self.text)
            ),
        ))
    }

    fn peek(&mut self) -> Option<char> {
        self.at = self.text.len() - self.text[self.at..].trim_start().len();
        self.text[self.at..].chars().next()
    }

    fn eat(&mut self, token: &str) -> bool {
        let found = self.peek().is_some() && self.text[self.at..].starts_with(token);
        self.at += if found { token.len() } else { 0 };
        found
    }

    fn digits(&mut self) -> &'a str {
        let len = leading_digits(&self.text[self.at..]);
        self.at += len;
        &self.text[self.at - len..self.at]
    }

    fn check(&self, at: usize, Size { bits, degree }: Size) -> Result<(), Fault> {
        if degree > DEGREE {
            return self.fault(at, &format!("the degree exceeds the limit of {DEGREE}"));
        }
        if bits.saturating_mul(degree + 1) > BITS {
            return self.fault(at, &format!("the value exceeds the limit of {BITS} bits"));
        }
        Ok(())
    }

    /// Terms are added in pairs, and then pairs of pairs, so that a long one is not copied for each
    /// short one.
    fn sum(&mut self) -> Result<(), Fault> {
        self.signed(Self::product)?;
        // The stack holds a partial sum for each binary digit 1 of the count of terms.
        let mut count = 1_usize;
        while matches!(self.peek(), Some('+' | '-')) {
            self.signed(|parser| parser.signed(Self::product))?;
            count += 1;
            for _ in 0..count.trailing_zeros() {
                self.calculator.add();
            }
        }
        for _ in 1..count.count_ones() {
            self.calculator.add();
        }
        Ok(())
    }

    /// Counts one pass over the product of so many factors. A term such as `1/2*x^3*y` is free.
    fn spend(&mut self, at: usize, factors: usize) -> Result<(), Fault> {
        const IN_A_TERM: usize = 4;
        if factors < IN_A_TERM {
            return Ok(());
        }
        let Size { bits, degree } = self.calculator.size();
        match self
            .work_left
            .checked_sub((bits / 64 + 1).saturating_mul(degree + 1))
        {
            Some(left) => self.work_left = left,
            None => {
                return self.fault(
                    at,
                    "the product has too many large factors (write it out, or use powers)",
                );
            }
        }
        Ok(())
    }

    fn signed(&mut self, operand: fn(&mut Self) -> Result<(), Fault>) -> Result<(), Fault> {
        let negative = !self.eat("+") && self.eat("-");
        operand(self)?;
        if negative {
            self.calculator.negate();
        }
        Ok(())
    }

    fn product(&mut self) -> Result<(), Fault> {
        self.power()?;
        let mut factors = 0;
        loop {
            factors += 1;
            let next = self.peek();
            let at = self.at;
            if self.eat("//") || self.eat("/") {
                self.spend(at, factors)?;
                self.divisor(at)?;
            } else if self.eat("*") || next.is_some_and(|c| c == '(' || c.is_alphabetic()) {
                self.spend(at, factors)?;
                self.factor(at)?;
            } else {
                return Ok(());
            }
        }
    }

    /// Multiplies by what follows the operator at `at`.
    fn factor(&mut self, at: usize) -> Result<(), Fault> {
        let before = self.calculator.size();
        self.signed(Self::power)?;
        self.check_product(at, before, self.calculator.size())?;
        self.calculator.multiply();
        Ok(())
    }

    /// Divides by what follows the operator at `at`.
    fn divisor(&mut self, at: usize) -> Result<(), Fault> {
        self.signed(Self::power)?;
        let outcome = self.calculator.divide();
        outcome.or_else(|reason| self.no_quotient(at, reason))
    }

    fn no_quotient(&self, at: usize, reason: NoQuotient) -> Result<(), Fault> {
        if let NoQuotient::ZeroDivisor = reason {
            return self.fault(at, ZERO_DIVISOR);
        }
        let advice = match self.calculator.has_decimals() {
            true => "`--fractions`",
            false => "a ring such as `--ring Q`, or `--fractions`",
        };
        let cause = "the fraction is not an element of the ring";
        let text = quote(self.text);
        Err((
            at,
            format!("{cause} in {text}; if that is meant, give {advice}"),
        ))
    }

    fn check_product(&self, at: usize, x: Size, y: Size) -> Result<(), Fault> {
        self.check(
            at,
            Size {
                bits: 0,
                degree: x.degree + y.degree,
            },
        )?;
        // A single factor of positive degree only has its terms scaled.
        let bits = if x.bits == 0 || y.bits == 0 {
            0
        } else {
            x.bits + y.bits
        };
        self.check(
            at,
            Size {
                bits,
                degree: x.degree.min(y.degree),
            },
        )
    }

    fn power(&mut self) -> Result<(), Fault> {
        self.atom()?;
        if !(self.eat("^") || self.eat("**")) {
            return Ok(());
        }
        let bracketed = self.eat("(");
        let is_negative = self.eat("-");
        self.peek();
        let at = self.at;
        let digits = self.digits();
        if digits.is_empty() || bracketed && !self.eat(")") {
            return self.fault(at, "an exponent must be a whole number");
        }
        let Ok(exponent) = digits.parse::<u64>() else {
            return self.fault(at, "the exponent is too large");
        };
        let Size { bits, degree } = self.calculator.size();
        self.check(
            at,
            Size {
                bits: bits.saturating_mul(exponent),
                degree: degree.saturating_mul(exponent),
            },
        )?;
        self.calculator.raise(exponent);
        if !is_negative {
            return Ok(());
        }
        let outcome = self.calculator.invert();
        outcome.or_else(|reason| self.no_quotient(at, reason))
    }

    fn atom(&mut self) -> Result<(), Fault> {
        match self.peek() {
            Some('0'..='9' | '.') => self.number(),
            Some('(') if self.depth == NESTING => self.fault(
                self.at,
                &format!("parentheses are nested more than {NESTING} deep"),
            ),
            Some('(') => {
                self.at += 1;
                self.depth += 1;
                self.sum()?;
                self.depth -= 1;
                if self.eat(")") {
                    Ok(())
                } else {
                    self.fault(self.at, "a `)` is missing")
                }
            }
            Some(_) if self.eat("sqrt(") => self.square_root(),
            Some(letter) => match self.calculator.push_symbol(&self.text[self.at..]) {
                Some(len) => {
                    self.at += len;
                    Ok(())
                }
                None if letter.is_alphabetic() => self.no_symbol(letter),
                None => self.unexpected(),
            },
            None => self.fault(self.at, "a number is missing"),
        }
    }

    /// What follows `sqrt(`.
    fn square_root(&mut self) -> Result<(), Fault> {
        let at = self.at;
        let radicand = self.text[at..].split_once(')').map(|parts| parts.0);
        let n = radicand.and_then(|radicand| radicand.trim().parse::<i64>().ok());
        let (Some(radicand), Some(n)) = (radicand, n) else {
            return self.fault(at, "only the square root of an integer is read");
        };
        self.at += radicand.len() + 1;
        if self.calculator.push_square_root(&n.into()) {
            return Ok(());
        }
        let cause = format!("the ring has no square root of {n} by that name");
        self.needs_ring(at, &cause, &format!("'Q(sqrt({n}))'"))
    }

    fn no_symbol<T>(&self, letter: char) -> Result<T, Fault> {
        let cause = format!("the ring has no symbol `{letter}`");
        let starts_word = self.text[self.at + letter.len_utf8()..].starts_with(char::is_alphabetic);
        match letter {
            _ if starts_word => self.fault(self.at, &cause),
            'i' | 'I' => self.needs_ring(self.at, &cause, "'Z[i]'"),
            'X' => self.needs_ring(self.at, &cause, "'Q[x]'"),
            _ => self.needs_ring(self.at, &cause, &format!("'Q[{letter}]'")),
        }
    }

    fn unexpected<T>(&self) -> Result<T, Fault> {
        let rest = &self.text[self.at..];
        let separates_digits = rest
            .starts_with(|c: char| matches!(c, '0'..='9' | ',' | '\'' | '.' | '’'))
            || rest.starts_with(THIN_SPACES);
        let hint = if separates_digits && self.text[..self.at].ends_with(char::is_alphabetic) {
            " (write a power as `x^2`)"
        } else if separates_digits {
            " (write numbers without thousands separators, and use one separator between entries)"
        } else {
            ""
        };
        let first: String = rest.chars().take(1).collect();
        self.fault(self.at, &format!("unexpected {}{hint}", quote(&first)))
    }

    fn number(&mut self) -> Result<(), Fault> {
        let start = self.at;
        let whole = self.digits();
        // A decimal comma is read only where it cannot be a thousands separator.
        let point =
            self.text[self.at..].starts_with('.') || matches!(&self.text[self.at..], ",0" | ",00");
        self.at += usize::from(point);
        let decimals = if point { self.digits() } else { "" };
        if self.text == "." {
            return Err((start, LONE_DOT.into()));
        }
        if whole.is_empty() && decimals.is_empty() {
            return self.fault(start, "a number is missing");
        }
        let exponent = self.decimal_exponent(start, point)?;
        let shift = exponent - decimals.len() as i64;
        if shift > 0 && is_surely_rounded(decimals, exponent) {
            return self.fault(
                start,
                "digits were lost to scientific notation (save the number in full)",
            );
        }
        let mantissa = decimal([whole, decimals].concat().as_bytes());
        if !push_shifted(self.calculator, mantissa, shift) {
            return self.needs_ring(start, "the number is not whole", "Q");
        }
        Ok(())
    }

    /// The −3 of `e-3`, or 0 if the number that began at `start` has no exponent.
    fn decimal_exponent(&mut self, start: usize, has_point: bool) -> Result<i64, Fault> {
        let after = &self.text[self.at..];
        let Some(rest) = after.strip_prefix(['e', 'E']) else {
            return Ok(0);
        };
        let unsigned = rest.strip_prefix(['+', '-']).unwrap_or(rest);
        // Where e is a variable, `2e+1` is a polynomial.
        if self.calculator.knows_name(after) {
            if has_point && leading_digits(unsigned) > 0 {
                return self.fault(start, FLOAT_OR_MULTIPLE);
            }
            return Ok(0);
        }
        self.at = self.text.len() - unsigned.len();
        let sign = if rest.starts_with('-') { -1 } else { 1 };
        match self.digits().parse::<i64>() {
            Ok(magnitude) if magnitude as u64 <= LARGEST_SHIFT => Ok(sign * magnitude),
            _ => self.fault(
                start,
                &format!("the exponent is missing or exceeds {LARGEST_SHIFT}"),
            ),
        }
    }
}

/// Refuses what would evaluate, but is far likelier to be a date, two entries, or an accountant's
/// negative.
fn check_plausible(text: &str) -> Result<(), Fault> {
    if !text
        .bytes()
        .all(|b| b.is_ascii_digit() || b" +-./()".contains(&b))
    {
        return Ok(());
    }
    let cause = if text.starts_with('(') && text.ends_with(')') && !text.contains(['-', '/']) {
        "may be a negative number in accounting style; write it with a minus sign, or without parentheses"
    } else if text
        .trim_start_matches(['(', '+', '-'])
        .replace("/-", "/")
        .contains(['+', '-'])
        || text.replace("//", "/").matches('/').count() > 1
    {
        "is not one number; check the separators"
    } else {
        return Ok(());
    };
    Err((0, format!("{} {cause}", quote(text))))
}

/// Pushes `text` if it is an integer of one word, as most entries are, and tells whether it is.
pub(crate) fn push_small(calculator: &mut dyn Calculator, text: &str) -> bool {
    let Ok(small) = text.parse::<i64>() else {
        return false;
    };
    calculator.push_integer(&small.into());
    true
}

/// Pushes the value of an expression.
pub(crate) fn evaluate(calculator: &mut dyn Calculator, text: &str) -> Result<(), Fault> {
    if push_small(calculator, text) || calculator.push_terms(text) {
        return Ok(());
    }
    if text.contains("\\\n") {
        return parse(calculator, &text.replace("\\\n", "")).map_err(|(_, cause)| (0, cause));
    }
    parse(calculator, text)
}

fn parse(calculator: &mut dyn Calculator, text: &str) -> Result<(), Fault> {
    let mut parser = Parser {
        calculator,
        text,
        at: 0,
        depth: 0,
        work_left: FREE_WORK + WORK_PER_BYTE * text.len() as u64,
    };
    parser.sum()?;
    if parser.peek().is_some() {
        return parser.unexpected();
    }
    Ok(())
}

/// Pushes the value of a cell of a table, where arithmetic on plain numbers is a sign of a mistake.
pub(crate) fn entry(calculator: &mut dyn Calculator, text: &str) -> Result<(), Fault> {
    if push_small(calculator, text) {
        return Ok(());
    }
    check_plausible(text)?;
    evaluate(calculator, text)
}

/// A way to spell elements, such as [`evaluate`] or [`entry`]. It pushes the value of a text.
pub(crate) type Notation = fn(&mut dyn Calculator, &str) -> Result<(), Fault>;

/// The integer that `text` spells, if it spells one.
pub(crate) fn integer(notation: Notation, text: &str) -> Option<BigInt> {
    if let Ok(small) = text.parse::<i64>() {
        return Some(small.into());
    }
    let mut stack = Stack::new(&Integers);
    notation(&mut stack, text).ok()?;
    Some(stack.pop())
}

/// The value of an expression, if it has one.
pub(crate) fn element<R: Syntax>(ring: &R, text: &str) -> Option<R::Elem> {
    let mut stack = Stack::new(ring);
    evaluate(&mut stack, text).ok()?;
    Some(stack.pop())
}

/// The element of `ring` that `text` spells, such as `-12`, `3/4`, `1.2e+01`, `2^64` or
/// `3x^2 - 1/2*x`.
///
/// # Errors
/// If it spells none, or one past the [`limits`](crate::limits).
pub fn parse_element<R: Syntax>(ring: &R, text: &str) -> Result<R::Elem, Error> {
    if let Ok(small) = text.parse::<i64>() {
        return Ok(ring.integer(&small.into()));
    }
    let mut stack = Stack::new(ring);
    push_element(&mut stack, text)?;
    Ok(stack.pop())
}

fn push_element(calculator: &mut dyn Calculator, text: &str) -> Result<(), Error> {
    let text = crate::read::decode::normalize(text.into());
    entry(calculator, &text).map_err(|(at, cause)| Error::at(&text, at, cause))
}
