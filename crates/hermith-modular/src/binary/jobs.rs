//! The jobs modulo 2, on matrices of integers.

use hermith_matrix::{Error, Matrix, Monitor, RankProfile};
use num_bigint::BigInt;

use super::BitMatrix;
use super::echelon::BitEchelon;
use crate::howell::HowellForm;
use crate::modulo::Modulo;

/// The modulus 2.
pub(crate) struct Binary;

/// A type of integers that have a parity.
pub(crate) trait Parity: From<u64> + Clone + Sync {
    /// 0 or 1.
    fn parity(&self) -> u64;
}

impl Parity for u64 {
    #[inline(always)]
    fn parity(&self) -> u64 {
        self & 1
    }
}

impl Parity for BigInt {
    #[inline(always)]
    fn parity(&self) -> u64 {
        self.iter_u64_digits().next().unwrap_or(0) & 1
    }
}

fn bits<E: Parity>(a: &Matrix<E>) -> BitMatrix {
    BitMatrix::new(a, E::parity)
}

impl<E: Parity> Modulo<E> for Binary {
    fn mul(&self, a: &Matrix<E>, b: &Matrix<E>) -> Matrix<E> {
        let product = bits(a).mul(&bits(b));
        let mut entries = Matrix::filled(a.rows(), b.cols(), E::from(0));
        for i in 0..a.rows() {
            product.write_row(i, 0, entries.row_mut(i));
        }
        entries
    }

    fn det(&self, a: &Matrix<E>, monitor: &Monitor) -> Result<E, Error> {
        let is_invertible = self.profile(a, monitor)?.rank() == a.rows();
        Ok(u64::from(is_invertible).into())
    }

    fn profile(&self, a: &Matrix<E>, monitor: &Monitor) -> Result<RankProfile, Error> {
        Ok(BitEchelon::new(bits(a), a.cols(), false, monitor)?.profile())
    }

    fn howell(
        &self,
        a: &Matrix<E>,
        width: usize,
        monitor: &Monitor,
    ) -> Result<Box<dyn HowellForm<E>>, Error> {
        Ok(Box::new(BitEchelon::new(bits(a), width, true, monitor)?))
    }

    fn quotients(&self, _: &Matrix<E>, pivots: &[usize], b: &Matrix<E>) -> Matrix<E> {
        Matrix::from_fn(b.rows(), pivots.len(), |i, k| {
            b[(i, pivots[k])].parity().into()
        })
    }
}
