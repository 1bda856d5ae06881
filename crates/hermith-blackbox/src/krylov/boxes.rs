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
    /// The entries, if they are stored. Only then can an [`Executor`](hermith_modular::Executor) be
    /// used.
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
        sums[place] += match c.to_i32() {
            Some(c) => i128::from(c) * i128::from(x),
            None => field.mul(&field.integer(c), &x).into(),
        };
    }
    let p = field.prime();
    // The division of a word is much the faster.
    let reduce = |sum: i128| match i64::try_from(sum) {
        Ok(word) => word.rem_euclid(p as i64) as u64,
        Err(_) => sum.rem_euclid(p.into()) as u64,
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
        let terms = self.iter().map(|(i, j, c)| (i, c, x[j]));
        accumulate(field, self.rows(), terms)
    }

    fn apply_transpose(&self, field: &PrimeField, y: &[u64]) -> Vec<u64> {
        let terms = self.iter().map(|(i, j, c)| (j, c, y[i]));
        accumulate(field, self.cols(), terms)
    }

    fn norm_bits(&self) -> u64 {
        let mut sums = vec![BigInt::ZERO; self.rows() + self.cols()];
        for (i, j, c) in self.iter() {
            let magnitude = c.abs();
            sums[i] += &magnitude;
            sums[self.rows() + j] += magnitude;
        }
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
    /// The matrix whose entry (i, j) is `diagonals[cols − 1 + i − j]`: from the top right corner to
    /// the bottom left.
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

/// The product of x and the Toeplitz matrix with `len` rows and these diagonals: the middle of a
/// product of polynomials.
fn middle_product<'a>(
    field: &PrimeField,
    diagonals: impl Iterator<Item = &'a BigInt>,
    x: &[u64],
    len: usize,
) -> Vec<u64> {
    let residues: Vec<u64> = diagonals.map(|c| field.integer(c)).collect();
    let product = field.convolve(&residues, x);
    product[x.len() - 1..][..len].to_vec()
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
