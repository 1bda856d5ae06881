//! Integer matrices known by their action modulo primes.

use hermith_forms::Error;
use hermith_matrix::SparseMatrix;
use hermith_matrix::internal::check_same;
use hermith_ring::{BigInt, Field, PrimeField, Ring};
use num_traits::{Signed, ToPrimitive};

/// An integer matrix A that is never stored, or stored in any way at all.
///
/// Vectors hold residues in [0, p), for primes of up to 62 bits.
pub trait BlackBox: Sync {
    /// The number of rows.
    fn rows(&self) -> usize;
    /// The number of columns.
    fn cols(&self) -> usize;
    /// A·x modulo p.
    fn apply(&self, field: &PrimeField, x: &[u64]) -> Vec<u64>;
    /// Aᵀ·y modulo p.
    fn apply_transpose(&self, field: &PrimeField, y: &[u64]) -> Vec<u64>;
    /// A b for which the magnitudes along any row, and along any column, add up to at most 2ᵇ.
    /// Error bounds and proofs rest on it; a loose one only costs time.
    fn norm_bits(&self) -> u64;
    /// The entries, if they are stored. Only then can an [`Executor`](hermith_modular::Executor) be used.
    fn stored(&self) -> Option<SparseMatrix<BigInt>> {
        None
    }
}

impl<B: BlackBox + ?Sized> BlackBox for &B {
    fn rows(&self) -> usize {
        (**self).rows()
    }

    fn cols(&self) -> usize {
        (**self).cols()
    }

    fn apply(&self, field: &PrimeField, x: &[u64]) -> Vec<u64> {
        (**self).apply(field, x)
    }

    fn apply_transpose(&self, field: &PrimeField, y: &[u64]) -> Vec<u64> {
        (**self).apply_transpose(field, y)
    }

    fn norm_bits(&self) -> u64 {
        (**self).norm_bits()
    }

    fn stored(&self) -> Option<SparseMatrix<BigInt>> {
        (**self).stored()
    }
}

/// Sums the terms (place, coefficient, residue) exactly, and reduces each sum once.
fn accumulate<'a>(
    field: &PrimeField,
    len: usize,
    terms: impl Iterator<Item = (usize, &'a BigInt, u64)>,
) -> Vec<u64> {
    let mut sums = vec![0i128; len];
    for (place, c, x) in terms {
        sums[place] += c.to_i32().map_or_else(
            || field.mul(&field.integer(c), &x).into(),
            |c| i128::from(c) * i128::from(x),
        );
    }
    let reduce = |sum: i128| {
        i64::try_from(sum).map_or_else(
            |_| sum.rem_euclid(field.prime().into()) as u64,
            |sum| sum.rem_euclid(field.prime() as i64) as u64,
        )
    };
    sums.into_iter().map(reduce).collect()
}

impl BlackBox for SparseMatrix<BigInt> {
    fn rows(&self) -> usize {
        self.rows()
    }

    fn cols(&self) -> usize {
        self.cols()
    }

    fn apply(&self, field: &PrimeField, x: &[u64]) -> Vec<u64> {
        accumulate(
            field,
            self.rows(),
            self.iter().map(|(i, j, c)| (i, c, x[j])),
        )
    }

    fn apply_transpose(&self, field: &PrimeField, y: &[u64]) -> Vec<u64> {
        accumulate(
            field,
            self.cols(),
            self.iter().map(|(i, j, c)| (j, c, y[i])),
        )
    }

    fn norm_bits(&self) -> u64 {
        let mut sums = vec![BigInt::ZERO; self.rows() + self.cols()];
        self.iter().for_each(|(i, j, c)| {
            [i, self.rows() + j]
                .into_iter()
                .for_each(|line| sums[line] += c.abs())
        });
        sums.iter().map(BigInt::bits).max().unwrap_or(0)
    }

    fn stored(&self) -> Option<Self> {
        Some(self.clone())
    }
}

/// A square diagonal matrix.
#[derive(Debug, Clone)]
pub struct Diagonal(pub Vec<BigInt>);

impl BlackBox for Diagonal {
    fn rows(&self) -> usize {
        self.0.len()
    }

    fn cols(&self) -> usize {
        self.0.len()
    }

    fn apply(&self, field: &PrimeField, x: &[u64]) -> Vec<u64> {
        self.0
            .iter()
            .zip(x)
            .map(|(c, x)| field.mul(&field.integer(c), x))
            .collect()
    }

    fn apply_transpose(&self, field: &PrimeField, y: &[u64]) -> Vec<u64> {
        self.apply(field, y)
    }

