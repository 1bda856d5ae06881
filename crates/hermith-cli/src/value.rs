//! The parts of a result, free of their ring: as text for the output formats, and as numbers for Python.

use std::cell::OnceCell;
use std::fmt;

use hermith::io::{Parsed, Printed, Syntax};
use hermith::{BigInt, Matrix, Options};

/// An element of some ring.
#[derive(Clone, PartialEq, Eq)]
pub enum Element {
    /// A numerator and a positive denominator.
    Number(BigInt, BigInt),
    /// Its text, and its coefficients if the ring has one symbol and it is a polynomial in that.
    Symbolic(String, Option<Vec<(BigInt, BigInt)>>),
}

impl Element {
    pub fn new<R: Syntax>(ring: &R, x: &R::Elem) -> Self {
        match ring.coefficients(x) {
            Some(mut terms) if terms.len() < 2 => terms
                .pop()
                .map_or(BigInt::ZERO.into(), |(n, d)| Self::Number(n, d)),
            terms => Self::Symbolic(ring.print(x), terms),
        }
    }
}

impl From<BigInt> for Element {
    fn from(n: BigInt) -> Self {
        Self::Number(n, BigInt::ONE)
    }
}

impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let decimal = |n| hermith::Integers.print(n);
        match self {
            Self::Number(n, d) if *d == BigInt::ONE => f.write_str(&decimal(n)),
            Self::Number(n, d) => write!(f, "{}/{}", decimal(n), decimal(d)),
            Self::Symbolic(text, _) => f.write_str(text),
        }
    }
}

/// Asks the budget for a list of long elements, as values and as a summary.
pub fn check_listing<'a, R: Syntax>(
    ring: &R,
    elements: impl IntoIterator<Item = &'a R::Elem>,
    options: &Options,
) -> Result<(), hermith::matrix::Error> {
    // A coefficient of one word becomes a fraction of eight, and its digits stand in three texts.
    const GROWTH: u64 = 12;
    let heap: usize = elements.into_iter().map(|x| ring.heap_bytes(x)).sum();
    options
        .monitor
        .budget()
        .check(GROWTH * heap as u64, || "giving the result".into())
}

trait Entries: Send {
    fn print(&self) -> Printed;
    /// The number of nonzero entries, and the bytes that they hold on the heap.
    fn census(&self) -> (u64, u64);
    fn nonzeros(&self) -> Box<dyn Iterator<Item = (usize, usize, Element)> + '_>;
}

impl<R: Syntax> Entries for (R, Parsed<R::Elem>) {
    fn print(&self) -> Printed {
        match &self.1 {
            Parsed::Dense(a) => Printed::dense(&self.0, a),
            Parsed::Sparse(a) => Printed::sparse(&self.0, a),
        }
    }

    fn census(&self) -> (u64, u64) {
        let ring = &self.0;
        let add = |(count, bytes), x| (count + 1, bytes + ring.heap_bytes(x) as u64);
        match &self.1 {
            Parsed::Dense(a) => a
                .entries()
                .iter()
                .filter(|x| !ring.is_zero(x))
                .fold((0, 0), add),
            Parsed::Sparse(a) => a.iter().map(|entry| entry.2).fold((0, 0), add),
        }
    }

    fn nonzeros(&self) -> Box<dyn Iterator<Item = (usize, usize, Element)> + '_> {
        let ring = &self.0;
        match &self.1 {
            Parsed::Sparse(a) => Box::new(a.iter().map(|(i, j, x)| (i, j, Element::new(ring, x)))),
            Parsed::Dense(a) => {
                let nonzeros = a
                    .entries()
                    .iter()
                    .enumerate()
                    .filter(|(_, x)| !ring.is_zero(x));
                Box::new(nonzeros.map(|(k, x)| (k / a.cols(), k % a.cols(), Element::new(ring, x))))
            }
        }
    }
}

/// A matrix over some ring, turned into text only if it is shown.
pub struct Grid {
    pub shape: (usize, usize),
    entries: Box<dyn Entries>,
    printed: OnceCell<Printed>,
}

impl Grid {
    pub fn printed(&self) -> &Printed {
        self.printed.get_or_init(|| self.entries.print())
    }

    /// An estimate of the memory of [`printed`](Self::printed).
    pub fn printed_bytes(&self) -> u64 {
        let (count, heap) = self.entries.census();
        // An entry has a place and up to 20 digits, a byte gives 2.4 more, and growing vectors leave room.
        48 * count + 3 * heap
    }

    /// An estimate of the memory of a list of lists of Python objects.
    pub fn listed_bytes(&self) -> u64 {
        let (count, heap) = self.entries.census();
        let cells = (self.shape.0 as u64).saturating_mul(self.shape.1 as u64 + 8);
        // A cell is a pointer, and a list costs as much as eight. An object has a header, its digits, and perhaps its text.
        cells
            .saturating_mul(8)
            .saturating_add(32 * count + 4 * heap)
    }

    /// (row, column, value).
    pub fn nonzeros(&self) -> impl Iterator<Item = (usize, usize, Element)> {
        self.entries.nonzeros()
    }
}

pub enum Value {
    /// A number or a truth value, as JSON spells it.
    Literal(String),
    Word(String),
    Element(Element),
    List(Vec<Value>),
    /// The generators of an ideal.
    Ideal(Vec<Element>),
    /// Values with their multiplicities.
    Counted(Vec<(Value, usize)>),
    Object(Vec<(&'static str, Value)>),
    Matrix(Grid),
}

impl Value {
    pub fn literal(value: impl ToString) -> Self {
        Self::Literal(value.to_string())
    }

    pub fn element<R: Syntax>(ring: &R, x: &R::Elem) -> Self {
        Self::Element(Element::new(ring, x))
    }

    pub fn list<R: Syntax>(ring: &R, values: &[R::Elem]) -> Self {
        Self::List(values.iter().map(|x| Self::element(ring, x)).collect())
    }

    pub fn counted<R: Syntax>(ring: &R, values: &[R::Elem]) -> Self {
        Self::Counted(
            values
                .chunk_by(|x, y| x == y)
                .map(|run| (Self::element(ring, &run[0]), run.len()))
                .collect(),
        )
    }

    pub fn stored<R: Syntax>(ring: &R, a: Parsed<R::Elem>) -> Self {
        Self::Matrix(Grid {
            shape: a.shape(),
            entries: Box::new((ring.clone(), a)),
            printed: OnceCell::new(),
        })
    }

    pub fn matrix<R: Syntax>(ring: &R, a: Matrix<R::Elem>) -> Self {
        Self::stored(ring, Parsed::Dense(a))
    }
}
