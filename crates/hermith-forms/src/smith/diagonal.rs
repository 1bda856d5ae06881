//! The Smith form modulo d, by row elimination after small column additions.
//!
//! Before column j is eliminated, small multiples of later columns are added to it until its gcd
//! with d is that of the whole remaining block. The pivot then divides everything left, so no
//! column ever has to be revisited, and the column transform is C·T: C is unit lower triangular
//! with small entries, T unit upper triangular. Each invariant is divided out of the block and of
//! d. The cost is O(m·n·min(m, n)) operations modulo d, and much less on a triangular matrix, where
//! the additions cause little fill.

use hermith_matrix::{Matrix, Monitor};
use hermith_ring::{BezoutDomain, Domain, EuclideanDomain, Ring};

use crate::Error;
use crate::steps::{content, coprime_part, eliminate, exact, trim, update_rows};
use crate::tuning::Tuning;

/// The multipliers to try for a column addition: 1, −1, 2, −2, … up to 32.
///
/// Each prime of the modulus rules out at most one residue class, so one of these nearly always
/// serves.
pub(crate) fn small_multipliers() -> impl Iterator<Item = i32> {
    (1..64).map(|k| if k % 2 == 1 { k / 2 + 1 } else { -k / 2 })
}

/// The addition of `multiplier` times column `source` to an earlier column `target`.
#[derive(Debug)]
pub(super) struct Addition<E> {
    pub(super) target: usize,
    pub(super) multiplier: E,
    pub(super) source: usize,
}

impl<E: Clone + Send + Sync> Addition<E> {
    /// X ← C·X, where C is the product of the additions, in this order.
    pub(super) fn multiply<R: Ring<Elem = E>>(ring: &R, additions: &[Self], x: &mut Matrix<E>) {
        for addition in additions.iter().rev() {
            x.add_row_multiple(ring, addition.source, &addition.multiplier, addition.target);
        }
    }
}

/// A matrix A brought to the form L·A·C modulo d, which is upper triangular.
#[derive(Debug)]
pub(crate) struct Diagonal<E> {
    /// The gcds of d with the min(m, n) invariant factors, zeros included.
    pub(crate) invariants: Vec<E>,
    /// C is their product, in this order.
    pub(super) additions: Vec<Addition<E>>,
    /// L·A·C, then L times the columns that were carried along. Row j of the former is divided by
    /// invariant j.
    work: Matrix<E>,
    /// The number of columns of A.
    n: usize,
}

