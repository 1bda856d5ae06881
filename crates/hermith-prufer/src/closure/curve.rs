//! What is special to curves: the tests of smoothness and irreducibility. A smooth curve's ring is
//! already maximal.

use hermith_forms::Options;
use hermith_forms::internal::Work;
use hermith_matrix::Matrix;
use hermith_modular::Context;
use hermith_ring::{Field, Polynomial, Polynomials, Ring};

use super::base::Sealed;
use super::extension::Algebraic;
use super::ring::CurveRing;
use crate::Error;

/// A function on the curve.
type Function<K> = Algebraic<Polynomial<<K as Ring>::Elem>>;

/// The memory to allow for counting the components: four matrices of the shape of the system.
const COMPONENTS: Work = Work::holding(4, "for this curve, the rank");

impl<K: Field> CurveRing<K> {
    /// K\[x, y\]/(f) over a prime field K, for the coefficients of f in y from the constant term
    /// up.
    ///
    /// # Errors
    /// If f is not monic in y, the curve is singular or has several components, or K is not finite.
    pub fn new(field: K, f: &[Polynomial<K::Elem>]) -> Result<Self, Error> {
        if field.characteristic().bits() == 0 {
            return Err(Error::InfiniteField);
        }
        let ring = Self::monogenic(Polynomials::new(field), f)?;
        if !ring.is_smooth(f).map_err(too_large)? {
            return Err(Error::Singular);
        }
        if ring.components(f).map_err(too_large)? > 1 {
            return Err(Error::Reducible);
        }
        Ok(ring)
    }

    /// Whether the two partial derivatives generate the whole ring.
    fn is_smooth(&self, f: &[Polynomial<K::Elem>]) -> Result<bool, hermith_forms::Error> {
        let base = self.field.base();
        let order = self.order();
        let multiples = |terms| {
            let element = self.field.element(terms);
            order.regular(&order.coordinates(&element).numerators)
        };
        let by_x = f.iter().map(|c| base.derivative(c));
        let by_y = (1..f.len()).map(|k| base.mul(&f[k], &base.integer(&k.into())));
        let ideal = multiples(by_x.collect()).above(&multiples(by_y.collect()))?;
        let form = hermith_polymat::smith(base, &ideal, &Options::default())?;
        Ok(form.rank() == order.degree() && form.invariants.iter().all(|s| base.is_one(s)))
    }

    /// The dimension of {a : aᵖ = a}, which has one idempotent for each component.
    ///
    /// Idempotents come from a Bézout relation between factors of f, which bounds their degree in
    /// x. An element of that degree that is constant near a point, to a precision past the degree
    /// of its norm, is constant on the component. So the equation is only needed modulo a power of
    /// x.
    fn components(&self, f: &[Polynomial<K::Elem>]) -> Result<usize, hermith_forms::Error> {
        let k = self.field.base().field();
        let d = self.field.degree();
        let height = f.iter().filter_map(Polynomial::degree).max().unwrap_or(0);
        let len = (d + 1) * height + 1;
        let precision = d * (len + height) + 1;
        let options = Options::default();
        COMPONENTS.check_shape(k, [d * len, d * precision], &options)?;
        let map = self.frobenius_less_identity(len, precision);
        Ok(d * len - hermith_forms::hermite(k, &map, &options)?.rank())
    }

    /// The matrix of a ↦ aᵖ − a, from the xⁱ·yʲ with i < `len` to the xᵗ·yˡ with t < `precision`.
    fn frobenius_less_identity(&self, len: usize, precision: usize) -> Matrix<K::Elem> {
        let k = self.field.base().field();
        let d = self.field.degree();
        let images = self.frobenius_images(precision);
        // The image of x is xᵖ, and every shift from the precision on has the same effect.
        let p = usize::try_from(&k.characteristic()).unwrap_or(usize::MAX);
        let stride = p.min(precision);
        Matrix::from_fn(d * len, d * precision, |unknown, equation| {
            let j = unknown / len;
            let i = unknown % len;
            let l = equation / precision;
            let t = equation % precision;
            let series = images[j].numerators[l].coefficients();
            let term = t.checked_sub(i * stride).and_then(|t| series.get(t));
            let term = term.cloned().unwrap_or_else(|| k.zero());
            if (j, i) == (l, t) {
                k.sub(&term, &k.one())
            } else {
                term
            }
        })
    }

    /// The p-th powers of 1, y, …, yᵈ⁻¹, modulo x^`precision`.
    fn frobenius_images(&self, precision: usize) -> Vec<Function<K>> {
        let p = self.field.base().field().characteristic();
        let mut image_of_y = self.field.one();
        for bit in (0..p.bits()).rev() {
            image_of_y = self.truncated_product(&image_of_y, &image_of_y, precision);
            if p.bit(bit) {
                image_of_y =
                    self.truncated_product(&image_of_y, &self.field.generator(), precision);
            }
        }
        let mut images = vec![self.field.one()];
        for j in 1..self.field.degree() {
            images.push(self.truncated_product(&images[j - 1], &image_of_y, precision));
        }
        images
    }

    /// a·b modulo x^`precision`, for functions without denominators.
    fn truncated_product(&self, a: &Function<K>, b: &Function<K>, precision: usize) -> Function<K> {
        let mut terms = self.field.mul(a, b).numerators;
        for term in &mut terms {
            let low = term.coefficients().iter().take(precision);
            *term = self.field.base().polynomial(low.cloned().collect());
        }
        self.field.element(terms)
    }
}

/// Only its size can make a test of the equation fail.
fn too_large(error: hermith_forms::Error) -> Error {
    match error {
        hermith_forms::Error::Matrix(hermith_matrix::Error::TooLarge(..)) => Error::TooLarge,
        hermith_forms::Error::Matrix(shortage) => Error::Memory(shortage),
        _ => Error::TooLarge,
    }
}

impl<K: Field> Sealed for Polynomials<K> {
    /// The degree grows half as fast as the coefficients.
    fn sample(&self, size: usize, context: &mut Context) -> Polynomial<K::Elem> {
        let coefficient = |_| {
            let n = context.draw(0, 1 + size as i64);
            self.field().integer(&n.into())
        };
        self.polynomial((0..=size / 2).map(coefficient).collect())
    }

    fn maximize(_: &CurveRing<K>, _: &Polynomial<K::Elem>) {}
}
