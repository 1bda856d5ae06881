//! Chain complexes of free abelian groups, and those of simplicial complexes.

use hermith_forms::Error;
use hermith_matrix::internal::check_same;
use hermith_matrix::{Budget, SparseMatrix};
use hermith_ring::{BigInt, Integers};
use rayon::prelude::*;

/// 2^26: the most cells in one dimension, where a simplex counts once for each vertex, and the most faces of one facet.
pub const MAX_FACES: usize = 1 << 26;

/// What an entry of a boundary matrix takes.
const ENTRY_BYTES: usize = size_of::<(usize, usize, BigInt)>();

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
        Self {
            size,
            vertices: faces.concat(),
        }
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
            check_same(
                &format!("rows of boundary {}", k + 2),
                pair[0].rows(),
                pair[1].cols(),
            )?;
            let lower: Vec<_> = pair[0].iter().collect();
            let row = |i: usize| {
                lower[lower.partition_point(|entry| entry.0 < i)..]
                    .iter()
                    .take_while(move |entry| entry.0 == i)
            };
            let terms = pair[1]
                .iter()
                .flat_map(|(i, j, x)| row(j).map(move |entry| (i, entry.1, x * entry.2)));
            if SparseMatrix::from_entries(&Integers, pair[1].rows(), pair[0].cols(), terms)?
                .nonzeros()
                > 0
            {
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
    /// If a facet repeats a vertex, or the faces would exceed [`MAX_FACES`] or the free memory.
    pub fn from_facets<T: Ord>(facets: &[impl AsRef<[T]>]) -> Result<Self, Error> {
        Self::from_facets_within(facets, &Budget::default())
    }

    /// [`from_facets`](Self::from_facets), within a budget of memory.
    ///
    /// # Errors
    /// If a facet repeats a vertex, or the faces would exceed [`MAX_FACES`] or the budget.
    pub fn from_facets_within<T: Ord>(
        facets: &[impl AsRef<[T]>],
        budget: &Budget,
    ) -> Result<Self, Error> {
        let mut labels: Vec<&T> = facets.iter().flat_map(AsRef::as_ref).collect();
        labels.sort_unstable();
        labels.dedup();
        let top = facets
            .iter()
            .map(|facet| facet.as_ref().len())
            .max()
            .unwrap_or(0);
        // The faces of a simplex of n vertices have n·2^(n−1) sides in all.
        let least = top as f64 * 2f64.powi(top as i32 - 1) * ENTRY_BYTES as f64;
        budget.check(least as u64, || {
            format!("a complex with a facet of {top} vertices")
        })?;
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
        let (mut complex, mut sides) = (
            Self {
                ranks: Vec::new(),
                boundaries: Vec::new(),
            },
            Vec::new(),
        );
        for size in (1..=top).rev() {
            let faces = Faces::new(size, &[&sides[..], &given[size]].concat());
            if let Some(&rows) = complex.ranks.last() {
                let entry = |(k, side): (usize, &[u32])| {
                    (
                        k / (size + 1),
                        faces.index(side),
                        BigInt::from(1 - 2 * (k % (size + 1) % 2) as i32),
                    )
                };
                let entries: Vec<_> = sides.par_chunks(size).enumerate().map(entry).collect();
                complex.boundaries.push(SparseMatrix::from_entries(
                    &Integers,
                    rows,
                    faces.count(),
                    entries,
                )?);
            }
            if faces.vertices.len() > MAX_FACES {
                return Err(too_many());
            }
            // Each side is listed, copied, sorted by a slice of it and copied again, and is an entry of the boundary.
            let side_bytes = 3 * size_of::<u32>() * (size - 1) + size_of::<&[u32]>() + ENTRY_BYTES;
            let bytes = if size > 1 {
                faces.vertices.len() * side_bytes
            } else {
                0
            };
            budget.check(bytes as u64, || {
                format!("the boundary of {} faces of {size} vertices", faces.count())
            })?;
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
