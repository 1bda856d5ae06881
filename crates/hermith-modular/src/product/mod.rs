//! Products of integer matrices, by whichever of three methods is estimated to be cheapest.
//!
//! - Schoolbook, which skips zeros and so suits sparse or uneven factors.
//! - Limbs: if one factor has short entries, the other is cut into limbs, for one exact product.
//! - Residues: one product modulo each of enough primes, then Chinese remaindering.

mod cost;

use hermith_matrix::internal::check_same;
use hermith_matrix::{Budget, Error, Matrix};
use hermith_ring::Integers;
use hermith_runtime::Context;
use hermith_runtime::internal::parallel;
use num_bigint::BigInt;
use num_traits::ToPrimitive;

use self::cost::{Costs, Limbs, Method};
use crate::crt::Combiner;
use crate::primes::descending_primes;
use crate::radix::limbs::{read_limbs, write_limbs};
use crate::radix::residues::residues;
use crate::tuning::Tuning;
use crate::view::{View, ViewMut};
use crate::word::gemm::{Packed, product};
use crate::word::modulus::Modulus;

/// The product A·B.
///
/// # Errors
/// If the inner dimensions differ.
pub fn mul(a: &Matrix<BigInt>, b: &Matrix<BigInt>) -> Result<Matrix<BigInt>, Error> {
    mul_by_cheapest(a, b, &Budget::UNLIMITED, &Tuning::MEASURED)
}

/// The product A·B, if the budget of the context allows it.
pub fn mul_within(
    a: &Matrix<BigInt>,
    b: &Matrix<BigInt>,
    context: &Context,
) -> Result<Matrix<BigInt>, Error> {
    let tuning = Tuning::of(context.thresholds());
    mul_by_cheapest(a, b, context.monitor().budget(), tuning)
}

/// A·B by the cheapest method, if the `budget` allows it.
fn mul_by_cheapest(
    a: &Matrix<BigInt>,
    b: &Matrix<BigInt>,
    budget: &Budget,
    tuning: &'static Tuning,
) -> Result<Matrix<BigInt>, Error> {
    check_same("rows of the right factor", a.cols(), b.rows())?;
    let m = a.rows();
    let k = a.cols();
    let n = b.cols();
    if m as f64 * k as f64 * (n as f64) < tuning.schoolbook_work {
        return a.mul(&Integers, b);
    }
    let what = || format!("a product of {m}×{k} by {k}×{n} integers");
    let ask = |bytes: f64| budget.check(bytes as u64, what);
    let costs = Costs::new(a, b);
    let result_bytes = costs.result_bytes();
    ask(result_bytes)?;
    match costs.cheapest(tuning) {
        Method::Schoolbook => a.mul(&Integers, b),
        Method::CutRight(limbs) => Ok(mul_by_limbs(a, b, limbs, tuning)),
        Method::CutLeft(limbs) => {
            // The result and its transpose.
            ask(2.0 * result_bytes)?;
            Ok(mul_by_limbs(&b.transpose(), &a.transpose(), limbs, tuning).transpose())
        }
        Method::Residues(primes) => {
            ask(result_bytes + costs.residue_bytes())?;
            mul_by_residues(a, b, primes, tuning)
        }
    }
}

