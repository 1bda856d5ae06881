//! The memory that a job on a dense matrix takes, as far as the shape and the entries tell.
//!
//! A job holds a few matrices of the shape of its input, and a few square ones for each transform.
//! Their numbers come from the peak memory of the routes over Z, on inputs whose entries do not
//! grow. A route that holds more asks for that itself. Growth is left to the watch that the
//! [`Budget`](hermith_matrix::Budget) keeps.

use hermith_matrix::internal::{check_dense_size, sample_places, zero_bytes};
use hermith_matrix::{Matrix, SparseMatrix};
use hermith_ring::Ring;

use crate::{Convention, Error, Options};

/// With fewer rows and columns together, a job on short entries is too small to be worth an
/// estimate.
const TRIFLING_LINES: usize = 32;
/// How often the digits of long entries are copied, before a route asks for more.
const COPIES_OF_DIGITS: u64 = 4;
/// How many entries are looked at, to tell whether any is long.
const SAMPLE: usize = 256;

/// A job, as the numbers of matrices that it holds at once beside its m×n input.
#[derive(Debug, Clone, Copy)]
pub struct Work {
    name: &'static str,
    /// Of m×n, of m×m and of n×n entries.
    matrices: [u64; 3],
}

impl Work {
    /// A job that holds so many matrices of the shape of its input.
    pub const fn holding(copies: u64, name: &'static str) -> Self {
        Self {
            name,
            matrices: [copies, 0, 0],
        }
    }

    /// The same job, with so many m×m matrices too.
    pub const fn with_left_squares(mut self, count: u64) -> Self {
        self.matrices[1] = count;
        self
    }

    /// The same job, with so many n×n matrices too.
    pub const fn with_right_squares(mut self, count: u64) -> Self {
        self.matrices[2] = count;
        self
    }

    /// Nothing but the matrix itself.
    pub const COPY: Self = Self::holding(0, "a copy");
    /// A determinant.
    pub const DET: Self = Self::holding(2, "the determinant");
    /// A rank.
    pub const RANK: Self = Self::holding(2, "the rank");
    /// An image.
    pub const IMAGE: Self = Self::holding(3, "the image");
    /// A kernel, or a system.
    pub const KERNEL: Self = Self::holding(5, "the kernel").with_right_squares(5);
    /// An elimination modulo a prime: the residues as floats, and the pivot rows in a list that
    /// grows by doubling. The dense routes over Z hold as much, for a rank and for the invariants.
    pub const ELIMINATION: Self = Self::holding(3, "the elimination");
    /// The Frobenius form, for entries in the field.
    pub const FROBENIUS: Self = Self::holding(12, "the Frobenius form");

    /// A job on so many copies of \[A | I\], or of A if the options want no transform.
    fn augmented(name: &'static str, copies: u64, options: &Options) -> Self {
        let squares = if options.transform { copies } else { 0 };
        Self::holding(copies, name).with_left_squares(squares)
    }

    /// Asks for so many matrices of the shape of \[A | I\], or of A if the options want no
    /// transform.
    pub fn check_augmented<R: Ring>(
        ring: &R,
        a: &Matrix<R::Elem>,
        copies: u64,
        options: &Options,
    ) -> Result<(), Error> {
        Self::augmented("the elimination", copies, options).check(ring, a, options)
    }

    /// A Popov form, with what the options ask for.
    pub fn popov(options: &Options) -> Self {
        Self::augmented("the Popov form", 3, options)
    }

    /// A Hermite form, with what the options ask for.
    #[inline]
    pub fn hermite(options: &Options) -> Self {
        let squares = squares_per_transform(options);
        match (options.wants_transform(), options.convention) {
            (false, Convention::Row) => Self::holding(2, "the Hermite form"),
            (false, _) => Self::holding(3, "the Hermite form"),
            (true, Convention::Row) => {
                Self::holding(3, "the Hermite form and transform").with_left_squares(squares)
            }
            (true, _) => {
                Self::holding(4, "the Hermite form and transform").with_right_squares(squares)
            }
        }
    }

    /// A Smith form, with what the options ask for.
    #[inline]
    pub fn smith(options: &Options) -> Self {
        let squares = squares_per_transform(options);
        if options.wants_transform() {
            Self::holding(5, "the Smith form and transforms")
                .with_left_squares(squares)
                .with_right_squares(squares)
        } else {
            Self::holding(2, "the Smith form")
        }
    }

    /// Asks the budget for the job on `a`.
    #[inline]
    pub fn check<R: Ring>(
        self,
        ring: &R,
        a: &Matrix<R::Elem>,
        options: &Options,
    ) -> Result<(), Error> {
        let is_trifling = a.rows().saturating_add(a.cols()) < TRIFLING_LINES;
        if is_trifling && a.entries().iter().all(|x| ring.heap_bytes(x) == 0) {
            return Ok(());
        }
        let digits = digit_bytes(ring, a.entries());
        self.ask([a.rows(), a.cols()], zero_bytes(ring), digits, options)
    }

    /// Asks the budget for the job on a matrix of this shape with short entries.
    pub fn check_shape<R: Ring>(
        self,
        ring: &R,
        shape: [usize; 2],
        options: &Options,
    ) -> Result<(), Error> {
        self.ask(shape, zero_bytes(ring), 0, options)
    }

    /// `a` as a dense matrix, if the budget allows that and the job on it.
    pub fn densify<R: Ring>(
        mut self,
        ring: &R,
        a: &SparseMatrix<R::Elem>,
        options: &Options,
    ) -> Result<Matrix<R::Elem>, Error> {
        self.matrices[0] += 1;
        self.check_shape(ring, [a.rows(), a.cols()], options)?;
        Ok(a.to_dense_within(ring, options.monitor.budget())?)
    }

    fn ask(
        self,
        [m, n]: [usize; 2],
        entry_bytes: u64,
        digit_bytes: u64,
        options: &Options,
    ) -> Result<(), Error> {
        let mut entries = 0;
        for (count, (rows, cols)) in self.matrices.into_iter().zip([(m, n), (m, m), (n, n)]) {
            if count > 0 {
                check_dense_size(rows, cols)?;
                entries += count * (rows * cols) as u64;
            }
        }
        let bytes = entries * entry_bytes + COPIES_OF_DIGITS * digit_bytes;
        let what = || format!("{} of a dense {m}×{n} matrix", self.name);
        Ok(options.monitor.budget().check(bytes, what)?)
    }
}

/// The square matrices that a transform takes, and as many again for its inverse.
#[inline]
fn squares_per_transform(options: &Options) -> u64 {
    if options.inverse { 6 } else { 3 }
}

/// What the entries hold on the heap beyond what zeros would. If a sample shows none, the rest are
/// not read.
fn digit_bytes<R: Ring>(ring: &R, entries: &[R::Elem]) -> u64 {
    let of_zero = ring.heap_bytes(&ring.zero());
    let excess = |x: &R::Elem| ring.heap_bytes(x).saturating_sub(of_zero) as u64;
    if sample_places(entries.len(), SAMPLE).all(|k| excess(&entries[k]) == 0) {
        return 0;
    }
    entries.iter().map(excess).sum()
}
