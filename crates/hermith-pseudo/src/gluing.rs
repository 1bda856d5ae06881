//! The local–global principle for linear systems (3.1).

use hermith_forms::Error;
use hermith_forms::internal::exact;
use hermith_matrix::Matrix;
use hermith_prufer::{Elem, Ideal, PruferDomain};
use hermith_ring::Ring;

use crate::PseudoMatrix;
use crate::ideals::{check_equal, is_trivial};

/// A solution of A·X = B, from one over each of some localisations that cover the domain.
///
/// Each pair is an element s and a Y with A·Y = s·B, so that Y/s solves the system where s is a unit.
/// For a solution over s^k, give s^k. The result is Σ uᵢ·Yᵢ, where Σ uᵢ·sᵢ = 1.
///
/// # Errors
/// If the elements do not generate the domain, or the Y differ in their ideals.
pub fn glue<D: PruferDomain>(
    domain: &D,
    local: &[(Elem<D>, PseudoMatrix<Elem<D>>)],
) -> Result<PseudoMatrix<Elem<D>>, Error> {
    let k = domain.fractions();
    let elements = Vec::from_iter(local.iter().map(|(s, _)| s.clone()));
    if !is_trivial(domain, &Ideal::new(k, elements.clone())) {
        let complaint = "the elements do not generate the whole domain";
        return Err(Error::Invalid(complaint.into()));
    }
    let first = &local[0].1;
    let mut sum = Matrix::zero(k, first.target.len(), first.source.len());
    for ((s, y), share) in local.iter().zip(domain.partition(&elements)) {
        check_equal(domain, "source ideals", &first.source, &y.source)?;
        check_equal(domain, "target ideals", &first.target, &y.target)?;
        k.add_scaled_row(sum.entries_mut(), &exact(k, &share, s), y.matrix.entries());
    }
    Ok(PseudoMatrix {
        matrix: sum,
        ..first.clone()
    })
}
