//! The simplices of a complex, dimension by dimension, from its facets.
//!
//! From the top down, the sides of the faces of one size are sorted together with the facets of the
//! next. That numbers the smaller faces, and gives each side its number at once.

use hermith_forms::Error;
use hermith_matrix::{Budget, SparseMatrix};
use hermith_ring::Ring;
use rayon::prelude::*;

use super::complex::{ChainComplex, MAX_FACES, too_many};
use super::labels::Numbered;

/// Faces of one size, each with ascending vertices, in lexicographic order.
#[derive(Debug, Clone)]
pub(crate) struct Faces {
    size: usize,
    vertices: Vec<u32>,
}

impl Faces {
    /// From faces listed one after another, in any order and with repeats; and the number of each.
    fn numbered(size: usize, listed: &[u32], vertex_bits: u32) -> (Self, Vec<u32>) {
        let face = |k: u32| &listed[k as usize * size..][..size];
        // The first vertices fit one word, which settles most comparisons, and often all.
        let packed = size.min((u64::BITS / vertex_bits) as usize);
        let key = |face: &[u32]| {
            let append = |key: u64, &vertex: &u32| key << vertex_bits | u64::from(vertex);
            face[..packed].iter().fold(0, append)
        };
        let compare = |x: &(u64, u32), y: &(u64, u32)| match packed == size {
            true => x.0.cmp(&y.0),
            false => x.0.cmp(&y.0).then_with(|| face(x.1).cmp(face(y.1))),
        };
        let mut sorted: Vec<(u64, u32)> = listed.chunks(size).map(key).zip(0..).collect();
        sorted.par_sort_unstable_by(compare);

        let mut vertices = Vec::new();
        let mut numbers = vec![0; sorted.len()];
        for (number, equal) in sorted.chunk_by(|x, y| compare(x, y).is_eq()).enumerate() {
            vertices.extend_from_slice(face(equal[0].1));
            for &(_, k) in equal {
                numbers[k as usize] = number as u32;
            }
        }
        (Self { size, vertices }, numbers)
    }

    pub(crate) fn count(&self) -> usize {
        self.vertices.len() / self.size
    }

    /// The vertices of the face with this number.
    pub(crate) fn face(&self, number: usize) -> &[u32] {
        &self.vertices[number * self.size..][..self.size]
    }

    /// The number of the face with these ascending vertices, by bisection.
    pub(crate) fn number(&self, face: &[u32]) -> Option<usize> {
        let mut range = 0..self.count();
        while !range.is_empty() {
            let middle = range.start.midpoint(range.end);
            match self.face(middle).cmp(face) {
                std::cmp::Ordering::Less => range.start = middle + 1,
                std::cmp::Ordering::Equal => return Some(middle),
                std::cmp::Ordering::Greater => range.end = middle,
            }
        }
        None
    }

    /// Each face without its last vertex, the one before, and so on: in ascending order.
    fn sides(&self) -> Vec<u32> {
        let mut sides = Vec::with_capacity(self.vertices.len() * (self.size - 1));
        for face in self.vertices.chunks(self.size) {
            for k in (0..self.size).rev() {
                sides.extend_from_slice(&face[..k]);
                sides.extend_from_slice(&face[k + 1..]);
            }
        }
        sides
    }

    /// A row for each face: the alternating sum of its [`sides`](Self::sides), which have these
    /// `numbers` among so many.
    fn boundary<R: Ring>(&self, ring: &R, numbers: &[u32], sides: usize) -> SparseMatrix<R::Elem> {
        let signs = [ring.one(), ring.neg(&ring.one())];
        let mut entries = Vec::with_capacity(self.vertices.len());
        for (cell, own) in numbers.chunks(self.size).take(self.count()).enumerate() {
            for (omitted, &side) in (0..self.size).rev().zip(own) {
                entries.push((cell, side as usize, signs[omitted % 2].clone()));
            }
        }
        SparseMatrix::from_sorted(self.count(), sides, entries)
    }
}

/// All the subsets of some facets.
pub(super) struct Closure<'a, T> {
    /// The label of each vertex, ascending.
    pub(super) labels: Vec<&'a T>,
    /// By dimension.
    pub(super) faces: Vec<Faces>,
    /// For each dimension from 1, the numbers of the sides of its faces.
    sides: Vec<Vec<u32>>,
}

