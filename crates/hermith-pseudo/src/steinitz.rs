//! The Steinitz form: in dimension 1, a ⊕ b ≅ (1) ⊕ a·b.

use hermith_forms::Error;
use hermith_prufer::{DimensionOne, Elem, PseudoBasis, local_generator};
use hermith_ring::{Domain, Ring};

use crate::inverse;
use crate::matrix::check_ideals;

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
    let (
        k,
        PseudoBasis {
            mut vectors,
            mut ideals,
        },
    ) = (domain.fractions(), basis.clone());
    for i in 1..ideals.len() {
        let a = std::mem::replace(&mut ideals[i - 1], domain.unit_ideal());
        let x = &a.generators()[0];
        if a.generators().len() == 1 {
            vectors.scale_row(k, i - 1, x);
            continue;
        }
        // x ∈ a and y ∈ b have coprime cofactors, so t + (1 − t) = 1 gives a step of determinant 1.
        let cofactor = inverse(domain, &a).scaled(k, x);
        let y = local_generator(domain, &ideals[i], &cofactor);
        let t = domain.separate(&cofactor, &inverse(domain, &ideals[i]).scaled(k, &y));
        let over = |top: &Elem<D>, bottom| k.divide(top, bottom).expect("it is not zero");
        vectors.combine_rows(
            k,
            i - 1,
            i,
            &[
                [x.clone(), y.clone()],
                [over(&k.sub(&t, &k.one()), &y), over(&t, x)],
            ],
        );
        ideals[i] = domain.simplify(&domain.ideal_product(&a, &ideals[i]));
    }
    Ok(PseudoBasis { vectors, ideals })
}
