//! Checkers that share no elimination code with what they check.
//!
//! An equation such as U·A = H is not enough: U must be invertible too. Its determinant is costly,
//! as its entries are long, so the checkers use the determinant of a maximal minor A₁ of the input.
//! If U₂ is the block of U below the rank and beside the rows of A₁, and V₂ likewise, then
//! det U·det A₁ = ±det H₁·det U₂, and det U·det V·det A₁ = ±det S₁·det U₂·det V₂.

use hermith_matrix::Matrix;
use hermith_ring::{BezoutDomain, Domain, EuclideanDomain, PrincipalRing, Ring};
use rayon::prelude::*;

use crate::routes::table::routes;
use crate::{Convention, Options, Witness};

/// Why a claimed result is wrong.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Failure(String);

/// Fails with the reason unless the claim holds.
#[doc(hidden)]
pub fn require(holds: bool, otherwise: &str) -> Result<(), Failure> {
    if holds {
        Ok(())
    } else {
        Err(Failure(otherwise.into()))
    }
}

fn product<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    b: &Matrix<R::Elem>,
) -> Result<Matrix<R::Elem>, Failure> {
    let exact = routes(&Options::default())
        .mul(ring.cover(), a, b)
        .map_err(|error| Failure(error.to_string()))?;
    Ok(ring
        .modulus()
        .map_or_else(|| exact.clone(), |n| exact.map(|x| ring.cover().rem(x, n))))
}

/// A maximal nonzero minor up to sign, with the rows and the columns that it leaves out.
fn maximal_minor<R: Domain>(ring: &R, a: &Matrix<R::Elem>) -> (R::Elem, Vec<usize>, Vec<usize>) {
    let mut rows: Vec<(usize, Vec<R::Elem>)> =
        a.iter_rows().map(<[_]>::to_vec).enumerate().collect();
    let (mut minor, mut skipped) = (ring.one(), Vec::new());
    for j in 0..a.cols() {
        let Some(place) = rows.iter().position(|row| !ring.is_zero(&row.1[j])) else {
            skipped.push(j);
            continue;
        };
        let (_, pivot) = rows.remove(place);
        rows.par_iter_mut()
            .filter(|(_, row)| pivot[j] != minor || !ring.is_zero(&row[j]))
            .for_each(|(_, row)| {
                for k in j + 1..row.len() {
                    let cross =
                        ring.sub(&ring.mul(&row[k], &pivot[j]), &ring.mul(&row[j], &pivot[k]));
                    row[k] = ring.divide(&cross, &minor).expect("it is a minor");
                }
            });
        minor = pivot[j].clone();
    }
    (minor, rows.into_iter().map(|row| row.0).collect(), skipped)
}

/// The determinant up to sign.
fn determinant<R: Domain>(ring: &R, square: &Matrix<R::Elem>) -> R::Elem {
    let (minor, left_out, _) = maximal_minor(ring, square);
    if left_out.is_empty() {
        minor
    } else {
        ring.zero()
    }
}

fn associates<R: BezoutDomain>(
    ring: &R,
    a: &R::Elem,
    factors: impl IntoIterator<Item = R::Elem>,
) -> bool {
    ring.normal(a)
        == ring.normal(
            &factors
                .into_iter()
                .fold(ring.one(), |all, x| ring.mul(&all, &x)),
        )
}

/// Whether x is normal: over R/(n), a normal divisor of n.
fn is_normal<R: PrincipalRing>(ring: &R, x: &R::Elem) -> bool {
    ring.cover().normal(x) == *x
        && ring
            .modulus()
            .is_none_or(|n| ring.cover().divide(n, x).is_some())
}

/// The pivot columns of H, if it is a Hermite form in the row convention.
fn hermite_shape<R: PrincipalRing>(ring: &R, h: &Matrix<R::Elem>) -> Result<Vec<usize>, Failure> {
    let mut pivots: Vec<usize> = Vec::new();
    for (i, row) in h.iter_rows().enumerate() {
        let Some(j) = row.iter().position(|x| !ring.is_zero(x)) else {
            require(ring.modulus().is_none(), "a Howell form has no zero rows")?;
            continue;
        };
        require(
            pivots.len() == i && pivots.last() < Some(&j),
            "H is not in echelon form",
        )?;
        require(is_normal(ring, &row[j]), "a pivot of H is not normalised")?;
        require(
            (0..i).all(|k| ring.cover().rem(&h[(k, j)], &row[j]) == h[(k, j)]),
            "an entry of H is not reduced by its pivot",
        )?;
        pivots.push(j);
    }
    Ok(pivots)
}

