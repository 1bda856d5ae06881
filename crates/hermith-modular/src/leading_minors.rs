//! Fraction-free elimination without pivoting, from its images modulo primes.
//!
//! Modulo p, the entry (i, j) of L in A = L·U is a quotient of two minors, of which the lower is
//! the product of the first j pivots. So each prime costs one elimination, and minors of b bits
//! take b/22 primes.

use hermith_matrix::{Error, Matrix};
use hermith_runtime::Context;
use hermith_runtime::internal::parallel;
use num_bigint::BigInt;

use crate::crt::Combiner;
use crate::elimination::echelon::Echelon;
use crate::prepared::Prepared;
use crate::primes::{UPPER_PRIME_BITS, descending_primes};
use crate::tuning::Tuning;
use crate::word::modulus::Modulus;

/// The primes that are taken between two reports.
const BATCH: usize = 64;

/// For each row i and each column j ≤ i: the minor on the first j rows and row i, and the first
/// j + 1 columns. `None` if there are too few word primes.
///
/// A has at least as many rows as columns, its leading principal minors are not zero, and those
/// asked for have at most so many `bits`.
pub fn leading_minors(
    a: &Matrix<BigInt>,
    bits: u64,
    context: &Context,
) -> Result<Option<Vec<Vec<BigInt>>>, Error> {
    let lengths = (0..a.rows()).map(|i| a.cols().min(i + 1));
    let places = lengths.clone().sum();
    // The product of the primes must be four times any minor.
    let needed = ((bits + 2) as f64 / UPPER_PRIME_BITS) as usize + 1;
    let bytes = 2 * needed * places * size_of::<f32>();
    let what = || format!("the minors of a {}×{} matrix", a.rows(), a.cols());
    context.monitor().budget().check(bytes as u64, what)?;

    let prepared = Prepared::new(a);
    let mut candidates = descending_primes().take_while(|&p| p >> UPPER_PRIME_BITS as u32 != 0);
    let mut primes = Vec::new();
    let mut layers = Vec::new();
    while primes.len() < needed {
        context.monitor().step("minors", primes.len(), needed)?;
        let batch = candidates.by_ref().take(BATCH.min(needed - primes.len()));
        let batch: Vec<Modulus> = batch.map(Modulus::new).collect();
        if batch.is_empty() {
            return Ok(None);
        }
        let images = parallel::map(batch.len(), |k| image(&prepared, batch[k]));
        for (p, image) in batch.into_iter().zip(images) {
            if let Some(layer) = image {
                primes.push(p);
                layers.push(layer);
            }
        }
    }
    let combiner = Combiner::tuned(&primes, Tuning::of(context.thresholds()));
    let mut minors = combiner.apply(&layers, places).into_iter();
    let rows = lengths.map(|length| minors.by_ref().take(length).collect());
    Ok(Some(rows.collect()))
}

/// The minors modulo p, row after row; `None` if p divides a principal one.
fn image(a: &Prepared, p: Modulus) -> Option<Vec<f32>> {
    let echelon = Echelon::new(a.reduce(p), p);
    let cols = echelon.cols();
    if echelon.rank() < cols || !echelon.order().is_sorted() {
        return None;
    }
    let mut principal = vec![1.0];
    for j in 0..cols {
        principal.push(p.reduce(principal[j] * echelon.lower(j, j)));
    }
    let mut minors = Vec::new();
    for i in 0..echelon.order().len() {
        let minor = |j| p.reduce(principal[j] * echelon.lower(i, j)) as f32;
        minors.extend((0..cols.min(i + 1)).map(minor));
    }
    Some(minors)
}
