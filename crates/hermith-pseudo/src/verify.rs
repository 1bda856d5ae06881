//! Checkers that share no elimination code with the forms, and test that transforms are changes of pseudo-basis.
//!
//! As over principal rings, the determinant of a transform is read from a maximal minor of the input.

use hermith_forms::Convention;
pub use hermith_forms::verify::Failure;
use hermith_forms::verify::require;
use hermith_matrix::Matrix;
use hermith_prufer::{Elem, PruferDomain};
use hermith_ring::{Domain, Ring};

use crate::determinants::product;
use crate::{Id, PseudoMatrix, ratio};

/// Plain Gaussian elimination: a maximal minor up to sign, with the rows and the columns that it leaves out.
fn maximal_minor<K: Domain>(k: &K, a: &Matrix<K::Elem>) -> (K::Elem, Vec<usize>, Vec<usize>) {
    let (mut a, mut minor, mut skipped) = (a.clone(), k.one(), Vec::new());
    let mut rows: Vec<usize> = (0..a.rows()).collect();
    for j in 0..a.cols() {
        let Some((place, inverse)) = rows
            .iter()
            .enumerate()
            .find_map(|(place, &i)| Some((place, k.inverse(&a[(i, j)])?)))
        else {
            skipped.push(j);
            continue;
        };
        let pivot = rows.remove(place);
        minor = k.mul(&minor, &a[(pivot, j)]);
        rows.iter()
            .for_each(|&i| a.add_row_multiple(k, i, &k.neg(&k.mul(&a[(i, j)], &inverse)), pivot));
    }
    (minor, rows, skipped)
}

fn determinant<K: Domain>(k: &K, square: &Matrix<K::Elem>) -> K::Elem {
    let (minor, left_out, _) = maximal_minor(k, square);
    if left_out.is_empty() { minor } else { k.zero() }
}

fn maps<D: PruferDomain>(
    domain: &D,
    name: &str,
    matrix: Matrix<Elem<D>>,
    source: &[Id<D>],
    target: &[Id<D>],
) -> Result<(), Failure> {
    let built = PseudoMatrix::new(domain, matrix, source.to_vec(), target.to_vec());
    built.map_or_else(
        |error| require(false, &format!("{name} is not a pseudo-matrix: {error}")),
        |_| Ok(()),
    )
}

/// Whether `top`·∏`above` = `bottom`·∏`below`, and is not zero.
fn balances<D: PruferDomain>(
    domain: &D,
    top: &[Elem<D>],
    above: &[Id<D>],
    bottom: &Elem<D>,
    below: &[Id<D>],
) -> bool {
    let (k, below) = (
        domain.fractions(),
        product(domain, below).scaled(domain.fractions(), bottom),
    );
    !below.is_zero()
        && domain.ideals_equal(
            &top.iter()
                .fold(product(domain, above), |all, x| all.scaled(k, x)),
            &below,
        )
}

/// Checks that U changes the pseudo-basis with the ideals `old` to one with the ideals `new`, and takes A to its Hermite form H.
///
/// # Errors
/// The first claim that is false.
pub fn hermite<D: PruferDomain>(
    domain: &D,
    [a, h, u]: [&Matrix<Elem<D>>; 3],
    old: &[Id<D>],
    new: &[Id<D>],
    convention: Convention,
) -> Result<(), Failure> {
    let (k, flip) = (domain.fractions(), |x: &Matrix<Elem<D>>| {
        x.select_rows((0..x.rows()).rev())
    });
    let (a, h, u, new) = match convention {
        Convention::Row => (a.clone(), h.clone(), u.clone(), new.to_vec()),
        Convention::Column => (a.transpose(), h.transpose(), u.transpose(), new.to_vec()),
        _ => {
            let mut rows = flip(&flip(h).transpose());
            require(
                rows.iter_rows()
                    .all(|row| row.iter().any(|x| !k.is_zero(x))),
                "H has a zero column",
            )?;
            rows.resize_rows(rows.rows().max(a.cols()), k.zero());
            (
                flip(a).transpose(),
                rows,
                flip(&u.transpose()),
                new.iter().rev().cloned().collect(),
            )
        }
    };
    maps(domain, "U", u.transpose(), &new, old)?;
    require(
        u.rows() == u.cols() && u.mul(k, &a).as_ref() == Ok(&h),
        "the transform does not take A to H",
    )?;
    let leads: Vec<usize> = h
        .iter_rows()
        .map(|row| row.iter().position(|x| !k.is_zero(x)).unwrap_or(usize::MAX))
        .collect();
    require(
        leads
            .windows(2)
            .all(|pair| pair[0] < pair[1] || pair[1] == usize::MAX),
        "H is not in echelon form",
    )?;
    let pivots = &leads[..leads.partition_point(|&j| j != usize::MAX)];
    let mut diagonal: Vec<_> = pivots
        .iter()
        .enumerate()
        .map(|(i, &j)| h[(i, j)].clone())
        .collect();
    let own: Vec<_> = new
        .iter()
        .zip(&diagonal)
        .map(|(ideal, pivot)| ideal.scaled(k, pivot))
        .collect();
    for (l, &j) in pivots.iter().enumerate() {
        require(
            domain
                .principal_generator(&own[l])
                .unwrap_or_else(|| k.one())
                == diagonal[l],
            "a pivot of H is not normalised",
        )?;
        for rows in crate::groups(&own, (0..l).filter(|&i| !k.is_zero(&h[(i, j)]))) {
            let entries: Vec<_> = rows
                .iter()
                .filter_map(|&i| k.divide(&h[(i, j)], &diagonal[i]))
                .collect();
            let mut reduced = entries.clone();
            domain.reduce(&ratio(domain, &own[l], &own[rows[0]]), &mut reduced);
            require(reduced == entries, "an entry of H is not reduced")?;
        }
    }
    let (minor, rows, _) = maximal_minor(k, &a.select_cols(pivots.iter().copied()));
    diagonal.push(determinant(k, &u.select(pivots.len()..u.rows(), rows)));
    require(
        balances(domain, &diagonal, &new, &minor, old),
        "the transform is not invertible",
    )
}

