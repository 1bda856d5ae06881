//! Chain complexes of free abelian groups, and those of simplicial complexes.

use hermith_forms::Error;
use hermith_matrix::SparseMatrix;
use hermith_matrix::internal::check_same;
use hermith_ring::{BigInt, Integers};
use rayon::prelude::*;

/// 2^26: the most cells in one dimension, where a simplex counts once for each vertex, and the most faces of one facet.
pub const MAX_FACES: usize = 1 << 26;

/// Free abelian groups C₀, C₁, … with boundary maps whose composites are zero.
#[derive(Debug, Clone)]
pub struct ChainComplex {
    ranks: Vec<usize>,
    /// Row i of matrix k is the boundary of cell i of dimension k + 1.
    pub(crate) boundaries: Vec<SparseMatrix<BigInt>>,
}

/// Faces of one size, each with ascending vertices, in lexicographic order.
struct Faces {
    size: usize,
    vertices: Vec<u32>,
}

impl Faces {
    fn new(size: usize, listed: &[u32]) -> Self {
        let mut faces: Vec<&[u32]> = listed.chunks(size).collect();
        faces.par_sort_unstable();
        faces.dedup();
        Self { size, vertices: faces.concat() }
    }

    fn count(&self) -> usize {
        self.vertices.len() / self.size
    }

    fn index(&self, face: &[u32]) -> usize {
        let (mut low, mut high) = (0, self.count());
        while high - low > 1 {
            let middle = (low + high) / 2;
            (low, high) = if self.vertices[middle * self.size..][..self.size] <= *face {
                (middle, high)
            } else {
                (low, middle)
            };
        }
        low
    }

    /// Each face without its first vertex, its second, and so on.
    fn sides(&self) -> Vec<u32> {
        let without = |face: &[u32], k: usize| {
            face.iter()
                .enumerate()
                .filter(move |vertex| vertex.0 != k)
                .map(|vertex| *vertex.1)
                .collect::<Vec<_>>()
        };
        self.vertices
            .chunks(self.size)
            .flat_map(|face| (0..self.size).flat_map(move |k| without(face, k)))
            .collect()
    }
}

impl ChainComplex {
    /// The complex in which `boundaries[k]` is the matrix of x ↦ ∂x from dimension k + 1 to dimension k.
    ///
    /// # Errors
    /// If the shapes do not fit, a dimension exceeds [`MAX_FACES`], or a composite is not zero.
    pub fn new(boundaries: &[SparseMatrix<BigInt>]) -> Result<Self, Error> {
        let ranks: Vec<usize> = boundaries
            .first()
            .map(SparseMatrix::rows)
            .into_iter()
            .chain(boundaries.iter().map(SparseMatrix::cols))
            .collect();
        if ranks.iter().any(|&rank| rank > MAX_FACES) {
            return Err(too_many());
        }
        let boundaries: Vec<_> = boundaries.iter().map(SparseMatrix::transpose).collect();
        for (k, pair) in boundaries.windows(2).enumerate() {
            check_same(&format!("rows of boundary {}", k + 2), pair[0].rows(), pair[1].cols())?;
            let lower: Vec<_> = pair[0].iter().collect();
            let row = |i: usize| {
                lower[lower.partition_point(|entry| entry.0 < i)..]
                    .iter()
                    .take_while(move |entry| entry.0 == i)
            };
            let terms =
                pair[1].iter().flat_map(|(i, j, x)| row(j).map(move |entry| (i, entry.1, x * entry.2)));
            if SparseMatrix::from_entries(&Integers, pair[1].rows(), pair[0].cols(), terms)?.nonzeros() > 0 {
                return Err(Error::Invalid(format!(
                    "boundary {} after boundary {} is not zero",
                    k + 1,
                    k + 2
                )));
            }
        }
        Ok(Self { ranks, boundaries })
    }

    /// The simplicial complex of all the subsets of the facets, which may differ in size and have any labels.
    ///
    /// # Errors
    /// If a facet repeats a vertex, or there would be more than [`MAX_FACES`] faces.
    pub fn from_facets<T: Ord>(facets: &[impl AsRef<[T]>]) -> Result<Self, Error> {
        let mut labels: Vec<&T> = facets.iter().flat_map(AsRef::as_ref).collect();
        labels.sort_unstable();
        labels.dedup();
        let top = facets.iter().map(|facet| facet.as_ref().len()).max().unwrap_or(0);
        if top > MAX_FACES.ilog2() as usize || labels.len() > MAX_FACES {
            return Err(too_many());
        }
        let mut given = vec![Vec::new(); top + 1];
        for (k, facet) in facets.iter().enumerate() {
            let mut vertices: Vec<u32> = facet
                .as_ref()
                .iter()
                .map(|label| labels.partition_point(|other| *other < label) as u32)
                .collect();
            vertices.sort_unstable();
            if vertices.windows(2).any(|pair| pair[0] == pair[1]) {
                return Err(Error::Invalid(format!("facet {} repeats a vertex", k + 1)));
            }
            given[vertices.len()].extend(vertices);
        }
        let (mut complex, mut sides) = (Self { ranks: Vec::new(), boundaries: Vec::new() }, Vec::new());
        for size in (1..=top).rev() {
            let faces = Faces::new(size, &[&sides[..], &given[size]].concat());
            if let Some(&rows) = complex.ranks.last() {
                let entry = |(k, side): (usize, &[u32])| {
                    (k / (size + 1), faces.index(side), BigInt::from(1 - 2 * (k % (size + 1) % 2) as i32))
                };
                let entries: Vec<_> = sides.par_chunks(size).enumerate().map(entry).collect();
                complex.boundaries.push(SparseMatrix::from_entries(&Integers, rows, faces.count(), entries)?);
            }
            if faces.vertices.len() > MAX_FACES {
                return Err(too_many());
            }
            complex.ranks.push(faces.count());
            sides = faces.sides();
        }
        complex.ranks.reverse();
        complex.boundaries.reverse();
        Ok(complex)
    }

    /// The number of cells in each dimension from 0.
    pub fn ranks(&self) -> &[usize] {
        &self.ranks
    }
}

fn too_many() -> Error {
    Error::Unsupported(format!(
        "the complex is too large: the limit is {MAX_FACES} faces, counted with their vertices in each dimension"
    ))
}
