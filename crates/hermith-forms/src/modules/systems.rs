//! Linear systems, kernels and images of x ↦ A·x, from the Hermite form U·Aᵀ = H.
//!
//! The nonzero rows of H span the image, and the rows of U below them span the kernel. A right-hand
//! side is written in the rows of H by forward substitution; where that fails, back substitution on
//! the same rows gives a linear form that proves it.

use hermith_matrix::Matrix;
use hermith_matrix::internal::MatrixBudget;
use hermith_matrix::internal::check_same;
use hermith_ring::{BezoutDomain, Domain, EuclideanDomain, PrincipalRing, Ring};

use crate::footprint::Work;
use crate::hermite::howell::check_options;
use crate::hermite::modular::basis_modulo;
use crate::hermite::reduction;
use crate::routes::table::{quotients, routes};
use crate::steps::{content, exact};
use crate::{Computed, Error, Options, hermite};

/// A proof that A·x = b has no solution: `vector`·A ≡ 0 but `vector`·b ≢ 0, modulo `modulus`.
///
/// A modulus of 0 means equality in the ring.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Witness<E> {
    /// Which column of B is b, from 0.
    pub column: usize,
    /// One entry for each row of A.
    pub vector: Vec<E>,
    /// The modulus.
    pub modulus: E,
}

/// What [`solve`] found.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Solutions<E> {
    /// An X with A·X = B, or the proof that there is none.
    pub x: Result<Matrix<E>, Witness<E>>,
    /// The kernel of A, as from [`kernel`]. Adding its vectors to the columns of X gives all solutions.
    pub kernel: Matrix<E>,
    /// The rank of A; over R/(n), the number of rows in the Howell form of its transpose.
    pub rank: usize,
}

/// The y with y·H = b, for an echelon H; or the first column at which there is none.
pub(super) fn coordinates<R: Domain>(
    ring: &R,
    h: &Matrix<R::Elem>,
    pivots: &[usize],
    b: &[R::Elem],
) -> Result<Vec<R::Elem>, usize> {
    let (mut rest, mut y) = (b.to_vec(), Vec::with_capacity(pivots.len()));
    for j in 0..b.len() {
        if pivots.get(y.len()) == Some(&j) {
            let q = ring.divide(&rest[j], &h[(y.len(), j)]).ok_or(j)?;
            if !ring.is_zero(&q) {
                ring.add_scaled_row(&mut rest[j..], &ring.neg(&q), &h.row(y.len())[j..]);
            }
            y.push(q);
        } else if !ring.is_zero(&rest[j]) {
            return Err(j);
        }
    }
    Ok(y)
}

/// A form w, ending at column j, that vanishes on the rows of H which start before j.
/// The modulus is its value on the row that starts at j, if there is one.
fn witness<R: EuclideanDomain>(
    ring: &R,
    h: &Matrix<R::Elem>,
    pivots: &[usize],
    j: usize,
    column: usize,
) -> Witness<R::Elem> {
    let before = pivots.partition_point(|&p| p < j);
    let mut w = vec![ring.zero(); h.cols()];
    w[j] = (0..before).fold(ring.one(), |product, i| {
        ring.mul(&product, &h[(i, pivots[i])])
    });
    for i in (0..before).rev() {
        let mut sum = ring.zero();
        h.row(i)
            .iter()
            .zip(&w)
            .filter(|(x, _)| !ring.is_zero(x))
            .for_each(|(x, y)| ring.add_product(&mut sum, x, y));
        w[pivots[i]] = ring.neg(&exact(ring, &sum, &h[(i, pivots[i])]));
    }
    let common = content(ring, &ring.normal(&w[j]), &w, &ring.one());
    w.iter_mut().for_each(|x| *x = exact(ring, x, &common));
    if pivots.get(before) != Some(&j) {
        return Witness {
            column,
            vector: w,
            modulus: ring.zero(),
        };
    }
    let modulus = ring.normal(&ring.mul(&w[j], &h[(before, j)]));
    Witness {
        column,
        vector: w.iter().map(|x| ring.rem(x, &modulus)).collect(),
        modulus,
    }
}

/// The coordinates of every column of B, one a row and padded to `width`.
fn all_coordinates<R: EuclideanDomain>(
    ring: &R,
    h: &Matrix<R::Elem>,
    pivots: &[usize],
    b: &Matrix<R::Elem>,
    width: usize,
) -> Result<Matrix<R::Elem>, Witness<R::Elem>> {
    let mut y = Matrix::zero(ring, b.cols(), width);
    for (k, column) in b.transpose().iter_rows().enumerate() {
        let found =
            coordinates(ring, h, pivots, column).map_err(|j| witness(ring, h, pivots, j, k))?;
        y.row_mut(k)[..found.len()].clone_from_slice(&found);
    }
    Ok(y)
}

