//! An integer matrix laid out for reduction modulo many words.

use std::sync::Arc;

use hermith_matrix::Matrix;
use num_bigint::{BigInt, Sign};
use rayon::prelude::*;

use crate::radix::limbs::longest;
use crate::tuning::Tuning;
use crate::word::modulus::Modulus;
use crate::word::vector::reduce_all;

/// An integer of up to so many bits is kept as a float, which any modulus can reduce.
pub(crate) const FLOAT_BITS: u32 = 50;

/// The row, the column and the value of an entry that is too long for a float.
pub(crate) type LargeEntry = (usize, usize, BigInt);

/// Writes the small entries of row i over zeros, and returns the large ones.
type RowWriter<'a> = dyn Fn(usize, &mut [f64]) -> Vec<LargeEntry> + Sync + 'a;

/// An integer matrix as floats, with the entries of more than 50 bits listed apart.
#[derive(Debug, Clone)]
pub struct Prepared {
    /// Zero where the entry is large.
    pub(crate) small: Arc<Matrix<f64>>,
    /// Sorted by place.
    pub(crate) large: Vec<LargeEntry>,
}

impl Prepared {
    /// `a`, prepared.
    pub fn new(a: &Matrix<BigInt>) -> Self {
        Self::from_fn(a.rows(), a.cols(), |i, j| &a[(i, j)])
    }

    /// The matrix with these entries.
    pub fn from_fn<'a>(
        rows: usize,
        cols: usize,
        entry: impl Fn(usize, usize) -> &'a BigInt + Sync,
    ) -> Self {
        Self::from_rows(rows, cols, &|i, row| {
            let mut large = Vec::new();
            for (j, to) in row.iter_mut().enumerate() {
                let x = entry(i, j);
                match as_float(x) {
                    Some(x) => *to = x,
                    None => large.push((i, j, x.clone())),
                }
            }
            large
        })
    }

    /// The matrix with the rows that `write` gives.
    fn from_rows(rows: usize, cols: usize, write: &RowWriter<'_>) -> Self {
        let mut small = Matrix::filled(rows, cols, 0.0);
        let fewest = 1 + Tuning::MEASURED.parallel_entries / cols.max(1);
        let rows = small.entries_mut().par_chunks_mut(cols.max(1));
        let rows = rows.enumerate().with_min_len(fewest);
        let large = rows.flat_map_iter(|(i, row)| write(i, row)).collect();
        Self {
            small: Arc::new(small),
            large,
        }
    }

    /// The matrix itself.
    pub(crate) fn to_matrix(&self) -> Matrix<BigInt> {
        let mut a = self.small.map(|&x| BigInt::from(x as i64));
        for (i, j, x) in &self.large {
            a[(*i, *j)] = x.clone();
        }
        a
    }

    /// The transpose.
    pub(crate) fn transpose(&self) -> Self {
        let mirror = |(i, j, x): &LargeEntry| (*j, *i, x.clone());
        let mut large: Vec<LargeEntry> = self.large.iter().map(mirror).collect();
        large.sort_by_key(|&(i, j, _)| (i, j));
        Self {
            small: Arc::new(self.small.transpose()),
            large,
        }
    }

    /// The residues.
    pub fn reduce(&self, modulus: Modulus) -> Matrix<f64> {
        let mut residues = self.small.map(|&x| x);
        reduce_all(residues.entries_mut(), modulus);
        let mut reducer = Reducer::new(modulus);
        for (i, j, x) in &self.large {
            residues[(*i, *j)] = reducer.residue(x);
        }
        residues
    }

    /// A bound on the bit length of every entry.
    pub(crate) fn bits(&self) -> u64 {
        if !self.large.is_empty() {
            return longest(self.large.iter().map(|(_, _, x)| x));
        }
        let join = |all: u64, &x: &f64| all | (x as i64).unsigned_abs();
        let all = self.small.entries().iter().fold(0, join);
        (u64::BITS - all.leading_zeros()).into()
    }
}

/// x, if it has at most [`FLOAT_BITS`] bits.
#[inline]
fn as_float(x: &BigInt) -> Option<f64> {
    let mut words = x.iter_u64_digits();
    let low = words.next().unwrap_or(0);
    if low >> FLOAT_BITS != 0 || words.len() != 0 {
        return None;
    }
    // Without a branch on the sign, which is unpredictable.
    let sign = 1 - 2 * i64::from(x.sign() == Sign::Minus);
    Some((low as i64 * sign) as f64)
}

/// Reduces big integers modulo q, with one division each.
struct Reducer {
    modulus: Modulus,
    /// 2^64 modulo q.
    base: u64,
    /// Its powers modulo q, as far as they have been needed.
    powers: Vec<u64>,
}

impl Reducer {
    fn new(modulus: Modulus) -> Self {
        let q = u64::from(modulus.get());
        Self {
            modulus,
            base: (u64::MAX % q + 1) % q,
            powers: vec![1],
        }
    }

    /// x modulo q, reduced.
    fn residue(&mut self, x: &BigInt) -> f64 {
        let q = u64::from(self.modulus.get());
        let words = x.iter_u64_digits();
        while self.powers.len() < words.len() {
            let last = self.powers[self.powers.len() - 1];
            self.powers.push(last * self.base % q);
        }
        let term = |(word, &power): (u64, &u64)| u128::from(word) * u128::from(power);
        let sum: u128 = words.zip(&self.powers).map(term).sum();
        let residue = self.modulus.reduce((sum % u128::from(q)) as u32 as f64);
        if x.sign() == Sign::Minus {
            -residue
        } else {
            residue
        }
    }
}
