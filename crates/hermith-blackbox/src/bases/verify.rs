//! The checks of sparse Hermite and Smith forms, which make nothing dense.
//!
//! The equations are checked by sparse products. A transform is invertible if its determinant is a
//! unit. That determinant is found by the same elimination as the forms are, but from the claimed
//! matrix alone.

use hermith_forms::verify::{Failure, require};
use hermith_forms::{Convention, Error, Options};
use hermith_matrix::SparseMatrix;
use hermith_ring::{BezoutDomain, Domain, EuclideanDomain, PrincipalRing};

use super::det::det;
use super::hermite::pari_input;
use super::smith::diagonal_matrix;
use super::spans::spans;
use crate::elimination::units::{is_unit, normalizer};

/// The first claim that is false, if any is.
pub type Verdict = Result<(), Failure>;

/// Why a check has ended early.
enum Stop {
    Wrong(Failure),
    Failed(Error),
}

impl From<Failure> for Stop {
    fn from(failure: Failure) -> Self {
        Self::Wrong(failure)
    }
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

fn verdict(outcome: Result<(), Stop>) -> Result<Verdict, Error> {
    match outcome {
        Ok(()) => Ok(Ok(())),
        Err(Stop::Wrong(failure)) => Ok(Err(failure)),
        Err(Stop::Failed(error)) => Err(error),
    }
}

/// Whether H is the Hermite form of A in the convention of the options, and U a transform to it.
pub fn check_hermite<R: PrincipalRing>(
    ring: &R,
    [a, h, u]: [&SparseMatrix<R::Elem>; 3],
    options: &Options,
) -> Result<Verdict, Error> {
    let checker = Checker { ring, options };
    verdict(match options.convention {
        Convention::Row => checker.row_hermite(a, h, u),
        Convention::Column => checker.row_hermite(&a.transpose(), &h.transpose(), &u.transpose()),
        _ => checker.pari_hermite(a, h, u),
    })
}

/// Whether U·A·V is the Smith form with these nonzero invariants, and U and V are invertible.
pub fn check_smith<R: PrincipalRing>(
    ring: &R,
    [a, u, v]: [&SparseMatrix<R::Elem>; 3],
    invariants: &[R::Elem],
    options: &Options,
) -> Result<Verdict, Error> {
    verdict(Checker { ring, options }.smith(a, invariants, u, v))
}

struct Checker<'a, R> {
    ring: &'a R,
    options: &'a Options,
}

type Sparse<R> = SparseMatrix<<R as hermith_ring::Ring>::Elem>;

