//! Where the default takes the `popov` route, the approximants, or images modulo primes.

use hermith_forms::Options;
use hermith_ring::{Field, Rationals};

use crate::entries::{PolynomialMatrix, degree, row_degree};
use crate::tuning::Tuning;

/// Whether the degree is so low that single steps reduce the rows faster.
pub(crate) fn suits_single_steps<K: Field>(a: &PolynomialMatrix<K>, options: &Options) -> bool {
    degree(a) <= Tuning::of(options.thresholds()).single_step_degree
}

/// Whether Krylov sequences are faster for this rank, and minors of this degree.
pub(crate) fn suits_krylov(rank: usize, minor_degree: usize, options: &Options) -> bool {
    is_below(
        Tuning::of(options.thresholds()).shallow_slope,
        rank,
        minor_degree,
    )
}

fn is_below(slope: usize, rank: usize, minor_degree: usize) -> bool {
    minor_degree as f64 <= slope as f64 * (rank as f64).sqrt()
}

/// Bounds on the rank, and on the degree of a minor.
fn bounds<K: Field>(a: &PolynomialMatrix<K>) -> (usize, usize) {
    let rank = a.rows().min(a.cols());
    let sum_of_row_degrees: usize = a.iter_rows().map(row_degree).sum();
    (rank, sum_of_row_degrees.min(rank * degree(a)))
}

pub(crate) fn for_hermite<K: Field>(a: &PolynomialMatrix<K>, options: &Options) -> bool {
    let (rank, minor_degree) = bounds::<K>(a);
    // A quarter as many columns again cost a good part of what a transform does.
    if options.transform || 4 * a.cols() > 5 * rank {
        minor_degree <= rank.max(Tuning::of(options.thresholds()).shallow_carrying)
    } else {
        suits_krylov(rank, minor_degree, options)
    }
}

/// Single steps bring the rows of most matrices that are not square, or not of full rank, down to
/// low degrees. The Hermite form of what they leave has its own choice of route.
pub(crate) fn for_smith<K: Field>(a: &PolynomialMatrix<K>, options: &Options) -> bool {
    let (rank, minor_degree) = bounds::<K>(a);
    suits_krylov(rank, minor_degree, options) || suits_single_steps::<K>(a, options)
}

pub(crate) fn for_det<K: Field>(a: &PolynomialMatrix<K>, options: &Options) -> bool {
    let tuning = Tuning::of(options.thresholds());
    let (order, degree) = bounds::<K>(a);
    order > tuning.expanded_order && is_below(tuning.shallow_det_slope, order, degree)
}

/// Whether images modulo primes are faster. They lose on a thin matrix with very long coefficients:
/// each prime costs a pass over those, so the time grows with the square of their length.
pub(crate) fn suits_images(a: &PolynomialMatrix<Rationals>, options: &Options) -> bool {
    let tuning = Tuning::of(options.thresholds());
    let mut terms = a.entries().iter().flat_map(|entry| entry.coefficients());
    a.rows().min(a.cols()) > tuning.thin_rank
        || terms
            .all(|c| c.numerator().bits() + c.denominator().bits() <= tuning.long_coefficient_bits)
}

/// The same over a number field of degree k. Euclid's algorithm takes about D steps for minors of
/// degree D, and its coefficients grow with D²; but it never works at k times the order.
pub(crate) fn fills_number_field<K: Field>(
    field: &K,
    a: &PolynomialMatrix<K>,
    options: &Options,
) -> bool {
    let minor_degree = a.rows().min(a.cols()) * degree(a).max(1);
    let ratio = Tuning::of(options.thresholds()).number_field_ratio;
    minor_degree.saturating_pow(2).saturating_mul(ratio) > field.absolute_degree()
}
