//! Factors that are common to a whole row or column, taken out before the work starts.
//!
//! They would lengthen every minor, and the routes over Z pay for that length many times over.
//! Finding them costs about one gcd for each line.

use hermith_matrix::Matrix;
use hermith_matrix::internal::sample_places;
use hermith_ring::internal::long;
use hermith_ring::{BigInt, Integers};
use hermith_runtime::internal::parallel;
use num_traits::{One, Zero};

use crate::steps::content;

/// The lines of a matrix.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Lines {
    Rows,
    Columns,
}

/// A positive factor for each line of one kind.
pub(crate) struct Scaling {
    lines: Lines,
    pub(crate) factors: Vec<BigInt>,
}

impl Scaling {
    /// The content of each of these `lines`, or 1 for a line of zeros; `None` if all are 1.
    pub(crate) fn of(a: &Matrix<BigInt>, lines: Lines) -> Option<Self> {
        let (count, length) = match lines {
            Lines::Rows => (a.rows(), a.cols()),
            Lines::Columns => (a.cols(), a.rows()),
        };
        let factor = |k: usize| {
            let entry = |l| match lines {
                Lines::Rows => &a[(k, l)],
                Lines::Columns => &a[(l, k)],
            };
            // Any entry is a multiple of the content, and the shortest makes the cheapest gcds.
            let nonzero = (0..length).map(entry).filter(|x| !x.is_zero());
            let shortest = nonzero.clone().take(SAMPLE).min_by_key(|x| x.bits());
            let start = shortest.map_or(BigInt::ONE, |x| x.magnitude().clone().into());
            content(&Integers, &start, nonzero, &BigInt::ONE)
        };
        let factors = if is_short(a) {
            (0..count).map(factor).collect()
        } else {
            parallel::map(count, factor)
        };
        (!factors.iter().all(One::is_one)).then_some(Self { lines, factors })
    }

    /// The same factor for every row.
    pub(crate) fn uniform(a: &Matrix<BigInt>, factor: BigInt) -> Self {
        Self {
            lines: Lines::Rows,
            factors: vec![factor; a.rows()],
        }
    }

    fn factor(&self, i: usize, j: usize) -> &BigInt {
        &self.factors[if self.lines == Lines::Rows { i } else { j }]
    }

    /// A with each line divided by its factor.
    pub(crate) fn divide(&self, a: &Matrix<BigInt>) -> Matrix<BigInt> {
        let entry = |i, j| long::div(&a[(i, j)], self.factor(i, j));
        Matrix::par_from_fn(a.rows(), a.cols(), entry)
    }

    /// A with each line multiplied by its factor.
    pub(crate) fn multiply(&self, a: &Matrix<BigInt>) -> Matrix<BigInt> {
        let entry = |i, j| long::mul(&a[(i, j)], self.factor(i, j));
        Matrix::par_from_fn(a.rows(), a.cols(), entry)
    }

    /// The product of the factors.
    pub(crate) fn det(&self) -> BigInt {
        long::product(&self.factors)
    }

    /// The bits of that product, roughly.
    pub(crate) fn bits(&self) -> u64 {
        self.factors.iter().map(|x| x.bits() - 1).sum()
    }
}

/// The entries that are looked at, to guess the length of others.
const SAMPLE: usize = 16;

/// Whether the entries seem to be single words.
pub(crate) fn is_short(a: &Matrix<BigInt>) -> bool {
    let entries = a.entries();
    sample_places(entries.len(), SAMPLE).all(|k| entries[k].bits() <= u64::BITS.into())
}
