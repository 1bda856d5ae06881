//! A triangular basis of L + q·Zⁿ, for a row lattice L and a prime power q ≤ 2^23.
//!
//! It is the Howell form modulo q, with the row q·eⱼ for each column j that has no pivot. Clearing
//! the columns whose pivot is 1 leaves only the others to store: k of them cost n²·k/2 more
//! multiplications.

use std::cmp::Ordering;

use hermith_matrix::Matrix;

use super::elimination::Echelon;
use super::modulus::Modulus;
use super::triangular::{Triangle, by_strips};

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
        let echelon = Echelon::new(a, prime, modulus);
        let mut diagonal = vec![modulus.get(); n];
        for pivot in &echelon.pivots {
            diagonal[pivot.column] = pivot.value;
        }
        let columns: Vec<usize> = (0..n).filter(|&j| diagonal[j] > 1).collect();
        Self {
            prime,
            modulus: modulus.get(),
            diagonal: columns.iter().map(|&j| diagonal[j]).collect(),
            entries: clear_unit_columns(&echelon, &columns),
            columns,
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
        let echelon = Echelon::new(self.block(modulus), self.prime, modulus);
        let mut exponent = (self.columns.len() - echelon.rank()) * f as usize;
        for pivot in &echelon.pivots {
            exponent += pivot.value.ilog(self.prime) as usize;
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

/// These `columns` of the Howell form, one a row, once the columns whose pivot is 1 are cleared.
fn clear_unit_columns(echelon: &Echelon, columns: &[usize]) -> Matrix<u32> {
    let pivots = &echelon.pivots;
    // With the rows whose pivot is 1 placed last, clearing their columns is a triangular system.
    let (units, others): (Vec<usize>, Vec<usize>) =
        (0..pivots.len()).partition(|&s| pivots[s].value == 1);
    let rows = [&others[..], &units].concat();
    let system = Matrix::from_fn(rows.len(), rows.len(), |i, k| {
        if k < others.len() {
            0.0
        } else {
            echelon.upper[(rows[i], pivots[rows[k]].column)]
        }
    });
    let cleared = by_strips(rows.len(), columns.len(), &|first, width| {
        let cols = columns[first..][..width].iter().copied();
        let mut strip = echelon.upper.select(rows.iter().copied(), cols);
        Triangle::unit_upper(&system, echelon.modulus).solve(strip.entries_mut(), width);
        strip.into_entries()
    });
    let mut entries = Matrix::filled(columns.len(), echelon.upper.cols(), 0);
    for (row, &s) in cleared.iter_rows().zip(&rows) {
        let pivot_column = pivots[s].column;
        for (k, &x) in row.iter().enumerate() {
            entries[(k, pivot_column)] = echelon.modulus.canonical(x);
        }
    }
    entries
}
