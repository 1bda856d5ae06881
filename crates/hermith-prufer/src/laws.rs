//! The laws of fractional ideals, as assertions for the tests of any Prüfer domain, your own included.

use hermith_ring::Ring;

use crate::{Elem, Ideal, Localization, PruferDomain};

/// Panics, naming the law, if the nonzero ideals a, b and c break one.
pub fn ideals<D: PruferDomain>(d: &D, a: &Ideal<Elem<D>>, b: &Ideal<Elem<D>>, c: &Ideal<Elem<D>>) {
    let (k, same) = (d.fractions(), |x: &_, y: &_, law: &str| {
        assert!(d.ideals_equal(x, y), "{law}")
    });
    let (x, y) = (&a.generators[0], &b.generators[0]);
    let Localization { s, t, v, w } = d.localize(x, y);
    assert!(
        [&s, &t, &v, &w].iter().all(|z| d.contains(z)),
        "equation (1) lies in the domain"
    );
    assert_eq!(
        [k.add(&s, &t), k.mul(&s, x), k.mul(&t, y)],
        [k.one(), k.mul(&v, y), k.mul(&w, x)],
        "equation (1)"
    );

    let matrix = d.localization_matrix(&a.generators);
    assert!(
        matrix.entries().iter().all(|z| d.contains(z)),
        "a localisation matrix lies in the domain"
    );
    assert_eq!(
        (0..matrix.rows()).fold(k.zero(), |sum, i| k.add(&sum, &matrix[(i, i)])),
        k.one(),
        "its trace is 1"
    );
    assert_eq!(
        matrix.mul(k, &matrix).as_ref(),
        Ok(&matrix),
        "it is a projection"
    );

    let (sum, meet, product) = (
        d.ideal_sum(a, b),
        d.ideal_intersection(a, b),
        d.ideal_product(a, b),
    );
    assert!(
        d.ideal_contains(&sum, &a.generators) && d.ideal_contains(b, &meet.generators),
        "sum and intersection"
    );
    same(
        &d.ideal_product(a, &d.ideal_inverse(a).expect("a is not zero")),
        &d.unit_ideal(),
        "inverse",
    );
    same(
        &d.ideal_product(&sum, &meet),
        &product,
        "(a + b)·(a ∩ b) = a·b",
    );
    same(
        &d.ideal_quotient(&product, b).expect("b is not zero"),
        a,
        "cancellation",
    );
    same(
        &d.ideal_product(&sum, c),
        &d.ideal_sum(&d.ideal_product(a, c), &d.ideal_product(b, c)),
        "products distribute",
    );
    same(
        &d.ideal_sum(&meet, c),
        &d.ideal_intersection(&d.ideal_sum(a, c), &d.ideal_sum(b, c)),
        "the lattice is distributive",
    );
    same(&d.simplify(a), a, "simplify");

    let mut reduced = [y.clone(), x.clone()];
    d.reduce(a, &mut reduced);
    assert!(
        d.ideal_contains(a, &[k.sub(y, &reduced[0])]) && k.is_zero(&reduced[1]),
        "reduction"
    );
}
