//! One call for each job.

use hermith_blackbox::Generators;
use hermith_blackbox::internal::{bases, is_too_heavy, over_integers, refuse_without_logs};
use hermith_forms as forms;
use hermith_forms::internal::{Work, product};
use hermith_forms::{
    Algorithm, Cokernel, Computed, Convention, Error, Hermite, Lattice, Options, Smith, Solutions,
};
use hermith_matrix::Matrix;
use hermith_matrix::internal::check_same;
use hermith_ring::{PrincipalRing, Ring};

use crate::input::Input;
use crate::options::{for_elimination, routed};
use crate::sparse::SparseHermite;
use crate::{densified, sparse};

/// The Hermite form; see [`forms::hermite`] for its definition.
///
/// Here and in the other jobs, a large matrix that is mostly zero is eliminated as a [`sparse`]
/// one, and only the result is dense.
///
/// # Errors
/// If an option does not apply, a dense matrix would be too large, or the monitor cancels.
pub fn hermite<'a, R: PrincipalRing>(
    ring: &R,
    a: impl Into<Input<'a, R::Elem>>,
    options: &Options,
) -> Result<Hermite<R::Elem>, Error> {
    let a = a.into();
    if let Some(form) = hermite_to_write(ring, &a, options)? {
        return densified::hermite(ring, form, options);
    }
    let a = a.dense(ring, Work::hermite(options), options)?;
    forms::hermite(ring, &a, &routed::<R>(options))
}

/// The form by elimination, if that is the route for one whose transform will be written out.
pub fn hermite_to_write<R: PrincipalRing>(
    ring: &R,
    a: &Input<'_, R::Elem>,
    options: &Options,
) -> Result<Option<SparseHermite<R::Elem>>, Error> {
    let (rows, cols) = a.shape();
    let lines = match options.convention {
        _ if !options.transform && !options.inverse => 0,
        Convention::Row => rows,
        _ => cols,
    };
    let Some(a) = a.for_logs(ring, lines, options) else {
        return Ok(None);
    };
    let form = sparse::hermite(ring, &a, options)?;
    match &form.u {
        Some(u) if is_too_heavy(ring, &a, u, options)? => Ok(None),
        _ => Ok(Some(form)),
    }
}

/// The Smith form; see [`forms::smith`] for its definition.
///
/// Without transforms, a large matrix that is mostly zero takes the [sparse
/// routes](hermith_blackbox::smith), however it is stored. Those may be Monte Carlo, within
/// `options.epsilon`.
///
/// # Errors
/// As for [`hermite`].
pub fn smith<'a, R: PrincipalRing>(
    ring: &R,
    a: impl Into<Input<'a, R::Elem>>,
    options: &Options,
) -> Result<Smith<R::Elem>, Error> {
    let a = a.into();
    let options = &routed::<R>(options);
    if !options.transform && !options.inverse {
        if let Some(sparse) = a.sparse(ring, options) {
            return hermith_blackbox::smith(ring, &sparse, &a.for_invariants(options));
        }
    } else {
        refuse_without_logs(options, "transforms")?;
        let (rows, cols) = a.shape();
        if let Some(a) = a.for_logs(ring, rows.max(cols), options) {
            return densified::smith(ring, &a, options);
        }
    }
    let a = a.dense(ring, Work::smith(options), options)?;
    forms::smith(ring, &a, options)
}

/// The determinant.
///
/// # Errors
/// If the matrix is not square, or as for [`hermite`].
pub fn det<'a, R: PrincipalRing>(
    ring: &R,
    a: impl Into<Input<'a, R::Elem>>,
    options: &Options,
) -> Result<Computed<R::Elem>, Error> {
    let a = a.into();
    if let Some(a) = a.for_logs(ring, 0, options) {
        let det = bases::det(ring, &a, &*for_elimination::<R>(options)?)?;
        return Ok(Computed::new(det, Algorithm::Elimination));
    }
    if options.algorithm != Algorithm::Wiedemann {
        let a = a.dense(ring, Work::DET, options)?;
        return forms::det(ring, &a, &routed::<R>(options));
    }
    let sparse = a.into_sparse(ring);
    let integers = over_integers(ring, &sparse, "determinants", options)?;
    let found = hermith_blackbox::wiedemann::det(&*integers, options)?;
    Ok(found.map(|det| ring.integer(&det)))
}

/// The rank. Over R/(n), the number of nonzero invariant factors.
///
/// # Errors
/// As for [`hermite`].
pub fn rank<'a, R: PrincipalRing>(
    ring: &R,
    a: impl Into<Input<'a, R::Elem>>,
    options: &Options,
) -> Result<Computed<usize>, Error> {
    let a = a.into();
    let options = &routed::<R>(options);
    match a.sparse(ring, options) {
        Some(sparse) => hermith_blackbox::rank(ring, &sparse, &a.for_invariants(options)),
        None => forms::rank(ring, &*a.dense(ring, Work::RANK, options)?, options),
    }
}

fn without_transforms(options: &Options) -> Options {
    options
        .clone()
        .with_transform(false)
        .with_inverse(false)
        .with_lll(false)
}

/// The nonzero determinantal divisors: dₖ is the normal gcd of the k×k minors.
///
/// # Errors
/// As for [`hermite`].
pub fn divisors<'a, R: PrincipalRing>(
    ring: &R,
    a: impl Into<Input<'a, R::Elem>>,
    options: &Options,
) -> Result<Computed<Vec<R::Elem>>, Error> {
    smith(ring, a, &without_transforms(options))?.monitored_divisors(ring, options)
}

