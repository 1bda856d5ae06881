//! A triangular basis of L + q·Zⁿ, for a row lattice L and a prime power q ≤ 2^23.
//!
//! It is the Howell form modulo q, with the row q·eⱼ for each column j that has no pivot. Clearing
//! the columns whose pivot is 1 leaves only the others to store: k of them cost n²·k/2 more
//! multiplications.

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

/// The exponent of p in the index of L + q·Zⁿ.
fn index_exponent(echelon: &Echelon, prime: u32) -> usize {
    let missing = echelon.upper.cols() - echelon.pivots.len();
    let found: usize = echelon
        .pivots
        .iter()
        .map(|pivot| pivot.1.ilog(prime) as usize)
        .sum();
    found + missing * echelon.modulus.get().ilog(prime) as usize
}

impl LocalBasis {
    /// The basis for the rows of `a`, which holds residues modulo a power of `prime`.
    pub fn new(a: Matrix<f64>, prime: u32, modulus: Modulus) -> Self {
        let (n, q) = (a.cols(), modulus.get());
        let echelon = Echelon::new(a, prime, modulus);
        let mut all = vec![q; n];
        echelon.pivots.iter().for_each(|&(j, g)| all[j] = g);
        let columns: Vec<usize> = (0..n).filter(|&j| all[j] > 1).collect();
        // With the rows whose pivot is 1 placed last, clearing their columns is a triangular system.
        let (units, others): (Vec<usize>, Vec<usize>) =
            (0..echelon.rank()).partition(|&s| echelon.pivots[s].1 == 1);
        let rows = [&others[..], &units].concat();
        let system = Matrix::from_fn(rows.len(), rows.len(), |i, k| {
            if k < others.len() {
                0.0
            } else {
                echelon.upper[(rows[i], echelon.pivots[rows[k]].0)]
            }
        });
        let cleared = by_strips(rows.len(), columns.len(), |first, width| {
            let strip = echelon.upper.select(
                rows.iter().copied(),
                columns[first..][..width].iter().copied(),
            );
            let mut x = strip.into_entries();
            Triangle::unit_upper(&system, modulus).solve(&mut x, width);
            x
        });
        let mut entries = Matrix::filled(columns.len(), n, 0);
        for (i, row) in cleared.iter_rows().enumerate() {
            let pivot = echelon.pivots[rows[i]].0;
            row.iter()
                .enumerate()
                .for_each(|(k, &x)| entries[(k, pivot)] = modulus.canonical(x));
        }
        Self {
            prime,
            modulus: q,
            diagonal: columns.iter().map(|&j| all[j]).collect(),
            columns,
            entries,
        }
    }

    /// The exponent of p in the index of the lattice.
    pub fn exponent(&self) -> usize {
        self.diagonal
            .iter()
            .map(|g| g.ilog(self.prime) as usize)
            .sum()
    }

    /// For f = 1, 2, … up to the exponent of q: how many invariant factors p^f divides. The
    /// `zeros` that are known to be 0 are not counted, and the list stops before its first 0.
    ///
    /// The index of L + p^f·Zⁿ is the product of the gcds of p^f with the invariant factors.
    pub fn multiplicities(&self, zeros: usize) -> Vec<usize> {
        let (k, highest) = (self.columns.len(), self.modulus.ilog(self.prime));
        let total = self.exponent() - zeros * highest as usize;
        let (mut counts, mut found) = (Vec::new(), 0);
        while found < total {
            let f = counts.len() + 1;
            let modulus = Modulus::new(self.prime.pow(f as u32));
            let block = Matrix::from_fn(k, k, |i, j| match i.cmp(&j) {
                std::cmp::Ordering::Less => {
                    modulus.reduce(self.entries[(j, self.columns[i])].into())
                }
                std::cmp::Ordering::Equal => modulus.reduce(self.diagonal[i].into()),
                std::cmp::Ordering::Greater => 0.0,
            });
            let up_to_f =
                index_exponent(&Echelon::new(block, self.prime, modulus), self.prime) - zeros * f;
            counts.push(up_to_f - found);
            found = up_to_f;
        }
        counts
    }
}
