//! The routes over K\[x\], in the shape that the table of routes lists them in.

use hermith_forms::internal::{
    Condition, Method, PolynomialMethods, Product, Reduction, Routes, Run, Work, augment,
    invariants_of_hermite, polynomials, routes, with_routes,
};
use hermith_forms::{Algorithm, Computed, Error, Options, Smith};
use hermith_matrix::internal::MatrixBudget;
use hermith_ring::{Field, Polynomial, Polynomials, PrimeField, Ring};

use crate::{
    Poly, PolynomialMatrix, alternation, degree, hermite_hermipol, hermite_kks, hermite_sylvester,
    krylov, product,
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

fn is_shallow<K: Field>(a: &PolynomialMatrix<K>) -> bool {
    let total = a
        .iter_rows()
        .filter_map(|row| row.iter().filter_map(Polynomial::degree).max())
        .sum::<usize>();
    let rank = a.rows().min(a.cols());
    !is_deep(rank, total.min(rank * degree(a)))
}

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
            let rank = krylov::row_basis(ring, a, options)?.rank();
            Ok(Some(Computed::new(rank, Algorithm::Popov)))
        },
    };
    const SHALLOW: Condition<Polynomials<K>> = Condition {
        text: "unless the degrees are very high for the dimension",
        holds: |_, a, _| is_shallow::<K>(a),
    };
    const KKS: Run<Polynomials<K>, Reduction<Poly<K>>> =
        |ring, a, options| Ok(Some(hermite_kks(ring, a, options)?.into()));
    const SYLVESTER: Run<Polynomials<K>, Reduction<Poly<K>>> =
        |ring, a, options| Ok(Some(hermite_sylvester(ring, a, options)?.into()));
    const HERMIPOL: Run<Polynomials<K>, Reduction<Poly<K>>> =
        |ring, a, options| Ok(Some(hermite_hermipol(ring, a, options)?.into()));
    const PRODUCT: Product<Polynomials<K>> =
        |ring, a, b| product::mul(ring, a, b, &Options::default());
}

/// The routes over GF(p)\[x\], and options that lead to them, for work on an image.
pub(crate) fn image_routes(
    options: &Options,
) -> (&'static Routes<Polynomials<PrimeField>>, Options) {
    let routes = polynomials::<PrimeField, OverField>();
    (routes, with_routes(&options.inner(false), routes))
}

/// A weak Popov form, then Krylov sequences in the quotient module.
fn hermite<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    options: &Options,
) -> Result<Reduction<Poly<K>>, Error> {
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
    Ok(Reduction::from_augmented(
        ring,
        form,
        a.cols(),
        options.transform,
        Algorithm::Popov,
    ))
}

/// Two weak Popov forms leave a nonsingular matrix of low degree, whose Hermite form gives the invariants.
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
    let basis = krylov::row_basis(ring, &tall, options)?;
    let core = basis.matrices()[0].select_rows(0..basis.rank()).transpose();
    let form = routes(options).hermite(ring, &core, options)?;
    let algorithm = form.algorithm;
    let invariants = match algorithm {
        Algorithm::Popov => alternation::invariants(ring, form, options)?,
        _ => invariants_of_hermite(ring, &form, options)?,
    };
    Ok(Smith::new(
        a.rows(),
        a.cols(),
        Computed::new(invariants, algorithm),
    ))
}
