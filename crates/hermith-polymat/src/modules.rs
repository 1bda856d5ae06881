//! Minimal bases of the modules that a polynomial matrix defines.

use hermith_forms::internal::Work;
use hermith_forms::{Algorithm, Computed, Error, Options};
use hermith_matrix::Matrix;
use hermith_ring::internal::Visitor;
use hermith_ring::{EuclideanDomain, ExtensionField, Field, Polynomials, Rationals, Ring};

use crate::arithmetic::Arithmetic;
use crate::bases::module::{Module, popov_basis};
use crate::entries::PolynomialMatrix;
use crate::{rational, shift};

/// The shifted Popov basis of {v : A·v ≡ 0 modulo x^`order`}. It is square.
///
/// For a single row of power series, its vectors are the Hermite–Padé approximants.
///
/// A *shift* has one integer for each place of a vector, which is added to the degree there. The
/// *shifted degree* of a vector is the greatest of those sums, and its *pivot* is the last place
/// that has it. In a Popov basis, one vector a row, the pivots rise, are monic, and have a greater
/// degree than the other entries of their columns. So it is unique, and no basis has lower shifted
/// degrees.
///
/// ```
/// use hermith_forms::Options;
/// use hermith_matrix::Matrix;
/// use hermith_ring::{Polynomials, PrimeField, Ring};
///
/// // The Fibonacci numbers are the series of 1/(1 − x − x²).
/// let ring = Polynomials::new(PrimeField::new(101)?);
/// let series = ring.polynomial(vec![1, 1, 2, 3, 5, 8, 13, 21]);
/// let a = Matrix::from_rows([[series, ring.one()]])?;
/// let basis = hermith_polymat::approximant_basis(&ring, &a, 8, &[0, 0], &Options::default())?;
/// assert_eq!(basis.value.row(0), [ring.polynomial(vec![100, 1, 1]), ring.one()]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the shift does not have one weight for each column, the algorithm does not apply, the basis
/// would be too large, or the monitor cancels.
pub fn approximant_basis<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    order: usize,
    shift: &[i64],
    options: &Options,
) -> Result<Computed<PolynomialMatrix<K>>, Error> {
    let shift = shift::checked(shift, a.cols(), "column")?;
    basis(ring, a, Module::Approximants(order), &shift, options)
}

/// The shifted Popov basis of {v : A·v = 0}.
///
/// # Errors
/// As for [`approximant_basis`].
pub fn kernel_basis<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    shift: &[i64],
    options: &Options,
) -> Result<Computed<PolynomialMatrix<K>>, Error> {
    let shift = shift::checked(shift, a.cols(), "column")?;
    Work::KERNEL.check(ring, a, options)?;
    basis(ring, a, Module::Kernel, &shift, options)
}

/// The shifted Popov basis of the span of the columns of A, one vector a row.
///
/// # Errors
/// As for [`approximant_basis`], but the shift has one weight for each row.
pub fn column_basis<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    shift: &[i64],
    options: &Options,
) -> Result<Computed<PolynomialMatrix<K>>, Error> {
    let shift = shift::checked(shift, a.rows(), "row")?;
    Work::IMAGE.check(ring, a, options)?;
    basis(ring, &a.transpose(), Module::Rows, &shift, options)
}

fn basis<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    module: Module,
    shift: &[i64],
    options: &Options,
) -> Result<Computed<PolynomialMatrix<K>>, Error> {
    if let Some(by_images) = by_images(ring, options)
        && let Some(basis) = by_images(ring, a, module, shift, options)?
    {
        return Ok(Computed::new(basis, Algorithm::Multimodular));
    }
    check_approximants(options)?;
    let basis = Arithmetic::run(ring, a, options, |arithmetic| {
        popov_basis(arithmetic, a, module, shift)
    })?;
    Ok(Computed::new(basis, Algorithm::Approximant))
}

/// Refuses options that do not lead to the algorithms on approximants.
pub(crate) fn check_approximants(options: &Options) -> Result<(), Error> {
    match options.algorithm {
        Algorithm::Auto | Algorithm::Approximant => Ok(()),
        _ => Err(options
            .refuse("this basis; `approximant` does, and in characteristic 0 `multimodular`")),
    }
}

/// Gives a Popov basis from its images modulo primes; `None` if those do not serve.
pub(crate) type ByImages<R> = fn(
    &R,
    &Matrix<<R as Ring>::Elem>,
    Module,
    &[i64],
    &Options,
) -> Result<Option<Matrix<<R as Ring>::Elem>>, Error>;

/// That method, if K has it and the options lead to it.
pub(crate) fn by_images<K: Field>(
    ring: &Polynomials<K>,
    options: &Options,
) -> Option<ByImages<Polynomials<K>>> {
    struct Images;

    impl Visitor for Images {
        type Output<R: EuclideanDomain> = Option<ByImages<R>>;

        fn rational_polynomials(self) -> Self::Output<Polynomials<Rationals>> {
            Some(rational::popov_basis)
        }

        fn extension_polynomials(self) -> Self::Output<Polynomials<ExtensionField>> {
            Some(rational::popov_basis)
        }

        fn other<R: EuclideanDomain>(self) -> Self::Output<R> {
            None
        }
    }

    let is_led = matches!(options.algorithm, Algorithm::Auto | Algorithm::Multimodular);
    Polynomials::<K>::identify(Images).filter(|_| is_led && ring.has_denominators())
}
