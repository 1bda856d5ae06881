//! The Smith form modulo d, by row elimination after small column additions.
//!
//! Before column j is eliminated, small multiples of later columns are added to it until its gcd
//! with d is that of the whole remaining block. The pivot then divides everything left, so no
//! column ever has to be revisited, and the column transform is C·T: C is unit lower triangular with
//! small entries, T unit upper triangular. Each
//! invariant is divided out of the block and of d. The cost is O(m·n·min(m, n)) operations modulo d, and
//! much less on a triangular matrix, where the additions cause little fill.

use hermith_matrix::{Matrix, Monitor};
use hermith_ring::{BezoutDomain, Domain, EuclideanDomain};
use rayon::prelude::*;

use crate::Error;
use crate::steps::{content, coprime_part, eliminate, exact, trim};

/// The multipliers to try for a column addition: 1, −1, 2, −2, … up to 32.
pub(crate) fn small_multipliers() -> impl Iterator<Item = i32> {
    (1..64).map(|k| if k % 2 == 1 { k / 2 + 1 } else { -k / 2 })
}

/// A matrix A brought to the form L·A·C modulo d, which is upper triangular.
#[derive(Debug)]
pub struct Diagonal<E> {
    /// The gcds of d with the min(m, n) invariant factors, zeros included.
    pub invariants: Vec<E>,
    /// (j, c, l): c times column l was added to column j < l. C is their product, in this order.
    pub(crate) additions: Vec<(usize, E, usize)>,
    /// L·A·C, then L times the columns that were carried along. Row j of the former is divided by invariant j.
    pub(crate) work: Matrix<E>,
    n: usize,
}

impl<E: Clone + Eq + Send + Sync + 'static> Diagonal<E> {
    /// Works on the first `n` columns of `work`, modulo the normal d ≠ 0.
    pub fn new<R: EuclideanDomain<Elem = E>>(
        ring: &R,
        mut work: Matrix<E>,
        n: usize,
        d: &E,
        monitor: &Monitor,
    ) -> Result<Self, Error> {
        trim(ring, work.entries_mut(), d);
        let (m, mut invariant, mut rest) = (work.rows(), ring.one(), d.clone());
        let mut this = Self {
            invariants: Vec::new(),
            additions: Vec::new(),
            work,
            n,
        };
        for j in 0..m.min(n) {
            monitor.step("Smith form modulo d", j, m.min(n))?;
            let content = this.condition(ring, j, &rest);
            if !ring.is_one(&content) {
                (invariant, rest) = (
                    ring.normal(&ring.mul(&invariant, &content)),
                    ring.normal(&exact(ring, &rest, &content)),
                );
                (j..m).for_each(|i| {
                    this.work.row_mut(i)[j..n]
                        .iter_mut()
                        .for_each(|x| *x = exact(ring, x, &content))
                });
            }
            this.invariants.push(invariant.clone());
            this.clear_column(ring, j, &rest, d);
        }
        Ok(this)
    }

    /// Own columns are kept below `rest`, and carried ones below d.
    fn clear_column<R: EuclideanDomain<Elem = E>>(&mut self, ring: &R, j: usize, rest: &E, d: &E) {
        let (width, n) = (self.work.cols(), self.n);
        let shorten = |row: &mut [E]| {
            trim(ring, &mut row[j + 1..n], rest);
            trim(ring, &mut row[n..], d);
        };
        // Bézout steps come first, until the pivot divides its column; the rest is independent work.
        for i in j + 1..self.work.rows() {
            if ring
                .divide(&self.work[(i, j)], &self.work[(j, j)])
                .is_none()
            {
                eliminate(ring, &mut self.work, j, i, j);
                [j, i]
                    .into_iter()
                    .for_each(|row| shorten(self.work.row_mut(row)));
            }
        }
        let (top, below) = self.work.entries_mut().split_at_mut((j + 1) * width);
        let pivot = &top[j * width + j..];
        let clear = |row: &mut [E]| {
            let q = exact(ring, &row[j], &pivot[0]);
            ring.add_scaled_row(&mut row[j..], &ring.neg(&q), pivot);
            shorten(row);
        };
        let rows: Vec<&mut [E]> = below
            .chunks_mut(width)
            .filter(|row| !ring.is_zero(&row[j]))
            .collect();
        if rows.len() * pivot.len() < 256 {
            rows.into_iter().for_each(clear)
        } else {
            rows.into_par_iter().for_each(clear)
        }
    }

    /// Gives column j the gcd of the block from (j, j) on, and returns it.
    fn condition<R: EuclideanDomain<Elem = E>>(&mut self, ring: &R, j: usize, d: &E) -> E {
        let (m, floor) = (self.work.rows(), &ring.one());
        let mut gcd = content(ring, d, (j..m).map(|i| &self.work[(i, j)]), floor);
        for l in j + 1..self.n {
            if gcd == *floor {
                break;
            }
            let target = content(ring, &gcd, (j..m).map(|i| &self.work[(i, l)]), floor);
            if target == gcd {
                continue;
            }
            let works = |c: &E| {
                let sum = |i| ring.add(&self.work[(i, j)], &ring.mul(c, &self.work[(i, l)]));
                content(ring, d, &(j..m).map(sum).collect::<Vec<E>>(), &target) == target
            };
            // The last resort vanishes at exactly the primes where column j is already least.
            let small = small_multipliers().map(|c| ring.integer(&c.into()));
            let c = small
                .take_while(|c| !ring.is_zero(c))
                .find(works)
                .unwrap_or_else(|| {
                    coprime_part(ring, &exact(ring, d, &target), &exact(ring, &gcd, &target))
                });
            self.work.add_col_multiple(ring, j, &c, l);
            (j..m).for_each(|i| trim(ring, &mut self.work.row_mut(i)[j..=j], d));
            self.additions.push((j, c, l));
            gcd = target;
        }
        gcd
    }

    /// A unit modulo d that takes pivot j to invariant j.
    pub(crate) fn unit<R: EuclideanDomain<Elem = E>>(&self, ring: &R, j: usize, d: &E) -> E {
        let rest = exact(ring, d, &self.invariants[j]);
        let inverse = ring.bezout(&rest, &self.work[(j, j)]).t;
        // It is a unit modulo `rest`; a multiple of that makes it one at the other primes too.
        ring.rem(
            &ring.add(&inverse, &ring.mul(&coprime_part(ring, d, &inverse), &rest)),
            d,
        )
    }

    /// C·T, which is invertible over the ring, and for which L·A·C·T is diagonal modulo d.
    pub(crate) fn column_transform<R: EuclideanDomain<Elem = E>>(
        &self,
        ring: &R,
        d: &E,
    ) -> Matrix<E> {
        let mut t = Matrix::identity(ring, self.n);
        for j in (0..self.invariants.len()).rev() {
            let unit = ring.neg(&self.unit(ring, j, d));
            for l in j + 1..self.n {
                let c = ring.rem(&ring.mul(&unit, &self.work[(j, l)]), d);
                t.add_row_multiple(ring, j, &c, l);
            }
            trim(ring, &mut t.row_mut(j)[j + 1..], d);
        }
        self.additions
            .iter()
            .rev()
            .for_each(|(j, c, l)| t.add_row_multiple(ring, *l, c, *j));
        t
    }
}
