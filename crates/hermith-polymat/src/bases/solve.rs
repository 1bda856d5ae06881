//! Y·F = C over K\[x\], for every shape and rank, by lifting.
//!
//! An [elimination](super::echelon) gives U·F in blocks, each reduced on its columns; a generic
//! square F is one block as it stands. A row of C is [divided](super::division) by the Popov form
//! of each block in turn, which is lifting at infinity, and so needs no point where F is
//! invertible. There is a solution exactly if nothing remains. It is then reduced modulo the Popov
//! basis of the kernel, which makes it unique, and of the least degree.

use hermith_forms::Error;
use hermith_ring::{Field, Ring};

use super::division::reduce;
use super::echelon::{Echelon, Goal};
use super::hermite::hermite;
use super::kernel::left_kernel;
use super::lowering::{Strength, popov_of_reduced};
use super::popov::popov;
use crate::arithmetic::Arithmetic;
use crate::entries::{PolynomialMatrix, Row, all_zero, past_columns, rows_of};

/// From one row of C for so many of the rank, the Hermite form takes the place of several blocks.
/// Its transform is then not much larger than Y, and between blocks each row of Y may swell.
const FEW_ROWS: usize = 4;

/// The answer to a system, by rows.
pub(crate) struct LeftSolutions<K: Field> {
    /// Y, if there is one.
    pub(crate) solution: Option<Vec<Row<K>>>,
    /// The Popov basis of {v : v·F = 0}.
    pub(crate) kernel: Vec<Row<K>>,
}

pub(crate) fn solve_left<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    f: &PolynomialMatrix<K>,
    c: &PolynomialMatrix<K>,
) -> Result<LeftSolutions<K>, Error> {
    let ring = arithmetic.ring;
    let m = f.rows();
    let n = f.cols();
    if c.rows() == 0 {
        let kernel = left_kernel(arithmetic, f, &vec![0; m])?;
        return Ok(LeftSolutions {
            solution: Some(Vec::new()),
            kernel,
        });
    }
    let mut rows = rows_of(ring, f, true);
    let echelon = Echelon::new(arithmetic, Goal::Basis, &mut rows, 0..n)?;
    // Each row is [Y·F − C | Y] throughout.
    let mut rests = rows_of(ring, &c.map(|x| ring.neg(x)), false);
    for rest in &mut rests {
        rest.resize(n + m, ring.zero());
    }
    if echelon.blocks.len() > 1 && c.rows() * FEW_ROWS >= echelon.rank() {
        let pivots = hermite(arithmetic, &mut rows, n)?;
        reduce(arithmetic, &mut rests, &rows, &pivots)?;
    } else {
        for block in &echelon.blocks {
            let divisors = &mut rows[block.rows.clone()];
            let shift = vec![0; block.cols.len()];
            let pivots = popov_of_reduced(
                arithmetic,
                divisors,
                block.cols.start,
                &shift,
                Strength::Normal,
            )?;
            reduce(arithmetic, &mut rests, divisors, &pivots)?;
        }
    }

    let mut kernel = past_columns(rows.split_off(echelon.rank()), n);
    let kernel_pivots = popov(arithmetic, &mut kernel, &vec![0; m], Strength::Normal)?;
    if !rests.iter().all(|rest| all_zero(&rest[..n])) {
        return Ok(LeftSolutions {
            solution: None,
            kernel,
        });
    }
    let mut solution = past_columns(rests, n);
    reduce(arithmetic, &mut solution, &kernel, &kernel_pivots)?;
    Ok(LeftSolutions {
        solution: Some(solution),
        kernel,
    })
}
