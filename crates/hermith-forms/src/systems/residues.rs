//! A·X = B over R/(n), from the Howell form of \[Aᵀ | I\].
//!
//! Its upper rows hold a basis of the image beside their preimages, and its lower rows hold the
//! kernel. The cost is O(s³) operations modulo n, where s is the number of rows and columns of A.

use std::ops::Range;

use hermith_matrix::Matrix;
use hermith_matrix::internal::MatrixBudget;
use hermith_ring::EuclideanDomain;

use super::substitution::all_coordinates;
use crate::hermite::modular::{COPIES_MODULO, basis_modulo, pivots_modulo};
use crate::steps::{beside_identity, exact};
use crate::{Error, Options, Solutions, Witness};

/// One solution modulo n and the kernel, or a proof that there is no solution.
pub(crate) fn solve_modulo<R: EuclideanDomain>(
    ring: &R,
    n: &R::Elem,
    a: &Matrix<R::Elem>,
    b: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Solutions<R::Elem>, Error> {
    options.check_for_residues()?;
    let monitor = &options.monitor;
    let rows = a.rows();
    let size = rows + a.cols();
    monitor
        .budget()
        .check_dense(ring, size + a.cols(), size, COPIES_MODULO)?;
    let graph = beside_identity(ring, &a.transpose(), true)?;
    let basis = basis_modulo(ring, &graph, size, n, monitor)?;
    drop(graph);

    let image = basis.select(0..rows, 0..rows);
    let diagonal: Vec<usize> = (0..rows).collect();
    let x = match all_coordinates(ring, &image, &diagonal, b, rows) {
        Ok(y) => {
            let preimages = basis.select(0..rows, rows..size);
            let x = y.mul(ring, &preimages)?.transpose();
            Ok(x.map(|x| ring.rem(x, n)))
        }
        Err(witness) => Err(witness_modulo(ring, n, witness)),
    };
    let nonzero = |range: Range<usize>| pivots_modulo(&basis, range, n);
    Ok(Solutions {
        x,
        kernel: basis.select(nonzero(rows..size), rows..size),
        rank: nonzero(0..rows).len(),
    })
}

/// A witness over R, scaled to the modulus n, which is 0 in R/(n).
///
/// The lattice contains n·I, so the modulus of the witness divides n times every entry.
fn witness_modulo<R: EuclideanDomain>(
    ring: &R,
    n: &R::Elem,
    mut witness: Witness<R::Elem>,
) -> Witness<R::Elem> {
    for x in &mut witness.vector {
        let scaled = exact(ring, &ring.mul(x, n), &witness.modulus);
        *x = ring.rem(&scaled, n);
    }
    witness.modulus = ring.zero();
    witness
}
