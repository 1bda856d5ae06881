//! A triangular basis of L + q·Zⁿ, for a row lattice L and a prime power q ≤ 2^23.
//!
//! It is the Howell form modulo q, with the row q·eⱼ for each column j that has no pivot. Clearing
//! the columns whose pivot is 1 leaves only the others to store: k of them cost n²·k/2 more
//! multiplications.

use std::cmp::Ordering;

use hermith_matrix::Matrix;

use super::echelon::Echelon;
use crate::word::modulus::Modulus;

/// An upper triangular basis that differs from the identity only in `columns`.
#[derive(Debug, Clone)]
pub struct LocalBasis {
    /// p.
    pub prime: u32,
    /// q, a power of p.
    pub modulus: u32,
    /// The columns whose diagonal entry is not 1, ascending.
    pub columns: Vec<usize>,
    /// Their diagonal entries, which divide q.
    pub diagonal: Vec<u32>,
    /// Those columns, one a row, in [0, q). Only the entries above the diagonal count.
    pub entries: Matrix<u32>,
}

impl LocalBasis {
    /// The basis for the rows of `a`, which holds residues modulo a power of `prime`.
    pub fn new(a: Matrix<f64>, prime: u32, modulus: Modulus) -> Self {
        let n = a.cols();
        let form = Echelon::new(a, modulus).cleared();
        let mut entries = Matrix::filled(form.columns.len(), n, 0);
        for (row, &pivot) in form.entries.iter_rows().zip(&form.pivots) {
            for (k, &x) in row.iter().enumerate() {
                entries[(k, pivot)] = modulus.canonical(x);
            }
        }
        let diagonal = |(k, &j): (usize, &usize)| match entries[(k, j)] {
            0 => modulus.get(),
            pivot => pivot,
        };
        Self {
            prime,
            modulus: modulus.get(),
            diagonal: form.columns.iter().enumerate().map(diagonal).collect(),
            columns: form.columns,
            entries,
        }
    }

    /// The exponent of p in the index of the lattice.
    pub fn exponent(&self) -> usize {
        let exponent = |g: &u32| g.ilog(self.prime) as usize;
        self.diagonal.iter().map(exponent).sum()
    }

    /// For f = 1, 2, … up to the exponent of q: how many invariant factors p^f divides. The
    /// `zeros` that are known to be 0 are not counted, and the list stops before its first 0.
    ///
    /// The index of L + p^f·Zⁿ is the product of the gcds of p^f with the invariant factors.
    pub fn multiplicities(&self, zeros: usize) -> Vec<usize> {
        let highest = self.modulus.ilog(self.prime) as usize;
        let total = self.exponent() - zeros * highest;
        let mut counts = Vec::new();
        let mut found = 0;
        while found < total {
            let f = counts.len() + 1;
            let up_to_f = self.index_exponent(f as u32) - zeros * f;
            counts.push(up_to_f - found);
            found = up_to_f;
        }
        counts
    }

    /// The exponent of p in the index of L + p^f·Zⁿ.
    fn index_exponent(&self, f: u32) -> usize {
        let modulus = Modulus::new(self.prime.pow(f));
        let echelon = Echelon::new(self.block(modulus), modulus);
        let mut exponent = (self.columns.len() - echelon.rank()) * f as usize;
        for pivot in echelon.pivots() {
            let power = u32::try_from(&pivot.divisor).expect("a pivot divides the modulus");
            exponent += power.ilog(self.prime) as usize;
        }
        exponent
    }

    /// The basis on the rows and columns whose diagonal entry is not 1, reduced. It has the same
    /// index.
    fn block(&self, modulus: Modulus) -> Matrix<f64> {
        let k = self.columns.len();
        Matrix::from_fn(k, k, |i, j| match i.cmp(&j) {
            Ordering::Less => modulus.reduce(self.entries[(j, self.columns[i])].into()),
            Ordering::Equal => modulus.reduce(self.diagonal[i].into()),
            Ordering::Greater => 0.0,
        })
    }
}
