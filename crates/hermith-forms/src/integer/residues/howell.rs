//! The Howell form over Z/n, as [`hermite::howell`](crate::hermite::howell) defines it.
//!
//! It is one elimination, of O(m·c·r) operations on residues for an m×c matrix with r pivots.

use hermith_matrix::Matrix;
use hermith_modular::internal::{Modulo, modulo};
use hermith_ring::{BigInt, Integers};

use crate::footprint::Work;
use crate::steps::beside_identity;
use crate::{Algorithm, Error, Hermite, Options};

/// U·A = H modulo n, and W·H = A for the inverse.
pub(crate) fn howell(
    _: &Integers,
    n: &BigInt,
    a: &Matrix<BigInt>,
    options: &Options,
) -> Result<Hermite<BigInt>, Error> {
    options.check_for_residues()?;
    Work::ELIMINATION.check(&Integers, a, options)?;
    let core = modulo(n);
    if options.wants_transform() {
        return with_transform(&*core, a, options);
    }
    let form = core.howell(a, a.cols(), &options.monitor)?;
    let h = form.block(0..form.row_count(), 0..a.cols());
    Ok(Hermite::new(h, form.pivots().to_vec(), Algorithm::Modular))
}

/// The same from \[A | I\], whose right part is carried along.
pub(super) fn with_transform(
    core: &dyn Modulo<BigInt>,
    a: &Matrix<BigInt>,
    options: &Options,
) -> Result<Hermite<BigInt>, Error> {
    let cols = a.cols();
    let form = core.howell(
        &beside_identity(&Integers, a, true)?,
        cols,
        &options.monitor,
    )?;
    let rows = 0..form.row_count();
    let h = form.block(rows.clone(), 0..cols);
    let u = form.block(rows, cols..cols + a.rows());
    let pivots = form.pivots().to_vec();
    Ok(Hermite {
        u: Some(u),
        u_inverse: options.inverse.then(|| core.quotients(&h, &pivots, a)),
        ..Hermite::new(h, pivots, Algorithm::Modular)
    })
}
