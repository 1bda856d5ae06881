//! Generators of a cokernel, and the coordinates of its elements.
//!
//! If U·A·V is diagonal, then x ↦ U·x takes the cokernel of A to a sum of cyclic modules. So the
//! rows of U beside the entries that are not units give the coordinates, and those columns of U⁻¹
//! the generators. No other row or column of either is computed, and no V. A
//! [`regrouping`](super::regrouping) takes them to those of the invariant factors.
//!
//! Bézout steps can make those columns of U⁻¹ very long. The generators of a small module are then
//! solved for from its coordinates. The cost is that of the diagonal, and of two replays for each
//! summand.

use std::ops::Range;

use hermith_forms::internal::Work;
use hermith_forms::{Cokernel, Computed, Error, Options};
use hermith_matrix::internal::{check_same, complement};
use hermith_matrix::{LinearMap, Matrix, Monitor, SparseMatrix};
use hermith_ring::{BezoutDomain, EuclideanDomain, PrincipalRing, Residues, Ring};

use super::regrouping::regroup;
use crate::elimination::logged::diagonal::Diagonal;
use crate::elimination::logged::reduction::Reduction;
use crate::elimination::logged::redundant::spanning_choice;
use crate::elimination::record::{Pivot, Sides};
use crate::elimination::units::{is_unit, reduced};
use crate::tuning::Tuning;

/// A quotient of Rᵐ as a sum of cyclic modules, with the isomorphism both ways.
///
/// The summands are those of the torsion, in its order, and then the free ones.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Generators<E> {
    /// The module.
    pub group: Cokernel<E>,
    /// A vector of Rᵐ for each summand, one a row, whose class generates it.
    pub generators: SparseMatrix<E>,
    /// A row for each summand: times a vector, it gives the coordinate of its class there.
    pub coordinates: SparseMatrix<E>,
}

impl<E: Clone + Send + Sync> Generators<E> {
    /// The class of each row of `vectors`, as a row of its coordinates. Each is a remainder by the
    /// order of its summand.
    ///
    /// # Errors
    /// If the rows have the wrong length, the classes outgrow the memory, or the monitor cancels.
    pub fn classes<R: PrincipalRing<Elem = E>>(
        &self,
        ring: &R,
        vectors: &SparseMatrix<E>,
        options: &Options,
    ) -> Result<SparseMatrix<E>, Error> {
        let length = self.coordinates.cols();
        check_same("length of the vectors", length, vectors.cols())?;
        let monitor = &options.monitor;
        let columns = self
            .coordinates
            .mul_within(ring, &vectors.transpose(), monitor)?;
        Ok(modulo_orders(ring, columns, &self.group.torsion).transpose())
    }

    /// The order of each of those classes: the normal generator of the ideal of the elements that
    /// annihilate it. Over Z, 0 means that it is infinite. Over R/(n) it is an element of R
    /// that divides n, and may be n itself.
    ///
    /// # Errors
    /// If the rows have the wrong length, the classes outgrow the memory, or the monitor cancels.
    pub fn orders<R: PrincipalRing<Elem = E>>(
        &self,
        ring: &R,
        vectors: &SparseMatrix<E>,
        options: &Options,
    ) -> Result<Vec<E>, Error> {
        let cover = ring.cover();
        let of_free = ring.modulus().cloned().unwrap_or_else(|| cover.zero());
        let mut orders = vec![cover.one(); vectors.rows()];
        for (i, k, x) in self.classes(ring, vectors, options)?.iter() {
            let of_summand = self.group.torsion.get(k).unwrap_or(&of_free);
            let of_coordinate = cover.quotient(of_summand, &cover.gcd(of_summand, x));
            orders[i] = cover.lcm(&orders[i], &of_coordinate);
        }
        Ok(orders)
    }
}

/// A cokernel with its coordinates, but no generators yet.
pub(super) struct Quotient<E> {
    pub(super) group: Cokernel<E>,
    pub(super) coordinates: SparseMatrix<E>,
    /// The rows of U that belong to the summands of the diagonal.
    rows_of_u: LinearMap<E>,
    /// The generators, in those of the diagonal.
    combinations: SparseMatrix<E>,
}

