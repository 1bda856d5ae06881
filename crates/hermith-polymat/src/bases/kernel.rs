//! The shifted Popov basis of a kernel over K\[x\], after Zhou, Labahn and Storjohann (2012).
//!
//! An [elimination](super::echelon) that carries the identity leaves a basis in the rows that
//! vanish. For generic input it is minimal, and otherwise it is within a few times the average
//! degree of that, so little is left for the [Popov form](super::popov).

use hermith_forms::Error;
use hermith_ring::Field;

use super::echelon::{Echelon, Goal};
use super::lowering::Strength;
use super::popov::popov;
use super::rank::shows_rank;
use crate::arithmetic::Arithmetic;
use crate::entries::{PolynomialMatrix, Row, past_columns, rows_of};

/// The rows of the basis of {v : v·F = 0}.
pub(crate) fn left_kernel<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    f: &PolynomialMatrix<K>,
    shift: &[i64],
) -> Result<Vec<Row<K>>, Error> {
    if f.rows() <= f.cols() && shows_rank(arithmetic, f, f.rows())? {
        return Ok(Vec::new());
    }
    let mut rows = rows_of(arithmetic.ring, f, true);
    let rank = Echelon::new(arithmetic, Goal::Kernel, &mut rows, 0..f.cols())?.rank();
    let mut kernel = past_columns(rows.split_off(rank), f.cols());
    drop(rows);
    popov(arithmetic, &mut kernel, shift, Strength::Normal)?;
    Ok(kernel)
}
