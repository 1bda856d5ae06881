//! The laws of fractional ideals, as assertions for the tests of any Prüfer domain, your own
//! included.

use hermith_ring::Ring;

use crate::{Elem, Ideal, Localization, PruferDomain};

type Id<D> = Ideal<Elem<D>>;

/// Panics, naming the law, if the nonzero ideals a, b and c break one.
pub fn ideals<D: PruferDomain>(d: &D, a: &Ideal<Elem<D>>, b: &Ideal<Elem<D>>, c: &Ideal<Elem<D>>) {
    localization(d, &a.generators[0], &b.generators[0]);
    localization_matrix(d, &a.generators);
    arithmetic(d, a, b, c);
    reduction(d, a, &b.generators[0]);
}

/// Equation (1), for x and y.
fn localization<D: PruferDomain>(d: &D, x: &Elem<D>, y: &Elem<D>) {
    let k = d.fractions();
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
}

/// A principal localisation matrix is a projection of rank 1 over the domain.
fn localization_matrix<D: PruferDomain>(d: &D, elements: &[Elem<D>]) {
    let k = d.fractions();
    let matrix = d.localization_matrix(elements);
    assert!(
        matrix.entries().iter().all(|z| d.contains(z)),
        "a localisation matrix lies in the domain"
    );
    let trace = (0..matrix.rows()).fold(k.zero(), |sum, i| k.add(&sum, &matrix[(i, i)]));
    assert_eq!(trace, k.one(), "its trace is 1");
    let square = matrix.mul(k, &matrix);
    assert_eq!(square.as_ref(), Ok(&matrix), "it is a projection");
}

/// The nonzero ideals are a group, and a distributive lattice.
fn arithmetic<D: PruferDomain>(d: &D, a: &Id<D>, b: &Id<D>, c: &Id<D>) {
    let same = |x: &_, y: &_, law: &str| assert!(d.ideals_equal(x, y), "{law}");
    let sum = d.ideal_sum(a, b);
    let meet = d.ideal_intersection(a, b);
    let product = d.ideal_product(a, b);
    assert!(
        d.ideal_contains(&sum, &a.generators) && d.ideal_contains(b, &meet.generators),
        "sum and intersection"
    );
    let inverse = d.ideal_inverse(a).expect("a is not zero");
    same(&d.ideal_product(a, &inverse), &d.unit_ideal(), "inverse");
    same(
        &d.ideal_product(&sum, &meet),
        &product,
        "(a + b)·(a ∩ b) = a·b",
    );
    let quotient = d.ideal_quotient(&product, b).expect("b is not zero");
    same(&quotient, a, "cancellation");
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
}

/// Reduction keeps the class of y, and takes a member of the ideal to 0.
fn reduction<D: PruferDomain>(d: &D, ideal: &Id<D>, y: &Elem<D>) {
    let k = d.fractions();
    let mut reduced = [y.clone(), ideal.generators[0].clone()];
    d.reduce(ideal, &mut reduced);
    assert!(
        d.ideal_contains(ideal, &[k.sub(y, &reduced[0])]) && k.is_zero(&reduced[1]),
        "reduction"
    );
}
