//! The Steinitz form: in dimension 1, a ⊕ b ≅ (1) ⊕ a·b.

use hermith_forms::Error;
use hermith_forms::internal::exact;
use hermith_prufer::{DimensionOne, Elem, PseudoBasis, local_generator};
use hermith_ring::Ring;

use crate::ideals::{check_ideals, inverse};

/// A pseudo-basis of the same module in which every ideal but the last is the domain.
///
/// The class of the last is the module's Steinitz class.
///
/// # Errors
/// If the ideals are not one for each vector, or one is zero.
pub fn steinitz<D: DimensionOne>(
    domain: &D,
    basis: &PseudoBasis<Elem<D>>,
) -> Result<PseudoBasis<Elem<D>>, Error> {
    check_ideals("source", &basis.ideals, basis.vectors.rows())?;
    let mut basis = basis.clone();
    for i in 1..basis.ideals.len() {
        pass_on(domain, &mut basis, i - 1, i);
    }
    Ok(basis)
}

/// Changes vectors i and l, with the ideals a and b, so that the ideal of the first is the domain.
///
/// That of the second becomes a·b, or stays if a is given as principal.
fn pass_on<D: DimensionOne>(domain: &D, basis: &mut PseudoBasis<Elem<D>>, i: usize, l: usize) {
    let k = domain.fractions();
    let a = std::mem::replace(&mut basis.ideals[i], domain.unit_ideal());
    let b = &basis.ideals[l];
    let x = a.generators()[0].clone();
    if a.generators().len() == 1 {
        basis.vectors.scale_row(k, i, &x);
        return;
    }
    // x ∈ a and y ∈ b have coprime cofactors, so t + (1 − t) = 1 gives a step of determinant 1.
    let cofactor = inverse(domain, &a).scaled(k, &x);
    let y = local_generator(domain, b, &cofactor);
    let t = domain.separate(&cofactor, &inverse(domain, b).scaled(k, &y));
    let second = [exact(k, &k.sub(&t, &k.one()), &y), exact(k, &t, &x)];
    basis.vectors.combine_rows(k, i, l, &[[x, y], second]);
    basis.ideals[l] = domain.simplify(&domain.ideal_product(&a, b));
}
