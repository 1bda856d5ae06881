//! A smaller complex with the same homology, found without arithmetic.
//!
//! Collapses come first. A closed manifold has none, so one vertex of each component is split off,
//! as a free summand of H₀. Coreductions then spread from it. Of a surface of n cells, about √n are
//! left. The cost is linear in the entries of the boundary matrices.

use hermith_forms::{Cokernel, Error, Options};
use hermith_ring::PrincipalRing;

use super::complex::ChainComplex;
use super::pairing::Cells;
use crate::elimination::graph::Components;
use crate::elimination::units::is_unit;

/// A complex, as some points and a rest.
pub(crate) struct Collapsed<E> {
    pub(crate) rest: ChainComplex<E>,
    points: usize,
}

impl<E: Clone + Send + Sync> Collapsed<E> {
    pub(crate) fn new<R: PrincipalRing<Elem = E>>(
        ring: &R,
        complex: &ChainComplex<E>,
        options: &Options,
    ) -> Result<Self, Error> {
        let mut cells = Cells::new(ring, complex, options)?;
        let points = base_points(ring, complex);
        for &vertex in &points {
            cells.remove(0, vertex);
        }
        options.monitor.step("collapsing", 0, 1)?;
        while cells.collapse().or_else(|| cells.coreduce()).is_some() {}

        let left = cells.left();
        let boundaries = complex.boundaries.iter().enumerate();
        let restricted = boundaries.map(|(k, boundary)| boundary.select(&left[k + 1], &left[k]));
        Ok(Self {
            rest: ChainComplex::of_rows(left.iter().map(Vec::len).collect(), restricted.collect()),
            points: points.len(),
        })
    }

    /// The homology of the complex, from that of the rest.
    pub(crate) fn complete(&self, mut groups: Vec<Cokernel<E>>) -> Vec<Cokernel<E>> {
        if let Some(lowest) = groups.first_mut() {
            lowest.free_rank += self.points;
        }
        groups
    }
}

/// A vertex of each component on which every edge is the difference of two vertices, up to a unit.
/// The sum of the coefficients there vanishes on boundaries, so that vertex spans a summand.
fn base_points<R: PrincipalRing>(ring: &R, complex: &ChainComplex<R::Elem>) -> Vec<usize> {
    let Some(edges) = complex.boundaries.first() else {
        return Vec::new();
    };
    let mut components = Components::new(edges.cols());
    let mut unfit = complex.subcomplex[0].clone();
    for edge in edges.nonzero_rows() {
        for end in edge {
            components.join(edge[0].1, end.1);
        }
        if !matches!(edge, [(_, _, x), (_, _, y)] if is_unit(ring, x) && ring.neg(x) == *y) {
            unfit.push(edge[0].1);
        }
    }
    let roots = components.roots();
    let mut is_point: Vec<bool> = (0..roots.len()).map(|v| roots[v] == v).collect();
    for v in unfit {
        is_point[roots[v]] = false;
    }
    (0..roots.len()).filter(|&v| is_point[v]).collect()
}
