//! What a route to the Hermite form gives.

use hermith_matrix::Matrix;
use hermith_ring::Ring;

use crate::steps::leading;
use crate::{Algorithm, Computed, Error, Hermite};

/// Gives Y·U for a matrix Y, or U itself for `None`.
type Combine<E> = Box<dyn FnOnce(Option<&Matrix<E>>) -> Result<Matrix<E>, Error> + Send>;

/// A left transform U, of which a caller may need only a few combinations of rows.
pub enum Transform<E> {
    /// It was not asked for.
    Absent,
    /// U.
    Explicit(Matrix<E>),
    /// Computed on demand.
    Deferred(Combine<E>),
}

impl<E: Clone + Send + Sync> Transform<E> {
    /// U, if it was asked for.
    pub fn whole(self) -> Result<Option<Matrix<E>>, Error> {
        match self {
            Self::Absent => Ok(None),
            Self::Explicit(u) => Ok(Some(u)),
            Self::Deferred(combine) => combine(None).map(Some),
        }
    }

    /// Y·U. U was asked for.
    pub fn combine<R: Ring<Elem = E>>(self, ring: &R, y: &Matrix<E>) -> Result<Matrix<E>, Error> {
        match self {
            Self::Absent => unreachable!("the transform was asked for"),
            Self::Explicit(u) => Ok(y.mul(ring, &u)?),
            Self::Deferred(combine) => combine(Some(y)),
        }
    }
}

/// U·A = H in the row convention.
pub struct Reduction<E> {
    /// H, of the shape of A.
    pub h: Matrix<E>,
    /// Its pivot columns.
    pub pivots: Vec<usize>,
    /// U.
    pub transform: Transform<E>,
    /// If known, columns on which the rows of U past the rank are upper triangular.
    pub completion: Option<Vec<usize>>,
    /// What ran.
    pub algorithm: Algorithm,
}

impl<E: Clone + Send + Sync> Reduction<E> {
    /// From H, which is in echelon form, and perhaps U.
    pub fn new<R: Ring<Elem = E>>(
        ring: &R,
        h: Matrix<E>,
        u: Option<Matrix<E>>,
        algorithm: Algorithm,
    ) -> Self {
        let mut start = 0;
        let next_pivot = |row: &[E]| {
            let pivot = start + leading(ring, &row[start..])?;
            start = pivot + 1;
            Some(pivot)
        };
        let pivots = h.iter_rows().map_while(next_pivot).collect();
        Self {
            h,
            pivots,
            transform: u.map_or(Transform::Absent, Transform::Explicit),
            completion: None,
            algorithm,
        }
    }

    /// From the Hermite form of [`augment`](crate::steps::augment)ed A, which has `n` columns of
    /// its own.
    #[inline]
    pub fn from_augmented<R: Ring<Elem = E>>(
        ring: &R,
        form: Matrix<E>,
        n: usize,
        transform: bool,
        algorithm: Algorithm,
    ) -> Self {
        if !transform {
            return Self::new(ring, form, None, algorithm);
        }
        let width = form.cols();
        let mut completion = Vec::new();
        for row in form.iter_rows() {
            if let Some(j) = leading(ring, row).filter(|&j| j >= n) {
                completion.push(width - 1 - j);
            }
        }
        let h = form.select_cols(0..n);
        let u = form.select_cols((n..width).rev());
        Self {
            completion: Some(completion),
            ..Self::new(ring, h, Some(u), algorithm)
        }
    }

    /// The public result, with the transform computed.
    pub fn finish(self) -> Result<Hermite<E>, Error> {
        Ok(Hermite {
            h: self.h,
            pivots: self.pivots,
            u: self.transform.whole()?,
            u_inverse: None,
            algorithm: self.algorithm,
        })
    }
}

impl<E> Reduction<E> {
    /// The rank, and what found it.
    pub fn rank(&self) -> Computed<usize> {
        Computed::new(self.pivots.len(), self.algorithm)
    }
}

/// From a form in the row convention.
impl<E> From<Hermite<E>> for Reduction<E> {
    fn from(form: Hermite<E>) -> Self {
        Self {
            h: form.h,
            pivots: form.pivots,
            transform: form.u.map_or(Transform::Absent, Transform::Explicit),
            completion: None,
            algorithm: form.algorithm,
        }
    }
}
