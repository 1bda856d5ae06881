//! Entries: numbers, and expressions in a ring's symbols.
//!
//! ```text
//! sum     = ["+" | "-"] product {("+" | "-") product}
//! product = power {["*" | "/" | "//"] power}  a number never follows without a sign between
//! power   = atom [("^" | "**") digits]
//! atom    = number | letter | "(" sum ")"
//! ```

use hermith_ring::internal::long::read_decimal as decimal;
use num_bigint::BigInt;
use num_traits::Zero;

use crate::digits::{THIN_SPACES, leading_digits};
use crate::error::quote;
use crate::limits::{BITS, DEGREE, NESTING};
use crate::{Error, Size, Syntax};

/// A byte offset into the entry, and the cause.
pub(crate) type Fault = (usize, String);

/// GAP's `Display` draws a zero of a finite field as a dot, and leaves the field out.
pub(crate) const LONE_DOT: &str =
    "a lone `.` is no entry; write 0, or in GAP use `Print` in place of `Display`";

/// The largest exponent of 10. A decimal digit takes less than 4 bits, so that power stays within [`BITS`].
pub(crate) const LARGEST_SHIFT: u64 = BITS / 4;
/// Each factor of a product passes over all the ones before. This allows a few passes over the largest entry.
const FREE_WORK: u64 = 4 * DEGREE;
/// What each byte of an entry adds to that.
const WORK_PER_BYTE: u64 = 16;

struct Parser<'a, R> {
    ring: &'a R,
    text: &'a str,
    at: usize,
    depth: usize,
    /// The words or coefficients that products may still pass over.
    work_left: u64,
}

impl<'a, R: Syntax> Parser<'a, R> {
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

    /// Terms are added in pairs, and then pairs of pairs, so that a long one is not copied for each short one.
    fn sum(&mut self) -> Result<R::Elem, Fault> {
        let mut last = self.signed(Self::product)?;
        let mut partial_sums = Vec::new();
        let mut count = 1_usize;
        while matches!(self.peek(), Some('+' | '-')) {
            partial_sums.push(last);
            last = self.signed(|parser| parser.signed(Self::product))?;
            count += 1;
            let paired = partial_sums.len() - count.trailing_zeros() as usize;
            last = partial_sums
                .drain(paired..)
                .rfold(last, |sum, other| self.ring.add(&other, &sum));
        }
        Ok(partial_sums
            .iter()
            .rfold(last, |sum, other| self.ring.add(other, &sum)))
    }

