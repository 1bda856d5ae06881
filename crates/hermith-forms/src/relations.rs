//! The lattice {v : v·w ≡ 0 mod d for every given w}, after Pauderis and Storjohann (2013).
//!
//! One vector w has a triangular basis T that differs from the identity in few columns, read off
//! the gcds of d with the tails of w. The other vectors are then rewritten in that basis, which
//! shrinks their moduli, and the bases are multiplied together. k vectors of length n cost
//! O(n·k²) operations modulo d at worst.

use hermith_matrix::{Matrix, Monitor};
use hermith_ring::{BezoutDomain, Domain, EuclideanDomain};
use rayon::prelude::*;

use crate::Error;
use crate::steps::{exact, trim};
use crate::tuning::Tuning;

/// A column of a triangular matrix.
#[derive(Debug, Clone)]
pub(crate) struct Column<E> {
    /// Which one it is.
    pub(crate) index: usize,
    /// Its entries down to the diagonal.
    pub(crate) entries: Vec<E>,
}

/// An upper triangular matrix that is the identity outside a few columns.
#[derive(Debug, Clone)]
pub(crate) struct Triangular<E> {
    /// Those columns, from left to right.
    pub(crate) columns: Vec<Column<E>>,
}

impl<E: Clone + Send + Sync> Triangular<E> {
    /// The whole n×n matrix.
    pub(crate) fn to_dense<R: EuclideanDomain<Elem = E>>(&self, ring: &R, n: usize) -> Matrix<E> {
        let mut dense = Matrix::identity(ring, n);
        for Column { index, entries } in &self.columns {
            for (i, x) in entries.iter().enumerate() {
                dense[(i, *index)] = x.clone();
            }
        }
        dense
    }

    /// Where column j is among `columns`, or else where it would go.
    pub(crate) fn find(&self, j: usize) -> Result<usize, usize> {
        self.columns.binary_search_by_key(&j, |column| column.index)
    }

    /// u ← T·u; entries past the end of u are zero.
    fn apply<R: EuclideanDomain<Elem = E>>(&self, ring: &R, u: &mut [E]) {
        for Column { index: j, entries } in &self.columns {
            let Some(factor) = u.get(*j).filter(|x| !ring.is_zero(x)).cloned() else {
                continue;
            };
            ring.add_scaled_row(&mut u[..*j], &factor, entries);
            u[*j] = ring.mul(&factor, &entries[*j]);
        }
    }

    /// T ← `factor`·T, with the entries above the diagonal reduced modulo d.
    fn multiply_by<R: EuclideanDomain<Elem = E>>(&mut self, ring: &R, factor: Self, d: &E) {
        self.columns.par_iter_mut().for_each(|column| {
            factor.apply(ring, &mut column.entries);
            trim(ring, &mut column.entries[..column.index], d);
        });
        for column in factor.columns {
            if let Err(place) = self.find(column.index) {
                self.columns.insert(place, column);
            }
        }
    }
}

/// Divides w and d by their gcd, and reduces w modulo the new d.
pub(crate) fn cancel<R: EuclideanDomain>(ring: &R, w: &mut [R::Elem], d: &mut R::Elem) {
    // The gcd of d and the entries before k, which have been divided by it.
    let mut common = d.clone();
    for k in 0..w.len() {
        if ring.is_one(&common) {
            break;
        }
        let (q, r) = ring.div_rem(&w[k], &common);
        if ring.is_zero(&r) {
            w[k] = q;
            continue;
        }
        let smaller = ring.gcd(&common, &r);
        let excess = exact(ring, &common, &smaller);
        for x in &mut w[..k] {
            *x = ring.mul(x, &excess);
        }
        w[k] = exact(ring, &w[k], &smaller);
        common = smaller;
    }
    *d = exact(ring, d, &common);
    trim(ring, w, d);
}

/// A place j where the gcd of d and the tail w\[j..\] is smaller than for the next tail.
struct Descent<E> {
    index: usize,
    /// That gcd, g.
    gcd: E,
    /// The factor h by which it is smaller, which is the diagonal entry of the basis.
    diagonal: E,
    /// −(w\[j\]/g)⁻¹ modulo h.
    inverse: E,
}