/// The cokernel of x ↦ A·x: the columns are the relations.
///
/// # Errors
/// As for [`hermite`].
pub fn cokernel<'a, R: PrincipalRing>(
    ring: &R,
    a: impl Into<Input<'a, R::Elem>>,
    options: &Options,
) -> Result<Computed<Cokernel<R::Elem>>, Error> {
    Ok(smith(ring, a, &without_transforms(options))?.cokernel(ring))
}

/// The same with a generator for each summand, and the coordinates of any vector. It is proved.
///
/// ```
/// use hermith::{BigInt, Integers, Options, SparseMatrix, matrix};
///
/// let group = hermith::cokernel_generators(&Integers, &matrix![[2, 0], [0, 3]], &Options::default())?.value;
/// assert_eq!(group.group.torsion, [BigInt::from(6)]);
/// let vectors = SparseMatrix::from_dense(&Integers, &matrix![[0, 1], [1, 1]]);
/// assert_eq!(group.orders(&Integers, &vectors, &Options::default())?, [3, 6].map(BigInt::from));
/// # Ok::<(), hermith::Error>(())
/// ```
///
/// # Errors
/// As for [`hermite`].
pub fn cokernel_generators<'a, R: PrincipalRing>(
    ring: &R,
    a: impl Into<Input<'a, R::Elem>>,
    options: &Options,
) -> Result<Computed<Generators<R::Elem>>, Error> {
    let a = a.into();
    let options = without_transforms(options);
    let options = &routed::<R>(&options);
    refuse_without_logs(options, "generators")?;
    match a.for_logs(ring, a.shape().0, options) {
        Some(a) => {
            let found = bases::generators(ring, &a, options)?;
            Ok(Computed::new(found, Algorithm::Elimination))
        }
        None => bases::dense_generators(ring, &*a.dense(ring, Work::IMAGE, options)?, options),
    }
}

/// A saturated basis of {x : A·x = 0}, one vector a row; see [`forms::kernel`].
///
/// # Errors
/// As for [`hermite`].
pub fn kernel<'a, R: PrincipalRing>(
    ring: &R,
    a: impl Into<Input<'a, R::Elem>>,
    options: &Options,
) -> Result<Computed<Matrix<R::Elem>>, Error> {
    let a = a.into();
    if let Some(a) = a.for_logs(ring, a.shape().1, options) {
        return densified::matrix(ring, &sparse::kernel(ring, &a, options)?, options);
    }
    let a = a.dense(ring, Work::KERNEL, options)?;
    forms::kernel(ring, &a, &routed::<R>(options))
}

/// A basis of {A·x}, one vector a row; see [`forms::image`].
///
/// # Errors
/// As for [`hermite`].
pub fn image<'a, R: PrincipalRing>(
    ring: &R,
    a: impl Into<Input<'a, R::Elem>>,
    options: &Options,
) -> Result<Computed<Matrix<R::Elem>>, Error> {
    let a = a.into();
    if let Some(a) = a.for_logs(ring, 0, options) {
        return densified::matrix(ring, &sparse::image(ring, &a, options)?, options);
    }
    let a = a.dense(ring, Work::IMAGE, options)?;
    forms::image(ring, &a, &routed::<R>(options))
}

/// The lattice that the rows span, for sums, intersections, saturation and membership.
///
/// # Errors
/// As for [`hermite`].
pub fn lattice<'a, R: PrincipalRing>(
    ring: &R,
    a: impl Into<Input<'a, R::Elem>>,
    options: &Options,
) -> Result<Lattice<R>, Error> {
    let a = a.into().dense(ring, Work::IMAGE, options)?;
    Lattice::new(ring, &a, &routed::<R>(options))
}

/// All X over the ring with A·X = B, or a proof that there is none; see [`forms::solve`].
///
/// # Errors
/// If A and B differ in their numbers of rows, or as for [`hermite`].
pub fn solve<'a, R: PrincipalRing>(
    ring: &R,
    a: impl Into<Input<'a, R::Elem>>,
    b: impl Into<Input<'a, R::Elem>>,
    options: &Options,
) -> Result<Computed<Solutions<R::Elem>>, Error> {
    let a = a.into();
    if let Some(a) = a.for_logs(ring, a.shape().1, options) {
        return densified::solve(ring, &a, &b.into().into_sparse(ring), options);
    }
    let a = a.dense(ring, Work::KERNEL, options)?;
    let b = b.into().dense(ring, Work::COPY, options)?;
    forms::solve(ring, &a, &b, &routed::<R>(options))
}

/// Asks the budget for A·B.
pub fn check_product<R: Ring>(
    ring: &R,
    a: &Matrix<R::Elem>,
    b: &Matrix<R::Elem>,
    options: &Options,
) -> Result<(), Error> {
    const PRODUCT: Work = Work::holding(1, "the product");
    PRODUCT.check_shape(ring, [a.rows(), b.cols()], options)
}

/// A·B, by the fastest method for the ring.
///
/// # Errors
/// If the inner dimensions differ, or the product would not fit the memory.
pub fn mul<'a, R: PrincipalRing>(
    ring: &R,
    a: impl Into<Input<'a, R::Elem>>,
    b: impl Into<Input<'a, R::Elem>>,
    options: &Options,
) -> Result<Matrix<R::Elem>, Error> {
    let a = a.into().dense(ring, Work::COPY, options)?;
    let b = b.into().dense(ring, Work::COPY, options)?;
    check_same("rows of the right factor", a.cols(), b.rows())?;
    check_product(ring, &a, &b, options)?;
    product(ring, &a, &b, &routed::<R>(options))
}
