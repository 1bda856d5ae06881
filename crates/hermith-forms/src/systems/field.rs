//! A·X = B over a field, from the reduced echelon form of \[A | B\].
//!
//! No transform is needed, so the cost is that of one echelon form. The answer is the one that
//! [`domain`](super::domain) gives: X is zero at the free unknowns, and each vector of the kernel is
//! 1 at one of them and zero at the others.

use hermith_matrix::Matrix;
use hermith_matrix::internal::complement;
use hermith_ring::{Domain, Field};
use hermith_runtime::internal::parallel;

use super::contradiction::contradiction_system;
use crate::dispatch::row::Routes;
use crate::results::reduction::Reduction;
use crate::tuning::Tuning;
use crate::{Computed, Error, Options, Solutions, Witness};

/// One solution and the kernel, by the Hermite route that the options lead to.
pub(crate) fn solve_over_field<K: Field>(
    routes: &Routes<K>,
    field: &K,
    a: &Matrix<K::Elem>,
    b: &Matrix<K::Elem>,
    options: &Options,
) -> Result<Computed<Solutions<K::Elem>>, Error> {
    let inner = &options.delegated(false);
    let unknowns = a.cols();
    let form = if b.cols() == 0 {
        routes.hermite(field, a, inner)?
    } else {
        routes.hermite(field, &a.beside(b)?, inner)?
    };
    let rank = form.pivots.partition_point(|&j| j < unknowns);
    let mut kernel = kernel(field, &form, rank, unknowns, options.tuning());
    if options.lll {
        routes.shorten(&mut kernel, 0, options)?;
    }
    let x = match form.pivots.get(rank) {
        None => Ok(solution(field, &form, unknowns)),
        Some(j) => Err(witness(routes, field, [a, b], j - unknowns, rank, inner)?),
    };
    Ok(Computed::new(Solutions { x, kernel, rank }, form.algorithm))
}

/// One vector for each free unknown, the last first.
fn kernel<K: Field>(
    field: &K,
    form: &Reduction<K::Elem>,
    rank: usize,
    unknowns: usize,
    tuning: &Tuning,
) -> Matrix<K::Elem> {
    let h = &form.h;
    let pivots = &form.pivots[..rank];
    let mut free = complement(pivots, unknowns);
    free.reverse();
    let mut kernel = Matrix::zero(field, free.len(), unknowns);
    if free.is_empty() {
        return kernel;
    }
    // A band of vectors is written together, since it comes from adjacent columns of H.
    let height = tuning.kernel_entries_per_piece.div_ceil(unknowns);
    let bands = kernel.entries_mut().chunks_mut(height * unknowns);
    parallel::for_each(bands.zip(free.chunks(height)), |(band, free)| {
        for (vector, &j) in band.chunks_mut(unknowns).zip(free) {
            vector[j] = field.one();
        }
        for (row, &pivot) in h.iter_rows().zip(pivots) {
            for (vector, &j) in band.chunks_mut(unknowns).zip(free) {
                vector[pivot] = field.neg(&row[j]);
            }
        }
    });
    kernel
}

/// X, if every pivot lies among the unknowns.
fn solution<K: Field>(field: &K, form: &Reduction<K::Elem>, unknowns: usize) -> Matrix<K::Elem> {
    let mut x = Matrix::zero(field, unknowns, form.h.cols() - unknowns);
    for (row, &pivot) in form.h.iter_rows().zip(&form.pivots) {
        x.row_mut(pivot).clone_from_slice(&row[unknowns..]);
    }
    x
}

/// For this `column` b of B, which lies outside the image: the w with w·A = 0 and w·b ≠ 0 that ends
/// soonest, and in 1.
fn witness<K: Field>(
    routes: &Routes<K>,
    field: &K,
    [a, b]: [&Matrix<K::Elem>; 2],
    column: usize,
    rank: usize,
    options: &Options,
) -> Result<Witness<K::Elem>, Error> {
    // One equation more than the rank is usually a contradiction already.
    let mut count = a.rows().min(rank + 1 + spare_equations(field));
    let mut w = loop {
        let system = contradiction_system(field, [a, b], column, count);
        let form = routes.hermite(field, &system, options)?;
        if form.pivots.last() < Some(&count) {
            break solution(field, &form, count).into_entries();
        }
        count = a.rows().min(2 * count);
    };
    w.resize(a.rows(), field.zero());
    let last = w.iter().rfind(|x| !field.is_zero(x));
    let scale = last.and_then(|x| field.inverse(x)).expect("w·b is 1");
    let vector = w.iter().map(|x| field.mul(x, &scale)).collect();
    Ok(Witness::new(column, vector, field.zero()))
}

/// Over GF(p), a further equation agrees with the others by chance, once in p. So many of them
/// seldom all do.
fn spare_equations<K: Field>(field: &K) -> usize {
    /// That leaves a chance of 2^−12 modulo 2, and less modulo other primes.
    const SPARE_BITS: u64 = 24;
    match field.characteristic().bits() {
        0 => 0,
        bits => (SPARE_BITS / bits) as usize,
    }
}
