//! A product over F\[θ\]/(m) by its values at 2k − 1 points, for the degree k.
//!
//! The factors are taken as matrices of polynomials in θ. Evaluation, interpolation and the
//! reduction modulo m are each one product over F, and there is one more at each point. Where F has
//! too few points, the product is taken over Z, modulo a prime that exceeds its coefficients.

use hermith_matrix::{Matrix, Monitor};
use hermith_ring::internal::{Simple, Sliced};
use hermith_runtime::internal::parallel;

use super::ground::Ground;

/// The three linear maps of such a product.
pub(super) struct Points<F: Ground> {
    /// The field that has the points.
    field: F,
    /// From k coefficients to the values.
    evaluation: Matrix<F::Elem>,
    /// From the values to 2k − 1 coefficients.
    interpolation: Matrix<F::Elem>,
    /// From those to k digits, over the prime field itself.
    reduction: Matrix<F::Elem>,
}

impl<F: Ground> Points<F> {
    /// For products whose inner dimension is at most `depth`.
    pub(super) fn new(simple: &Simple<F>, depth: usize) -> Self {
        let prime = simple.prime_field();
        let degree = simple.degree();
        let count = 2 * degree - 1;
        let field = prime.with_points(count, depth * degree);
        let power = |point: usize, t: usize| field.pow(&field.integer(&point.into()), t as u64);
        let vandermonde = Matrix::from_fn(count, count, power);
        let interpolation = field.inverse_of(&vandermonde, &Monitor::idle());

        let mut reduction = Matrix::zero(prime, count, degree);
        reduction[(0, 0)] = prime.one();
        for t in 1..count {
            let (next, last) = reduction.two_rows_mut(t, t - 1);
            next.clone_from_slice(last);
            simple.shift(next);
        }
        Self {
            evaluation: vandermonde.select_cols(0..degree),
            interpolation: interpolation.expect("an idle monitor does not cancel"),
            reduction,
            field,
        }
    }

    pub(super) fn product<K: Sliced<F>>(
        &self,
        field: &K,
        prime: &F,
        [a, b]: [&Matrix<K::Elem>; 2],
    ) -> Matrix<K::Elem> {
        let degree = self.evaluation.cols();
        let digits = [a, b].map(|factor| {
            let digits = field.spread(prime, factor.entries(), degree);
            shaped(factor.entries().len(), digits).transpose()
        });
        let product = self.on_digits(prime, &digits, [a.rows(), a.cols()]);
        shaped(a.rows(), field.gather(product.entries(), degree))
    }

    /// From the slices of A, which has this shape, and of B, to the digits of each entry of A·B.
    fn on_digits(
        &self,
        prime: &F,
        slices: &[Matrix<F::Elem>; 2],
        [rows, depth]: [usize; 2],
    ) -> Matrix<F::Elem> {
        let core = self.field.core();
        let [of_a, of_b] = slices.each_ref().map(|x| core.mul(&self.evaluation, x));
        let count = self.evaluation.rows();
        let values = parallel::map(count, |point| {
            let a = shaped(rows, of_a.row(point).to_vec());
            let b = shaped(depth, of_b.row(point).to_vec());
            core.mul(&a, &b).into_entries()
        });
        drop((of_a, of_b));
        let coefficients = core.mul(&self.interpolation, &shaped(count, values.concat()));
        prime.core().mul(&coefficients.transpose(), &self.reduction)
    }
}

/// The matrix with so many rows, at least one, that these entries fill.
fn shaped<E>(rows: usize, entries: Vec<E>) -> Matrix<E> {
    Matrix::from_vec(rows, entries.len() / rows, entries).expect("they come in whole rows")
}
