//! The cup product in the cohomology of a simplicial complex.
//!
//! On ascending vertices it is Alexander and Whitney's: (f·g)(v₀ … vₚ₊q) = f(v₀ … vₚ)·g(vₚ … vₚ₊q).
//! One pass over the simplices of dimension p + q multiplies all the generators of two dimensions,
//! and meets only the pairs that are both nonzero there. Their classes are then found together.

use std::collections::BTreeMap;

use hermith_forms::{Error, Options};
use hermith_matrix::SparseMatrix;
use hermith_matrix::internal::ByRows;
use hermith_ring::PrincipalRing;

use crate::classes::Homology;
use crate::topology::faces::Faces;
use crate::topology::simplicial::SimplicialComplex;

/// The product of two generators of a cohomology ring.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct CupProduct<E> {
    /// The dimension p of the left factor, and its number among the generators there, from 0.
    pub left: (usize, usize),
    /// The dimension q and the number of the right factor.
    pub right: (usize, usize),
    /// The product in dimension p + q: the numbers of some generators, ascending, each with its
    /// coefficient, which is not zero.
    pub result: Vec<(usize, E)>,
}

impl<T, E: Clone + Send + Sync> SimplicialComplex<T, E> {
    /// The products that are not zero of any two generators of its `cohomology`, by ascending
    /// dimensions and then numbers.
    ///
    /// # Errors
    /// If that is not the cohomology of this complex, the products outgrow the memory, or the
    /// monitor cancels.
    pub fn cup_products<R: PrincipalRing<Elem = E>>(
        &self,
        ring: &R,
        cohomology: &Homology<E>,
        options: &Options,
    ) -> Result<Vec<CupProduct<E>>, Error> {
        if !cohomology.is_cohomology || !cohomology.complex.is_copy_of(self.chains()) {
            return Err(Error::Invalid(
                "cup products need the cohomology of this complex".into(),
            ));
        }
        all_products(ring, &self.faces, cohomology, options)
    }
}

fn all_products<R: PrincipalRing>(
    ring: &R,
    faces: &[Faces],
    cohomology: &Homology<R::Elem>,
    options: &Options,
) -> Result<Vec<CupProduct<R::Elem>>, Error> {
    let cocycles = (0..).map_while(|k| cohomology.generators(k));
    let by_cells: Vec<_> = cocycles.map(SparseMatrix::transpose).collect();
    let mut products = Vec::new();
    for p in 0..faces.len() {
        for q in 0..faces.len() - p {
            if [p, q, p + q].iter().any(|&k| by_cells[k].cols() == 0) {
                continue;
            }
            let (pairs, cochains) = cochain_products(ring, faces, [p, q], &by_cells, options)?;
            let classes = cohomology.classes_as_columns(ring, p + q, &cochains, options)?;
            let classes = classes.transpose();
            for class in classes.nonzero_rows() {
                let (i, j) = pairs[class[0].0];
                let result = class.iter().map(|(_, k, x)| (*k, x.clone())).collect();
                products.push(CupProduct {
                    left: (p, i),
                    right: (q, j),
                    result,
                });
            }
        }
    }
    Ok(products)
}

/// Pairs of the numbers of two generators.
type Pairs = Vec<(usize, usize)>;

/// The pairs of cocycles of dimensions p and q that meet, ascending, and a row for the product of
/// each. `by_cells[k]` has a column for each generator of dimension k.
fn cochain_products<R: PrincipalRing>(
    ring: &R,
    faces: &[Faces],
    [p, q]: [usize; 2],
    by_cells: &[SparseMatrix<R::Elem>],
    options: &Options,
) -> Result<(Pairs, SparseMatrix<R::Elem>), Error> {
    let monitor = &options.monitor;
    let [left, right] = [p, q].map(|k| ByRows::new(&by_cells[k]));
    let number = |k: usize, face: &[u32]| faces[k].number(face).expect("a face has its subsets");
    let simplices = &faces[p + q];
    let mut cochains: BTreeMap<(usize, usize), Vec<_>> = BTreeMap::new();
    for cell in 0..simplices.count() {
        let simplex = simplices.face(cell);
        let on_front = left.row(number(p, &simplex[..=p]));
        if on_front.is_empty() {
            continue;
        }
        monitor.step("cup products", cell, simplices.count())?;
        for (_, j, y) in right.row(number(q, &simplex[p..])) {
            for (_, i, x) in on_front {
                let terms = cochains.entry((*i, *j)).or_default();
                terms.push((cell, ring.mul(x, y)));
            }
        }
    }
    let pairs: Pairs = cochains.keys().copied().collect();
    let mut entries = Vec::new();
    for (k, terms) in cochains.into_values().enumerate() {
        entries.extend(terms.into_iter().map(|(cell, x)| (k, cell, x)));
    }
    let rows = SparseMatrix::from_entries(ring, pairs.len(), simplices.count(), entries)?;
    Ok((pairs, rows))
}
