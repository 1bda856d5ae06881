//! Whether a smooth curve f = 0 has several components.
//!
//! They would not meet, so each has an idempotent in K\[x, y\]/(f). Over a point of the x-axis, that
//! is the sum of the idempotents of some primary parts of f there. So a point with one such part
//! decides. Otherwise those over x = 0 are lifted to power series, and a linear system finds the sums
//! that are polynomials. A true idempotent comes from a Bézout relation between factors of f, which
//! bounds its degree in x. For r parts, each doubling of the precision costs 2r products of series,
//! and a system with r unknowns.

use hermith_forms::Options;
use hermith_matrix::Matrix;
use hermith_ring::internal::factoring::primary_parts;
use hermith_ring::{BezoutDomain, Field, Polynomial, Polynomials, Ring};

use super::extension::{Algebraic, Extension};
use crate::Error;

/// The points that are tried. Over Q nearly every one decides for an irreducible f (Hilbert).
const POINTS: u64 = 8;

type Poly<K> = Polynomial<<K as Ring>::Elem>;
/// A function on the curve, or a power series in x of such.
pub(super) type Function<K> = Algebraic<Poly<K>>;

/// An idempotent other than 0 and 1, if there is one.
pub(super) fn idempotent<K: Field>(
    functions: &Extension<Polynomials<K>>,
) -> Result<Option<Function<K>>, Error> {
    let ring = functions.base();
    let f = functions.polynomial();
    let points = u64::try_from(ring.field().characteristic()).map_or(POINTS, |p| match p {
        0 => POINTS,
        _ => p.min(POINTS),
    });
    let mut over_zero = Vec::new();
    for point in (0..points).rev() {
        over_zero = primary_parts(ring, &fibre(ring, &f, point)).map_err(|_| Error::TooLarge)?;
        if over_zero.len() == 1 {
            return Ok(None);
        }
    }
    let height = f.iter().filter_map(Polynomial::degree).max().unwrap_or(0);
    let len = (functions.degree() + 1) * height + 1;
    let mut series = Series::new(functions, &fibre(ring, &f, 0), &over_zero);
    // At a high enough precision only the true ones are left, as a function of this degree that is
    // so nearly constant is constant on its component.
    loop {
        series.double();
        // The conditions are the terms from `len` on, and should be as many as those below.
        if series.precision < 2 * len {
            continue;
        }
        let sums = series.short_sums(len)?;
        if sums.len() == 1 {
            return Ok(None);
        }
        let is_proper = |e: &Function<K>| !functions.is_one(e) && functions.mul(e, e) == *e;
        if let Some(found) = sums.into_iter().find(is_proper) {
            return Ok(Some(found));
        }
    }
}

/// f at x = `point`, as a polynomial in y.
fn fibre<K: Field>(ring: &Polynomials<K>, f: &[Poly<K>], point: u64) -> Poly<K> {
    let field = ring.field();
    let x = field.integer(&point.into());
    let value = |c: &Poly<K>| {
        let terms = c.coefficients().iter().rev();
        terms.fold(field.zero(), |sum, c| field.add(&field.mul(&sum, &x), c))
    };
    ring.polynomial(f.iter().map(value).collect())
}

/// Idempotents modulo a power of x.
struct Series<'a, K: Field> {
    functions: &'a Extension<Polynomials<K>>,
    idempotents: Vec<Function<K>>,
    precision: usize,
}

impl<'a, K: Field> Series<'a, K> {
    /// Those of the `parts` of the fibre over 0.
    fn new(functions: &'a Extension<Polynomials<K>>, fibre: &Poly<K>, parts: &[Poly<K>]) -> Self {
        let ring = functions.base();
        let idempotent = |part: &Poly<K>| {
            let others = ring.quotient(fibre, part);
            let in_y = ring.mul(&ring.bezout(part, &others).t, &others);
            let constants = in_y
                .coefficients()
                .iter()
                .map(|c| ring.monomial(c.clone(), 0));
            functions.element(constants.collect())
        };
        Self {
            functions,
            idempotents: parts.iter().map(idempotent).collect(),
            precision: 1,
        }
    }

    fn truncated(&self, a: &Function<K>, len: usize) -> Function<K> {
        let low = |c: &Poly<K>| {
            let terms = c.coefficients().iter().take(len).cloned();
            self.functions.base().polynomial(terms.collect())
        };
        self.functions
            .element(a.numerators().iter().map(low).collect())
    }

    /// Newton's step, from e to e²·(3 − 2e).
    fn double(&mut self) {
        let k = self.functions;
        self.precision *= 2;
        let step = |e: &Function<K>| {
            let square = self.truncated(&k.mul(e, e), self.precision);
            let factor = k.sub(&k.integer(&3.into()), &k.add(e, e));
            self.truncated(&k.mul(&square, &factor), self.precision)
        };
        self.idempotents = self.idempotents.iter().map(step).collect();
    }

    /// A basis of their combinations that have no term from x^`len` on.
    fn short_sums(&self, len: usize) -> Result<Vec<Function<K>>, Error> {
        let k = self.functions;
        let ring = k.base();
        let field = ring.field();
        let excess = self.precision - len;
        let high_terms = Matrix::from_fn(k.degree() * excess, self.idempotents.len(), |i, j| {
            let series = self.idempotents[j].numerators()[i / excess].coefficients();
            series
                .get(len + i % excess)
                .cloned()
                .unwrap_or_else(|| field.zero())
        });
        let kernel = hermith_forms::kernel(field, &high_terms, &Options::default());
        let sum = |weights: &[K::Elem]| {
            let mut sum = k.zero();
            for (c, e) in weights.iter().zip(&self.idempotents) {
                k.add_product(&mut sum, &k.element(vec![ring.monomial(c.clone(), 0)]), e);
            }
            sum
        };
        Ok(kernel
            .map_err(too_large)?
            .value
            .iter_rows()
            .map(sum)
            .collect())
    }
}

/// Only its size can make a test of the equation fail.
pub(super) fn too_large(error: hermith_forms::Error) -> Error {
    match error {
        hermith_forms::Error::Matrix(hermith_matrix::Error::TooLarge(..)) => Error::TooLarge,
        hermith_forms::Error::Matrix(shortage) => Error::Memory(shortage),
        _ => Error::TooLarge,
    }
}
