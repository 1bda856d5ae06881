//! What is special to curves: the tests of smoothness and irreducibility. A smooth curve's ring is already maximal.

use hermith_forms::Options;
use hermith_forms::internal::Work;
use hermith_matrix::Matrix;
use hermith_modular::Context;
use hermith_ring::{Field, Polynomial, Polynomials, Ring};

use super::CurveRing;
use super::extension::Algebraic;
use super::sealed::Sealed;
use crate::Error;

/// Only its size can make a test of the equation fail.
fn too_large(error: hermith_forms::Error) -> Error {
    match error {
        hermith_forms::Error::Matrix(hermith_matrix::Error::TooLarge(..)) => Error::TooLarge,
        hermith_forms::Error::Matrix(shortage) => Error::Memory(shortage),
        _ => Error::TooLarge,
    }
}

impl<K: Field> CurveRing<K> {
    /// K\[x, y\]/(f) over a prime field K, for the coefficients of f in y from the constant term up.
    ///
    /// # Errors
    /// If f is not monic in y, the curve is singular or has several components, or K is not finite.
    pub fn new(field: K, f: &[Polynomial<K::Elem>]) -> Result<Self, Error> {
        if field.characteristic().bits() == 0 {
            return Err(Error::InfiniteField);
        }
        let ring = Self::monogenic(Polynomials::new(field), f)?;
        if !ring.is_smooth(f)? {
            return Err(Error::Singular);
        }
        if ring.components(f)? > 1 {
            Err(Error::Reducible)
        } else {
            Ok(ring)
        }
    }

    /// Whether the two partial derivatives generate the whole ring.
    fn is_smooth(&self, f: &[Polynomial<K::Elem>]) -> Result<bool, Error> {
        let (base, order) = (self.field.base(), self.order());
        let by_x = f.iter().map(|c| base.derivative(c)).collect();
        let by_y = f
            .iter()
            .enumerate()
            .skip(1)
            .map(|(k, c)| base.mul(c, &base.integer(&k.into())))
            .collect();
        let [by_x, by_y] = [by_x, by_y]
            .map(|terms| order.regular(&order.coordinates(&self.field.element(terms)).0));
        let form = hermith_polymat::smith(
            base,
            &by_x.above(&by_y).expect("d columns"),
            &Options::default(),
        );
        let form = form.map_err(too_large)?;
        Ok(form.rank() == self.field.degree() && form.invariants.iter().all(|s| base.is_one(s)))
    }

    /// The dimension of {a : aᵖ = a}, which has one idempotent for each component.
    ///
    /// Idempotents come from a Bézout relation between factors of f, which bounds their degree in x.
    /// An element of that degree that is constant near a point, to a precision past the degree of
    /// its norm, is constant on the component. So the equation is only needed modulo a power of x.
    fn components(&self, f: &[Polynomial<K::Elem>]) -> Result<usize, Error> {
        let (base, k, d) = (
            self.field.base(),
            self.field.base().field(),
            self.field.degree(),
        );
        let height = f.iter().filter_map(Polynomial::degree).max().unwrap_or(0);
        let (len, p) = ((d + 1) * height + 1, k.characteristic());
        let precision = d * (len + height) + 1;
        let work = Work::new("for this curve, the rank", [4, 0, 0]);
        work.check_shape(k, [d * len, d * precision], &Options::default())
            .map_err(too_large)?;
        let cut = |c: &Polynomial<K::Elem>| {
            base.polynomial(c.coefficients().iter().take(precision).cloned().collect())
        };
        let times = |a: &Algebraic<_>, b: &Algebraic<_>| {
            self.field
                .element(self.field.mul(a, b).numerators.iter().map(cut).collect())
        };
        let frobenius = (0..p.bits()).rev().fold(self.field.one(), |power, bit| {
            let square = times(&power, &power);
            if p.bit(bit) {
                times(&square, &self.field.generator())
            } else {
                square
            }
        });
        let images: Vec<_> =
            std::iter::successors(Some(self.field.one()), |x| Some(times(x, &frobenius)))
                .take(d)
                .collect();
        let stride = usize::try_from(&p).unwrap_or(usize::MAX).min(precision);
        let map = Matrix::from_fn(d * len, d * precision, |unknown, equation| {
            let ((j, i), (l, t)) = (
                (unknown / len, unknown % len),
                (equation / precision, equation % precision),
            );
            let term = t
                .checked_sub(i * stride)
                .and_then(|t| images[j].numerators[l].coefficients().get(t).cloned());
            k.sub(
                &term.unwrap_or_else(|| k.zero()),
                &if (j, i) == (l, t) { k.one() } else { k.zero() },
            )
        });
        Ok(d * len
            - hermith_forms::hermite(k, &map, &Options::default())
                .map_err(too_large)?
                .rank())
    }
}

impl<K: Field> Sealed for Polynomials<K> {
    fn routed(options: &Options) -> Options {
        hermith_polymat::with_polynomial_routes::<K>(options)
    }

    fn sample(&self, size: usize, context: &mut Context) -> Polynomial<K::Elem> {
        self.polynomial(
            (0..=size / 2)
                .map(|_| {
                    self.field()
                        .integer(&context.draw(0, 1 + size as i64).into())
                })
                .collect(),
        )
    }

    fn maximize(_: &CurveRing<K>, _: &Polynomial<K::Elem>) {}
}