impl<E: Clone + Eq + Send + Sync + 'static> Diagonal<E> {
    /// Works on the first `n` columns of `work`, modulo the normal d ≠ 0.
    pub(crate) fn new<R: EuclideanDomain<Elem = E>>(
        ring: &R,
        mut work: Matrix<E>,
        n: usize,
        d: &E,
        monitor: &Monitor,
        tuning: &Tuning,
    ) -> Result<Self, Error> {
        trim(ring, work.entries_mut(), d);
        let steps = work.rows().min(n);
        let mut this = Self {
            invariants: Vec::new(),
            additions: Vec::new(),
            work,
            n,
        };
        // Their product is d throughout.
        let mut invariant = ring.one();
        let mut rest = d.clone();
        for j in 0..steps {
            monitor.step("Smith form modulo d", j, steps)?;
            let content = this.condition(ring, j, &rest);
            if !ring.is_one(&content) {
                invariant = ring.normal(&ring.mul(&invariant, &content));
                rest = ring.normal(&exact(ring, &rest, &content));
                this.divide_block(ring, j, &content);
            }
            this.invariants.push(invariant.clone());
            this.clear_column(ring, j, &rest, d, tuning);
        }
        Ok(this)
    }

    /// Gives column j the gcd of d and the block from (j, j) on, and returns it.
    fn condition<R: EuclideanDomain<Elem = E>>(&mut self, ring: &R, j: usize, d: &E) -> E {
        let one = ring.one();
        let mut gcd = self.column_content(ring, j, j, d, &one);
        for l in j + 1..self.n {
            if gcd == one {
                break;
            }
            let target = self.column_content(ring, j, l, &gcd, &one);
            if target == gcd {
                continue;
            }
            // The last resort vanishes at exactly the primes where column j is already least.
            let last_resort =
                || coprime_part(ring, &exact(ring, d, &target), &exact(ring, &gcd, &target));
            let multiplier = self
                .small_multiplier(ring, j, l, d, &target)
                .unwrap_or_else(last_resort);
            self.work.add_col_multiple(ring, j, &multiplier, l);
            for i in j..self.work.rows() {
                trim(ring, &mut self.work.row_mut(i)[j..=j], d);
            }
            self.additions.push(Addition {
                target: j,
                multiplier,
                source: l,
            });
            gcd = target;
        }
        gcd
    }

    /// The gcd of `start` and column l from row j down. `one` ends the scan early.
    fn column_content<R: EuclideanDomain<Elem = E>>(
        &self,
        ring: &R,
        j: usize,
        l: usize,
        start: &E,
        one: &E,
    ) -> E {
        let column = (j..self.work.rows()).map(|i| &self.work[(i, l)]);
        content(ring, start, column, one)
    }

    /// The first small c for which column j plus c times column l, from row j down, has the gcd
    /// `target` with d.
    fn small_multiplier<R: EuclideanDomain<Elem = E>>(
        &self,
        ring: &R,
        j: usize,
        l: usize,
        d: &E,
        target: &E,
    ) -> Option<E> {
        for c in small_multipliers() {
            let c = ring.integer(&c.into());
            // In a small characteristic, the multipliers have run out.
            if ring.is_zero(&c) {
                break;
            }
            let sum = |i| ring.add(&self.work[(i, j)], &ring.mul(&c, &self.work[(i, l)]));
            let column: Vec<E> = (j..self.work.rows()).map(sum).collect();
            if content(ring, d, &column, target) == *target {
                return Some(c);
            }
        }
        None
    }

    /// Divides the block from (j, j) on by a common divisor.
    fn divide_block<R: EuclideanDomain<Elem = E>>(&mut self, ring: &R, j: usize, divisor: &E) {
        for i in j..self.work.rows() {
            for x in &mut self.work.row_mut(i)[j..self.n] {
                *x = exact(ring, x, divisor);
            }
        }
    }

    /// Clears column j below the diagonal. Own columns are kept below `rest`, and carried ones
    /// below d.
    fn clear_column<R: EuclideanDomain<Elem = E>>(
        &mut self,
        ring: &R,
        j: usize,
        rest: &E,
        d: &E,
        tuning: &Tuning,
    ) {
        let Self { work, n, .. } = self;
        let shorten = |row: &mut [E]| {
            trim(ring, &mut row[j + 1..*n], rest);
            trim(ring, &mut row[*n..], d);
        };
        // Bézout steps come first, until the pivot divides its column; the rest is independent
        // work.
        for i in j + 1..work.rows() {
            if ring.divide(&work[(i, j)], &work[(j, j)]).is_none() {
                eliminate(ring, work, j, i, j);
                shorten(work.row_mut(j));
                shorten(work.row_mut(i));
            }
        }
        let width = work.cols();
        let (top, below) = work.entries_mut().split_at_mut((j + 1) * width);
        let pivot = &top[j * width + j..];
        let rows = below.chunks_mut(width).filter(|row| !ring.is_zero(&row[j]));
        update_rows(rows.collect(), pivot.len(), tuning, |row| {
            let q = exact(ring, &row[j], &pivot[0]);
            ring.add_scaled_row(&mut row[j..], &ring.neg(&q), pivot);
            shorten(row);
        });
    }

    /// A unit modulo d that takes pivot j to invariant j.
    fn unit<R: EuclideanDomain<Elem = E>>(&self, ring: &R, j: usize, d: &E) -> E {
        let rest = exact(ring, d, &self.invariants[j]);
        let inverse = ring.bezout(&rest, &self.work[(j, j)]).t;
        // It is a unit modulo `rest`; a multiple of that makes it one at the other primes too.
        let correction = ring.mul(&coprime_part(ring, d, &inverse), &rest);
        ring.rem(&ring.add(&inverse, &correction), d)
    }

    /// L, if the identity was carried along, scaled so that the first `rank` pivots become the
    /// invariants.
    pub(super) fn row_transform<R: EuclideanDomain<Elem = E>>(
        &self,
        ring: &R,
        rank: usize,
        d: &E,
    ) -> Matrix<E> {
        let mut l = self.work.select_cols(self.n..self.work.cols());
        for j in 0..rank {
            l.scale_row(ring, j, &self.unit(ring, j, d));
        }
        l
    }

    /// C·T, which is invertible over the ring, and for which L·A·C·T is diagonal modulo d.
    pub(super) fn column_transform<R: EuclideanDomain<Elem = E>>(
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
        Addition::multiply(ring, &self.additions, &mut t);
        t
    }
}
