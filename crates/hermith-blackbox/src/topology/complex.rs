//! Chain complexes of free modules.

use std::sync::Arc;

use hermith_forms::Error;
use hermith_matrix::SparseMatrix;
use hermith_ring::{BigInt, Integers, Ring};

/// 2^26: the most cells in one dimension, where a simplex counts once for each vertex, and the most
/// faces of one facet.
pub const MAX_FACES: usize = 1 << 26;

/// Free modules C₀, C₁, … with boundary maps whose composites are zero; by default over Z.
///
/// The basis of Cₖ is its k-cells, which count from 0. Copies share their matrices.
#[derive(Debug, Clone)]
pub struct ChainComplex<E = BigInt> {
    ranks: Vec<usize>,
    /// Row i of matrix k is the boundary of cell i of dimension k + 1.
    pub(crate) boundaries: Arc<[SparseMatrix<E>]>,
    /// The cells of each dimension that have been divided out, ascending. They keep their numbers,
    /// and their lines are zero.
    pub(crate) subcomplex: Vec<Vec<usize>>,
}

impl ChainComplex {
    /// The complex in which `boundaries[k]` is the matrix of x ↦ ∂x from dimension k + 1 to
    /// dimension k.
    ///
    /// # Errors
    /// If the shapes do not fit, a dimension exceeds [`MAX_FACES`], or a composite is not zero.
    pub fn new(boundaries: &[SparseMatrix<BigInt>]) -> Result<Self, Error> {
        Self::over(&Integers, boundaries)
    }
}

impl<E> ChainComplex<E> {
    /// From matrices with a row for each cell, which are known to make a complex.
    pub(crate) fn of_rows(ranks: Vec<usize>, boundaries: Vec<SparseMatrix<E>>) -> Self {
        Self {
            subcomplex: vec![Vec::new(); ranks.len()],
            ranks,
            boundaries: boundaries.into(),
        }
    }

    /// The number of cells in each dimension from 0. Those of a subcomplex that is divided out
    /// count.
    pub fn ranks(&self) -> &[usize] {
        &self.ranks
    }

    /// Whether the two are clones of one complex.
    pub(crate) fn is_copy_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.boundaries, &other.boundaries)
    }

    /// Whether this k-cell has been divided out.
    pub(crate) fn is_absent(&self, k: usize, cell: usize) -> bool {
        self.subcomplex[k].binary_search(&cell).is_ok()
    }

    /// For each k-cell, whether it has been divided out.
    pub(crate) fn absent(&self, k: usize) -> Vec<bool> {
        let mut is_absent = vec![false; self.ranks[k]];
        for &cell in &self.subcomplex[k] {
            is_absent[cell] = true;
        }
        is_absent
    }
}

impl<E: Clone + Send + Sync> ChainComplex<E> {
    /// [`new`](ChainComplex::new), over any ring.
    ///
    /// # Errors
    /// As there.
    pub fn over<R: Ring<Elem = E>>(
        ring: &R,
        boundaries: &[SparseMatrix<E>],
    ) -> Result<Self, Error> {
        let mut ranks = Vec::new();
        ranks.extend(boundaries.first().map(SparseMatrix::rows));
        ranks.extend(boundaries.iter().map(SparseMatrix::cols));
        if ranks.iter().any(|&rank| rank > MAX_FACES) {
            return Err(too_many());
        }
        for (k, pair) in boundaries.windows(2).enumerate() {
            check_composite(ring, &pair[0], &pair[1], k + 1)?;
        }
        let by_cells = boundaries.iter().map(SparseMatrix::transpose);
        Ok(Self::of_rows(ranks, by_cells.collect()))
    }

    /// The matrix of x ↦ ∂x from dimension k to dimension k − 1, if the complex has both.
    pub fn boundary(&self, k: usize) -> Option<SparseMatrix<E>> {
        Some(self.boundaries.get(k.checked_sub(1)?)?.transpose())
    }

    /// The quotient by the least subcomplex with these `cells`, each a dimension and a number. Its
    /// homology is the relative homology of the pair. All cells keep their numbers.
    ///
    /// # Errors
    /// If there is no such cell.
    pub fn relative_to(&self, cells: &[(usize, usize)]) -> Result<Self, Error> {
        let mut absent: Vec<_> = (0..self.ranks.len()).map(|k| self.absent(k)).collect();
        for &(k, cell) in cells {
            let Some(is_absent) = absent.get_mut(k).and_then(|own| own.get_mut(cell)) else {
                let count = self.ranks.get(k).unwrap_or(&0);
                let message = format!(
                    "in dimension {k} there is no cell {}, counted from 1: the complex has {count}",
                    cell.saturating_add(1)
                );
                return Err(Error::Invalid(message));
            };
            *is_absent = true;
        }
        for (k, boundary) in self.boundaries.iter().enumerate().rev() {
            for (cell, face, _) in boundary.iter() {
                absent[k][face] |= absent[k + 1][cell];
            }
        }
        let mut boundaries = Vec::new();
        for (boundary, is_absent) in self.boundaries.iter().zip(&absent) {
            let shape = [boundary.rows(), boundary.cols()];
            let kept = |cell: usize, face: usize| (!is_absent[face]).then_some((cell, face));
            boundaries.push(boundary.clone().moved(shape, &kept));
        }
        let listed = |own: &Vec<bool>| (0..own.len()).filter(|&cell| own[cell]).collect();
        Ok(Self {
            ranks: self.ranks.clone(),
            boundaries: boundaries.into(),
            subcomplex: absent.iter().map(listed).collect(),
        })
    }
}

/// Checks that ∂ₖ·∂ₖ₊₁ is defined and zero.
fn check_composite<R: Ring>(
    ring: &R,
    lower: &SparseMatrix<R::Elem>,
    upper: &SparseMatrix<R::Elem>,
    k: usize,
) -> Result<(), Error> {
    if lower.cols() != upper.rows() {
        return Err(Error::Invalid(format!(
            "boundary {} is {}×{}, but needs a row for each column of boundary {k}, which is {}×{}",
            k + 1,
            upper.rows(),
            upper.cols(),
            lower.rows(),
            lower.cols()
        )));
    }
    match lower.mul(ring, upper)?.iter().next() {
        None => Ok(()),
        Some((i, j, _)) => Err(Error::Invalid(format!(
            "boundary {k} after boundary {} is not zero, in row {} and column {} of the product",
            k + 1,
            i + 1,
            j + 1
        ))),
    }
}

pub(super) fn too_many() -> Error {
    Error::Unsupported(format!(
        "the complex is too large: the limit is {MAX_FACES} cells in one dimension, where a simplex counts once for each vertex"
    ))
}
