//! Simplicial complexes, whose cells have names.

use std::fmt::Debug;

use hermith_forms::Error;
use hermith_matrix::{Budget, SparseMatrix};
use hermith_ring::{BigInt, Integers, Ring};

use super::complex::ChainComplex;
use super::faces::{Closure, Faces};

/// What an entry of a boundary matrix takes.
const fn entry_bytes<E>() -> usize {
    size_of::<(usize, usize, E)>()
}

impl ChainComplex {
    /// The simplicial complex of all the subsets of the facets, which may differ in size and have
    /// any labels.
    ///
    /// # Errors
    /// If a facet repeats a vertex, or the faces would exceed [`MAX_FACES`](crate::MAX_FACES) or
    /// the free memory.
    pub fn from_facets<T: Ord>(facets: &[impl AsRef<[T]>]) -> Result<Self, Error> {
        Self::from_facets_within(facets, &Budget::default())
    }

    /// [`from_facets`](Self::from_facets), within a budget of memory.
    ///
    /// # Errors
    /// If a facet repeats a vertex, or the faces would exceed [`MAX_FACES`](crate::MAX_FACES) or
    /// the budget.
    pub fn from_facets_within<T: Ord>(
        facets: &[impl AsRef<[T]>],
        budget: &Budget,
    ) -> Result<Self, Error> {
        Ok(Closure::new(facets, entry_bytes::<BigInt>(), budget)?.chains(&Integers))
    }
}

/// A simplicial complex whose vertices have labels of the type `T`, with its chains over a ring.
///
/// A simplex is oriented by the ascending order of its labels. Those of one dimension are numbered
/// from 0, in lexicographic order.
#[derive(Debug, Clone)]
pub struct SimplicialComplex<T, E = BigInt> {
    /// Ascending.
    labels: Vec<T>,
    /// By dimension.
    pub(crate) faces: Vec<Faces>,
    chains: ChainComplex<E>,
}

impl<T, E> SimplicialComplex<T, E> {
    /// Its chain complex.
    pub fn chains(&self) -> &ChainComplex<E> {
        &self.chains
    }

    /// The vertices, ascending, of the simplex of this dimension with this number, if there is one.
    pub fn simplex(&self, dimension: usize, number: usize) -> Option<Vec<&T>> {
        let faces = self.faces.get(dimension)?;
        let label = |&vertex: &u32| &self.labels[vertex as usize];
        (number < faces.count()).then(|| faces.face(number).iter().map(label).collect())
    }

    /// The number of the simplex with these ascending vertices.
    fn number_of_face(&self, face: &[u32]) -> Option<usize> {
        self.faces.get(face.len().checked_sub(1)?)?.number(face)
    }
}

impl<T: Ord + Clone + Debug, E: Clone + Send + Sync> SimplicialComplex<T, E> {
    /// The complex of all the subsets of the facets, which may differ in size.
    ///
    /// # Errors
    /// If a facet repeats a vertex, or the faces would exceed [`MAX_FACES`](crate::MAX_FACES) or
    /// the budget.
    pub fn new<R: Ring<Elem = E>>(
        ring: &R,
        facets: &[impl AsRef<[T]>],
        budget: &Budget,
    ) -> Result<Self, Error> {
        let closure = Closure::new(facets, entry_bytes::<E>(), budget)?;
        Ok(Self {
            chains: closure.chains(ring),
            labels: closure.labels.into_iter().cloned().collect(),
            faces: closure.faces,
        })
    }

    fn vertex(&self, label: &T) -> Option<u32> {
        Some(self.labels.binary_search(label).ok()? as u32)
    }

    /// The number of the simplex with these vertices, in any order, if there is one.
    pub fn number(&self, vertices: &[T]) -> Option<usize> {
        let numbers = vertices.iter().map(|label| self.vertex(label));
        let mut face: Vec<u32> = numbers.collect::<Option<_>>()?;
        face.sort_unstable();
        self.number_of_face(&face)
    }

    /// The pair of this complex and the subcomplex with these facets. Its homology is the relative
    /// one.
    ///
    /// # Errors
    /// If one of them is no simplex of the complex.
    pub fn relative_to(self, facets: &[impl AsRef<[T]>]) -> Result<Self, Error> {
        let mut cells = Vec::with_capacity(facets.len());
        let facets = facets.iter().map(AsRef::as_ref);
        for facet in facets.filter(|facet| !facet.is_empty()) {
            let Some(number) = self.number(facet) else {
                let message = format!("{facet:?} of the subcomplex is no simplex of the complex");
                return Err(Error::Invalid(message));
            };
            cells.push((facet.len() - 1, number));
        }
        Ok(Self {
            chains: self.chains.relative_to(&cells)?,
            ..self
        })
    }

    /// The chain map of the simplicial map that takes each vertex to its `image` in the `target`:
    /// for each dimension from 0, a matrix with a column for each simplex.
    ///
    /// # Errors
    /// If a vertex has no image in the target, the images of a simplex span none there, or the
    /// subcomplex of a pair does not go into that of the target.
    pub fn chain_map<R: Ring<Elem = E>, S: Ord + Clone + Debug>(
        &self,
        ring: &R,
        target: &SimplicialComplex<S, E>,
        image: impl Fn(&T) -> Option<S>,
    ) -> Result<Vec<SparseMatrix<E>>, Error> {
        let mut images = Vec::with_capacity(self.labels.len());
        for label in &self.labels {
            let missing = || Error::Invalid(format!("the map gives the vertex {label:?} no image"));
            let there = image(label).ok_or_else(missing)?;
            let Some(vertex) = target.vertex(&there) else {
                return Err(Error::Invalid(format!(
                    "the vertex {label:?} goes to {there:?}, which the target lacks"
                )));
            };
            images.push(vertex);
        }
        let signs = [ring.one(), ring.neg(&ring.one())];
        let mut maps = Vec::new();
        for (k, faces) in self.faces.iter().enumerate() {
            let mut entries = Vec::new();
            let name = |cell: usize| self.simplex(k, cell).unwrap_or_default();
            for cell in 0..faces.count() {
                let vertices = faces.face(cell).iter();
                let mut face: Vec<u32> = vertices.map(|&v| images[v as usize]).collect();
                let swaps = sort_counting_swaps(&mut face);
                face.dedup();
                let Some(number) = target.number_of_face(&face) else {
                    let simplex = name(cell);
                    let message = format!("the image of {simplex:?} is no simplex of the target");
                    return Err(Error::Invalid(message));
                };
                if self.chains.is_absent(k, cell)
                    && !target.chains.is_absent(face.len() - 1, number)
                {
                    let message = format!("the map takes {:?} out of the subcomplex", name(cell));
                    return Err(Error::Invalid(message));
                }
                // A simplex that is flattened goes to zero.
                if face.len() == k + 1 {
                    entries.push((number, cell, signs[swaps % 2].clone()));
                }
            }
            let rows = target.faces.get(k).map_or(0, Faces::count);
            maps.push(SparseMatrix::from_unsorted(rows, faces.count(), entries));
        }
        Ok(maps)
    }
}

/// Sorts a few vertices by insertion.
fn sort_counting_swaps(vertices: &mut [u32]) -> usize {
    let mut swaps = 0;
    for end in 1..vertices.len() {
        let place = vertices[..end].partition_point(|&v| v <= vertices[end]);
        vertices[place..=end].rotate_right(1);
        swaps += end - place;
    }
    swaps
}
