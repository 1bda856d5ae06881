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
    let pivots = form.pivots.clone();
    let h = form.expand(0, &BigInt::ONE);
    Ok(Hermite::new(h, pivots, Algorithm::Modular))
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
    let pivots = form.pivots.clone();
    let both = form.expand(0, &BigInt::ONE);
    let h = both.select_cols(0..cols);
    Ok(Hermite {
        u: Some(both.select_cols(cols..both.cols())),
        u_inverse: options.inverse.then(|| core.quotients(&h, &pivots, a)),
        ..Hermite::new(h, pivots, Algorithm::Modular)
    })
}