impl<'a, T: Ord> Closure<'a, T> {
    /// It asks the budget for boundary matrices too, whose entries take so many bytes.
    pub(super) fn new(
        facets: &'a [impl AsRef<[T]>],
        entry_bytes: usize,
        budget: &Budget,
    ) -> Result<Self, Error> {
        let sizes: Vec<usize> = facets.iter().map(|facet| facet.as_ref().len()).collect();
        let Numbered { labels, numbers } = Numbered::new(facets.iter().flat_map(AsRef::as_ref));
        let top = sizes.iter().copied().max().unwrap_or(0);
        check_facets(top, labels.len(), entry_bytes, budget)?;
        let by_size = sorted_by_size(&sizes, numbers, top)?;
        let (faces, sides) = descend(by_size, labels.len(), entry_bytes, budget)?;
        Ok(Self {
            labels,
            faces,
            sides,
        })
    }

    pub(super) fn chains<R: Ring>(&self, ring: &R) -> ChainComplex<R::Elem> {
        let ranks: Vec<usize> = self.faces.iter().map(Faces::count).collect();
        let boundary = |k: usize| self.faces[k + 1].boundary(ring, &self.sides[k], ranks[k]);
        let boundaries = (0..self.sides.len()).map(boundary).collect();
        ChainComplex::of_rows(ranks, boundaries)
    }
}

/// For each size up to `top`, its facets one after another, each in ascending order.
fn sorted_by_size(
    sizes: &[usize],
    numbers: Vec<usize>,
    top: usize,
) -> Result<Vec<Vec<u32>>, Error> {
    let mut by_size = vec![Vec::new(); top + 1];
    let mut numbers = numbers.into_iter().map(|number| number as u32);
    for (k, &size) in sizes.iter().enumerate() {
        let start = by_size[size].len();
        by_size[size].extend(numbers.by_ref().take(size));
        let vertices = &mut by_size[size][start..];
        vertices.sort_unstable();
        if vertices.windows(2).any(|pair| pair[0] == pair[1]) {
            return Err(Error::Invalid(format!("facet {} repeats a vertex", k + 1)));
        }
    }
    Ok(by_size)
}

/// The faces and the sides of a [`Closure`] on so many `vertices`.
fn descend(
    mut by_size: Vec<Vec<u32>>,
    vertices: usize,
    entry_bytes: usize,
    budget: &Budget,
) -> Result<(Vec<Faces>, Vec<Vec<u32>>), Error> {
    let vertex_bits = vertices.max(1).ilog2() + 1;
    let mut faces: Vec<Faces> = Vec::new();
    let mut sides = Vec::new();
    for size in (1..by_size.len()).rev() {
        let mut listed = faces.last().map(Faces::sides).unwrap_or_default();
        listed.append(&mut by_size[size]);
        let (own, numbers) = Faces::numbered(size, &listed, vertex_bits);
        check_sides(own.count(), size, entry_bytes, budget)?;
        if !faces.is_empty() {
            sides.push(numbers);
        }
        faces.push(own);
    }
    let entries: usize = faces.iter().map(|own| own.vertices.len()).sum();
    let what = || "the boundary matrices".into();
    budget.check((entries * entry_bytes) as u64, what)?;
    faces.reverse();
    sides.reverse();
    Ok((faces, sides))
}

/// Refuses at once a complex on so many `vertices` whose largest facet, of `top` vertices, is too
/// much by itself.
fn check_facets(
    top: usize,
    vertices: usize,
    entry_bytes: usize,
    budget: &Budget,
) -> Result<(), Error> {
    // The faces of a simplex of n vertices have n·2^(n−1) sides in all.
    let least = top as f64 * 2f64.powi(top as i32 - 1) * entry_bytes as f64;
    let what = || format!("a complex with a facet of {top} vertices");
    budget.check(least as u64, what)?;
    if top > MAX_FACES.ilog2() as usize || vertices > MAX_FACES {
        return Err(too_many());
    }
    Ok(())
}

/// Checks that there is room for the boundary of `count` faces of `size` vertices.
fn check_sides(
    count: usize,
    size: usize,
    entry_bytes: usize,
    budget: &Budget,
) -> Result<(), Error> {
    if count * size > MAX_FACES {
        return Err(too_many());
    }
    let sides = if size > 1 { count * size } else { 0 };
    // Each side is listed, sorted by a key, numbered and copied, and is an entry of the boundary.
    let side_bytes = 2 * size_of::<u32>() * size + size_of::<(u64, u32)>() + entry_bytes;
    let what = || format!("the boundary of {count} faces of {size} vertices");
    Ok(budget.check((sides * side_bytes) as u64, what)?)
}