    /// Counts one pass over `value`, the product of so many factors. A term such as `1/2*x^3*y` is free.
    fn spend(&mut self, at: usize, value: &R::Elem, factors: usize) -> Result<(), Fault> {
        const IN_A_TERM: usize = 4;
        if factors < IN_A_TERM {
            return Ok(());
        }
        let Size { bits, degree } = self.ring.size(value);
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

    fn signed(
        &mut self,
        operand: fn(&mut Self) -> Result<R::Elem, Fault>,
    ) -> Result<R::Elem, Fault> {
        let negative = !self.eat("+") && self.eat("-");
        operand(self).map(|value| {
            if negative {
                self.ring.neg(&value)
            } else {
                value
            }
        })
    }

    fn product(&mut self) -> Result<R::Elem, Fault> {
        let mut value = self.power()?;
        let mut factors = 0;
        loop {
            factors += 1;
            let next = self.peek();
            let at = self.at;
            if self.eat("//") || self.eat("/") {
                self.spend(at, &value, factors)?;
                let divisor = self.signed(Self::power)?;
                match self.ring.fraction(&value, &divisor) {
                    Some(quotient) => value = quotient,
                    None if self.ring.is_zero(&divisor) => {
                        return self.fault(at, "the divisor is zero in this ring");
                    }
                    None => return self.no_quotient(at),
                }
            } else if self.eat("*") || next.is_some_and(|c| c == '(' || c.is_alphabetic()) {
                self.spend(at, &value, factors)?;
                let factor = self.signed(Self::power)?;
                self.check_product(at, self.ring.size(&value), self.ring.size(&factor))?;
                value = self.ring.mul(&value, &factor);
            } else {
                return Ok(value);
            }
        }
    }

    fn no_quotient<T>(&self, at: usize) -> Result<T, Fault> {
        const CAUSE: &str = "the fraction is not an element of the ring";
        if self.ring.has_decimals() {
            self.fault(at, CAUSE)
        } else {
            self.needs_ring(at, CAUSE, "Q")
        }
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

    fn power(&mut self) -> Result<R::Elem, Fault> {
        let base = self.atom()?;
        if !(self.eat("^") || self.eat("**")) {
            return Ok(base);
        }
        let bracketed = self.eat("(");
        self.peek();
        let at = self.at;
        let digits = self.digits();
        if digits.is_empty() || bracketed && !self.eat(")") {
            return self.fault(at, "an exponent must be a whole number, not negative,");
        }
        let Ok(exponent) = digits.parse::<u64>() else {
            return self.fault(at, "the exponent is too large");
        };
        let Size { bits, degree } = self.ring.size(&base);
        self.check(
            at,
            Size {
                bits: bits.saturating_mul(exponent),
                degree: degree.saturating_mul(exponent),
            },
        )?;
        Ok(self.ring.pow(&base, exponent))
    }

    fn atom(&mut self) -> Result<R::Elem, Fault> {
        match self.peek() {
            Some('0'..='9' | '.') => self.number(),
            Some('(') if self.depth == NESTING => self.fault(
                self.at,
                &format!("parentheses are nested more than {NESTING} deep"),
            ),
            Some('(') => {
                self.at += 1;
                self.depth += 1;
                let value = self.sum()?;
                self.depth -= 1;
                if self.eat(")") {
                    Ok(value)
                } else {
                    self.fault(self.at, "a `)` is missing")
                }
            }
            Some(letter) => match self.ring.symbol(letter) {
                Some(value) => {
                    self.at += letter.len_utf8();
                    Ok(value)
                }
                None if letter.is_alphabetic() => self.no_symbol(letter),
                None => self.unexpected(),
            },
            None => self.fault(self.at, "a number is missing"),
        }
    }

    fn no_symbol<T>(&self, letter: char) -> Result<T, Fault> {
        let cause = format!("the ring has no symbol `{letter}`");
        let starts_word = self.text[self.at + letter.len_utf8()..].starts_with(char::is_alphabetic);
        match letter {
            'x' | 'X' if !starts_word => self.needs_ring(self.at, &cause, "'Q[x]'"),
            'i' | 'I' if !starts_word => self.needs_ring(self.at, &cause, "'Z[i]'"),
            _ => self.fault(self.at, &cause),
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

    fn number(&mut self) -> Result<R::Elem, Fault> {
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
        let mut exponent = 0;
        if let Some(rest) = self.text[self.at..].strip_prefix(['e', 'E']) {
            let unsigned = rest.strip_prefix(['+', '-']).unwrap_or(rest);
            self.at = self.text.len() - unsigned.len();
            match self.digits().parse::<i64>() {
                Ok(value) if value as u64 <= LARGEST_SHIFT => {
                    exponent = if rest.starts_with('-') { -value } else { value }
                }
                _ => {
                    return self.fault(
                        start,
                        &format!("the exponent is missing or exceeds {LARGEST_SHIFT}"),
                    );
                }
            }
        }
        let shift = exponent - decimals.len() as i64;
        if shift > 0 && is_surely_rounded(decimals, exponent) {
            return self.fault(
                start,
                "digits were lost to scientific notation (save the number in full)",
            );
        }
        let mantissa = decimal([whole, decimals].concat().as_bytes());
        match shifted(self.ring, mantissa, shift) {
            Some(value) => Ok(value),
            None => self.needs_ring(start, "the number is not whole", "Q"),
        }
    }
}

/// mantissa · 10^shift, if the ring has it. The caller has bounded the shift.
pub(crate) fn shifted<R: Syntax>(ring: &R, mantissa: BigInt, shift: i64) -> Option<R::Elem> {
    let scale = BigInt::from(10).pow(shift.unsigned_abs() as u32);
    if shift >= 0 {
        Some(ring.integer(&(mantissa * scale)))
    } else if (&mantissa % &scale).is_zero() {
        Some(ring.integer(&(mantissa / scale)))
    } else if ring.has_decimals() {
        ring.fraction(&ring.integer(&mantissa), &ring.integer(&scale))
    } else {
        None
    }
}

/// MATLAB prints four decimals, and other systems more. People who write `1.5e6` mean it.
pub(crate) const PRINTED_DECIMALS: usize = 4;

/// Whether a number whose exponent adds zeros to these decimals is refused, and not only noted.
pub(crate) fn is_surely_rounded(decimals: &str, exponent: i64) -> bool {
    /// Spreadsheets turn to scientific notation at twelve digits.
    const SPREADSHEET_EXPONENT: i64 = 11;
    exponent >= SPREADSHEET_EXPONENT && decimals.trim_end_matches('0').len() >= PRINTED_DECIMALS
}

/// Refuses what would evaluate, but is far likelier to be a date, two entries, or an accountant's negative.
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

/// The value of an expression.
pub(crate) fn evaluate<R: Syntax>(ring: &R, text: &str) -> Result<R::Elem, Fault> {
    if let Ok(small) = text.parse::<i64>() {
        return Ok(ring.integer(&small.into()));
    }
    if text.contains("\\\n") {
        return parse(ring, &text.replace("\\\n", "")).map_err(|(_, cause)| (0, cause));
    }
    parse(ring, text)
}

fn parse<R: Syntax>(ring: &R, text: &str) -> Result<R::Elem, Fault> {
    let work_left = FREE_WORK + WORK_PER_BYTE * text.len() as u64;
    let mut parser = Parser {
        ring,
        text,
        at: 0,
        depth: 0,
        work_left,
    };
    let value = parser.sum()?;
    if parser.peek().is_some() {
        parser.unexpected()
    } else {
        Ok(value)
    }
}

/// The value of a cell of a table, where arithmetic on plain numbers is a sign of a mistake.
pub(crate) fn entry<R: Syntax>(ring: &R, text: &str) -> Result<R::Elem, Fault> {
    if let Ok(small) = text.parse::<i64>() {
        return Ok(ring.integer(&small.into()));
    }
    check_plausible(text)?;
    evaluate(ring, text)
}

/// The element of `ring` that `text` spells, such as `-12`, `3/4`, `1.2e+01`, `2^64` or `3x^2 - 1/2*x`.
///
/// # Errors
/// If it spells none, or one past the [`limits`](crate::limits).
pub fn parse_element<R: Syntax>(ring: &R, text: &str) -> Result<R::Elem, Error> {
    let text = crate::read::decode::normalize(text.into());
    entry(ring, &text).map_err(|(at, cause)| Error::at(&text, at, cause))
}