fn over_domain<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    b: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Computed<Solutions<R::Elem>>, Error> {
    let form = reduction(
        ring,
        &a.transpose(),
        &options.inner(true).with_algorithm(options.algorithm),
    )?;
    let (n, rank) = (a.cols(), form.pivots.len());
    let y = all_coordinates(ring, &form.h, &form.pivots, b, n);
    let free = Matrix::from_fn(n - rank, n, |i, j| {
        if j == rank + i {
            ring.one()
        } else {
            ring.zero()
        }
    });
    let mut rows = form.transform.combine(
        ring,
        &y.as_ref().map_or(Ok(free.clone()), |y| y.above(&free))?,
    )?;
    let solved = rows.rows() - free.rows();
    if options.lll {
        routes::<R>(options).shorten(&mut rows, solved, options)?;
    }
    let x = y.map(|_| rows.select_rows(0..solved).transpose());
    Ok(Computed::new(
        Solutions {
            x,
            kernel: rows.select_rows(solved..rows.rows()),
            rank,
        },
        form.algorithm,
    ))
}

/// Modulo n, the Howell form of \[Aᵀ | I\] holds the image, the preimages and the kernel.
pub(crate) fn modulo<R: EuclideanDomain>(
    ring: &R,
    n: &R::Elem,
    a: &Matrix<R::Elem>,
    b: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Solutions<R::Elem>, Error> {
    check_options(options)?;
    let (rows, size) = (a.rows(), a.rows() + a.cols());
    options
        .monitor
        .budget()
        .check_dense(ring, size + a.cols(), size, 3)?;
    let basis = basis_modulo(
        ring,
        &a.transpose().beside(&Matrix::identity(ring, a.cols()))?,
        size,
        n,
        &options.monitor,
    )?;
    let (image, pivots) = (
        basis.select(0..rows, 0..rows),
        (0..rows).collect::<Vec<_>>(),
    );
    let x = match all_coordinates(ring, &image, &pivots, b, rows) {
        Ok(y) => Ok(y
            .mul(ring, &basis.select(0..rows, rows..size))?
            .transpose()
            .map(|x| ring.rem(x, n))),
        Err(Witness {
            column,
            vector,
            modulus,
        }) => {
            // The lattice contains n·I, so the modulus divides n times every entry.
            let vector = vector
                .iter()
                .map(|x| ring.rem(&exact(ring, &ring.mul(x, n), &modulus), n))
                .collect();
            Err(Witness {
                column,
                vector,
                modulus: ring.zero(),
            })
        }
    };
    let nonzero = |range: std::ops::Range<usize>| range.filter(|&j| basis[(j, j)] != *n);
    Ok(Solutions {
        x,
        kernel: basis.select(nonzero(rows..size), rows..size),
        rank: nonzero(0..rows).count(),
    })
}

/// All X over the ring with A·X = B: one of them and the kernel, or a proof that there is none.
///
/// `options.algorithm` names the Hermite algorithm. With `options.lll` the kernel is LLL-reduced,
/// and X is shortened by it.
///
/// # Errors
/// If `a` and `b` differ in their numbers of rows, or as for [`hermite`].
pub fn solve<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    b: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Computed<Solutions<R::Elem>>, Error> {
    check_same("rows of the right-hand side", a.rows(), b.rows())?;
    Work::KERNEL.check(ring, a, options)?;
    // The coordinates of the columns of B, and X.
    options
        .monitor
        .budget()
        .check_dense(ring, a.rows().max(a.cols()), b.cols(), 4)?;
    match ring.modulus() {
        Some(n) if !R::IS_DOMAIN => {
            let routes = quotients();
            let solutions = (routes.solve)(ring.cover(), n, a, b, options)?;
            Ok(Computed::new(solutions, routes.algorithm))
        }
        _ => over_domain(ring.cover(), a, b, options),
    }
}

/// A basis, one vector a row, of {x : A·x = 0}. It spans the whole kernel, so it is saturated.
///
/// Over R/(n), where the kernel need not be free, the rows are its Howell form.
///
/// # Errors
/// As for [`hermite`].
pub fn kernel<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Computed<Matrix<R::Elem>>, Error> {
    Ok(
        solve(ring, a, &Matrix::zero(ring, a.rows(), 0), options)?
            .map(|solutions| solutions.kernel),
    )
}

/// A basis, one vector a row, of {A·x}: in Hermite form, or LLL-reduced with `options.lll`.
///
/// # Errors
/// As for [`hermite`].
pub fn image<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Computed<Matrix<R::Elem>>, Error> {
    Work::IMAGE.check(ring, a, options)?;
    let mut form = hermite(
        ring,
        &a.transpose(),
        &options.inner(false).with_algorithm(options.algorithm),
    )?;
    form.h.resize_rows(form.rank(), ring.cover().zero());
    if options.lll {
        ring.modulus().map_or(Ok(()), |_| check_options(options))?;
        routes::<R::Cover>(options).shorten(&mut form.h, 0, options)?;
    }
    Ok(Computed::new(form.h, form.algorithm))
}