impl<E: Clone + PartialEq + Send + Sync> Quotient<E> {
    /// That of a matrix whose reduction has kept its rows.
    pub(super) fn of_reduction<R: PrincipalRing<Elem = E>>(
        ring: &R,
        reduction: Reduction<E>,
        options: &Options,
    ) -> Result<Self, Error> {
        let may_swell = reduction.has_bezout_steps;
        let diagonal = Diagonal::new(ring, reduction, options)?;
        Self::of_diagonal(ring, diagonal, may_swell, options)
    }

    /// If the entries of U `may_swell`, those for the torsion are replayed as residues.
    fn of_diagonal<R: PrincipalRing<Elem = E>>(
        ring: &R,
        diagonal: Diagonal<E>,
        may_swell: bool,
        options: &Options,
    ) -> Result<Self, Error> {
        let related: Vec<usize> = diagonal.entries.iter().map(|entry| entry.row).collect();
        let free = complement(&related, diagonal.rows.lines());
        let (mut lines, orders) = cyclic_summands(ring, diagonal.entries);
        lines.extend(&free);
        let rows_of_u = LinearMap::new(diagonal.rows).select_rows(&lines);
        let monitor = &options.monitor;
        let of_diagonal = match may_swell {
            true => modular_rows(ring, &rows_of_u, &orders, monitor)?,
            false => rows_of_u.to_sparse(ring, monitor)?,
        };

        let regrouping = regroup(ring.cover(), &orders, options)?;
        let change = beside_identity(ring, regrouping.coordinates, free.len());
        let coordinates = change.mul_within(ring, &of_diagonal, monitor)?;
        // Over R/(n), a summand of order n is free.
        let mut torsion = regrouping.invariants;
        torsion.retain(|order| Some(order) != ring.modulus());
        Ok(Self {
            coordinates: modulo_orders(ring, coordinates, &torsion),
            group: Cokernel::new(change.rows() - torsion.len(), torsion),
            rows_of_u,
            combinations: beside_identity(ring, regrouping.generators, free.len()),
        })
    }

    fn with_generators(self, generators: SparseMatrix<E>) -> Generators<E> {
        Generators {
            group: self.group,
            generators,
            coordinates: self.coordinates,
        }
    }

    /// The combinations of the columns of U⁻¹, one a row. The diagonal must have been made with its
    /// inverse.
    fn generators_by_replay<R: Ring<Elem = E>>(
        &self,
        ring: &R,
        options: &Options,
    ) -> Result<SparseMatrix<E>, Error> {
        let columns = self.rows_of_u.of_inverse_log();
        Ok(columns.images(ring, &self.combinations, &options.monitor)?)
    }

    /// Combinations of a few unit vectors, whose classes span the module: a dense system.
    fn generators_by_solving<R: PrincipalRing<Elem = E>>(
        &self,
        ring: &R,
        options: &Options,
    ) -> Result<SparseMatrix<E>, Error> {
        let options = &options.inner(false);
        let orders = &self.group.torsion;
        let summands = self.coordinates.rows();
        let m = self.coordinates.cols();
        let classes = Work::IMAGE.densify(ring, &self.coordinates.transpose(), options)?;
        let spanning = classes.above(&Matrix::diagonal(ring, orders.len(), summands, orders))?;
        let chosen = spanning_choice(ring, &spanning, options)?;
        let system = spanning.select_rows(chosen.clone()).transpose();
        let identity = Matrix::identity(ring, summands);
        let found = hermith_forms::solve(ring, &system, &identity, options)?;
        let Ok(x) = found.value.x else {
            unreachable!("the coordinates take every value");
        };
        // The last rows stood for the orders, and are no unit vectors.
        let place = |k: usize, summand: usize| (chosen[k] < m).then_some((summand, chosen[k]));
        Ok(SparseMatrix::from_dense(ring, &x).moved([summands, m], &place))
    }
}

/// The row and the order of each entry of a diagonal that is no unit, by ascending size.
fn cyclic_summands<R: PrincipalRing>(
    ring: &R,
    entries: Vec<Pivot<R::Elem>>,
) -> (Vec<usize>, Vec<R::Elem>) {
    let cover = ring.cover();
    let order = |x: &R::Elem| match ring.modulus() {
        Some(n) => cover.gcd(x, n),
        None => cover.normal(x),
    };
    let cyclic = entries.iter().filter(|entry| !is_unit(ring, &entry.value));
    let mut summands: Vec<_> = cyclic
        .map(|entry| (entry.row, order(&entry.value)))
        .collect();
    summands.sort_by(|(_, x), (_, y)| cover.compare_size(x, y));
    summands.into_iter().unzip()
}

