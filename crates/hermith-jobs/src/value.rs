//! The parts of a result, free of their ring: as text for the output formats, and as numbers for
//! programs.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::fmt;

use hermith::io::{Parsed, Printed, Syntax};
use hermith::{BigInt, Integers, Matrix, SparseMatrix};

/// An element of some ring. It displays as it is read.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Element {
    /// A numerator and a positive denominator.
    Number(BigInt, BigInt),
    /// Its text, and its coefficients by rising powers if it is a polynomial in the ring's one
    /// symbol.
    Symbolic(String, Option<Vec<(BigInt, BigInt)>>),
}

impl Element {
    pub(crate) fn new<R: Syntax>(ring: &R, x: &R::Elem) -> Self {
        match ring.coefficients(x) {
            Some(mut terms) if terms.len() < 2 => match terms.pop() {
                Some((n, d)) => Self::Number(n, d),
                None => BigInt::ZERO.into(),
            },
            terms => Self::Symbolic(ring.print(x), terms),
        }
    }

    pub(crate) fn list<R: Syntax>(ring: &R, all: &[R::Elem]) -> Vec<Self> {
        all.iter().map(|x| Self::new(ring, x)).collect()
    }

    /// The integer that it is, if any.
    pub fn integer(&self) -> Option<&BigInt> {
        match self {
            Self::Number(n, d) if *d == BigInt::ONE => Some(n),
            _ => None,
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
        if let Some(Ok(word)) = self.integer().map(i64::try_from) {
            return write!(f, "{word}");
        }
        match self {
            Self::Number(n, d) if *d == BigInt::ONE => f.write_str(&Integers.print(n)),
            Self::Number(n, d) => write!(f, "{}/{}", Integers.print(n), Integers.print(d)),
            Self::Symbolic(text, _) => f.write_str(text),
        }
    }
}

/// A matrix with its ring.
trait Cells: Send {
    fn print(&self) -> Printed;
    /// The number of nonzero entries, and the bytes that they hold on the heap.
    fn census(&self) -> (u64, u64);
    fn nonzeros(&self) -> Box<dyn Iterator<Item = (usize, usize, Element)> + '_>;
}

struct OverRing<R: Syntax> {
    ring: R,
    matrix: Parsed<R::Elem>,
}

/// The row, the column and the value of an entry.
type Placed<'a, E> = (usize, usize, &'a E);

impl<R: Syntax> OverRing<R> {
    fn entries(&self) -> Box<dyn Iterator<Item = Placed<'_, R::Elem>> + '_> {
        match &self.matrix {
            Parsed::Sparse(a) => Box::new(a.iter()),
            Parsed::Dense(a) => {
                let numbered = a.entries().iter().enumerate();
                let nonzero = numbered.filter(|(_, x)| !self.ring.is_zero(x));
                Box::new(nonzero.map(|(k, x)| (k / a.cols(), k % a.cols(), x)))
            }
        }
    }
}

impl<R: Syntax> Cells for OverRing<R> {
    fn print(&self) -> Printed {
        match &self.matrix {
            Parsed::Dense(a) => Printed::dense(&self.ring, a),
            Parsed::Sparse(a) => Printed::sparse(&self.ring, a),
        }
    }

    fn census(&self) -> (u64, u64) {
        let mut count = 0;
        let mut bytes = 0;
        for (_, _, x) in self.entries() {
            count += 1;
            bytes += self.ring.heap_bytes(x) as u64;
        }
        (count, bytes)
    }

    fn nonzeros(&self) -> Box<dyn Iterator<Item = (usize, usize, Element)> + '_> {
        let entries = self.entries();
        Box::new(entries.map(|(i, j, x)| (i, j, Element::new(&self.ring, x))))
    }
}

/// A matrix over some ring, turned into text only if it is written.
pub struct Grid {
    shape: (usize, usize),
    cells: Box<dyn Cells>,
    printed: OnceCell<Box<Printed>>,
}

impl Grid {
    pub(crate) fn stored<R: Syntax>(ring: &R, matrix: Parsed<R::Elem>) -> Self {
        Self {
            shape: matrix.shape(),
            cells: Box::new(OverRing {
                ring: ring.clone(),
                matrix,
            }),
            printed: OnceCell::new(),
        }
    }

    pub(crate) fn dense<R: Syntax>(ring: &R, matrix: Matrix<R::Elem>) -> Self {
        Self::stored(ring, Parsed::Dense(matrix))
    }

    pub(crate) fn sparse<R: Syntax>(ring: &R, matrix: SparseMatrix<R::Elem>) -> Self {
        Self::stored(ring, Parsed::Sparse(matrix))
    }

    /// The numbers of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        self.shape
    }

    /// The row, the column and the value of each nonzero entry.
    pub fn nonzeros(&self) -> impl Iterator<Item = (usize, usize, Element)> {
        self.cells.nonzeros()
    }

    pub(crate) fn printed(&self) -> &Printed {
        self.printed.get_or_init(|| Box::new(self.cells.print()))
    }

    /// The number of nonzero entries, and the bytes that they hold on the heap.
    #[doc(hidden)]
    pub fn census(&self) -> (u64, u64) {
        self.cells.census()
    }
}

