//! An integer matrix laid out for reduction modulo many words.

use std::sync::Arc;

use hermith_matrix::Matrix;
use num_bigint::{BigInt, Sign};
use rayon::prelude::*;

use crate::word::modulus::Modulus;
use crate::word::vector::reduce_all;

/// An integer matrix as floats, with the entries of 50 bits or more listed apart.
#[derive(Debug, Clone)]
pub struct Prepared {
    /// Zero where the entry is large.
    pub(crate) small: Arc<Matrix<f64>>,
    /// Sorted by place.
    pub(crate) large: Vec<(usize, usize, BigInt)>,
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
        let mut small = Matrix::filled(rows, cols, 0.0);
        let fill = |(i, row): (usize, &mut [f64])| {
            let mut large = Vec::new();
            for (j, to) in row.iter_mut().enumerate() {
                let (x, mut limbs) = (entry(i, j), entry(i, j).iter_u64_digits());
                match (limbs.next().unwrap_or(0), limbs.len()) {
                    // Without a branch on the sign, which is unpredictable.
                    (word @ ..0x4_0000_0000_0000, 0) => {
                        *to = (word as i64 * (1 - 2 * i64::from(x.sign() == Sign::Minus))) as f64
                    }
                    _ => large.push((i, j, x.clone())),
                }
            }
            large
        };
        let lines = small
            .entries_mut()
            .par_chunks_mut(cols.max(1))
            .enumerate()
            .with_min_len(1 + (1 << 14) / cols.max(1));
        let large = lines.flat_map_iter(fill).collect();
        Self {
            small: Arc::new(small),
            large,
        }
    }

    pub(crate) fn transpose(&self) -> Self {
        let mut large: Vec<_> = self
            .large
            .iter()
            .map(|(i, j, x)| (*j, *i, x.clone()))
            .collect();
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
        let q = u64::from(modulus.get());
        let (mut powers, base) = (vec![1], (u64::MAX % q + 1) % q);
        for (i, j, x) in &self.large {
            while powers.len() < x.iter_u64_digits().len() {
                powers.push(powers[powers.len() - 1] * base % q);
            }
            let terms = x
                .iter_u64_digits()
                .zip(&powers)
                .map(|(limb, &w)| u128::from(limb) * u128::from(w));
            let residue = modulus.reduce((terms.sum::<u128>() % u128::from(q)) as u32 as f64);
            residues[(*i, *j)] = if x.sign() == Sign::Minus {
                -residue
            } else {
                residue
            };
        }
        residues
    }

    /// A bound on the bit length of every entry.
    pub(crate) fn bits(&self) -> u64 {
        let small = self
            .small
            .entries()
            .iter()
            .fold(0, |all, &x| all | (x as i64).unsigned_abs());
        self.large
            .iter()
            .map(|entry| entry.2.bits())
            .max()
            .unwrap_or(u64::from(64 - small.leading_zeros()))
    }
}
