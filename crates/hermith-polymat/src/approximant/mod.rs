//! Shifted approximant bases by divide and conquer (Giorgi, Jeannerod and Villard, 2003).
//!
//! The *approximants* of order σ of an m×n matrix F are the rows v with v·F ≡ 0 modulo x^σ. They
//! have a basis P in weak Popov form for any shift, with its pivots on the diagonal. If P₁ is one
//! for a lower order τ, and P₂ one for the *residual* P₁·F/x^τ with the shifted degrees of P₁ as
//! its shift, then P₂·P₁ is one for σ. The determinant of P is exactly a power of x.
//!
//! For n ≤ m and even degrees in P, that takes O(log σ) products of order m and degree σ·n/m, and
//! as many middle products. A steep shift makes some columns of P long, and products cost by that.
//! At worst all its entries have a degree near σ.

mod relations;
mod steps;

use hermith_forms::Error;
use hermith_matrix::Matrix;
use hermith_ring::Field;

use crate::arithmetic::Arithmetic;
use crate::entries::{Borrowed, PolynomialMatrix, borrow, coefficient, longest, parts};
use crate::product::{middle_product, product};

/// A thin matrix takes single steps up to at most so many times the usual order, since one row of
/// its basis may grow at every step.
const MOST_THINNESS: usize = 4;

/// The basis of this order. `degrees` holds the shift, and then the shifted degrees of its rows.
pub(crate) fn weak_popov_basis<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    f: &Borrowed<'_, K::Elem>,
    order: usize,
    degrees: &mut [i64],
) -> Result<PolynomialMatrix<K>, Error> {
    let mut halving = Halving {
        arithmetic,
        degrees,
        done: 0,
        total: order,
    };
    halving.basis(f, order)
}

struct Halving<'a, K: Field> {
    arithmetic: &'a Arithmetic<'a, K>,
    degrees: &'a mut [i64],
    /// The order that has been reached, and the one that is wanted.
    done: usize,
    total: usize,
}

impl<K: Field> Halving<'_, K> {
    fn basis(
        &mut self,
        f: &Borrowed<'_, K::Elem>,
        order: usize,
    ) -> Result<PolynomialMatrix<K>, Error> {
        let arithmetic = self.arithmetic;
        let f = parts(f, 0..order);
        if let Some(powers) = self.powers_if_independent(&f, order)? {
            self.done += order;
            return Ok(powers);
        }
        if order <= self.stepped_order(&f) {
            let monitor = &arithmetic.options.monitor;
            monitor.step("approximants", self.done, self.total)?;
            self.done += order;
            return steps::basis(arithmetic, &f, order, self.degrees);
        }
        let half = first_order(&f, order);
        let first = self.basis(&f, half)?;
        let residual = middle_product(arithmetic, &borrow(&first), &f, half..order)?;
        let second = self.basis(&borrow(&residual), order - half)?;
        drop(residual);
        product(arithmetic, &borrow(&second), &borrow(&first))
    }

    /// The order up to which single steps are faster. With few columns a step is cheap, and the
    /// basis grows slowly, while a product still visits all its entries.
    fn stepped_order(&self, f: &Borrowed<'_, K::Elem>) -> usize {
        let thinness = f.rows() / (2 * f.cols()).max(1);
        let order = self.arithmetic.tuning.stepped_order * thinness.isqrt().clamp(1, MOST_THINNESS);
        if self.arithmetic.times.has_vector_rows {
            order
        } else {
            order / 2
        }
    }

    /// The diagonal basis, if the rows that are not zero have independent constant terms.
    fn powers_if_independent(
        &mut self,
        f: &Borrowed<'_, K::Elem>,
        order: usize,
    ) -> Result<Option<PolynomialMatrix<K>>, Error> {
        let Arithmetic { ring, field, .. } = *self.arithmetic;
        let live = Vec::from_iter((0..f.rows()).filter(|&i| longest(f.row(i)) > 0));
        if live.len() > f.cols() {
            return Ok(None);
        }
        let constant = |i: usize, j| coefficient(field, f[(live[i], j)], 0);
        let constants = Matrix::from_fn(live.len(), f.cols(), constant);
        if self.arithmetic.constant_rank(&constants)? < live.len() {
            return Ok(None);
        }
        let mut powers = Matrix::identity(ring, f.rows());
        for i in live {
            powers[(i, i)] = ring.monomial(field.one(), order);
            self.degrees[i] += order as i64;
        }
        Ok(Some(powers))
    }
}

/// About half of an `order` above 1. Where it can be, it is one at which a generic basis has a
/// power of 2 as its degree, so that the products below fill their transforms.
fn first_order<E>(f: &Borrowed<'_, E>, order: usize) -> usize {
    let orders_per_degree = f.rows() as f64 / f.cols().min(f.rows()) as f64;
    let degree = (order / 2) as f64 / orders_per_degree;
    if degree < 1.0 {
        return order / 2;
    }
    (degree.log2().round().exp2() * orders_per_degree) as usize
}
