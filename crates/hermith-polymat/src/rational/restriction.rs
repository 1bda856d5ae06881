//! A matrix over Z\[θ\]\[x\], and its restriction to Z\[x\]. Over Q, the two are the same.
//!
//! For a field K = Q\[θ\]/(m) of degree k, a module over K\[x\] is one over Q\[x\], with k places
//! for each of its own. Let those have its weight. If P is a shifted Popov basis over K\[x\], the
//! multiples of its rows by 1, θ, θ², … are then the one over Q\[x\]. So a proof over Q\[x\] serves
//! for K\[x\], while only every k-th row has to be found.

use std::borrow::Cow;

use hermith_forms::internal::Work;
use hermith_forms::{Error, Options};
use hermith_matrix::Matrix;
use hermith_ring::{BigInt, Polynomials, Rationals, Ring};
use hermith_runtime::internal::parallel;

use super::field::NumberField;
use super::integral::{Integral, Lists, add_shifted, trimmed};
use crate::entries::{Poly, PolynomialMatrix};

/// A matrix over Z\[θ\]\[x\].
#[derive(Debug, Clone)]
pub(super) struct SlicedMatrix {
    /// m, which is monic, from the constant term up.
    pub(super) modulus: Vec<BigInt>,
    /// The k slices of each entry, side by side.
    pub(super) slices: Integral,
}

impl SlicedMatrix {
    /// Each row times its least common denominator, and the product of those.
    pub(super) fn new<K: NumberField>(field: &K, a: &PolynomialMatrix<K>) -> (Self, BigInt) {
        let modulus = field.defining_polynomial();
        let cols = a.cols() * (modulus.len() - 1);
        let slices = a.entries().iter().flat_map(|x| field.slices(x)).collect();
        let slices = Matrix::from_vec(a.rows(), cols, slices).expect("so many for each entry");
        let (slices, scale) = Integral::new(slices);
        (Self { modulus, slices }, scale)
    }

    /// Another matrix over the same ring.
    pub(super) fn with(&self, slices: Lists) -> Self {
        Self {
            modulus: self.modulus.clone(),
            slices: Integral(slices),
        }
    }

    /// k.
    pub(super) fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    pub(super) fn rows(&self) -> usize {
        self.slices.0.rows()
    }

    pub(super) fn cols(&self) -> usize {
        self.slices.0.cols() / self.degree()
    }

    pub(super) fn transpose(&self) -> Self {
        let k = self.degree();
        let slice = |j: usize, place: usize| self.slices.0[(place / k, j * k + place % k)].clone();
        self.with(Matrix::from_fn(self.cols(), self.rows() * k, slice))
    }

    /// Adds c times column `source` to column `target`, another column.
    pub(super) fn add_col_multiple(&mut self, target: usize, c: &BigInt, source: usize) {
        let k = self.degree();
        for t in 0..k {
            (self.slices).add_col_multiple(target * k + t, c, source * k + t);
        }
    }

    /// Rows that span over Q\[x\] what its own span over K\[x\].
    pub(super) fn restricted_rows(&self) -> Integral {
        Integral(self.multiples(&self.slices.0).into_owned())
    }

    /// The map v ↦ A·v over Q\[x\].
    pub(super) fn restricted_map(&self) -> Integral {
        Integral(self.transpose().restricted_rows().0.transpose())
    }

    /// Each of these rows of slices, followed by its multiples by θ, θ², ….
    pub(super) fn multiples<'a>(&self, rows: &'a Lists) -> Cow<'a, Lists> {
        let k = self.degree();
        if k == 1 {
            return Cow::Borrowed(rows);
        }
        let mut multiples = rows.select_rows((0..rows.rows() * k).map(|i| i / k));
        for i in (0..multiples.rows()).filter(|i| !i.is_multiple_of(k)) {
            let (next, last) = multiples.two_rows_mut(i, i - 1);
            next.clone_from_slice(last);
            next.chunks_mut(k).for_each(|x| self.multiply_by_root(x));
        }
        Cow::Owned(multiples)
    }

    fn multiply_by_root(&self, slices: &mut [Vec<BigInt>]) {
        slices.rotate_right(1);
        let top = std::mem::take(&mut slices[0]);
        for (slice, c) in slices.iter_mut().zip(&self.modulus) {
            add_shifted(slice, &-c, 0, &top);
            *slice = trimmed(std::mem::take(slice));
        }
    }
}

/// The name of a route leads to it over a finite field too.
pub(super) fn check_infinite<K: NumberField>(
    ring: &Polynomials<K>,
    options: &Options,
) -> Result<(), Error> {
    match ring.has_denominators() {
        true => Ok(()),
        false => Err(options.refuse("this job over a finite field")),
    }
}

/// A without denominators, if there is room for its restriction.
pub(super) fn sliced<K: NumberField>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    options: &Options,
) -> Result<SlicedMatrix, Error> {
    check_infinite(ring, options)?;
    let degree = ring.field().absolute_degree() as u64;
    // The slices, the restriction, and an image of that.
    let copies = degree + 2 * degree * degree;
    Work::holding(copies, "the matrix over Z[x]").check(ring, a, options)?;
    Ok(SlicedMatrix::new(ring.field(), a).0)
}

/// The matrix over K\[x\] with these `rows` of slices, each over its `denominator`.
pub(super) fn extend<'a, K: NumberField>(
    ring: &Polynomials<K>,
    rows: &Lists,
    denominator: impl Fn(usize) -> &'a BigInt + Sync,
) -> PolynomialMatrix<K> {
    let k = ring.field().absolute_degree();
    let extended = parallel::map(rows.rows(), |i| {
        extend_row(ring, k, rows.row(i), denominator(i))
    });
    let entries = extended.into_iter().flatten().collect();
    Matrix::from_vec(rows.rows(), rows.cols() / k, entries).expect("k slices make an entry")
}

/// The polynomial with these `slices`, over a `denominator`.
pub(super) fn extend_entry<K: NumberField>(
    ring: &Polynomials<K>,
    slices: &[Vec<BigInt>],
    denominator: &BigInt,
) -> Poly<K> {
    extend_row(ring, slices.len(), slices, denominator).swap_remove(0)
}

fn extend_row<K: NumberField>(
    ring: &Polynomials<K>,
    k: usize,
    slices: &[Vec<BigInt>],
    denominator: &BigInt,
) -> Vec<Poly<K>> {
    let q = Rationals::default();
    let mut fractions = q.over(slices.iter().flatten(), denominator);
    let mut divided = |slice: &Vec<BigInt>| fractions.by_ref().take(slice.len()).collect();
    let entry = |slices: &[Vec<BigInt>]| {
        let slices = slices.iter().map(&mut divided).collect();
        ring.polynomial(ring.field().join(slices))
    };
    slices.chunks(k).map(entry).collect()
}