/// A·B, where every entry of B fits these `limbs`, at least one, and no sum reaches 2^53.
fn mul_by_limbs(
    a: &Matrix<BigInt>,
    b: &Matrix<BigInt>,
    limbs: Limbs,
    tuning: &Tuning,
) -> Matrix<BigInt> {
    let k = a.cols();
    let n = b.cols();
    let floats = a.map(|x| x.to_i64().expect("an entry below 2^53") as f64);
    let mut result = Matrix::filled(a.rows(), n, BigInt::ZERO);
    let group = (tuning.limb_columns / limbs.count).max(1);
    for first in (0..n).step_by(group) {
        let cut = cut_columns(b, first, group.min(n - first), limbs);
        let strips = result.entries_mut().chunks_mut(tuning.limb_rows * n);
        let strips = strips.zip(floats.entries().chunks(tuning.limb_rows * k));
        parallel::for_each(strips, |(result, floats)| {
            let height = result.len() / n;
            let mut sums = Matrix::filled(height, cut.cols(), 0.0);
            let floats = View::new(floats, height, k, k);
            cut.multiply(ViewMut::of(&mut sums), 1.0, floats, None);
            let mut scratch = Vec::new();
            for (row, sums) in result.chunks_mut(n).zip(sums.iter_rows()) {
                for (x, sums) in row[first..].iter_mut().zip(sums.chunks(limbs.count)) {
                    *x = read_limbs(sums, limbs.width, &mut scratch);
                }
            }
        });
    }
    result
}

/// So many `columns` of `b` from the `first`, each replaced by the columns of its limbs.
fn cut_columns(b: &Matrix<BigInt>, first: usize, columns: usize, limbs: Limbs) -> Packed {
    Packed::from_rows(b.rows(), columns * limbs.count, |i, row| {
        for (out, x) in row.chunks_mut(limbs.count).zip(&b.row(i)[first..]) {
            write_limbs(x, limbs.width, out);
        }
    })
}

/// A·B, where the product of `count` primes is at least four times any entry of it.
fn mul_by_residues(
    a: &Matrix<BigInt>,
    b: &Matrix<BigInt>,
    count: usize,
    tuning: &'static Tuning,
) -> Result<Matrix<BigInt>, Error> {
    let primes: Vec<Modulus> = descending_primes().take(count).map(Modulus::new).collect();
    let reduce = |a: &Matrix<BigInt>| residues(&Vec::from_iter(a.entries()), &primes, tuning);
    let (mut layers, right) = rayon::join(|| reduce(a), || reduce(b));
    // The residues of A·B take the place of those of A.
    let images = layers.iter_mut().zip(right).zip(&primes);
    parallel::for_each(images, |((layer, right), &p)| {
        let left = std::mem::take(layer);
        let image = product(&widen(left, a), &widen(right, b), p);
        *layer = image.entries().iter().map(|&x| x as f32).collect();
    });
    let entries = Combiner::tuned(&primes, tuning).apply(&layers, a.rows() * b.cols());
    Matrix::from_vec(a.rows(), b.cols(), entries)
}

/// The `residues` of `a`, as a matrix.
fn widen(residues: Vec<f32>, a: &Matrix<BigInt>) -> Matrix<f64> {
    let entries = residues.into_iter().map(f64::from).collect();
    Matrix::from_vec(a.rows(), a.cols(), entries).expect("one residue for each entry")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_method_is_the_schoolbook_product() {
        let mut context = Context::default();
        let mut random = |m, n, words| {
            Matrix::from_fn(m, n, |_, _| {
                let append = |x: BigInt, _| (x << 20) + context.draw(-1 << 19, 1 << 19);
                (0..words).fold(BigInt::ZERO, append)
            })
        };
        for (m, k, n, words) in [(1, 1, 1, 1), (35, 7, 9, 4), (5, 30, 40, 60)] {
            let short = random(m, k, 1);
            let a = random(m, k, words);
            let b = random(k, n, words);
            let by_short = short.mul(&Integers, &b).unwrap();
            let limbs = Limbs {
                width: 24,
                count: words,
            };
            for tuning in [&Tuning::MEASURED, &Tuning::SHRUNK] {
                assert_eq!(mul_by_limbs(&short, &b, limbs, tuning), by_short);
                let by_residues = mul_by_residues(&a, &b, 2 * words + 1, tuning);
                assert_eq!(by_residues, a.mul(&Integers, &b));
            }
            let transposed = mul(&b.transpose(), &short.transpose());
            assert_eq!(transposed, Ok(by_short.transpose()));
        }
    }
}