/// Checks that U·A·V = S is a Smith form with these invariants, where S has the ideals `source` and `target`,
/// and that U and V are changes of pseudo-basis.
///
/// # Errors
/// The first claim that is false.
pub fn smith<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    invariants: &[Id<D>],
    [u, s, v]: [&Matrix<Elem<D>>; 3],
    source: &[Id<D>],
    target: &[Id<D>],
) -> Result<(), Failure> {
    let (k, m, n, r) = (
        domain.fractions(),
        a.target.len(),
        a.source.len(),
        invariants.len(),
    );
    maps(domain, "U", u.clone(), &a.target, target)?;
    maps(domain, "V", v.clone(), source, &a.source)?;
    require(
        (target.len(), source.len()) == (m, n) && r <= m.min(n),
        "the shapes do not fit",
    )?;
    require(
        u.mul(k, &a.matrix).and_then(|x| x.mul(k, v)).as_ref() == Ok(s),
        "U·A·V is not S",
    )?;
    let mut diagonal: Vec<_> = (0..r).map(|i| s[(i, i)].clone()).collect();
    require(
        *s == Matrix::diagonal(k, m, n, &diagonal) && !diagonal.contains(&k.zero()),
        "S is not diagonal of that rank",
    )?;
    let shown = |i: usize| {
        domain.ideals_equal(
            &source[i].scaled(k, &diagonal[i]),
            &domain.ideal_product(&invariants[i], &target[i]),
        )
    };
    require(
        (0..r).all(shown),
        "an invariant is not the one that S shows",
    )?;
    require(
        invariants
            .windows(2)
            .all(|pair| domain.ideal_contains(&pair[0], pair[1].generators())),
        "an invariant does not contain the next",
    )?;
    let (minor, rows, cols) = maximal_minor(k, &a.matrix);
    require(rows.len() == m - r, "a transform is not invertible")?;
    diagonal.extend([
        determinant(k, &u.select(r..m, rows)),
        determinant(k, &v.select(cols, r..n)),
    ]);
    require(
        balances(
            domain,
            &diagonal,
            &[source, &a.target].concat(),
            &minor,
            &[target, &a.source].concat(),
        ),
        "a transform is not invertible",
    )
}

/// Checks that `inverse` is the inverse of the transform `u`, as a matrix over the field of fractions.
///
/// # Errors
/// If the two are not square of one order, or U times it is not the identity.
pub fn inverse<D: PruferDomain>(
    domain: &D,
    u: &Matrix<Elem<D>>,
    inverse: &Matrix<Elem<D>>,
) -> Result<(), Failure> {
    let k = domain.fractions();
    let n = u.rows();
    require(
        [u.cols(), inverse.rows(), inverse.cols()] == [n, n, n],
        "the shapes do not fit",
    )?;
    require(
        u.mul(k, inverse) == Ok(Matrix::identity(k, n)),
        "the product with the inverse is not the identity",
    )
}
