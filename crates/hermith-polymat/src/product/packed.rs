//! A product over an extension field of degree k, as one over its prime field.
//!
//! The variable becomes θ^(2k − 1), so that the digits of a product of two coefficients never meet
//! those of the next (Kronecker). The degree grows by that factor, and the dimension not at all.

use hermith_forms::Error;
use hermith_matrix::Matrix;
use hermith_ring::internal::{Simple, Sliced, Visitor};
use hermith_ring::{
    BigPrimeField, EuclideanDomain, ExtensionField, Field, GaloisField, Polynomial, Polynomials,
    PrimeField, Rationals, Ring,
};

use super::factors::{Factors, Terms};
use crate::arithmetic::Arithmetic;
use crate::entries::{Borrowed, PolynomialMatrix};
use crate::times::{CALL, ENTRY, PLACE, PLACE_PRODUCT, Times};

/// A window of a product over any field, by the way that suits it.
pub(super) trait Multiply {
    fn multiply<F: Field>(
        arithmetic: &Arithmetic<'_, F>,
        factors: Factors<'_, F::Elem>,
    ) -> Result<PolynomialMatrix<F>, Error>;
}

/// The terms of a product over K, by way of its prime field.
pub(super) type Packed<K> =
    fn(&K, &Factors<'_, <K as Ring>::Elem>, &hermith_forms::Options) -> Outcome<<K as Ring>::Elem>;
type Outcome<E> = Result<Terms<E>, Error>;

/// That way, if K has a prime field of another type.
pub(super) fn way<K: Field, M: Multiply>() -> Option<Packed<K>> {
    struct Ways<M>(std::marker::PhantomData<M>);

    impl<M: Multiply> Visitor for Ways<M> {
        type Output<R: EuclideanDomain> = Option<Packed<R>>;

        fn galois_field(self) -> Option<Packed<GaloisField>> {
            Some(|field, factors, options| {
                let simple = field.simple().expect("a prime field has transforms");
                multiply::<_, _, M>(field, simple, factors, options)
            })
        }

        fn extension_field(self) -> Option<Packed<ExtensionField>> {
            Some(|field, factors, options| {
                if let Some(simple) = Sliced::<PrimeField>::simple(field) {
                    return multiply::<_, _, M>(field, simple, factors, options);
                }
                if let Some(simple) = Sliced::<BigPrimeField>::simple(field) {
                    return multiply::<_, _, M>(field, simple, factors, options);
                }
                let simple = Sliced::<Rationals>::simple(field).expect("no other kind is left");
                multiply::<_, _, M>(field, simple, factors, options)
            })
        }

        fn other<R: EuclideanDomain>(self) -> Option<Packed<R>> {
            None
        }
    }

    K::identify(Ways::<M>(std::marker::PhantomData))
}

/// An estimate, in nanoseconds.
pub(super) fn time<E>(times: &Times, factors: &Factors<'_, E>) -> f64 {
    /// The places of a transform for each place of a product, with its padding.
    const PADDING: f64 = 1.5;
    let [m, k, n] = factors.real_sides();
    let entries = m * k + k * n + m * n;
    let terms = m * k * factors.a_terms as f64 + k * n * factors.b_terms as f64;
    let places = factors.points() as f64 * times.stride * PADDING;
    let conversions = 2.0 * (terms + factors.result_terms()) * times.conversion;
    CALL + entries * (2.0 * ENTRY + places * PLACE)
        + m * k * n * places * PLACE_PRODUCT
        + conversions
}

fn multiply<F: Field, K: Sliced<F>, M: Multiply>(
    field: &K,
    simple: &Simple<F>,
    factors: &Factors<'_, K::Elem>,
    options: &hermith_forms::Options,
) -> Outcome<K::Elem> {
    let prime = simple.prime_field();
    let ring = Polynomials::new(prime.clone());
    let stride = 2 * simple.degree() - 1;
    let packed = [&factors.rows, &factors.cols]
        .map(|lines| lines.map(|terms| ring.polynomial(field.spread(prime, terms, stride))));
    let [rows, cols]: [Borrowed<'_, F::Elem>; 2] = packed.each_ref().map(crate::entries::borrow);
    let window = factors.window.start * stride..factors.window.end * stride;
    let below = Arithmetic::new(&ring, options);
    let product = M::multiply(&below, Factors::new(rows, cols, window))?;
    let unpack = |x: &Polynomial<F::Elem>| field.gather(x.coefficients(), stride);
    Ok(Matrix::map(&product, unpack))
}
