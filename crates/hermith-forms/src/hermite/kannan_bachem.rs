//! The algorithms of Kannan and Bachem (1979) and of Chou and Collins (1982).
//!
//! For a square matrix whose leading minors are not zero, both bring the leading block of order k
//! to Hermite form for k = 1, 2, …: Bézout steps clear row k, and then the block is normalised.
//! They differ in the order of that normalisation. Reducing column by column uses rows that are
//! not yet reduced, and bounds entries by O(n⁴·log(n‖A‖)) bits over Z. Reducing from the last row
//! up uses only reduced rows, for O(n²·log(n‖A‖)). Both take O(n⁴) ring operations at worst.

use hermith_matrix::Matrix;
use hermith_ring::BezoutDomain;

use super::singular::by_routine;
use crate::steps::{eliminate, normalize, reduce, reduce_above};
use crate::{Algorithm, Error, Hermite, Options};

/// Reduces the leading block of this order, which is triangular, one column after another.
fn normalize_by_columns<R: BezoutDomain>(ring: &R, work: &mut Matrix<R::Elem>, order: usize) {
    for j in 0..order {
        normalize(ring, work, j, j);
        for i in 0..j {
            reduce(ring, work, j, i, j);
        }
    }
}

/// The same, from the last row up.
fn normalize_by_rows<R: BezoutDomain>(ring: &R, work: &mut Matrix<R::Elem>, order: usize) {
    let pivots: Vec<usize> = (0..order).collect();
    reduce_above(ring, work, &pivots);
}

/// U·A = H, with each leading block made triangular and then given to `normalize_block`.
fn by_leading_blocks<R: BezoutDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
    algorithm: Algorithm,
    normalize_block: fn(&R, &mut Matrix<R::Elem>, usize),
) -> Result<Hermite<R::Elem>, Error> {
    by_routine(ring, a, options, algorithm, &|mut work| {
        for k in 0..work.rows() {
            options.monitor.step("leading minors", k, work.rows())?;
            for j in 0..k {
                eliminate(ring, &mut work, j, k, j);
            }
            normalize_block(ring, &mut work, k + 1);
        }
        Ok(work)
    })
}

/// U·A = H by Kannan and Bachem's algorithm, for every shape and rank.
///
/// # Errors
/// If the monitor cancels.
pub fn hermite_kannan_bachem<R: BezoutDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Hermite<R::Elem>, Error> {
    by_leading_blocks(
        ring,
        a,
        options,
        Algorithm::KannanBachem,
        normalize_by_columns,
    )
}

/// U·A = H by Chou and Collins's algorithm, for every shape and rank.
///
/// # Errors
/// If the monitor cancels.
pub fn hermite_chou_collins<R: BezoutDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Hermite<R::Elem>, Error> {
    by_leading_blocks(ring, a, options, Algorithm::ChouCollins, normalize_by_rows)
}
