//! The prime field below a finite field, as the tuned core computes in it.

use hermith_matrix::{Matrix, Monitor};
use hermith_modular::internal::{Convolving, Modulo, descending_primes, modulo, modulo_word};
use hermith_ring::{BigInt, BigPrimeField, Field, PrimeField};

use crate::Error;
use crate::steps::augment;

/// A prime field whose elements are integers.
pub(crate) trait Ground: Field<Elem: Default> + Convolving<Self::Elem> {
    /// The jobs modulo its prime.
    fn core(&self) -> Box<dyn Modulo<Self::Elem>>;

    /// The inverse of a matrix that has one.
    fn inverse_of(
        &self,
        a: &Matrix<Self::Elem>,
        monitor: &Monitor,
    ) -> Result<Matrix<Self::Elem>, Error> {
        let n = a.rows();
        let form = self.core().howell(&augment(self, a, true), n, monitor)?;
        // The identity was appended with its columns reversed.
        Ok(form.block(0..n, n..2 * n).select_cols((0..n).rev()))
    }

    /// Itself if it has so many `points`; or else a field that has, and in which a sum of so many
    /// products of its elements is the same as over Z.
    fn with_points(&self, points: usize, products: usize) -> Self;
}

impl Ground for PrimeField {
    fn core(&self) -> Box<dyn Modulo<u64>> {
        modulo_word(self.prime())
    }

    fn with_points(&self, points: usize, products: usize) -> Self {
        const MERSENNE_PRIME: u64 = (1 << 61) - 1;
        let p = self.prime();
        if p >= points as u64 {
            return *self;
        }
        let bound = (products as u64).saturating_mul(p * p);
        let on_floats = descending_primes().next().map(u64::from);
        let larger = on_floats.filter(|&q| q > bound).unwrap_or(MERSENNE_PRIME);
        Self::new(larger).expect("both are prime")
    }
}

impl Ground for BigPrimeField {
    fn core(&self) -> Box<dyn Modulo<BigInt>> {
        modulo(&self.characteristic())
    }

    fn with_points(&self, _: usize, _: usize) -> Self {
        self.clone()
    }
}
