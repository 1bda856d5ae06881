//! Similarity invariants: the invariant factors of x·I − A.

use hermith_forms::internal::Work;
use hermith_forms::{Computed, Error, Options};
use hermith_matrix::Matrix;
use hermith_matrix::internal::check_square;
use hermith_ring::{Field, Polynomial, Polynomials};

/// The Frobenius form of a square matrix. Two matrices are similar exactly when theirs are equal.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Frobenius<E> {
    /// Monic and not constant, each dividing the next. The last is the minimal polynomial, and their product the characteristic one.
    pub invariants: Vec<Polynomial<E>>,
}

impl<E: Clone + Send + Sync> Frobenius<E> {
    /// The block diagonal of the companion matrices, which have ones below the diagonal and the coefficients in their last column.
    pub fn matrix<K: Field<Elem = E>>(&self, field: &K) -> Matrix<E> {
        let n = self.invariants.iter().filter_map(Polynomial::degree).sum();
        let (mut form, mut first) = (Matrix::zero(field, n, n), 0);
        for f in &self.invariants {
            let len = f.coefficients().len() - 1;
            (1..len).for_each(|k| form[(first + k, first + k - 1)] = field.one());
            (0..len)
                .for_each(|k| form[(first + k, first + len - 1)] = field.neg(&f.coefficients()[k]));
            first += len;
        }
        form
    }
}

/// The similarity invariants of `a`, proved. `options.algorithm` names a Smith algorithm over K\[x\].
///
/// # Errors
/// If `a` is not square, the algorithm does not apply, or the monitor cancels.
pub fn frobenius<K: Field>(
    field: &K,
    a: &Matrix<K::Elem>,
    options: &Options,
) -> Result<Computed<Frobenius<K::Elem>>, Error> {
    let (n, ring) = (check_square(a)?, Polynomials::new(field.clone()));
    Work::FROBENIUS.check(field, a, options)?;
    let entry = |i, j| {
        ring.polynomial(
            std::iter::once(field.neg(&a[(i, j)]))
                .chain((i == j).then(|| field.one()))
                .collect(),
        )
    };
    let form = crate::smith(
        &ring,
        &Matrix::from_fn(n, n, entry),
        &options.inner(false).with_algorithm(options.algorithm),
    )?;
    Ok(form.cokernel(&ring).map(|module| Frobenius {
        invariants: module.torsion,
    }))
}