impl fmt::Debug for Grid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (rows, cols) = self.shape;
        write!(f, "Grid({rows}×{cols})")
    }
}

/// Some chains of one dimension, such as the cycles that generate a homology group.
#[derive(Debug)]
pub struct Chains {
    /// A row for each chain, and a column for each cell.
    coefficients: Grid,
    /// Those of each cell that has a coefficient, if the cells are simplices.
    vertices: Option<BTreeMap<usize, Vec<i64>>>,
}

impl Chains {
    pub(crate) fn new(coefficients: Grid, vertices: Option<BTreeMap<usize, Vec<i64>>>) -> Self {
        Self {
            coefficients,
            vertices,
        }
    }

    /// The terms of each chain: the number of a cell, from 0, and its coefficient.
    pub fn terms(&self) -> impl Iterator<Item = Vec<(usize, Element)>> {
        let mut entries = self.coefficients.nonzeros().peekable();
        (0..self.coefficients.shape.0).map(move |i| {
            let of_chain = std::iter::from_fn(|| entries.next_if(|entry| entry.0 == i));
            of_chain.map(|(_, cell, x)| (cell, x)).collect()
        })
    }

    /// The vertices of such a cell, ascending, if it is a simplex.
    pub fn vertices(&self, cell: usize) -> Option<&[i64]> {
        self.vertices.as_ref()?.get(&cell).map(Vec::as_slice)
    }
}

/// The coordinates of a class.
#[derive(Debug)]
pub struct Coordinates {
    len: usize,
    nonzeros: Vec<(usize, Element)>,
}

impl Coordinates {
    pub(crate) fn new<R: Syntax>(ring: &R, len: usize, nonzeros: &[(usize, R::Elem)]) -> Self {
        let stripped = nonzeros.iter().map(|(k, x)| (*k, Element::new(ring, x)));
        Self {
            len,
            nonzeros: stripped.collect(),
        }
    }

    /// How many there are.
    pub fn count(&self) -> usize {
        self.len
    }

    /// Those that are not zero, each with its place from 0, ascending.
    pub fn nonzeros(&self) -> &[(usize, Element)] {
        &self.nonzeros
    }
}

/// The value of one part of a result.
#[derive(Debug)]
#[non_exhaustive]
pub enum Value {
    /// Yes or no.
    Truth(bool),
    /// A size, a rank or a seed.
    Count(u64),
    /// A time.
    Seconds(f64),
    /// A positive bound on the probability of an error.
    Probability(f64),
    /// A name or a sentence.
    Word(Cow<'static, str>),
    /// An element of the ring.
    Element(Element),
    /// The generators of an ideal.
    Ideal(Vec<Element>),
    /// Values in order.
    List(Vec<Value>),
    /// Values in order, each with its multiplicity.
    Counted(Vec<(Value, usize)>),
    /// Values under their keys.
    Object(Vec<(&'static str, Value)>),
    /// A matrix.
    Matrix(Grid),
    /// The label of a vertex, or a weight of a shift.
    Label(i64),
    /// Cycles or cocycles.
    Chains(Chains),
    /// A list of elements, most of which may be zero.
    Coordinates(Coordinates),
}

impl From<usize> for Value {
    fn from(count: usize) -> Self {
        Self::Count(count as u64)
    }
}

/// An invariant factor or a determinantal divisor.
#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Factor {
    Element(Element),
    /// Equal ideals have equal generators.
    Ideal(Vec<Element>),
}

/// Factors with their multiplicities.
pub(crate) type Runs = Vec<(Factor, usize)>;

/// The elements, with repeats counted.
pub(crate) fn runs<R: Syntax>(ring: &R, all: &[R::Elem]) -> Runs {
    let counted = |run: &[R::Elem]| (Factor::Element(Element::new(ring, &run[0])), run.len());
    all.chunk_by(|x, y| x == y).map(counted).collect()
}

impl Factor {
    pub fn into_generators(self) -> Vec<Element> {
        match self {
            Self::Element(x) => vec![x],
            Self::Ideal(generators) => generators,
        }
    }

    pub fn into_value(self) -> Value {
        match self {
            Self::Element(x) => Value::Element(x),
            Self::Ideal(generators) => Value::Ideal(generators),
        }
    }
}

impl Value {
    /// The matrices that it is, or lists.
    pub(crate) fn matrices(&self) -> impl Iterator<Item = &Grid> {
        let items = match self {
            Self::List(items) => &items[..],
            _ => std::slice::from_ref(self),
        };
        items.iter().filter_map(|item| match item {
            Self::Matrix(grid) => Some(grid),
            _ => None,
        })
    }

    /// The number of coordinates that it lists, zeros included.
    pub(crate) fn coordinates(&self) -> u64 {
        match self {
            Self::Coordinates(coordinates) => coordinates.len as u64,
            Self::List(items) => items.iter().map(Self::coordinates).sum(),
            Self::Object(pairs) => pairs.iter().map(|pair| pair.1.coordinates()).sum(),
            _ => 0,
        }
    }

    pub(crate) fn counted(runs: Runs) -> Self {
        let runs = runs.into_iter();
        Self::Counted(runs.map(|(x, count)| (x.into_value(), count)).collect())
    }
}
