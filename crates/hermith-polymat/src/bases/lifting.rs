//! The quotient F·P⁻¹ of power series, for P(0) = I, by x-adic lifting.
//!
//! Newton's iteration gives P⁻¹ to a precision at which it is no larger than P or the quotient. A
//! longer quotient is lifted by halves: the first half leaves a residual, whose quotient is the
//! second. For k×k P of average degree d, and r rows of e terms, that costs O(log e) products of
//! the size of P, and of r·e/d rows by P.

use hermith_forms::Error;
use hermith_matrix::Matrix;
use hermith_ring::{Field, Ring};

use crate::arithmetic::Arithmetic;
use crate::entries::{Borrowed, PolynomialMatrix, borrow, parts};
use crate::product::middle_product;

/// P, ready to divide by.
pub(super) struct Lifting<'a, K: Field> {
    arithmetic: &'a Arithmetic<'a, K>,
    p: Borrowed<'a, K::Elem>,
    /// P⁻¹ modulo x^`precision`.
    inverse: PolynomialMatrix<K>,
    precision: usize,
}

impl<'a, K: Field> Lifting<'a, K> {
    /// With P⁻¹ to this `precision`, which is at least 1.
    pub(super) fn new(
        arithmetic: &'a Arithmetic<'a, K>,
        p: Borrowed<'a, K::Elem>,
        precision: usize,
    ) -> Result<Self, Error> {
        if precision == 1 {
            let inverse = Matrix::identity(arithmetic.ring, p.rows());
            return Ok(Self {
                arithmetic,
                p,
                inverse,
                precision,
            });
        }
        // Lifting the first half of I·P⁻¹ is a step of Newton's iteration.
        let half = Self::new(arithmetic, p, precision.div_ceil(2))?;
        let nothing = half.p.map(|_| &[][..]);
        let inverse = half.extend(&nothing, &half.inverse, half.precision, precision)?;
        Ok(Self {
            inverse,
            precision,
            ..half
        })
    }

    /// F·P⁻¹ modulo x^`terms`.
    pub(super) fn quotient(
        &self,
        f: &Borrowed<'_, K::Elem>,
        terms: usize,
    ) -> Result<PolynomialMatrix<K>, Error> {
        if terms <= self.precision {
            return middle_product(self.arithmetic, f, &borrow(&self.inverse), 0..terms);
        }
        let known = terms.div_ceil(self.precision) / 2 * self.precision;
        let low = self.quotient(f, known)?;
        self.extend(&parts(f, known..terms), &low, known, terms)
    }

    /// The same, from its `low` part of `known` terms, and the `high` terms of F past those.
    fn extend(
        &self,
        high: &Borrowed<'_, K::Elem>,
        low: &PolynomialMatrix<K>,
        known: usize,
        terms: usize,
    ) -> Result<PolynomialMatrix<K>, Error> {
        let Arithmetic { ring, field, .. } = *self.arithmetic;
        let mut residual = middle_product(self.arithmetic, &borrow(low), &self.p, known..terms)?;
        for (x, terms) in residual.entries_mut().iter_mut().zip(high.entries()) {
            *x = ring.sub(&ring.polynomial(terms.to_vec()), x);
        }
        let rest = self.quotient(&borrow(&residual), terms - known)?;
        Ok(Matrix::from_fn(low.rows(), low.cols(), |i, j| {
            let mut joined = low[(i, j)].coefficients().to_vec();
            if !ring.is_zero(&rest[(i, j)]) {
                joined.resize(known, field.zero());
                joined.extend_from_slice(rest[(i, j)].coefficients());
            }
            ring.polynomial(joined)
        }))
    }
}
