//! The Smith form over R/(n). Its invariants are the normal divisors of n other than n.
//!
//! It is the [`Diagonal`] of A modulo n, and costs as much.

use hermith_matrix::Matrix;
use hermith_ring::EuclideanDomain;

use super::diagonal::Diagonal;
use crate::hermite::howell::howell;
use crate::steps::beside_identity;
use crate::{Algorithm, Error, Options, Smith};

/// U·A·V = S modulo n, with all that the options ask for.
pub(crate) fn smith_modulo<R: EuclideanDomain>(
    ring: &R,
    n: &R::Elem,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Smith<R::Elem>, Error> {
    options.check_for_residues()?;
    let work = beside_identity(ring, a, options.wants_transform())?;
    let diagonal = Diagonal::new(ring, work, a.cols(), n, &options.monitor, options.tuning())?;
    let rank = diagonal.invariants.partition_point(|s| s != n);
    let invariants = diagonal.invariants[..rank].to_vec();
    let mut form = Smith::of(a, invariants, Algorithm::Modular);
    if !options.wants_transform() {
        return Ok(form);
    }
    let reduced = |x: Matrix<R::Elem>| x.map(|y| ring.rem(y, n));
    let u = reduced(diagonal.row_transform(ring, rank, n));
    let v = reduced(diagonal.column_transform(ring, n));
    if options.inverse {
        // The Howell form of an invertible matrix is the identity.
        form.u_inverse = howell(ring, n, &u, &options.inner(true))?.u;
        form.v_inverse = howell(ring, n, &v, &options.inner(true))?.u;
    }
    form.u = Some(u);
    form.v = Some(v);
    Ok(form)
}
