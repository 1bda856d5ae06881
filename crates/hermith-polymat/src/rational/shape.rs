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
use crate::reduced::Reduced;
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
    let (ring, image) = a.image(first_prime());
    let (routes, inner) = image_routes(options);
    let rank = routes.rank(&ring, &image, &inner)?.value;
    if rank == a.full_rank() {
        return Ok(Some(rank));
    }
    Ok(generic_shape(a, options)?.map(|(shape, _)| shape.rank))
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
    let monitor = &options.monitor;
    let rows = Reduced::row_basis(&ring, &image, monitor)?;
    let rank = rows.rank();
    let mut degree = minor_degree(&rows);
    if rank < image.rows() {
        // A = W·B for the row basis B, so each minor of A is one of W times one of B.
        // W times a column basis of B, the core, is a column basis of A.
        let columns = Reduced::row_basis(&ring, &image.transpose(), monitor)?;
        let core = Reduced::row_basis(&ring, &rows.basis().transpose(), monitor)?;
        degree = degree + minor_degree(&columns) - minor_degree(&core);
    }
    Ok(Shape { rank, degree })
}

/// The greatest degree of a maximal minor of the basis.
fn minor_degree(basis: &Reduced<'_, PrimeField>) -> usize {
    basis.degrees().iter().sum()
}

fn first_prime() -> u32 {
    descending_primes().next().expect("there is a prime")
}
