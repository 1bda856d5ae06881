//! The rank over Q\[x\], and the greatest degree of a minor of that order, proved from images.
//!
//! Reduction modulo a prime can only lower the pair, and a leading coefficient cannot vanish at all
//! of enough primes. So the greatest pair that they show is the true one. For most matrices one
//! prime shows the greatest that the size and the degrees allow.

use hermith_forms::{Error, Options};
use hermith_modular::internal::descending_primes;
use hermith_ring::PrimeField;
use rayon::prelude::*;

use super::integral::Integral;
use crate::entries::{PolynomialMatrix, row_degree};
use crate::reduction::reduced_form;
use crate::routes::image_routes;

/// What a prime must keep to be of use. Shapes are ordered by rank, and then by degree.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Shape {
    pub(super) rank: usize,
    /// The greatest degree of a minor of that order.
    pub(super) degree: usize,
}

/// The rank; `None` if there are too few primes to prove it.
pub(super) fn rank(a: &Integral, options: &Options) -> Result<Option<usize>, Error> {
    let rank_modulo = |&p: &u32| {
        let (ring, image) = a.image(p);
        let (routes, inner) = image_routes(options);
        routes.rank(&ring, &image, &inner).map(|rank| rank.value)
    };
    if rank_modulo(&first_prime())? == a.full_rank() {
        return Ok(Some(a.full_rank()));
    }
    let Some(primes) = a.enough_primes() else {
        return Ok(None);
    };
    let ranks: Result<Vec<_>, _> = primes.par_iter().map(rank_modulo).collect();
    Ok(ranks?.into_iter().max())
}

/// The shape over Q, and a prime that keeps it; `None` if there are too few primes to prove it.
pub(super) fn generic_shape(
    a: &Integral,
    options: &Options,
) -> Result<Option<(Shape, u32)>, Error> {
    let with_shape = |&p: &u32| shape_modulo(a, p, options).map(|shape| (shape, p));
    let (shape, p) = with_shape(&first_prime())?;
    if shape.rank == a.full_rank() && shape.degree == a.minor_degree_bound() {
        return Ok(Some((shape, p)));
    }
    let Some(primes) = a.enough_primes() else {
        return Ok(None);
    };
    // Rayon's own `collect` stops at the first error, so a cancellation is prompt.
    let shapes: Result<Vec<_>, _> = primes.par_iter().map(with_shape).collect();
    Ok(shapes?.into_iter().max())
}

/// The shape of the image modulo p.
pub(super) fn shape_modulo(a: &Integral, p: u32, options: &Options) -> Result<Shape, Error> {
    let (ring, image) = a.image(p);
    let inner = options.inner(false);
    let row_basis = |a: &PolynomialMatrix<PrimeField>| {
        let form = reduced_form(&ring, a, &inner)?;
        Ok::<_, Error>(form.p.select_rows(0..form.pivots.len()))
    };
    let rows = row_basis(&image)?;
    let rank = rows.rows();
    let mut degree = minor_degree(&rows);
    if rank < image.rows() {
        // A = W·B for the row basis B, so each minor of A is one of W times one of B.
        // W times a column basis of B, the core, is a column basis of A.
        let columns = row_basis(&image.transpose())?;
        let core = row_basis(&rows.transpose())?;
        degree = degree + minor_degree(&columns) - minor_degree(&core);
    }
    Ok(Shape { rank, degree })
}

/// The greatest degree of a maximal minor of a basis in weak Popov form.
fn minor_degree(basis: &PolynomialMatrix<PrimeField>) -> usize {
    basis.iter_rows().map(row_degree).sum()
}

/// The prime that is tried first.
pub(super) fn first_prime() -> u32 {
    descending_primes().next().expect("there is a prime")
}
