//! Weak Popov and Popov forms, for any shift, with their transforms.

use hermith_forms::internal::Work;
use hermith_forms::{Algorithm, Error, Options};
use hermith_matrix::Matrix;
use hermith_ring::{Field, Polynomials, Ring};

use crate::arithmetic::Arithmetic;
use crate::bases::lowering::{Strength, is_reduced};
use crate::bases::module::Module;
use crate::crossover::suits_single_steps;
use crate::entries::PolynomialMatrix;
use crate::modules::{ByImages, by_images, check_approximants};
use crate::reduction::{Popov, by_approximants, by_single_steps};
use crate::shift;

/// A weak Popov form of `a`: the nonzero rows have their pivots in distinct columns, so their
/// degrees are the least possible. It reads `transform` and `monitor` from the options.
///
/// # Errors
/// If the transform would be too large, or the monitor cancels.
pub fn weak_popov<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    options: &Options,
) -> Result<Popov<K::Elem>, Error> {
    shifted_weak_popov(
        ring,
        a,
        &vec![0; a.cols()],
        &options.inner(options.transform),
    )
}

/// The Popov form of `a`: the unique weak Popov form whose pivots are monic, and of greater degree
/// than the other entries of their columns.
///
/// # Errors
/// As for [`weak_popov`].
pub fn popov<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    options: &Options,
) -> Result<Popov<K::Elem>, Error> {
    shifted_popov(
        ring,
        a,
        &vec![0; a.cols()],
        &options.inner(options.transform),
    )
}

/// [`weak_popov`], where a pivot is the last entry whose degree plus the `shift` of its column is
/// greatest. It also reads `algorithm` from the options.
///
/// # Errors
/// If the shift does not have one weight for each column, the algorithm does not apply, or as for
/// [`weak_popov`].
pub fn shifted_weak_popov<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    shift: &[i64],
    options: &Options,
) -> Result<Popov<K::Elem>, Error> {
    form(ring, a, shift, Strength::Weak, options)
}

/// [`popov`] with those pivots. For a shift that falls steeply, it is the Hermite form.
///
/// # Errors
/// As for [`shifted_weak_popov`].
pub fn shifted_popov<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    shift: &[i64],
    options: &Options,
) -> Result<Popov<K::Elem>, Error> {
    form(ring, a, shift, Strength::Normal, options)
}

fn form<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    shift: &[i64],
    strength: Strength,
    options: &Options,
) -> Result<Popov<K::Elem>, Error> {
    let shift = shift::checked(shift, a.cols(), "column")?;
    Work::popov(options).check(ring, a, options)?;
    if let Some(by_images) = by_images(ring, options)
        && !is_nearly_done(ring, a, &shift, strength, options)?
        && let Some(form) = from_images(by_images, ring, a, &shift, options)?
    {
        return Ok(form);
    }
    let takes_single_steps = match options.algorithm {
        Algorithm::Auto => suits_single_steps::<K>(a, options),
        named => named == Algorithm::Popov,
    };
    if takes_single_steps && shift.iter().all(|&weight| weight == 0) {
        return by_single_steps(ring, a, strength, options);
    }
    check_approximants(options)?;
    by_approximants(ring, a, &shift, strength, options)
}

/// Whether the default wants only a weak form of rows that are reduced already. That takes one
/// elimination of their leading matrix, and the Popov form may be much longer.
fn is_nearly_done<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    shift: &[i64],
    strength: Strength,
    options: &Options,
) -> Result<bool, Error> {
    let is_weak_default = strength == Strength::Weak && options.algorithm == Algorithm::Auto;
    Ok(is_weak_default && is_reduced(&Arithmetic::new(ring, options), a, shift)?)
}

/// The Popov form over Q\[x\]. That of \[A | I\] is unique, and holds a transform if the weights of
/// I are so low that it has a pivot only where A has none.
fn from_images<K: Field>(
    by_images: ByImages<Polynomials<K>>,
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    shift: &[i64],
    options: &Options,
) -> Result<Option<Popov<K::Elem>>, Error> {
    let n = a.cols();
    let carried = if options.transform { a.rows() } else { 0 };
    let identity = Matrix::diagonal(ring, a.rows(), carried, &vec![ring.one(); carried]);
    let mut weights = shift.to_vec();
    weights.resize(n + carried, -shift::WIDEST_GAP);
    let Some(mut both) = by_images(ring, &a.beside(&identity)?, Module::Rows, &weights, options)?
    else {
        return Ok(None);
    };
    both.resize_rows(a.rows(), ring.zero());
    let p = both.select_cols(0..n);
    Ok(Some(Popov {
        pivots: p
            .iter_rows()
            .map_while(|row| shift::pivot(row, shift))
            .collect(),
        p,
        u: options.transform.then(|| both.select_cols(n..n + carried)),
        algorithm: Algorithm::Multimodular,
    }))
}