/// Whether the rows of the echelon H, from row `first`, reduce `vector` to zero.
fn reduces_to_zero<R: PrincipalRing>(
    ring: &R,
    h: &Matrix<R::Elem>,
    pivots: &[usize],
    first: usize,
    mut vector: Vec<R::Elem>,
) -> bool {
    for (i, &j) in pivots.iter().enumerate().skip(first) {
        let q = ring.cover().quotient(&vector[j], &h[(i, j)]);
        vector
            .iter_mut()
            .zip(h.row(i))
            .for_each(|(x, y)| *x = ring.sub(x, &ring.mul(&q, y)));
    }
    vector.iter().all(|x| ring.is_zero(x))
}

fn row_hermite<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    h: &Matrix<R::Elem>,
    u: &Matrix<R::Elem>,
) -> Result<(), Failure> {
    require(
        u.cols() == a.rows() && (h.rows(), h.cols()) == (u.rows(), a.cols()),
        "the shapes do not fit",
    )?;
    let (cover, pivots) = (ring.cover(), hermite_shape(ring, h)?);
    require(
        product(ring, u, a)? == *h,
        "the transform does not take A to H",
    )?;
    if let Some(n) = ring.modulus() {
        let killed = |i: usize| {
            h.row(i)
                .iter()
                .map(|x| ring.mul(x, &cover.quotient(n, &h[(i, pivots[i])])))
                .collect()
        };
        require(
            (0..h.rows()).all(|i| reduces_to_zero(ring, h, &pivots, i + 1, killed(i))),
            "H lacks the Howell property",
        )?;
        return require(
            a.iter_rows()
                .all(|row| reduces_to_zero(ring, h, &pivots, 0, row.to_vec())),
            "H spans less than A",
        );
    }
    let (minor, rows, _) = maximal_minor(cover, &a.select_cols(pivots.clone()));
    require(u.rows() == u.cols(), "the transform is not square")?;
    let corner = determinant(cover, &u.select(pivots.len()..u.rows(), rows));
    let diagonal = pivots.iter().enumerate().map(|(i, &j)| h[(i, j)].clone());
    require(
        associates(cover, &minor, diagonal.chain([corner])),
        "the transform is not invertible",
    )
}

/// Checks that H is the Hermite form of A in this convention, and that U is an invertible transform to it.
///
/// Over R/(n) it checks that H is the Howell form, that U takes A to it, and that H spans A.
///
/// # Errors
/// The first claim that is false.
pub fn hermite<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    h: &Matrix<R::Elem>,
    u: &Matrix<R::Elem>,
    convention: Convention,
) -> Result<(), Failure> {
    match convention {
        Convention::Row => row_hermite(ring, a, h, u),
        Convention::Column => row_hermite(ring, &a.transpose(), &h.transpose(), &u.transpose()),
        Convention::Pari => {
            let flip = |x: &Matrix<R::Elem>| x.select_rows((0..x.rows()).rev());
            let mut rows = flip(&flip(h).transpose());
            require(
                rows.rows() <= u.cols() && hermite_shape(ring, &rows)?.len() == rows.rows(),
                "H has a zero column",
            )?;
            rows.resize_rows(u.cols(), ring.zero());
            row_hermite(ring, &flip(a).transpose(), &rows, &flip(&u.transpose()))
        }
    }
}

/// Checks that U·`inverse` = I, where both are square.
///
/// # Errors
/// If it does not hold.
pub fn inverse<R: PrincipalRing>(
    ring: &R,
    u: &Matrix<R::Elem>,
    inverse: &Matrix<R::Elem>,
) -> Result<(), Failure> {
    let n = u.rows();
    require(
        [u.cols(), inverse.rows(), inverse.cols()] == [n, n, n],
        "the shapes do not fit",
    )?;
    require(
        product(ring, u, inverse)? == Matrix::identity(ring, n),
        "the product with the inverse is not the identity",
    )
}

/// Checks that `inverse` undoes the transform U of a Hermite form of A in this convention.
///
/// Over R/(n), where U need not be square, it only has to take H back to A.
///
/// # Errors
/// If it does not.
pub fn hermite_inverse<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    u: &Matrix<R::Elem>,
    inverse: &Matrix<R::Elem>,
    convention: Convention,
) -> Result<(), Failure> {
    let undoes = || {
        if ring.modulus().is_none() {
            self::inverse(ring, u, inverse)?;
        }
        match convention {
            Convention::Row => solution(ring, inverse, &product(ring, u, a)?, a),
            Convention::Column | Convention::Pari => {
                solution(ring, &product(ring, a, u)?, inverse, a)
            }
        }
    };
    require(undoes().is_ok(), "U_inverse does not undo U")
}

