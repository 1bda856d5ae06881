//! The modules that a matrix A defines, and their shifted Popov bases.

use hermith_forms::Error;
use hermith_ring::Field;

use super::kernel::left_kernel;
use super::lowering::{Strength, normalize_weak};
use super::popov::popov;
use crate::approximant::weak_popov_basis;
use crate::arithmetic::Arithmetic;
use crate::entries::{PolynomialMatrix, Row, borrow, into_rows, rows_of, take_columns};

/// A module of vectors that are as long as the rows of A.
#[derive(Debug, Clone, Copy, serde::Serialize, serde::Deserialize)]
pub enum Module {
    /// The span of the rows.
    Rows,
    /// The v with A·v = 0.
    Kernel,
    /// The v with A·v ≡ 0 modulo x to this power.
    Approximants(usize),
}

/// The Popov basis, one vector a row.
pub(crate) fn popov_basis<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    a: &PolynomialMatrix<K>,
    module: Module,
    shift: &[i64],
) -> Result<PolynomialMatrix<K>, Error> {
    let mut rows = match module {
        Module::Rows => {
            let mut rows = rows_of(arithmetic.ring, a, false);
            let rank = popov(arithmetic, &mut rows, shift, Strength::Normal)?.len();
            rows.truncate(rank);
            rows
        }
        Module::Kernel => left_kernel(arithmetic, &a.transpose(), shift)?,
        Module::Approximants(order) => approximants(arithmetic, a, order, shift)?,
    };
    Ok(take_columns(&mut rows, 0..a.cols()))
}

fn approximants<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    a: &PolynomialMatrix<K>,
    order: usize,
    shift: &[i64],
) -> Result<Vec<Row<K>>, Error> {
    let n = a.cols();
    // The degrees of the pivots add up to at most the order times the rank, which bounds the Popov
    // basis. The products on the way ask for themselves.
    let terms = n as f64 * (n as f64 + order as f64 * a.rows().min(n) as f64);
    arithmetic.check_terms(2.0 * terms, "the approximant basis")?;
    let mut degrees = shift.to_vec();
    let basis = weak_popov_basis(arithmetic, &borrow(a).transpose(), order, &mut degrees)?;
    let mut rows = into_rows(basis);
    normalize_weak(arithmetic, &mut rows, (0..n).collect(), &degrees)?;
    Ok(rows)
}
