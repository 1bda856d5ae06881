//! FLINT's own normal forms, as an independent reference.

use flint_sys::fmpz::{fmpz_set, fmpz_swap};
use flint_sys::fmpz_mat::*;
use flint_sys::fmpz_types::fmpz_mat_struct;
use num_bigint::BigInt;

use crate::integers::Integer;

/// An integer matrix in FLINT's storage.
pub struct IntegerMatrix(fmpz_mat_struct);

impl Drop for IntegerMatrix {
    fn drop(&mut self) {
        // SAFETY: the matrix is initialised, and is not used again.
        unsafe { fmpz_mat_clear(&mut self.0) }
    }
}

impl IntegerMatrix {
    fn zero(rows: i64, cols: i64) -> Self {
        let mut raw = fmpz_mat_struct {
            entries: std::ptr::null_mut(),
            r: 0,
            c: 0,
            stride: 0,
        };
        // SAFETY: the dimensions are those of a matrix that is held already.
        unsafe { fmpz_mat_init(&mut raw, rows, cols) };
        Self(raw)
    }

    /// The matrix with these entries, row after row; `None` unless they fill one or more rows of
    /// `cols`.
    pub fn new(cols: usize, entries: &[BigInt]) -> Option<Self> {
        (!entries.is_empty() && entries.len().is_multiple_of(cols)).then(|| {
            let this = Self::zero((entries.len() / cols) as i64, cols as i64);
            for (place, x) in entries.iter().enumerate() {
                // SAFETY: the place lies in the matrix, and both integers are initialised.
                unsafe {
                    fmpz_swap(
                        fmpz_mat_entry(&this.0, (place / cols) as i64, (place % cols) as i64),
                        &mut Integer::new(x).0,
                    )
                };
            }
            this
        })
    }

    /// The entries, row after row.
    pub fn entries(&self) -> Vec<BigInt> {
        let entry = |place: i64| {
            let mut copy = Integer::zero();
            // SAFETY: the place lies in the matrix, and both integers are initialised.
            unsafe {
                fmpz_set(
                    &mut copy.0,
                    fmpz_mat_entry(&self.0, place / self.0.c, place % self.0.c),
                )
            };
            copy.into_big()
        };
        (0..self.0.r * self.0.c).map(entry).collect()
    }

    /// The row Hermite form.
    #[must_use]
    pub fn hermite(&self) -> Self {
        let mut form = Self::zero(self.0.r, self.0.c);
        // SAFETY: both are initialised, and have one shape.
        unsafe { fmpz_mat_hnf(&mut form.0, &self.0) };
        form
    }

    /// The Smith form.
    #[must_use]
    pub fn smith(&self) -> Self {
        let mut form = Self::zero(self.0.r, self.0.c);
        // SAFETY: both are initialised, and have one shape.
        unsafe { fmpz_mat_snf(&mut form.0, &self.0) };
        form
    }

    /// The determinant; `None` unless the matrix is square.
    pub fn det(&self) -> Option<BigInt> {
        (self.0.r == self.0.c).then(|| {
            let mut det = Integer::zero();
            // SAFETY: both are initialised, and the matrix is square.
            unsafe { fmpz_mat_det(&mut det.0, &self.0) };
            det.into_big()
        })
    }
}
