//! The determinant over Z\[x\]: its images modulo enough primes for Hadamard's bound, combined.

use hermith_forms::{Error, Options};
use hermith_modular::internal::{Combiner, Modulus};
use hermith_ring::BigInt;

use super::integral::{Integral, layer};
use super::tasks::{Job, images};

/// The coefficients of the determinant; `None` if there are too few primes.
pub(super) fn det(a: &Integral, options: &Options) -> Result<Option<Vec<BigInt>>, Error> {
    let Some(primes) = a.enough_primes() else {
        return Ok(None);
    };
    let dets = images(a, &Job::Determinant, a.0.rows(), &primes, options)?.concat();
    let len = dets.iter().map(Vec::len).max().unwrap_or(0);
    let moduli: Vec<_> = primes.iter().map(|&p| Modulus::new(p)).collect();
    let mut layers: Vec<Vec<f32>> = Vec::with_capacity(primes.len());
    for (det, &p) in dets.iter().zip(&moduli) {
        layers.push(layer(det, len, p).collect());
    }
    Ok(Some(Combiner::new(&moduli).apply(&layers, len)))
}
