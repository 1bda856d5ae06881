//! Products and PLUQ decompositions over GF(p), on SIMD for p < 2^23.

use hermith_matrix::internal::{check_same, complement};
use hermith_matrix::{Error, Matrix, RankProfile};
use hermith_ring::PrimeField;

use crate::primes::PRIME_LIMIT;
use crate::word::elimination::Echelon;
use crate::word::gemm::product;
use crate::word::modulus::Modulus;

/// The prime of the `field`, if the residue arithmetic can use it.
fn word_modulus(field: &PrimeField) -> Option<Modulus> {
    (field.prime() < PRIME_LIMIT.into()).then(|| Modulus::new(field.prime() as u32))
}

/// The elements of `a` as reduced floats.
fn balanced(a: &Matrix<u64>, modulus: Modulus) -> Matrix<f64> {
    a.map(|&x| modulus.reduce(f64::from(x as u32)))
}

/// The product A·B over GF(p).
///
/// # Errors
/// If the inner dimensions differ.
pub fn mul_mod(field: &PrimeField, a: &Matrix<u64>, b: &Matrix<u64>) -> Result<Matrix<u64>, Error> {
    check_same("rows of the right factor", a.cols(), b.rows())?;
    let Some(modulus) = word_modulus(field) else {
        return a.mul(field, b);
    };
    let c = product(&balanced(a, modulus), &balanced(b, modulus), modulus);
    Ok(c.map(|&x| modulus.canonical(x).into()))
}

/// A rank-revealing decomposition P·A = L·U over GF(p), where U is in row echelon form with pivots
/// 1.
///
/// Moving the columns of the profile to the front makes it P·A·Q = L·U with U upper triangular.
#[derive(Debug)]
pub struct Pluq(Echelon);

impl Pluq {
    /// Decomposes an m×n matrix of rank r in O(m·n·r) word operations; `None` if p ≥ 2^23.
    pub fn new(field: &PrimeField, a: &Matrix<u64>) -> Option<Self> {
        let modulus = word_modulus(field)?;
        let residues = balanced(a, modulus);
        Some(Self(Echelon::new(residues, modulus.get(), modulus)))
    }

    /// The element of the field for a reduced float.
    fn canonical(&self, x: f64) -> u64 {
        self.0.modulus.canonical(x).into()
    }

    /// The rank profile.
    pub fn profile(&self) -> RankProfile {
        self.0.profile()
    }

    /// P: row i of L·U is row `row_order()[i]` of A.
    pub fn row_order(&self) -> &[usize] {
        &self.0.order
    }

    /// L, which is m×r and lower triangular.
    pub fn lower(&self) -> Matrix<u64> {
        let entry = |i, j| {
            if j <= i {
                self.canonical(self.0.lower[(i, j)])
            } else {
                0
            }
        };
        Matrix::from_fn(self.0.order.len(), self.0.rank(), entry)
    }

    /// U, which is r×n.
    pub fn upper(&self) -> Matrix<u64> {
        self.0.upper.map(|&x| self.canonical(x))
    }

    /// The nonzero rows of the reduced row echelon form.
    pub fn reduced_echelon_form(&self) -> Matrix<u64> {
        let n = self.0.upper.cols();
        let pivots = self.profile().cols;
        let free = complement(&pivots, n);
        let values = self.0.free_columns();
        let mut form = Matrix::filled(pivots.len(), n, 0);
        for (i, &pivot) in pivots.iter().enumerate() {
            form[(i, pivot)] = 1;
            for (&j, &x) in free.iter().zip(values.row(i)) {
                form[(i, j)] = self.canonical(x);
            }
        }
        form
    }

    /// The determinant, if A is square.
    pub fn det(&self) -> Option<u64> {
        (self.0.order.len() == self.0.upper.cols()).then(|| self.canonical(self.0.det()))
    }
}
