//! The choice of route over K\[x\].

use std::any::Any;

use hermith_forms::algorithms::hermite_incremental;
use hermith_forms::internal::{Generic, Reduction, Routes, Work, augment, invariants_of_hermite};
use hermith_forms::{Algorithm, Computed, Error, Hermite, Options, Smith};
use hermith_ring::{Field, Polynomial, Polynomials, Rationals, Ring};

use crate::{
    Poly, PolynomialMatrix, alternation, degree, hermite_hermipol, hermite_kks, hermite_sylvester,
    krylov, product, rational,
};

/// The `rank`×`cols` matrices that the `popov` route holds at its peak, beside its first weak Popov form.
///
/// Columns without a pivot need a second such form, the rows of both, a quotient and its products.
pub(crate) fn popov_copies(rank: usize, cols: usize) -> u64 {
    if rank < cols { 10 } else { 2 }
}

/// Whether the degrees are so high for the dimension that fast polynomial arithmetic beats linear algebra over K.
fn is_deep(rank: usize, total_degree: usize) -> bool {
    total_degree > 150 + 48 * rank * rank.isqrt() || total_degree > 12_000
}

fn too_deep<K: Field>(a: &PolynomialMatrix<K>, options: &Options) -> bool {
    let total = a
        .iter_rows()
        .filter_map(|row| row.iter().filter_map(Polynomial::degree).max())
        .sum::<usize>();
    let rank = a.rows().min(a.cols());
    options.algorithm == Algorithm::Auto && is_deep(rank, total.min(rank * degree(a)))
}

/// The routes over any field.
pub(crate) struct FieldRoutes;

impl<K: Field> Routes<Polynomials<K>> for FieldRoutes {
    fn hermite(
        &self,
        ring: &Polynomials<K>,
        a: &PolynomialMatrix<K>,
        options: &Options,
    ) -> Result<Reduction<Poly<K>>, Error> {
        let form = match options.algorithm {
            Algorithm::Kks => hermite_kks(ring, a, options),
            Algorithm::Sylvester => hermite_sylvester(ring, a, options),
            Algorithm::Hermipol => hermite_hermipol(ring, a, options),
            _ if too_deep::<K>(a, options) => hermite_incremental(ring, a, options),
            Algorithm::Auto | Algorithm::Popov => {
                Work::check_augmented(ring, a, 3, options)?;
                let work = augment(ring, a, options.transform);
                let basis = krylov::row_basis(ring, &work, options)?;
                let copies = popov_copies(basis.rank(), work.cols());
                options
                    .monitor
                    .budget()
                    .check_dense(ring, basis.rank(), work.cols(), copies)?;
                let mut form = krylov::hermite(ring, basis, work.cols(), options)?;
                form.resize_rows(a.rows(), ring.zero());
                return Ok(Reduction::from_augmented(
                    ring,
                    form,
                    a.cols(),
                    options.transform,
                    Algorithm::Popov,
                ));
            }
            _ => return Generic.hermite(ring, a, options),
        }?;
        Ok(Reduction::new(ring, form.h, form.u, form.algorithm))
    }

    fn invariants(
        &self,
        ring: &Polynomials<K>,
        a: &PolynomialMatrix<K>,
        options: &Options,
    ) -> Result<Computed<Vec<Poly<K>>>, Error> {
        let mut tall = if a.rows() < a.cols() {
            a.transpose()
        } else {
            a.clone()
        };
        // Two weak Popov forms leave a nonsingular matrix of low degree.
        if matches!(options.algorithm, Algorithm::Auto | Algorithm::Popov)
            && !too_deep::<K>(a, options)
        {
            let basis = krylov::row_basis(ring, &tall, options)?;
            tall = basis.matrices()[0].select_rows(0..basis.rank()).transpose();
        }
        let form = self.hermite(ring, &tall, options)?;
        Ok(match form.algorithm {
            Algorithm::Popov => Computed::new(
                alternation::invariants(ring, form, options)?,
                Algorithm::Popov,
            ),
            other => Computed::new(invariants_of_hermite(ring, &form, options)?, other),
        })
    }

    fn det(
        &self,
        ring: &Polynomials<K>,
        a: &PolynomialMatrix<K>,
        options: &Options,
    ) -> Result<Computed<Poly<K>>, Error> {
        if too_deep::<K>(a, options)
            || !matches!(options.algorithm, Algorithm::Auto | Algorithm::Popov)
        {
            return Generic.det(ring, a, options);
        }
        Ok(Computed::new(
            krylov::det(ring, a, options)?,
            Algorithm::Popov,
        ))
    }

    fn rank(
        &self,
        ring: &Polynomials<K>,
        a: &PolynomialMatrix<K>,
        options: &Options,
    ) -> Result<Computed<usize>, Error> {
        if too_deep::<K>(a, options)
            || !matches!(options.algorithm, Algorithm::Auto | Algorithm::Popov)
        {
            return Generic.rank(ring, a, options);
        }
        Ok(Computed::new(
            krylov::row_basis(ring, a, options)?.rank(),
            Algorithm::Popov,
        ))
    }

    fn mul(
        &self,
        ring: &Polynomials<K>,
        a: &PolynomialMatrix<K>,
        b: &PolynomialMatrix<K>,
    ) -> Result<PolynomialMatrix<K>, Error> {
        product::mul(ring, a, b, &Options::default())
    }
}

/// The options, with the routes for K\[x\] added. Every function of `hermith_forms` then uses them over that ring.
pub fn with_polynomial_routes<K: Field>(options: &Options) -> Options {
    if std::any::TypeId::of::<K>() == Rationals::default().type_id() {
        options
            .clone()
            .with_routes::<Polynomials<Rationals>>(&rational::RationalRoutes)
    } else {
        options.clone().with_routes::<Polynomials<K>>(&FieldRoutes)
    }
}

/// The Hermite form over K\[x\]; see [`hermith_forms::hermite`].
///
/// # Errors
/// If an option does not apply, a matrix would be too large, or the monitor cancels.
pub fn hermite<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    options: &Options,
) -> Result<Hermite<Polynomial<K::Elem>>, Error> {
    hermith_forms::hermite(ring, a, &with_polynomial_routes::<K>(options))
}

/// The Smith form over K\[x\]; see [`hermith_forms::smith`].
///
/// # Errors
/// As for [`hermite`].
pub fn smith<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    options: &Options,
) -> Result<Smith<Polynomial<K::Elem>>, Error> {
    hermith_forms::smith(ring, a, &with_polynomial_routes::<K>(options))
}
