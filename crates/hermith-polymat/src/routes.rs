//! The routes over K\[x\], in the shape that the table of routes lists them in.

use hermith_forms::internal::{
    Condition, Method, PolynomialMethods, Product, Reduction, Routes, Run, SystemRoute, Work,
    augment, invariants_by_alternation, polynomials, routes, solve_over_domain, with_routes,
};
use hermith_forms::{Algorithm, Computed, Error, Options, Smith};
use hermith_matrix::internal::MatrixBudget;
use hermith_ring::{Field, Polynomials, PrimeField, Ring};

use crate::entries::{Poly, PolynomialMatrix};
use crate::footprint::popov_copies;
use crate::reduced::Reduced;
use crate::{
    by_approximants, crossover, hermite_hermipol, hermite_kks, hermite_sylvester, krylov, product,
};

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
    const SHALLOW_HERMITE: Condition<Polynomials<K>> = Condition {
        text: "if the degrees are low for the dimension",
        holds: |_, a, options| crossover::for_hermite::<K>(a, options),
    };
    const SHALLOW_SMITH: Condition<Polynomials<K>> = Condition {
        text: "to begin with, if the degrees are low",
        holds: |_, a, options| crossover::for_smith::<K>(a, options),
    };
    const SHALLOW_DET: Condition<Polynomials<K>> = Condition {
        text: "from order 6 on, if the degrees are low for it",
        holds: |_, a, options| crossover::for_det::<K>(a, options),
    };
    const LOW_DEGREE: Condition<Polynomials<K>> = Condition {
        text: "if the degrees are low",
        holds: |_, a, options| crossover::suits_single_steps::<K>(a, options),
    };
    const FULL_RANK: Run<Polynomials<K>, Computed<usize>> = by_approximants::full_rank;
    const TALL: Run<Polynomials<K>, Reduction<Poly<K>>> = hermite_of_tall;
    const APPROXIMANT: Method<Polynomials<K>> = Method {
        hermite: |ring, a, options| by_approximants::hermite(ring, a, options).map(Some),
        smith: |ring, a, options| by_approximants::smith(ring, a, options).map(Some),
        det: |ring, a, options| by_approximants::det(ring, a, options).map(Some),
        rank: |ring, a, options| by_approximants::rank(ring, a, options).map(Some),
    };
    const SOLVE: SystemRoute<Polynomials<K>> = |routes, ring, a, b, options| match options.algorithm
    {
        Algorithm::Auto | Algorithm::Approximant if !options.lll => {
            by_approximants::solve(routes, ring, [a, b], options)
        }
        _ => solve_over_domain(routes, ring, a, b, options),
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

/// The same as [`hermite`], if a tall matrix of low degree leaves a basis that suits it.
fn hermite_of_tall<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    options: &Options,
) -> Result<Option<Reduction<Poly<K>>>, Error> {
    if options.transform || a.rows() <= a.cols() || !crossover::suits_single_steps::<K>(a, options)
    {
        return Ok(None);
    }
    Work::check_augmented(ring, a, 2, options)?;
    let basis = Reduced::row_basis(ring, a, &options.monitor)?;
    let suits = crossover::suits_krylov(basis.rank(), basis.degrees().iter().sum(), options);
    suits
        .then(|| from_basis(ring, a, basis, options))
        .transpose()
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
    from_basis(ring, a, basis, options)
}

/// The Hermite form, from a weak Popov form of A that is augmented if a transform is wanted.
fn from_basis<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    basis: Reduced<'_, K>,
    options: &Options,
) -> Result<Reduction<Poly<K>>, Error> {
    let width = a.cols() + if options.transform { a.rows() } else { 0 };
    let copies = popov_copies(basis.rank(), width);
    let budget = options.monitor.budget();
    budget.check_dense(ring, basis.rank(), width, copies)?;
    let mut form = krylov::hermite(ring, basis, width, options)?;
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
    let invariants = invariants_by_alternation(routes, ring, form, options)?;
    let found = Computed::new(invariants, algorithm);
    Ok(Smith::new(a.rows(), a.cols(), found))
}
