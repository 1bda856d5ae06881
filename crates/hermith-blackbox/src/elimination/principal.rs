//! Invariants and ranks over any principal ring, proved, from the dense forms of the blocks of a
//! [`Split`].

use hermith_forms::internal::{Work, divisibility_chain};
use hermith_forms::{Error, Options};
use hermith_matrix::SparseMatrix;
use hermith_ring::PrincipalRing;

use super::split::Split;

/// The nonzero invariant factors of a matrix without zero lines.
pub(crate) fn invariants<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<Vec<R::Elem>, Error> {
    let split = Split::over(ring, a, options)?;
    let options = &options.inner(false);
    let diagonal = split.gather(|block| {
        let dense = Work::smith(options).densify(ring, block, options)?;
        Ok(hermith_forms::smith(ring, &dense, options)?.invariants)
    })?;
    let mut invariants = vec![ring.one(); split.units];
    for s in divisibility_chain(ring.cover(), diagonal) {
        // Over R/(n) the entries divide n, and so does each lcm. One that equals n is zero.
        if Some(&s) != ring.modulus() {
            invariants.push(s);
        }
    }
    Ok(invariants)
}

/// How many there are.
pub(crate) fn rank<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<usize, Error> {
    if ring.modulus().is_some() {
        // With zero divisors, the ranks of the blocks do not add up.
        return Ok(invariants(ring, a, options)?.len());
    }
    let split = Split::over(ring, a, options)?;
    let options = &options.inner(false);
    split.rank(ring, |block| {
        let dense = Work::RANK.densify(ring, block, options)?;
        Ok(hermith_forms::rank(ring, &dense, options)?.value)
    })
}