/// Checks that U·A·V is the Smith form with these nonzero invariants, and that U and V are invertible.
///
/// # Errors
/// The first claim that is false.
pub fn smith<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    invariants: &[R::Elem],
    u: &Matrix<R::Elem>,
    v: &Matrix<R::Elem>,
) -> Result<(), Failure> {
    let (cover, m, n, r) = (ring.cover(), a.rows(), a.cols(), invariants.len());
    require(
        [u.rows(), u.cols(), v.rows(), v.cols()] == [m, m, n, n] && r <= m.min(n),
        "the shapes do not fit",
    )?;
    require(
        invariants
            .iter()
            .all(|s| !ring.is_zero(s) && is_normal(ring, s)),
        "an invariant is zero or not normalised",
    )?;
    require(
        invariants
            .windows(2)
            .all(|s| cover.divide(&s[1], &s[0]).is_some()),
        "an invariant does not divide the next",
    )?;
    require(
        product(ring, &product(ring, u, a)?, v)? == Matrix::diagonal(ring, m, n, invariants),
        "U·A·V is not S",
    )?;
    let invertible = if let Some(modulus) = ring.modulus() {
        [u, v]
            .iter()
            .all(|x| cover.is_one(&cover.gcd(&determinant(cover, x), modulus)))
    } else {
        let (minor, rows, cols) = maximal_minor(cover, a);
        let corners = || {
            [
                determinant(cover, &u.select(r..m, rows.clone())),
                determinant(cover, &v.select(cols, r..n)),
            ]
        };
        rows.len() == m - r
            && associates(cover, &minor, invariants.iter().cloned().chain(corners()))
    };
    require(invertible, "a transform is not invertible")
}

/// Checks that A·X = B.
///
/// # Errors
/// If it does not hold.
pub fn solution<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    x: &Matrix<R::Elem>,
    b: &Matrix<R::Elem>,
) -> Result<(), Failure> {
    require(product(ring, a, x)? == *b, "A·X is not B")
}

/// Checks that `witness` proves that A·X = B has no solution.
///
/// # Errors
/// If it does not.
pub fn no_solution<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    b: &Matrix<R::Elem>,
    witness: &Witness<R::Elem>,
) -> Result<(), Failure> {
    let (
        cover,
        Witness {
            column,
            vector,
            modulus,
        },
    ) = (ring.cover(), witness);
    require(*column < b.cols(), "the witness names no column of B")?;
    let w = Matrix::from_fn(1, vector.len(), |_, i| vector[i].clone());
    let modulus = ring
        .modulus()
        .map_or_else(|| modulus.clone(), |n| cover.gcd(modulus, n));
    let vanishes = |x: &R::Elem| cover.divide(x, &modulus).is_some();
    require(
        product(ring, &w, a)?.entries().iter().all(vanishes),
        "the witness does not vanish on A",
    )?;
    require(
        !vanishes(&product(ring, &w, b)?[(0, *column)]),
        "the witness vanishes on B",
    )
}

/// Checks that the rows of `basis` are a basis of the whole kernel of x ↦ A·x, over a domain.
///
/// They must lie in it, be as many as its rank, and have maximal minors with gcd 1. That gcd is
/// found by triangulating their transpose modulo one such minor.
///
/// # Errors
/// The first claim that is false.
pub fn kernel<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    basis: &Matrix<R::Elem>,
) -> Result<(), Failure> {
    require(
        product(ring, a, &basis.transpose())?.is_zero(ring),
        "a vector is not in the kernel",
    )?;
    let (minor, dependent, _) = maximal_minor(ring, basis);
    require(
        dependent.is_empty() && basis.rows() == maximal_minor(ring, a).2.len(),
        "the vectors do not have the rank of the kernel",
    )?;
    let mut lines: Vec<Vec<R::Elem>> = basis.transpose().iter_rows().map(<[_]>::to_vec).collect();
    for j in 0..basis.rows() {
        let mut pivot: Vec<_> = (0..basis.rows())
            .map(|k| if k == j { minor.clone() } else { ring.zero() })
            .collect();
        for line in lines.iter_mut().filter(|line| !ring.is_zero(&line[j])) {
            let step = ring.bezout(&pivot[j], &line[j]);
            let (x, y) = (
                ring.quotient(&pivot[j], &step.gcd),
                ring.quotient(&line[j], &step.gcd),
            );
            for (p, l) in pivot.iter_mut().zip(line).skip(j + 1) {
                let mixed = ring.add(&ring.mul(&step.s, p), &ring.mul(&step.t, l));
                *l = ring.rem(&ring.sub(&ring.mul(&x, l), &ring.mul(&y, p)), &minor);
                *p = ring.rem(&mixed, &minor);
            }
            pivot[j] = step.gcd;
        }
        require(
            ring.is_unit(&pivot[j]),
            "the vectors span only part of the kernel",
        )?;
    }
    Ok(())
}
