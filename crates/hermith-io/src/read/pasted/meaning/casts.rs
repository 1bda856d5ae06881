//! Casts to integer types. Systems round, wrap or saturate what does not fit, so only those that
//! change nothing are read.

use std::ops::RangeInclusive;

use super::Evaluator;
use super::value::{Entries, Formal, Kind};
use crate::error::quote;
use crate::expression::{evaluate, integer};
use crate::read::pasted::outcome::{Outcome, refuse};

/// A machine type that holds only integers.
struct IntegerType<'a> {
    name: &'a str,
    /// None if any integer fits.
    bounds: Option<RangeInclusive<i128>>,
}

impl<'a> IntegerType<'a> {
    fn named(name: &'a str) -> Option<Self> {
        let bounds = match name.to_lowercase().as_str() {
            "int" | "integer" | "bigint" | "fmpz" | "mpz" => None,
            "int8" => Some(i8::MIN.into()..=i8::MAX.into()),
            "int16" => Some(i16::MIN.into()..=i16::MAX.into()),
            "int32" | "intc" | "i4" => Some(i32::MIN.into()..=i32::MAX.into()),
            "int64" | "int_" | "i8" | "long" | "longlong" => {
                Some(i64::MIN.into()..=i64::MAX.into())
            }
            "int128" => Some(i128::MIN..=i128::MAX),
            "uint8" => Some(0..=u8::MAX.into()),
            "uint16" => Some(0..=u16::MAX.into()),
            "uint32" => Some(0..=u32::MAX.into()),
            "uint64" | "uint" => Some(0..=u64::MAX.into()),
            _ => return None,
        };
        Some(Self { name, bounds })
    }

    fn holds(&self, entry: &str) -> bool {
        let Some(integer) = integer(evaluate, entry) else {
            return false;
        };
        let Some(bounds) = &self.bounds else {
            return true;
        };
        i128::try_from(integer).is_ok_and(|integer| bounds.contains(&integer))
    }

    fn check(&self, entry: &str, at: usize) -> Outcome<()> {
        if self.holds(entry) {
            return Ok(());
        }
        let advice = "paste the result, or leave the cast out";
        refuse(
            at,
            format!(
                "the cast to {} would change {}; {advice}",
                quote(self.name),
                quote(entry)
            ),
        )
    }
}

/// The factors beside a matrix, as text to put after an entry.
fn factors(matrix: &Formal) -> String {
    let times = matrix
        .times
        .iter()
        .map(|factor| format!("*({})", factor.text));
    let over = matrix
        .over
        .iter()
        .map(|divisor| format!("/({})", divisor.text));
    times.chain(over).collect()
}

impl<'a> Evaluator<'a> {
    /// The name at this offset, without its module: the `uint8` of `np.uint8`.
    fn name_at(&self, at: usize) -> &'a str {
        let mut words = self.text[at..].split(|c: char| !c.is_alphanumeric() && !"_.".contains(c));
        words
            .next()
            .and_then(|path| path.rsplit('.').next())
            .unwrap_or_default()
    }

    /// The integer type that is named at this offset, or was assigned to the name there.
    fn integer_type(&self, at: usize) -> Option<IntegerType<'a>> {
        let name = self.name_at(at);
        let assigned = self
            .names
            .get(name)
            .map(|&index| self.name_at(self.stated[index].value.at));
        IntegerType::named(assigned.unwrap_or(name))
    }

    /// Refuses an entry that the type at the offset `type_at` cannot hold.
    pub(super) fn check_cast(&mut self, cast: &Kind, type_at: usize) -> Outcome<()> {
        let Some(target) = self.integer_type(type_at) else {
            return Ok(());
        };
        let (cells, factors) = match cast {
            Kind::Scalar(scalar) => return target.check(&scalar.text, scalar.at),
            Kind::List(list) => (&list.cells[..], String::new()),
            Kind::Matrix(matrix) if matches!(matrix.entries, Entries::Identity) => {
                return target.check(&format!("1{}", factors(matrix)), type_at);
            }
            Kind::Matrix(matrix) => (matrix.entries.cells(), factors(matrix)),
            _ => return Ok(()),
        };
        self.spend(cells.len().saturating_mul(1 + factors.len()), type_at)?;
        cells.iter().try_for_each(|cell| {
            let at = self.respelled.origin(cell);
            match self.spelling(cell) {
                entry if factors.is_empty() => target.check(entry, at),
                entry => target.check(&format!("({entry}){factors}"), at),
            }
        })
    }
}
