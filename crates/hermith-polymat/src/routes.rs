//! The routes over K\[x\], in the shape that the table of routes lists them in.

use hermith_forms::internal::{
    Condition, Method, PolynomialMethods, Product, Reduction, Routes, Run, Work, augment,
    invariants_by_alternation, invariants_of_hermite, polynomials, routes, with_routes,
};
use hermith_forms::{Algorithm, Computed, Error, Options, Smith};
use hermith_matrix::internal::MatrixBudget;
use hermith_ring::{Field, Polynomials, PrimeField, Ring};

use crate::entries::{Poly, PolynomialMatrix, degree, row_degree};
use crate::footprint::popov_copies;
use crate::reduced::Reduced;
use crate::tuning::Tuning;
use crate::{hermite_hermipol, hermite_kks, hermite_sylvester, krylov, product};

/// The algorithms over any field.
pub(crate) struct OverField;

impl<K: Field> PolynomialMethods<K> for OverField {
    const POPOV: Method<Polynomials<K>> = Method {
        hermite: |ring, a, options| hermite(ring, a, options).map(Some),
        smith: |ring, a, options| smith(ring, a, options).map(Some),
        det: |ring, a, options| {
            let det = krylov::det(ring, a, options)?;
            Ok(Some(Computed::new(det, Algorithm::Popov)))
        },
        rank: |ring, a, options| {
            let rank = Reduced::row_basis(ring, a, &options.monitor)?.rank();
            Ok(Some(Computed::new(rank, Algorithm::Popov)))
        },
    };
    const SHALLOW: Condition<Polynomials<K>> = Condition {
        text: "unless the degrees are very high for the dimension",
        holds: |_, a, options| is_shallow::<K>(a, Tuning::of(options.thresholds())),
    };
    const KKS: Run<Polynomials<K>, Reduction<Poly<K>>> =
        |ring, a, options| Ok(Some(hermite_kks(ring, a, options)?.into()));
    const SYLVESTER: Run<Polynomials<K>, Reduction<Poly<K>>> =
        |ring, a, options| Ok(Some(hermite_sylvester(ring, a, options)?.into()));
    const HERMIPOL: Run<Polynomials<K>, Reduction<Poly<K>>> =
        |ring, a, options| Ok(Some(hermite_hermipol(ring, a, options)?.into()));
    const PRODUCT: Product<Polynomials<K>> = product::mul;
}

/// The routes over GF(p)\[x\], and options that lead to them, for work on an image.
pub(crate) fn image_routes(
    options: &Options,
) -> (&'static Routes<Polynomials<PrimeField>>, Options) {
    let routes = polynomials::<PrimeField, OverField>();
    (routes, with_routes(&options.inner(false), routes))
}

/// Whether the degrees are so low for the dimension that linear algebra over K beats fast
/// polynomial arithmetic.
fn is_shallow<K: Field>(a: &PolynomialMatrix<K>, tuning: &Tuning) -> bool {
    let rank = a.rows().min(a.cols());
    let sum_of_row_degrees: usize = a.iter_rows().map(row_degree).sum();
    let minor_degree = sum_of_row_degrees.min(rank * degree(a));
    let crossover = tuning.shallow_degree + tuning.shallow_slope * rank * rank.isqrt();
    minor_degree <= crossover.min(tuning.shallow_limit)
}

/// A weak Popov form, then Krylov sequences in the quotient module.
fn hermite<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    options: &Options,
) -> Result<Reduction<Poly<K>>, Error> {
    // The augmented matrix, and its weak Popov form, whose rows may double as they grow.
    Work::check_augmented(ring, a, 3, options)?;
    let work = augment(ring, a, options.transform);
    let basis = Reduced::row_basis(ring, &work, &options.monitor)?;
    let copies = popov_copies(basis.rank(), work.cols());
    let budget = options.monitor.budget();
    budget.check_dense(ring, basis.rank(), work.cols(), copies)?;
    let mut form = krylov::hermite(ring, basis, work.cols(), options)?;
    form.resize_rows(a.rows(), ring.zero());
    Ok(Reduction::from_augmented(
        ring,
        form,
        a.cols(),
        options.transform,
        Algorithm::Popov,
    ))
}

/// Two weak Popov forms leave a nonsingular matrix of low degree, whose Hermite form gives the
/// invariants.
fn smith<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    options: &Options,
) -> Result<Smith<Poly<K>>, Error> {
    let tall = if a.rows() < a.cols() {
        a.transpose()
    } else {
        a.clone()
    };
    let core = Reduced::row_basis(ring, &tall, &options.monitor)?
        .basis()
        .transpose();
    let routes = routes(options);
    let form = routes.hermite(ring, &core, options)?;
    let algorithm = form.algorithm;
    let invariants = match algorithm {
        Algorithm::Popov => invariants_by_alternation(routes, ring, form, options)?,
        _ => invariants_of_hermite(ring, &form, options)?,
    };
    let found = Computed::new(invariants, algorithm);
    Ok(Smith::new(a.rows(), a.cols(), found))
}
