//! Products and PLUQ decompositions over GF(p).

use hermith_matrix::internal::check_same;
use hermith_matrix::{Error, Matrix, RankProfile};
use hermith_ring::PrimeField;

use crate::elimination::echelon::Echelon;
use crate::primes::PRIME_LIMIT;
use crate::residues::modulo_word;
use crate::word::modulus::Modulus;

/// The product A·B over GF(p).
///
/// # Errors
/// If the inner dimensions differ.
pub fn mul_mod(field: &PrimeField, a: &Matrix<u64>, b: &Matrix<u64>) -> Result<Matrix<u64>, Error> {
    check_same("rows of the right factor", a.cols(), b.rows())?;
    Ok(modulo_word(field.prime()).mul(a, b))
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
        if field.prime() >= PRIME_LIMIT.into() {
            return None;
        }
        let modulus = Modulus::new(field.prime() as u32);
        let residues = a.map(|&x| modulus.reduce(f64::from(x as u32)));
        Some(Self(Echelon::new(residues, modulus)))
    }

    /// The element of the field for a reduced float.
    fn canonical(&self, x: f64) -> u64 {
        self.0.format.canonical(x).into()
    }

    /// The rank profile.
    pub fn profile(&self) -> RankProfile {
        self.0.profile()
    }

    /// P: row i of L·U is row `row_order()[i]` of A.
    pub fn row_order(&self) -> &[usize] {
        self.0.order()
    }

    /// L, which is m×r and lower triangular.
    pub fn lower(&self) -> Matrix<u64> {
        let entry = |i, j| self.canonical(self.0.lower(i, j));
        Matrix::from_fn(self.0.order().len(), self.0.rank(), entry)
    }

    /// U, which is r×n.
    pub fn upper(&self) -> Matrix<u64> {
        let steps = Vec::from_iter(0..self.0.rank());
        let cols = Vec::from_iter(0..self.0.cols());
        self.0.upper(&steps, &cols).map(|&x| self.canonical(x))
    }

    /// The nonzero rows of the reduced row echelon form.
    pub fn reduced_echelon_form(&self) -> Matrix<u64> {
        let form = self.0.reduced();
        let mut rows = Matrix::filled(self.0.rank(), self.0.cols(), 0);
        for i in 0..rows.rows() {
            form.write_row(i, 0, rows.row_mut(i), 1, |&x| self.canonical(x));
        }
        rows
    }

    /// The determinant, if A is square.
    pub fn det(&self) -> Option<u64> {
        (self.0.order().len() == self.0.cols()).then(|| self.canonical(self.0.det()))
    }
}