    fn norm_bits(&self) -> u64 {
        self.0.iter().map(BigInt::bits).max().unwrap_or(0)
    }
}

/// A matrix that is constant along its diagonals. A product costs one product of polynomials.
#[derive(Debug, Clone)]
pub struct Toeplitz {
    rows: usize,
    cols: usize,
    diagonals: Vec<BigInt>,
}

impl Toeplitz {
    /// The matrix whose entry (i, j) is `diagonals[cols − 1 + i − j]`: from the top right corner to the bottom left.
    ///
    /// # Errors
    /// Unless there are `rows` + `cols` − 1 diagonals, and neither dimension is 0.
    pub fn new(rows: usize, cols: usize, diagonals: Vec<BigInt>) -> Result<Self, Error> {
        if rows == 0 || cols == 0 {
            return Err(Error::Invalid(
                "a Toeplitz matrix must have rows and columns".into(),
            ));
        }
        check_same(
            "number of diagonals",
            rows.saturating_add(cols - 1),
            diagonals.len(),
        )?;
        Ok(Self {
            rows,
            cols,
            diagonals,
        })
    }
}

fn middle_product<'a>(
    field: &PrimeField,
    diagonals: impl Iterator<Item = &'a BigInt>,
    x: &[u64],
    len: usize,
) -> Vec<u64> {
    field.convolve(&diagonals.map(|c| field.integer(c)).collect::<Vec<_>>(), x)[x.len() - 1..]
        [..len]
        .to_vec()
}

impl BlackBox for Toeplitz {
    fn rows(&self) -> usize {
        self.rows
    }

    fn cols(&self) -> usize {
        self.cols
    }

    fn apply(&self, field: &PrimeField, x: &[u64]) -> Vec<u64> {
        middle_product(field, self.diagonals.iter(), x, self.rows)
    }

    fn apply_transpose(&self, field: &PrimeField, y: &[u64]) -> Vec<u64> {
        middle_product(field, self.diagonals.iter().rev(), y, self.cols)
    }

    fn norm_bits(&self) -> u64 {
        self.diagonals
            .iter()
            .map(Signed::abs)
            .sum::<BigInt>()
            .bits()
    }
}

/// The transpose of a black box.
#[derive(Debug, Clone)]
pub struct Transposed<B>(pub B);

impl<B: BlackBox> BlackBox for Transposed<B> {
    fn rows(&self) -> usize {
        self.0.cols()
    }

    fn cols(&self) -> usize {
        self.0.rows()
    }

    fn apply(&self, field: &PrimeField, x: &[u64]) -> Vec<u64> {
        self.0.apply_transpose(field, x)
    }

    fn apply_transpose(&self, field: &PrimeField, y: &[u64]) -> Vec<u64> {
        self.0.apply(field, y)
    }

    fn norm_bits(&self) -> u64 {
        self.0.norm_bits()
    }

    fn stored(&self) -> Option<SparseMatrix<BigInt>> {
        self.0.stored().map(|a| a.transpose())
    }
}

/// The product of two black boxes.
#[derive(Debug, Clone)]
pub struct Composed<A, B>(A, B);

impl<A: BlackBox, B: BlackBox> Composed<A, B> {
    /// `left`·`right`.
    ///
    /// # Errors
    /// If the inner dimensions differ.
    pub fn new(left: A, right: B) -> Result<Self, Error> {
        check_same("rows of the right factor", left.cols(), right.rows())?;
        Ok(Self(left, right))
    }
}

impl<A: BlackBox, B: BlackBox> BlackBox for Composed<A, B> {
    fn rows(&self) -> usize {
        self.0.rows()
    }

    fn cols(&self) -> usize {
        self.1.cols()
    }

    fn apply(&self, field: &PrimeField, x: &[u64]) -> Vec<u64> {
        self.0.apply(field, &self.1.apply(field, x))
    }

    fn apply_transpose(&self, field: &PrimeField, y: &[u64]) -> Vec<u64> {
        self.1
            .apply_transpose(field, &self.0.apply_transpose(field, y))
    }

    fn norm_bits(&self) -> u64 {
        self.0.norm_bits() + self.1.norm_bits()
    }
}

/// Runs `work` on A or its transpose, whichever has no more rows than columns.
pub(crate) fn wide<T>(a: &dyn BlackBox, work: impl FnOnce(&dyn BlackBox) -> T) -> T {
    if a.rows() <= a.cols() {
        work(a)
    } else {
        work(&Transposed(a))
    }
}
