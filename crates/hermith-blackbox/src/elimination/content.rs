//! The common factor of the entries of a matrix. Without it, the matrix may have units.

use hermith_matrix::SparseMatrix;
use hermith_ring::{BezoutDomain, Domain, PrincipalRing, Ring};

use super::units::{is_harmless_unit, is_whole_multiple};

/// c and B with A = c·B, over a domain, unless c is 1 or 0.
pub(crate) fn without_content<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
) -> Option<(R::Elem, SparseMatrix<R::Elem>)> {
    if ring.modulus().is_some() {
        return None;
    }
    let content = gcd_of_entries(ring, a).or_else(|| dividing_entry(ring, a))?;
    let quotient = |x| {
        ring.cover()
            .divide(x, &content)
            .expect("c divides every entry")
    };
    let entries = a.iter().map(|(i, j, x)| (i, j, quotient(x))).collect();
    Some((
        content,
        SparseMatrix::from_sorted(a.rows(), a.cols(), entries),
    ))
}

/// c·B, over a domain, for c ≠ 0.
pub(crate) fn times<R: Ring>(
    ring: &R,
    c: &R::Elem,
    b: &SparseMatrix<R::Elem>,
) -> SparseMatrix<R::Elem> {
    let entries = b.iter().map(|(i, j, x)| (i, j, ring.mul(c, x)));
    SparseMatrix::from_sorted(b.rows(), b.cols(), entries.collect())
}

/// Unless it is 1 or 0.
fn gcd_of_entries<R: PrincipalRing>(ring: &R, a: &SparseMatrix<R::Elem>) -> Option<R::Elem> {
    let cover = ring.cover();
    let mut gcd = cover.zero();
    for (_, _, x) in a.iter() {
        gcd = cover.gcd(&gcd, x);
        if cover.is_one(&gcd) {
            return None;
        }
    }
    (a.nonzeros() > 0).then_some(gcd)
}

/// An entry other than ±1 of which all are whole multiples. With denominators the gcd cannot show
/// it, being a unit.
fn dividing_entry<R: PrincipalRing>(ring: &R, a: &SparseMatrix<R::Elem>) -> Option<R::Elem> {
    let (_, _, mut least) = a.iter().next().filter(|_| ring.has_denominators())?;
    for (_, _, x) in a.iter() {
        if is_harmless_unit(ring, least) {
            return None;
        }
        if !is_whole_multiple(ring, x, least) {
            least = is_whole_multiple(ring, least, x).then_some(x)?;
        }
    }
    (!is_harmless_unit(ring, least)).then(|| least.clone())
}
