//! The routes over Z, Q and Z\[i\] for a matrix whose rank is full, as most are.
//!
//! A minor that is not zero modulo one prime proves that, for one elimination on words however long
//! the entries are. Each route gives up if the prime shows no such minor.

use hermith_matrix::Matrix;
use hermith_modular::internal::modulo_word;
use hermith_ring::{
    BigInt, EuclideanDomain, Gaussian, GaussianIntegers, Integers, Rational, Rationals,
};
use hermith_runtime::internal::parallel;
use num_traits::Signed;

use crate::dispatch::route::Attempt;
use crate::dispatch::row::Routes;
use crate::footprint::Work;
use crate::results::reduction::Reduction;
use crate::steps::indicator;
use crate::systems::domain::solve_over_domain;
use crate::{Algorithm, Computed, Error, Options, Solutions};

/// A prime factor of 2^32 + 1. So 2^64 ≡ 1, and a long integer is reduced by adding its words.
const PRIME: u64 = 6_700_417;
/// A square root of −1 modulo that.
const I: u64 = 1 << 16;

pub(crate) const TEXT: &str = "if one prime shows the rank to be full";

/// A ring with a map to GF([`PRIME`]).
pub(crate) trait Reducible: EuclideanDomain {
    /// Writes the image of a nonzero multiple of the `row`.
    fn reduce_row(row: &[Self::Elem], image: &mut [u64]);
}

fn residue(x: &BigInt) -> u64 {
    let sum: u128 = x.iter_u64_digits().map(u128::from).sum();
    let magnitude = (sum as u64 % PRIME + (sum >> u64::BITS) as u64) % PRIME;
    let factor = if x.is_negative() { PRIME - 1 } else { 1 };
    magnitude * factor % PRIME
}

impl Reducible for Integers {
    fn reduce_row(row: &[BigInt], image: &mut [u64]) {
        for (y, x) in image.iter_mut().zip(row) {
            *y = residue(x);
        }
    }
}

impl Reducible for GaussianIntegers {
    fn reduce_row(row: &[Gaussian], image: &mut [u64]) {
        for (y, x) in image.iter_mut().zip(row) {
            *y = (residue(&x.re) + I * residue(&x.im)) % PRIME;
        }
    }
}

impl Reducible for Rationals {
    /// Each numerator times all the other denominators.
    fn reduce_row(row: &[Rational], image: &mut [u64]) {
        let denominators = Vec::from_iter(row.iter().map(|x| residue(x.denominator())));
        let mut earlier = 1;
        for ((y, x), denominator) in image.iter_mut().zip(row).zip(&denominators) {
            *y = residue(x.numerator()) * earlier % PRIME;
            earlier = earlier * denominator % PRIME;
        }
        let mut later = 1;
        for (y, denominator) in image.iter_mut().zip(&denominators).rev() {
            *y = *y * later % PRIME;
            later = later * denominator % PRIME;
        }
    }
}

/// Whether the prime shows that the rank is full. If not, it may be full all the same.
fn is_shown<R: Reducible>(ring: &R, a: &Matrix<R::Elem>, options: &Options) -> Result<bool, Error> {
    Work::RANK.check(ring, a, options)?;
    let order = a.rows().min(a.cols());
    let corner_shows = |rows: usize, cols: usize| {
        let mut image = Matrix::filled(rows, cols, 0);
        let height = options.tuning().reduced_entries.div_ceil(cols);
        let strips = image.entries_mut().chunks_mut(height * cols).enumerate();
        parallel::for_each(strips, |(k, strip)| {
            for (i, row) in (k * height..).zip(strip.chunks_mut(cols)) {
                R::reduce_row(&a.row(i)[..cols], row);
            }
        });
        let profile = modulo_word(PRIME).profile(&image, &options.monitor)?;
        Ok::<_, Error>(profile.rank() == order)
    };
    if order == 0 {
        return Ok(true);
    }
    // A square corner is usually enough. It is worth a try if it saves a third of the entries.
    let is_oblong = 2 * a.rows().max(a.cols()) > 3 * order;
    if is_oblong && corner_shows(order, order)? {
        return Ok(true);
    }
    corner_shows(a.rows(), a.cols())
}

pub(crate) fn rank<R: Reducible>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Attempt<Computed<usize>> {
    let full = Computed::new(a.rows().min(a.cols()), Algorithm::Pluq);
    Ok(is_shown(ring, a, options)?.then_some(full))
}

/// With independent columns, the reduced echelon form is the identity over rows of zeros.
pub(crate) fn echelon_form(
    field: &Rationals,
    a: &Matrix<Rational>,
    options: &Options,
) -> Attempt<Reduction<Rational>> {
    if options.transform || a.rows() < a.cols() || !is_shown(field, a, options)? {
        return Ok(None);
    }
    let form = Matrix::par_from_fn(a.rows(), a.cols(), |i, j| indicator(field, i == j));
    let name = Algorithm::Pluq;
    Ok(Some(Reduction::from_augmented(
        field,
        form,
        a.cols(),
        false,
        name,
    )))
}

/// With independent columns, the kernel is zero. All else goes by the Hermite form.
pub(crate) fn solve<R: Reducible>(
    routes: &Routes<R>,
    ring: &R,
    a: &Matrix<R::Elem>,
    b: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Computed<Solutions<R::Elem>>, Error> {
    let may_serve = options.algorithm == Algorithm::Auto && b.cols() == 0 && a.rows() >= a.cols();
    // The whole form of a tiny matrix of words costs no more than the prime.
    let is_short = |x: &R::Elem| ring.heap_bytes(x) == 0;
    let is_tiny =
        || a.rows() <= options.tuning().tiny_kernel_rows && a.entries().iter().all(is_short);
    if !may_serve || is_tiny() || !is_shown(ring, a, options)? {
        return solve_over_domain(routes, ring, a, b, options);
    }
    let mut kernel = Matrix::zero(ring, 0, a.cols());
    if options.lll {
        routes.shorten(&mut kernel, 0, options)?;
    }
    let solutions = Solutions {
        x: Ok(Matrix::zero(ring, a.cols(), 0)),
        kernel,
        rank: a.cols(),
    };
    Ok(Computed::new(solutions, Algorithm::Pluq))
}