/// A ⊕ I, with so many more lines, for a matrix A over the cover.
fn beside_identity<R: PrincipalRing>(
    ring: &R,
    a: SparseMatrix<R::Elem>,
    more: usize,
) -> SparseMatrix<R::Elem> {
    let [rows, cols] = [a.rows(), a.cols()];
    let given = a.into_entries().into_iter();
    let mut entries: Vec<_> = given.map(|(i, j, x)| (i, j, reduced(ring, x))).collect();
    entries.extend((0..more).map(|k| (rows + k, cols + k, ring.one())));
    SparseMatrix::from_sorted(rows + more, cols + more, entries)
}

/// The map written out. Row k is right only modulo `orders[k]`, if there is one. Orders of about
/// one length share a modulus, since most are far shorter than the last.
fn modular_rows<R: PrincipalRing>(
    ring: &R,
    map: &LinearMap<R::Elem>,
    orders: &[R::Elem],
    monitor: &Monitor,
) -> Result<SparseMatrix<R::Elem>, Error> {
    let rows = |range: Range<usize>| map.select_rows(&Vec::from_iter(range));
    let cover = ring.cover();
    let magnitude = |x: &R::Elem| ring.heap_bytes(x).checked_ilog2();
    let mut written = SparseMatrix::zero(0, map.cols());
    for alike in orders.chunk_by(|x, y| magnitude(x) == magnitude(y)) {
        let multiple = alike.iter().fold(cover.one(), |lcm, x| cover.lcm(&lcm, x));
        let residues = Residues::new(cover.clone(), &multiple);
        let residues = residues.expect("an order is neither zero nor a unit");
        let first = written.rows();
        let own = rows(first..first + alike.len());
        written = written.above(own.to_sparse(&residues, monitor)?)?;
    }
    let of_free = rows(orders.len()..map.rows()).to_sparse(ring, monitor)?;
    Ok(written.above(of_free)?)
}

/// The matrix with each of its first rows reduced by its order.
pub(crate) fn modulo_orders<R: PrincipalRing>(
    ring: &R,
    a: SparseMatrix<R::Elem>,
    orders: &[R::Elem],
) -> SparseMatrix<R::Elem> {
    let rows = a.rows();
    let cols = a.cols();
    let mut entries = a.into_entries();
    entries.retain_mut(|(k, _, x)| {
        if let Some(order) = orders.get(*k) {
            *x = ring.cover().rem(x, order);
        }
        !ring.is_zero(x)
    });
    SparseMatrix::from_sorted(rows, cols, entries)
}

/// The generators of the cokernel of x ↦ A·x, by elimination.
pub fn generators<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<Generators<R::Elem>, Error> {
    // The columns need no log, so the zero ones can go.
    let used = a.used_cols();
    let place = |i: usize, j: usize| Some((i, used.partition_point(|&own| own < j)));
    let relations = a.clone().moved([a.rows(), used.len()], &place);
    let reduction = Reduction::new(ring, &relations, Sides::Rows, options)?;
    let has_bezout_steps = reduction.has_bezout_steps;
    let with_inverse = options.inner(true).with_inverse(true);
    let quotient = Quotient::of_reduction(ring, reduction, &with_inverse)?;
    let is_small = quotient.coordinates.rows() <= Tuning::of(options.thresholds()).solved_summands;
    let generators = if has_bezout_steps && is_small {
        quotient.generators_by_solving(ring, options)?
    } else {
        quotient.generators_by_replay(ring, options)?
    };
    Ok(quotient.with_generators(generators))
}

/// The same by the dense routes: the Smith algorithm that is named, or else a Hermite form first.
pub fn dense_generators<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Computed<Generators<R::Elem>>, Error> {
    let (diagonal, algorithm) = Diagonal::of_dense(ring, a, options)?;
    let quotient = Quotient::of_diagonal(ring, diagonal, false, options)?;
    let generators = quotient.generators_by_replay(ring, options)?;
    let found = quotient.with_generators(generators);
    Ok(Computed::new(found, algorithm))
}
