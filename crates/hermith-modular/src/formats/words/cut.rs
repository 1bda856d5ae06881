//! Residues as a few short pieces, which floats multiply exactly.

use hermith_ring::internal::floats::small_float;

use super::sums::{RUN, WordModulus};

/// A balanced residue as so many balanced pieces of so many bits, lowest first.
#[derive(Debug, Clone, Copy)]
pub(super) struct Cut {
    pub(super) count: usize,
    pub(super) bits: u32,
}

impl Cut {
    /// Equal pieces.
    pub(super) fn new(modulus: WordModulus, count: u32) -> Self {
        Self {
            count: count as usize,
            bits: modulus.bits().div_ceil(count),
        }
    }

    /// Writes the pieces of the `values`: all the lowest, then all the next, and so on.
    #[inline(always)]
    pub(super) fn apply(self, modulus: WordModulus, values: &[u64], pieces: &mut [f64]) {
        let n = modulus.wrapped();
        let highest = ((modulus.n - 1) / 2) as u64;
        let unused = u64::BITS - self.bits;
        for (run, first) in values.chunks(RUN).zip((0..).step_by(RUN)) {
            let mut rest = [0i64; RUN];
            for (to, &x) in rest.iter_mut().zip(run) {
                *to = x.wrapping_sub(if x > highest { n } else { 0 }) as i64;
            }
            for (k, pieces) in pieces.chunks_mut(values.len()).enumerate() {
                let is_last = k + 1 == self.count;
                for (to, x) in pieces[first..].iter_mut().zip(&mut rest) {
                    let piece = if is_last { *x } else { *x << unused >> unused };
                    *to = small_float(piece);
                    *x = (*x >> self.bits) + i64::from(piece < 0);
                }
            }
        }
    }
}
