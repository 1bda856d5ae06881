//! Memory that one product leaves to the next, since a fresh page costs more than its transforms.

use std::sync::{Mutex, PoisonError};

use hermith_ring::internal::fourier::Complexes;

/// The buffers of a run of products.
#[derive(Debug, Default)]
pub struct Room {
    /// For the values of a whole factor.
    pub(super) of_factors: Buffers,
    /// For those of a few rows of A.
    pub(super) of_bands: Buffers,
    /// For those of a few entries of the product.
    pub(super) of_blocks: Buffers,
}

/// Buffers for one purpose, which therefore have like sizes.
#[derive(Debug, Default)]
pub(super) struct Buffers(Mutex<Vec<Vec<Complexes>>>);

impl Buffers {
    /// Runs `work` on so many vectors, which hold anything.
    pub(super) fn lend<T>(&self, len: usize, work: impl FnOnce(&mut [Complexes]) -> T) -> T {
        let spare = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let mut buffer = spare().pop().unwrap_or_default();
        if buffer.len() < len {
            drop(buffer);
            buffer = vec![Complexes::default(); len];
        }
        let result = work(&mut buffer[..len]);
        spare().push(buffer);
        result
    }

    /// The same for so many floats, which are aligned for any vector.
    pub(super) fn lend_floats<T>(&self, len: usize, work: impl FnOnce(&mut [f64]) -> T) -> T {
        let vectors = len.div_ceil(size_of::<Complexes>() / size_of::<f64>());
        self.lend(vectors, |buffer| {
            work(&mut bytemuck::cast_slice_mut(buffer)[..len])
        })
    }
}
