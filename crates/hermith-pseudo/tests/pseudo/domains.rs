//! Domains to test over, each with a few of its elements.

use hermith_prufer::{CurveRing, Elem, NumberRing, PruferDomain};
use hermith_ring::{BigInt, Polynomials, PrimeField, Ring};

pub fn number_ring(f: &[i64], atoms: &[&[i64]]) -> (NumberRing, Vec<Elem<NumberRing>>) {
    let integers = |terms: &[i64]| terms.iter().map(|&c| BigInt::from(c)).collect::<Vec<_>>();
    let ring = NumberRing::new(&integers(f)).unwrap();
    let atoms = atoms
        .iter()
        .map(|terms| ring.fractions().element(integers(terms)))
        .collect();
    (ring, atoms)
}

/// y² + y = x³ + x over GF(p), with x, y, x + 1 and y + 1: (x, y) is a point, so not principal.
pub fn elliptic_curve(p: u64) -> (CurveRing<PrimeField>, Vec<Elem<CurveRing<PrimeField>>>) {
    let base = Polynomials::new(PrimeField::new(p).unwrap());
    let ring = CurveRing::new(
        *base.field(),
        &[
            base.polynomial(vec![0, p - 1, 0, p - 1]),
            base.one(),
            base.one(),
        ],
    )
    .unwrap();
    let k = ring.fractions();
    let x = k.element(vec![base.monomial(1, 1)]);
    let atoms = vec![
        k.add(&x, &k.one()),
        k.add(&k.generator(), &k.one()),
        x,
        k.generator(),
    ];
    (ring, atoms)
}
