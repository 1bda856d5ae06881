//! The determinant from its images modulo enough primes for Hadamard's bound.

use hermith_forms::internal::Images;
use hermith_forms::{Error, Options};
use hermith_matrix::Matrix;
use hermith_modular::internal::{Combiner, Modulus};
use hermith_ring::{ExtensionField, Field, Polynomials, Rationals};

use super::field::NumberField;
use super::integral::{Qx, layer};
use super::restriction::{SlicedMatrix, extend_entry};
use super::tasks::{Job, check_images};
use crate::entries::{Poly, PolynomialMatrix, borrow};

/// A field over whose polynomials images give determinants.
pub(crate) trait Determinants: NumberField {
    /// The determinant; `None` if there are too few primes.
    fn det(ring: &Polynomials<Self>, a: &PolynomialMatrix<Self>, options: &Options) -> Found<Self>;
}

type Found<K> = Result<Option<Poly<K>>, Error>;

impl Determinants for Rationals {
    fn det(ring: &Qx, a: &PolynomialMatrix<Rationals>, options: &Options) -> Found<Self> {
        let (a, scale) = SlicedMatrix::new(ring.field(), a);
        let Some(primes) = a.slices.enough_primes() else {
            return Ok(None);
        };
        check_images(&a, a.rows(), primes.len(), 0, options)?;
        let tasks = Job::Determinant.at_each(&primes);
        let dets = options.context().spread("primes", &a.slices, &tasks)?;
        let dets = dets.concat();
        let len = dets.iter().map(Vec::len).max().unwrap_or(0);
        let moduli: Vec<_> = primes.iter().map(|&p| Modulus::new(p)).collect();
        let mut layers: Vec<Vec<f32>> = Vec::with_capacity(primes.len());
        for (det, &p) in dets.iter().zip(&moduli) {
            layers.push(layer(det, len, p).collect());
        }
        let det = Combiner::new(&moduli).apply(&layers, len);
        Ok(Some(extend_entry(ring, &[det], &scale)))
    }
}

impl Determinants for ExtensionField {
    /// It is inlined, so that it is compiled only in a program that has this ring.
    #[inline]
    fn det(
        ring: &Polynomials<ExtensionField>,
        a: &PolynomialMatrix<ExtensionField>,
        options: &Options,
    ) -> Found<Self> {
        let options = &options.inner(false);
        let images = Images {
            prime: &|field, a| of_image(field, a, options),
            extension: &|field, a| of_image(field, a, options),
        };
        let terms = images.det(ring.field(), &borrow(a), options)?;
        Ok(Some(ring.polynomial(terms)))
    }
}

fn of_image<K: Field>(
    field: &K,
    a: Matrix<Vec<K::Elem>>,
    options: &Options,
) -> Result<Vec<K::Elem>, Error> {
    let ring = Polynomials::new(field.clone());
    let a = a.into_map(|terms| ring.polynomial(terms));
    let det = crate::by_approximants::det(&ring, &a, options)?.value;
    Ok(det.coefficients().to_vec())
}