impl<R: PrincipalRing> Checker<'_, R> {
    fn product(&self, a: &Sparse<R>, b: &Sparse<R>) -> Result<Sparse<R>, Error> {
        Ok(a.mul_within(self.ring, b, &self.options.monitor)?)
    }

    fn is_invertible(&self, square: &Sparse<R>) -> Result<bool, Error> {
        Ok(is_unit(self.ring, &det(self.ring, square, self.options)?))
    }

    /// Whether x is normal: over R/(n), a normal divisor of n.
    fn is_normal(&self, x: &R::Elem) -> bool {
        self.ring.mul(&normalizer(self.ring, x), x) == *x
    }

    fn smith(
        &self,
        a: &Sparse<R>,
        invariants: &[R::Elem],
        u: &Sparse<R>,
        v: &Sparse<R>,
    ) -> Result<(), Stop> {
        let [m, n] = [a.rows(), a.cols()];
        let are_square = [u.rows(), u.cols(), v.rows(), v.cols()] == [m, m, n, n];
        let fit = are_square && invariants.len() <= m.min(n);
        require(fit, "the shapes do not fit")?;

        let is_invariant = |s| !self.ring.is_zero(s) && self.is_normal(s);
        let are_normal = invariants.iter().all(is_invariant);
        require(are_normal, "an invariant is zero or not normalised")?;
        let divides = |pair: &[R::Elem]| self.ring.cover().divide(&pair[1], &pair[0]).is_some();
        let is_chain = invariants.windows(2).all(divides);
        require(is_chain, "an invariant does not divide the next")?;

        let s = self.product(&self.product(u, a)?, v)?;
        require(s == diagonal_matrix([m, n], invariants), "U·A·V is not S")?;
        let are_invertible = self.is_invertible(u)? && self.is_invertible(v)?;
        Ok(require(are_invertible, "a transform is not invertible")?)
    }

    /// PARI's form is the row form of the transpose, with rows and columns reversed and no zero
    /// rows.
    fn pari_hermite(&self, a: &Sparse<R>, h: &Sparse<R>, u: &Sparse<R>) -> Result<(), Stop> {
        let rank = h.cols();
        let is_trimmed = rank <= u.cols() && h.used_cols().len() == rank;
        require(is_trimmed, "H has a zero column")?;
        let rows = pari_input(h.clone());
        let rows = rows.moved([u.cols(), h.rows()], &|k, i| Some((rank - 1 - k, i)));
        let reversed = |j: usize, k: usize| Some((u.cols() - 1 - k, j));
        let transform = u.clone().moved([u.cols(), u.rows()], &reversed);
        self.row_hermite(&pari_input(a.clone()), &rows, &transform)
    }

    fn row_hermite(&self, a: &Sparse<R>, h: &Sparse<R>, u: &Sparse<R>) -> Result<(), Stop> {
        let fit = u.cols() == a.rows() && h.rows() == u.rows() && h.cols() == a.cols();
        require(fit, "the shapes do not fit")?;
        self.hermite_shape(h)?;
        let product = self.product(u, a)?;
        require(product == *h, "the transform does not take A to H")?;
        if let Some(n) = self.ring.modulus() {
            return self.howell_span(n, a, h);
        }
        require(u.rows() == u.cols(), "the transform is not square")?;
        let is_invertible = self.is_invertible(u)?;
        Ok(require(is_invertible, "the transform is not invertible")?)
    }

    fn hermite_shape(&self, h: &Sparse<R>) -> Verdict {
        let pivots: Vec<_> = h.nonzero_rows().map(|row| &row[0]).collect();
        let has_no_zero_rows = self.ring.modulus().is_none() || pivots.len() == h.rows();
        require(has_no_zero_rows, "a Howell form has no zero rows")?;
        let is_echelon = pivots.iter().enumerate().all(|(k, pivot)| pivot.0 == k)
            && pivots.is_sorted_by(|upper, lower| upper.1 < lower.1);
        require(is_echelon, "H is not in echelon form")?;
        let are_normal = pivots.iter().all(|pivot| self.is_normal(&pivot.2));
        require(are_normal, "a pivot of H is not normalised")?;
        let is_reduced = |(i, j, x)| match pivots.binary_search_by_key(&j, |pivot| pivot.1) {
            Ok(k) if k != i => self.ring.cover().rem(x, &pivots[k].2) == *x,
            _ => true,
        };
        let are_reduced = h.iter().all(is_reduced);
        require(are_reduced, "an entry of H is not reduced by its pivot")
    }

    /// Checks that the rows below each row span its multiple whose pivot vanishes modulo n, and
    /// that H spans A. Substitution uses no row that starts before the vector does.
    fn howell_span(&self, n: &R::Elem, a: &Sparse<R>, h: &Sparse<R>) -> Result<(), Stop> {
        let ring = self.ring;
        let mut entries = Vec::new();
        for row in h.nonzero_rows() {
            let annihilator = ring.cover().quotient(n, &row[0].2);
            for (i, j, x) in row {
                entries.push((*i, *j, ring.mul(x, &annihilator)));
            }
        }
        entries.retain(|(_, _, x)| !ring.is_zero(x));
        let multiples = SparseMatrix::from_sorted(h.rows(), h.cols(), entries);
        let is_howell = spans(ring, h, &multiples, self.options)?;
        require(is_howell, "H lacks the Howell property")?;
        let spans_all = spans(ring, h, a, self.options)?;
        Ok(require(spans_all, "H spans less than A")?)
    }
}
