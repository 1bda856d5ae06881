//! Similarity invariants: the invariant factors of x·I − A.

use hermith_forms::internal::Work;
use hermith_forms::{Computed, Error, Options};
use hermith_matrix::Matrix;
use hermith_matrix::internal::check_square;
use hermith_ring::{Field, Polynomial, Polynomials};

use crate::forms::smith;

/// The Frobenius form of a square matrix. Two matrices are similar exactly when theirs are equal.
#[derive(Debug, Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(
    feature = "serde",
    serde(bound(deserialize = "Polynomial<E>: serde::Deserialize<'de>"))
)]
#[non_exhaustive]
pub struct Frobenius<E> {
    /// Monic and not constant, each dividing the next. The last is the minimal polynomial, and
    /// their product the characteristic one.
    pub invariants: Vec<Polynomial<E>>,
}

impl<E: Clone + Send + Sync> Frobenius<E> {
    /// The block diagonal of the companion matrices, which have ones below the diagonal and the
    /// coefficients in their last column.
    pub fn matrix<K: Field<Elem = E>>(&self, field: &K) -> Matrix<E> {
        let n = self.order();
        let mut form = Matrix::zero(field, n, n);
        let mut first = 0;
        for f in &self.invariants {
            let degree = f.coefficients().len() - 1;
            for k in 1..degree {
                form[(first + k, first + k - 1)] = field.one();
            }
            for k in 0..degree {
                form[(first + k, first + degree - 1)] = field.neg(&f.coefficients()[k]);
            }
            first += degree;
        }
        form
    }

    /// The rank of the matrix: its order, less the number of invariants whose constant term is
    /// zero.
    pub fn rank<K: Field<Elem = E>>(&self, field: &K) -> usize {
        // A companion matrix has a kernel of dimension 1 at most.
        let is_singular = |f: &&Polynomial<E>| field.is_zero(&f.coefficients()[0]);
        self.order() - self.invariants.iter().filter(is_singular).count()
    }

    fn order(&self) -> usize {
        self.invariants.iter().filter_map(Polynomial::degree).sum()
    }
}

/// The similarity invariants of `a`, proved. `options.algorithm` names a Smith algorithm over
/// K\[x\].
///
/// # Errors
/// If `a` is not square, the algorithm does not apply, or the monitor cancels.
pub fn frobenius<K: Field>(
    field: &K,
    a: &Matrix<K::Elem>,
    options: &Options,
) -> Result<Computed<Frobenius<K::Elem>>, Error> {
    let n = check_square(a)?;
    Work::FROBENIUS.check(field, a, options)?;
    let ring = Polynomials::new(field.clone());
    let characteristic = Matrix::from_fn(n, n, |i, j| {
        let constant = field.neg(&a[(i, j)]);
        ring.polynomial(if i == j {
            vec![constant, field.one()]
        } else {
            vec![constant]
        })
    });
    let inner = options.inner(false).with_algorithm(options.algorithm);
    let form = smith(&ring, &characteristic, &inner)?;
    Ok(form.cokernel(&ring).map(|module| Frobenius {
        invariants: module.torsion,
    }))
}
