//! Chain complexes of free abelian groups, and those of simplicial complexes.

use hermith_forms::Error;
use hermith_matrix::internal::check_same;
use hermith_matrix::{Budget, SparseMatrix};
use hermith_ring::{BigInt, Integers};

use super::faces::Faces;
use super::labels::Labels;

/// 2^26: the most cells in one dimension, where a simplex counts once for each vertex, and the most
/// faces of one facet.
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

impl ChainComplex {
    /// The complex in which `boundaries[k]` is the matrix of x ↦ ∂x from dimension k + 1 to
    /// dimension k.
    ///
    /// # Errors
    /// If the shapes do not fit, a dimension exceeds [`MAX_FACES`], or a composite is not zero.
    pub fn new(boundaries: &[SparseMatrix<BigInt>]) -> Result<Self, Error> {
        let mut ranks = Vec::new();
        ranks.extend(boundaries.first().map(SparseMatrix::rows));
        ranks.extend(boundaries.iter().map(SparseMatrix::cols));
        if ranks.iter().any(|&rank| rank > MAX_FACES) {
            return Err(too_many());
        }
        let boundaries: Vec<_> = boundaries.iter().map(SparseMatrix::transpose).collect();
        for (k, pair) in boundaries.windows(2).enumerate() {
            check_composite(&pair[0], &pair[1], k + 1)?;
        }
        Ok(Self { ranks, boundaries })
    }

    /// The simplicial complex of all the subsets of the facets, which may differ in size and have
    /// any labels.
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
        let mut all = Vec::new();
        let mut top = 0;
        for facet in facets {
            all.extend(facet.as_ref());
            top = top.max(facet.as_ref().len());
        }
        let labels = Labels::new(all);
        check_facets(top, labels.count(), budget)?;
        let mut by_size = vec![Vec::new(); top + 1];
        let mut vertices = Vec::new();
        for (k, facet) in facets.iter().enumerate() {
            vertices.clear();
            for label in facet.as_ref() {
                vertices.push(labels.number(label) as u32);
            }
            sort_facet(&mut vertices, k)?;
            by_size[vertices.len()].extend_from_slice(&vertices);
        }
        Self::closure(&by_size, budget)
    }

    /// The complex of all the subsets of the facets, from the top dimension down.
    ///
    /// `by_size[s]` lists the facets of s vertices one after another, each in ascending order.
    fn closure(by_size: &[Vec<u32>], budget: &Budget) -> Result<Self, Error> {
        let mut ranks = Vec::new();
        let mut boundaries = Vec::new();
        // Those of the faces one dimension up.
        let mut sides = Vec::new();
        for size in (1..by_size.len()).rev() {
            let faces = Faces::new(size, &[&sides[..], &by_size[size]].concat());
            if let Some(&cells_above) = ranks.last() {
                boundaries.push(faces.boundary_from_above(cells_above, &sides)?);
            }
            check_sides(faces.count(), size, budget)?;
            ranks.push(faces.count());
            sides = faces.sides();
        }
        ranks.reverse();
        boundaries.reverse();
        Ok(Self { ranks, boundaries })
    }

    /// The number of cells in each dimension from 0.
    pub fn ranks(&self) -> &[usize] {
        &self.ranks
    }
}

/// Checks that ∂ₖ·∂ₖ₊₁ is defined and zero. `lower` and `upper` are their transposes.
fn check_composite(
    lower: &SparseMatrix<BigInt>,
    upper: &SparseMatrix<BigInt>,
    k: usize,
) -> Result<(), Error> {
    let what = format!("rows of boundary {}", k + 1);
    check_same(&what, lower.rows(), upper.cols())?;
    if product(upper, lower)?.nonzeros() > 0 {
        let message = format!("boundary {k} after boundary {} is not zero", k + 1);
        return Err(Error::Invalid(message));
    }
    Ok(())
}

/// A·B, for shapes that fit.
fn product(
    a: &SparseMatrix<BigInt>,
    b: &SparseMatrix<BigInt>,
) -> Result<SparseMatrix<BigInt>, hermith_matrix::Error> {
    let of_b: Vec<_> = b.iter().collect();
    let mut terms = Vec::new();
    for (i, j, x) in a.iter() {
        let start = of_b.partition_point(|entry| entry.0 < j);
        let row = of_b[start..].iter().take_while(|entry| entry.0 == j);
        terms.extend(row.map(|&(_, k, y)| (i, k, x * y)));
    }
    SparseMatrix::from_entries(&Integers, a.rows(), b.cols(), terms)
}

/// Refuses at once a complex on so many `vertices` whose largest facet, of `top` vertices, is too
/// much by itself.
fn check_facets(top: usize, vertices: usize, budget: &Budget) -> Result<(), Error> {
    // The faces of a simplex of n vertices have n·2^(n−1) sides in all.
    let least = top as f64 * 2f64.powi(top as i32 - 1) * ENTRY_BYTES as f64;
    budget.check(least as u64, || {
        format!("a complex with a facet of {top} vertices")
    })?;
    if top > MAX_FACES.ilog2() as usize || vertices > MAX_FACES {
        return Err(too_many());
    }
    Ok(())
}

/// Sorts the vertices of facet k, counted from 0, which must be distinct.
fn sort_facet(vertices: &mut [u32], k: usize) -> Result<(), Error> {
    vertices.sort_unstable();
    if vertices.windows(2).any(|pair| pair[0] == pair[1]) {
        return Err(Error::Invalid(format!("facet {} repeats a vertex", k + 1)));
    }
    Ok(())
}

/// Checks that there is room for the boundary of `count` faces of `size` vertices.
fn check_sides(count: usize, size: usize, budget: &Budget) -> Result<(), Error> {
    if count * size > MAX_FACES {
        return Err(too_many());
    }
    let sides = if size > 1 { count * size } else { 0 };
    // Each side is listed, copied, sorted by a slice of it and copied again, and is an entry of the
    // boundary.
    let side_bytes = 3 * size_of::<u32>() * (size - 1) + size_of::<&[u32]>() + ENTRY_BYTES;
    let what = || format!("the boundary of {count} faces of {size} vertices");
    Ok(budget.check((sides * side_bytes) as u64, what)?)
}

fn too_many() -> Error {
    Error::Unsupported(format!(
        "the complex is too large: the limit is {MAX_FACES} faces, counted with their vertices in each dimension"
    ))
}