/// All the descents of w, from left to right.
fn descents<R: EuclideanDomain>(ring: &R, w: &[R::Elem], d: &R::Elem) -> Vec<Descent<R::Elem>> {
    let mut descents = Vec::new();
    let mut gcd = d.clone();
    for (index, x) in w.iter().enumerate().rev() {
        if ring.is_one(&gcd) || ring.divide(x, &gcd).is_some() {
            continue;
        }
        let step = ring.bezout(&gcd, &ring.rem(x, &gcd));
        descents.push(Descent {
            index,
            gcd: step.gcd.clone(),
            diagonal: exact(ring, &gcd, &step.gcd),
            inverse: ring.neg(&step.t),
        });
        gcd = step.gcd;
    }
    descents.reverse();
    descents
}

/// Row i of the reduced basis for w, in the columns of the descents from i on.
///
/// Each entry makes the product of the row so far with w divisible by the gcd of the next tail.
fn basis_row<R: EuclideanDomain>(
    ring: &R,
    w: &[R::Elem],
    descents: &[Descent<R::Elem>],
    i: usize,
) -> Vec<R::Elem> {
    let later = &descents[descents.partition_point(|descent| descent.index < i)..];
    let mut sum = w[i].clone();
    let mut row = Vec::with_capacity(later.len());
    for (k, descent) in later.iter().enumerate() {
        let h = &descent.diagonal;
        if descent.index == i {
            sum = ring.mul(&sum, h);
            row.push(h.clone());
            continue;
        }
        let residue = ring.rem(&exact(ring, &sum, &descent.gcd), h);
        let entry = ring.rem(&ring.mul(&residue, &descent.inverse), h);
        if k + 1 < later.len() {
            ring.add_product(&mut sum, &entry, &w[descent.index]);
        }
        row.push(entry);
    }
    row
}

/// The reduced basis for one vector.
fn single<R: EuclideanDomain>(
    ring: &R,
    w: &[R::Elem],
    d: &R::Elem,
    tuning: &Tuning,
) -> Triangular<R::Elem> {
    let descents = descents(ring, w, d);
    let height = descents.last().map_or(0, |descent| descent.index + 1);
    let rows: Vec<Vec<R::Elem>> = (0..height)
        .into_par_iter()
        .with_min_len(tuning.relation_rows_per_piece)
        .map(|i| basis_row(ring, w, &descents, i))
        .collect();
    let mut columns = Vec::with_capacity(descents.len());
    for &Descent { index, .. } in &descents {
        let entries = Vec::with_capacity(index + 1);
        columns.push(Column { index, entries });
    }
    for row in rows {
        let first = columns.len() - row.len();
        for (column, x) in columns[first..].iter_mut().zip(row) {
            column.entries.push(x);
        }
    }
    Triangular { columns }
}

/// A triangular basis of the relations of the rows of `vectors` modulo the normal d ≠ 0.
///
/// Its diagonal is that of the Hermite form; the other entries are only reduced modulo d.
pub(crate) fn relations<R: EuclideanDomain>(
    ring: &R,
    vectors: &Matrix<R::Elem>,
    d: &R::Elem,
    monitor: &Monitor,
    tuning: &Tuning,
) -> Result<Triangular<R::Elem>, Error> {
    // Each vector that is still to come, written in the basis so far, with its own modulus.
    let with_modulus = |w: &[R::Elem]| (w.to_vec(), d.clone());
    let mut pending: Vec<_> = vectors.iter_rows().rev().map(with_modulus).collect();
    // A vector by itself shows its gcd with d on the way, which saves a long one.
    match &mut pending[..] {
        [(w, d)] => trim(ring, w, d),
        several => several.par_iter_mut().for_each(|(w, d)| cancel(ring, w, d)),
    }
    let mut basis = Triangular {
        columns: Vec::new(),
    };
    loop {
        pending.retain(|(_, d)| !ring.is_unit(d));
        monitor.step("relations", vectors.rows() - pending.len(), vectors.rows())?;
        let Some((w, modulus)) = pending.pop() else {
            return Ok(basis);
        };
        let factor = single(ring, &w, &modulus, tuning);
        pending.par_iter_mut().for_each(|(w, d)| {
            factor.apply(ring, w);
            cancel(ring, w, d);
        });
        basis.multiply_by(ring, factor, d);
    }
}
