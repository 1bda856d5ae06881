//! A matrix that is in memory already, but not yet in a ring.

use hermith::io::{Parsed, Syntax, parse_element};
use hermith::runtime::internal::{check_same, parallel};
use hermith::{BigInt, Budget, Matrix, SparseMatrix};

use crate::error::{Error, Result};

/// Up to so many entries, waking a second thread takes longer than reading them.
const FEW_ENTRIES: usize = 4096;

/// An entry of a matrix, or a generator of an ideal.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Entry(Kind);

/// The rarer kinds are boxed, so that an entry is no larger than an integer.
#[derive(Debug, Clone, PartialEq, Eq)]
enum Kind {
    Integer(BigInt),
    Fraction(Box<[BigInt; 2]>),
    Text(Box<str>),
}

impl Entry {
    /// An integer.
    #[inline]
    pub fn integer(n: impl Into<BigInt>) -> Self {
        Self(Kind::Integer(n.into()))
    }

    /// A quotient of integers.
    pub fn fraction(numerator: impl Into<BigInt>, denominator: impl Into<BigInt>) -> Self {
        let parts = [numerator.into(), denominator.into()];
        Self(Kind::Fraction(Box::new(parts)))
    }

    /// An expression, such as `x^2+1/2`.
    pub fn text(text: &str) -> Self {
        Self(Kind::Text(text.into()))
    }

    pub(crate) fn is_fraction(&self) -> bool {
        matches!(self.0, Kind::Fraction(_))
    }

    /// The element of the ring, or why there is none.
    pub(crate) fn value<R: Syntax>(&self, ring: &R) -> std::result::Result<R::Elem, String> {
        match &self.0 {
            Kind::Integer(n) => Ok(ring.integer(n)),
            Kind::Fraction(parts) => {
                let [n, d] = &**parts;
                let quotient = ring.fraction(&ring.integer(n), &ring.integer(d));
                // The reader of text says why it is none, and which ring would hold it.
                let as_text = || parse_element(ring, &format!("{n}/{d}")).map_err(without_place);
                quotient.map_or_else(as_text, Ok)
            }
            Kind::Text(text) => parse_element(ring, text).map_err(without_place),
        }
    }

    /// Whether it is made of machine words.
    pub(crate) fn is_short(&self) -> bool {
        let is_word = |n: &BigInt| n.bits() <= u64::BITS.into();
        match &self.0 {
            Kind::Integer(n) => is_word(n),
            Kind::Fraction(parts) => parts.iter().all(is_word),
            Kind::Text(_) => false,
        }
    }

    /// Appends bytes that tell this entry from others.
    pub(crate) fn append_identity(&self, bytes: &mut Vec<u8>) {
        let mut push = |tag: u8, part: &[u8]| {
            bytes.push(tag);
            bytes.extend((part.len() as u32).to_le_bytes());
            bytes.extend(part);
        };
        match &self.0 {
            Kind::Integer(n) => push(0, &n.to_signed_bytes_le()),
            Kind::Fraction(parts) => parts.iter().for_each(|n| push(1, &n.to_signed_bytes_le())),
            Kind::Text(text) => push(2, text.as_bytes()),
        }
    }
}

fn without_place(error: hermith::io::Error) -> String {
    match error {
        hermith::io::Error::At { cause, .. } => cause,
        other => other.to_string(),
    }
}

/// The entries of a matrix.
#[derive(Debug)]
pub(crate) struct Entries {
    pub shape: (usize, usize),
    /// Row after row, or one for each of `places`.
    pub values: Vec<Entry>,
    pub places: Option<Vec<(usize, usize)>>,
}

impl Entries {
    /// Checks their number, and asks the budget for so many bytes for each.
    fn check(&self, each: usize, budget: &Budget) -> Result<()> {
        let (rows, cols) = self.shape;
        let count = self.values.len();
        let places = self.places.as_ref();
        let expected = places.map_or(rows.saturating_mul(cols), Vec::len);
        check_same("the number of entries", expected, count)?;
        Ok(budget.check((count * each) as u64, || format!("reading {count} entries"))?)
    }

    /// The fault of entry number `k`.
    fn fault(&self, k: usize, cause: &str) -> Error {
        let cols = self.shape.1;
        let (i, j) = match &self.places {
            Some(places) => places[k],
            None => (k / cols, k % cols),
        };
        Error::new(format!("entry [{i}][{j}]: {cause}"))
    }

    pub fn matrix<R: Syntax>(&self, ring: &R, budget: &Budget) -> Result<Parsed<R::Elem>> {
        // Each entry gives an outcome, and then an element with its place.
        let each = size_of::<std::result::Result<R::Elem, String>>()
            + size_of::<(usize, usize, R::Elem)>()
            + ring.heap_bytes(&ring.one());
        self.check(each, budget)?;
        let elements = self.elements(ring)?;
        let (rows, cols) = self.shape;
        let Some(places) = &self.places else {
            return Ok(Parsed::Dense(Matrix::from_vec(rows, cols, elements)?));
        };
        let triples = places.iter().zip(elements).map(|(&(i, j), x)| (i, j, x));
        let a = SparseMatrix::from_entries(ring, rows, cols, triples)?;
        Ok(Parsed::Sparse(a))
    }

    fn elements<R: Syntax>(&self, ring: &R) -> Result<Vec<R::Elem>> {
        let count = self.values.len();
        let value = |k: usize| self.values[k].value(ring);
        let outcomes = if count <= FEW_ENTRIES {
            (0..count).map(value).collect()
        } else {
            parallel::map(count, value)
        };
        let mut elements = Vec::with_capacity(count);
        for (k, outcome) in outcomes.into_iter().enumerate() {
            elements.push(outcome.map_err(|cause| self.fault(k, &cause))?);
        }
        Ok(elements)
    }

    /// Appends bytes that tell this matrix from others.
    pub fn append_identity(&self, bytes: &mut Vec<u8>) {
        let places = self.places.iter().flatten();
        for &(i, j) in std::iter::once(&self.shape).chain(places) {
            bytes.extend((i as u64).to_le_bytes());
            bytes.extend((j as u64).to_le_bytes());
        }
        for entry in &self.values {
            entry.append_identity(bytes);
        }
    }
}
