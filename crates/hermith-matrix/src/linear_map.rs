//! A matrix that is held as the operations that make it.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use hermith_ring::Ring;
use hermith_runtime::internal::{check_same, parallel};

use crate::log::Log;
use crate::replay::{Batch, Reading};
use crate::sparse::Entry;
use crate::sparse_product::concatenate;
use crate::{Error, Monitor, SparseMatrix};

/// Batches for each thread. More of them fit the cache better, and each reads the whole log.
const BATCHES_PER_THREAD: usize = 4;
/// A batch has at least so many vectors, unless a thread would then be idle.
const LEAST_BATCH: usize = 64;
/// With fewer steps times vectors, waking a second thread takes longer than the replay.
const FEW_OPERATIONS: usize = 1 << 14;

/// A matrix M that is held as a log of elementary operations, such as a transform of a sparse
/// matrix.
///
/// Applying it costs at most one ring operation for each of those. Written out, it may have far
/// more entries. Copies and transposes share the log.
#[derive(Clone)]
pub struct LinearMap<E> {
    log: Arc<Log<E>>,
    reading: Reading,
    /// The line of the log that each entry of x goes to. The others start as zero.
    inputs: Arc<[usize]>,
    /// The line that each entry of M·x is read from.
    outputs: Arc<[usize]>,
}

impl<E> LinearMap<E> {
    /// The product of the operations.
    #[doc(hidden)]
    pub fn new(log: Log<E>) -> Self {
        let lines: Arc<[usize]> = (0..log.lines()).collect();
        Self {
            log: Arc::new(log),
            reading: Reading::default(),
            inputs: lines.clone(),
            outputs: lines,
        }
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.outputs.len()
    }

    /// The number of columns.
    pub fn cols(&self) -> usize {
        self.inputs.len()
    }

    /// The number of operations in its log.
    #[doc(hidden)]
    pub fn steps(&self) -> usize {
        self.log.steps.len()
    }

    /// The transpose.
    #[must_use]
    pub fn transpose(&self) -> Self {
        let mut transpose = self.reversed();
        transpose.reading.transposed ^= true;
        transpose
    }

    /// The inverse, if it is known. The transforms of a job that asked for inverses have one,
    /// except that of a Howell form.
    pub fn inverse(&self) -> Option<Self> {
        let is_whole = [self.rows(), self.cols()] == [self.log.lines(); 2];
        (is_whole && self.log.is_invertible()).then(|| self.of_inverse_log())
    }

    /// If M is the rows I and the columns J of the product U of the log, the rows J and the columns
    /// I of U⁻¹. Each dense step must have its inverse.
    #[doc(hidden)]
    #[must_use]
    pub fn of_inverse_log(&self) -> Self {
        let mut inverse = self.reversed();
        inverse.reading.inverted ^= true;
        inverse
    }

    /// With the inputs and the outputs exchanged.
    fn reversed(&self) -> Self {
        Self {
            log: self.log.clone(),
            reading: self.reading,
            inputs: self.outputs.clone(),
            outputs: self.inputs.clone(),
        }
    }

    /// These distinct rows, in this order.
    #[doc(hidden)]
    #[must_use]
    pub fn select_rows(&self, rows: &[usize]) -> Self {
        Self {
            log: self.log.clone(),
            reading: self.reading,
            inputs: self.inputs.clone(),
            outputs: rows.iter().map(|&i| self.outputs[i]).collect(),
        }
    }

    /// These distinct columns, in this order.
    #[doc(hidden)]
    #[must_use]
    pub fn select_cols(&self, cols: &[usize]) -> Self {
        self.transpose().select_rows(cols).transpose()
    }
}

impl<E: Clone + Send + Sync> LinearMap<E> {
    /// M·x.
    ///
    /// # Errors
    /// If x has the wrong length.
    pub fn apply<R: Ring<Elem = E>>(&self, ring: &R, x: &[E]) -> Result<Vec<E>, Error> {
        check_same("length of the vector", self.cols(), x.len())?;
        let entries = x.iter().enumerate().map(|(j, x)| (0, j, x.clone()));
        let vector = SparseMatrix::from_entries(ring, 1, x.len(), entries)?;
        let mut image = vec![ring.zero(); self.rows()];
        let found = self.images(ring, &vector, &Monitor::default())?;
        for (_, i, y) in found.into_entries() {
            image[i] = y;
        }
        Ok(image)
    }

    /// M·x for each row x of `vectors`, one a row.
    ///
    /// # Errors
    /// If the rows have the wrong length, the images outgrow the memory, or the monitor cancels.
    pub fn images<R: Ring<Elem = E>>(
        &self,
        ring: &R,
        vectors: &SparseMatrix<E>,
        monitor: &Monitor,
    ) -> Result<SparseMatrix<E>, Error> {
        check_same("length of the vectors", self.cols(), vectors.cols())?;
        let rows: Vec<_> = vectors.nonzero_rows().collect();
        let batches = self.batches(rows.len());
        let images = parallel::map(batches.len(), |k| {
            self.of_batch(ring, &rows[batches[k].clone()], monitor)
        });
        let entries = concatenate(images, monitor)?;
        let count = vectors.rows();
        Ok(SparseMatrix::from_sorted(count, self.rows(), entries))
    }

    /// M, written out.
    ///
    /// # Errors
    /// If it outgrows the memory, or the monitor cancels.
    pub fn to_sparse<R: Ring<Elem = E>>(
        &self,
        ring: &R,
        monitor: &Monitor,
    ) -> Result<SparseMatrix<E>, Error> {
        let units = SparseMatrix::identity(ring, self.rows());
        self.transpose().images(ring, &units, monitor)
    }

    /// The ranges of so many vectors that are replayed together.
    fn batches(&self, vectors: usize) -> Vec<Range<usize>> {
        let count = if vectors * self.steps() < FEW_OPERATIONS {
            1
        } else {
            let threads = rayon::current_num_threads();
            threads * (vectors / (threads * LEAST_BATCH)).clamp(1, BATCHES_PER_THREAD)
        };
        let len = vectors.div_ceil(count).max(1);
        let batch = |first: usize| first..vectors.min(first + len);
        (0..vectors).step_by(len).map(batch).collect()
    }

    /// The images of these rows, none of which is zero.
    fn of_batch<R: Ring<Elem = E>>(
        &self,
        ring: &R,
        rows: &[&[Entry<E>]],
        monitor: &Monitor,
    ) -> Result<Vec<Entry<E>>, Error> {
        let mut batch = Batch::new(ring, rows.len(), self.log.lines());
        for (vector, row) in rows.iter().enumerate() {
            for (_, j, x) in *row {
                batch.insert(vector, self.inputs[*j], x.clone());
            }
        }
        batch.replay(&self.log, self.reading, monitor)?;
        batch.into_rows(&|vector| rows[vector][0].0, &self.outputs, monitor)
    }
}

impl<E> fmt::Debug for LinearMap<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let steps = self.steps();
        let [rows, cols] = [self.rows(), self.cols()];
        write!(f, "LinearMap({rows}×{cols}, {steps} steps)")
    }
}
