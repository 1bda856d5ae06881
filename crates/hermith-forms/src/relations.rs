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

/// An upper triangular matrix that is the identity outside a few columns.
#[derive(Debug, Clone)]
pub struct Triangular<E> {
    /// (j, column j down to the diagonal), by ascending j.
    pub columns: Vec<(usize, Vec<E>)>,
}

impl<E: Clone + Send + Sync> Triangular<E> {
    /// The whole n×n matrix.
    pub fn to_dense<R: EuclideanDomain<Elem = E>>(&self, ring: &R, n: usize) -> Matrix<E> {
        let mut dense = Matrix::identity(ring, n);
        for (j, column) in &self.columns {
            column
                .iter()
                .enumerate()
                .for_each(|(i, x)| dense[(i, *j)] = x.clone());
        }
        dense
    }

    /// u ← T·u; entries past the end of u are zero.
    fn apply<R: EuclideanDomain<Elem = E>>(&self, ring: &R, u: &mut [E]) {
        for (j, column) in &self.columns {
            let Some(factor) = u.get(*j).filter(|x| !ring.is_zero(x)).cloned() else {
                continue;
            };
            ring.add_scaled_row(&mut u[..*j], &factor, column);
            u[*j] = ring.mul(&factor, &column[*j]);
        }
    }
}

/// Divides w and d by their gcd, and reduces w modulo the new d.
pub(crate) fn cancel<R: EuclideanDomain>(ring: &R, w: &mut [R::Elem], d: &mut R::Elem) {
    let mut common = d.clone();
    for k in 0..w.len() {
        if ring.is_one(&common) {
            break;
        }
        let (q, r) = ring.div_rem(&w[k], &common);
        w[k] = if ring.is_zero(&r) {
            q
        } else {
            let smaller = ring.gcd(&common, &r);
            let factor = exact(ring, &std::mem::replace(&mut common, smaller), &common);
            w[..k].iter_mut().for_each(|x| *x = ring.mul(x, &factor));
            exact(ring, &w[k], &common)
        };
    }
    *d = exact(ring, d, &common);
    trim(ring, w, d);
}

/// The reduced basis for one vector whose gcd with d is 1.
fn single<R: EuclideanDomain>(ring: &R, w: &[R::Elem], d: &R::Elem) -> Triangular<R::Elem> {
    // (j, the gcd g of d and w[j..], the diagonal entry h, −(w[j]/g)⁻¹ mod h)
    let (mut drops, mut gcd) = (Vec::new(), d.clone());
    for (j, x) in w.iter().enumerate().rev() {
        if !ring.is_one(&gcd) && ring.divide(x, &gcd).is_none() {
            let step = ring.bezout(&gcd, &ring.rem(x, &gcd));
            drops.push((
                j,
                step.gcd.clone(),
                exact(ring, &gcd, &step.gcd),
                ring.neg(&step.t),
            ));
            gcd = step.gcd;
        }
    }
    drops.reverse();
    let row = |i: usize| {
        let first = drops.partition_point(|drop| drop.0 < i);
        let (mut sum, mut row) = (w[i].clone(), Vec::with_capacity(drops.len() - first));
        for (k, (j, gcd, h, inverse)) in drops.iter().enumerate().skip(first) {
            if *j == i {
                sum = ring.mul(&sum, h);
                row.push(h.clone());
                continue;
            }
            let entry = ring.rem(&ring.mul(&ring.rem(&exact(ring, &sum, gcd), h), inverse), h);
            if k + 1 < drops.len() {
                ring.add_product(&mut sum, &entry, &w[*j]);
            }
            row.push(entry);
        }
        row
    };
    let len = drops.last().map_or(0, |drop| drop.0 + 1);
    let rows: Vec<Vec<R::Elem>> = (0..len).into_par_iter().with_min_len(8).map(row).collect();
    let mut columns: Vec<_> = drops
        .iter()
        .map(|drop| (drop.0, Vec::with_capacity(drop.0 + 1)))
        .collect();
    for row in rows {
        columns
            .iter_mut()
            .rev()
            .zip(row.into_iter().rev())
            .for_each(|(column, x)| column.1.push(x));
    }
    Triangular { columns }
}

/// A triangular basis of the relations of the rows of `vectors` modulo the normal d ≠ 0.
///
/// Its diagonal is that of the Hermite form; the other entries are only reduced modulo d.
pub fn relations<R: EuclideanDomain>(
    ring: &R,
    vectors: &Matrix<R::Elem>,
    d: &R::Elem,
    monitor: &Monitor,
) -> Result<Triangular<R::Elem>, Error> {
    let mut pending: Vec<_> = vectors
        .iter_rows()
        .rev()
        .map(|w| (w.to_vec(), d.clone()))
        .collect();
    pending.par_iter_mut().for_each(|(w, d)| cancel(ring, w, d));
    let mut basis: Triangular<R::Elem> = Triangular {
        columns: Vec::new(),
    };
    loop {
        pending.retain(|(_, d)| !ring.is_unit(d));
        monitor.step("relations", vectors.rows() - pending.len(), vectors.rows())?;
        let Some((w, modulus)) = pending.pop() else {
            return Ok(basis);
        };
        let factor = single(ring, &w, &modulus);
        pending.par_iter_mut().for_each(|(w, d)| {
            factor.apply(ring, w);
            cancel(ring, w, d);
        });
        basis.columns.par_iter_mut().for_each(|(j, column)| {
            factor.apply(ring, column);
            trim(ring, &mut column[..*j], d);
        });
        for (j, column) in factor.columns {
            if let Err(place) = basis.columns.binary_search_by_key(&j, |old| old.0) {
                basis.columns.insert(place, (j, column));
            }
        }
    }
}
