//! LLL reduction with δ = 99/100 and |μ| ≤ ½.
//!
//! Floats do nearly all the work, but only ever suggest unimodular transforms for the exact basis.
//! Those are integers that floats hold exactly: a step that would outgrow them is left out. So the
//! lattice stays the same. The exact algorithm then checks that its basis is reduced, and finishes
//! whatever is left.
//!
//! | Stage | Does |
//! |---|---|
//! | [`feeding`] | takes in long entries a few bits at a time, so that floats are precise enough |
//! | [`sweeps`] | reduces a [`triangular`] basis of floats, by the next two |
//! | [`window`] | reduces a few adjacent vectors |
//! | [`seysen`] | shortens each vector by the earlier ones |
//! | [`integral`] | is the exact algorithm |

mod feeding;
mod floats;
mod integral;
mod seysen;
mod sweeps;
mod triangular;
mod window;

use hermith_matrix::Matrix;
use hermith_modular::internal::mul_within;
use hermith_modular::{Context, rank, solve};
use hermith_ring::BigInt;
use hermith_runtime::internal::parallel::in_pool;
use num_integer::Integer;

use crate::{Error, Options};

/// An LLL-reduced basis, with δ = 0.99 and |μ| ≤ ½, of the lattice that the independent rows of
/// `basis` span.
///
/// # Errors
/// If the rows are dependent, or the monitor cancels.
pub fn lll(basis: &Matrix<BigInt>, options: &Options) -> Result<Matrix<BigInt>, Error> {
    if rank(basis, &mut options.context())? < basis.rows() {
        let complaint = "LLL reduction needs independent rows";
        return Err(Error::Invalid(complaint.into()));
    }
    let mut rows = basis.clone();
    shorten(&mut rows, 0, options)?;
    Ok(rows)
}

/// LLL-reduces the rows from `first` on, which are independent, and size-reduces the earlier rows
/// by them.
pub(crate) fn shorten(
    rows: &mut Matrix<BigInt>,
    first: usize,
    options: &Options,
) -> Result<(), Error> {
    let vectors = rows.rows() - first;
    let bits = floats::longest(&rows.entries()[first * rows.cols()..]);
    let work = (vectors as u64).saturating_pow(3).saturating_mul(bits);
    if vectors < 2 || work <= options.tuning().exact_lll_work {
        return integral::shorten(rows, first, None, &options.monitor);
    }
    in_pool(|| {
        let context = &mut options.context();
        let basis = feeding::reduce(&rows.select_rows(first..rows.rows()), context)?;
        let others = round_off(rows.select_rows(0..first), &basis, context)?;
        let known = integral::gram_schmidt(&basis, &others, context)?;
        *rows = others.above(&basis)?;
        integral::shorten(rows, first, known, &options.monitor)
    })
}

/// Takes from each of the `rows` its projection on the `basis`, with the coordinates rounded
/// (Babai, 1986).
fn round_off(
    mut rows: Matrix<BigInt>,
    basis: &Matrix<BigInt>,
    context: &mut Context,
) -> Result<Matrix<BigInt>, Error> {
    if rows.rows() == 0 {
        return Ok(rows);
    }
    let gram = mul_within(basis, &basis.transpose(), context)?;
    let products = mul_within(basis, &rows.transpose(), context)?;
    let coordinates = solve(&gram, &products, context)?;
    let denominator = &coordinates.denominator;
    let half = denominator >> 1u8;
    let nearest = |i, k| (&coordinates.numerators[(k, i)] + &half).div_floor(denominator);
    let rounded = Matrix::par_from_fn(rows.rows(), basis.rows(), nearest);
    let projections = mul_within(&rounded, basis, context)?;
    let pairs = rows.entries_mut().iter_mut().zip(projections.entries());
    pairs.for_each(|(x, y)| *x -= y);
    Ok(rows)
}
