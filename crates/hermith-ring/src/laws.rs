//! The laws behind the traits, as assertions for the tests of any ring, your own included.
//!
//! Each function panics, naming the law, when the elements given break it.

use crate::{BezoutDomain, EuclideanDomain, Ring};

/// The commutative ring axioms, and the agreement of the overridable methods with them.
pub fn ring<R: Ring>(r: &R, a: &R::Elem, b: &R::Elem, c: &R::Elem) {
    assert_eq!(r.add(a, b), r.add(b, a), "addition commutes");
    assert_eq!(r.mul(a, b), r.mul(b, a), "multiplication commutes");
    assert_eq!(
        r.add(&r.add(a, b), c),
        r.add(a, &r.add(b, c)),
        "addition associates"
    );
    assert_eq!(
        r.mul(&r.mul(a, b), c),
        r.mul(a, &r.mul(b, c)),
        "multiplication associates"
    );
    assert_eq!(
        r.mul(a, &r.add(b, c)),
        r.add(&r.mul(a, b), &r.mul(a, c)),
        "multiplication distributes"
    );
    assert_eq!(&r.add(a, &r.zero()), a, "0 is neutral");
    assert_eq!(&r.mul(a, &r.one()), a, "1 is neutral");
    assert!(r.is_zero(&r.add(a, &r.neg(a))), "negation");
    assert_eq!(&r.add(&r.sub(a, b), b), a, "subtraction");
    assert_eq!(
        r.mul(&r.integer(&(-3).into()), a),
        r.neg(&r.add(a, &r.add(a, a))),
        "integers"
    );
    assert_eq!(r.pow(a, 3), r.mul(a, &r.mul(a, a)), "powers");
    let mut sum = a.clone();
    let mut row = [a.clone()];
    r.add_product(&mut sum, b, c);
    r.add_scaled_row(&mut row, b, std::slice::from_ref(c));
    assert_eq!(sum, r.add(a, &r.mul(b, c)), "add_product");
    assert_eq!(row, [sum], "add_scaled_row");
}

/// [`ring`], exact division, Bézout relations, normal associates and canonical representatives.
pub fn bezout_domain<R: BezoutDomain>(r: &R, a: &R::Elem, b: &R::Elem, c: &R::Elem) {
    ring(r, a, b, c);
    let step = r.bezout(a, b);
    assert_eq!(
        r.add(&r.mul(&step.s, a), &r.mul(&step.t, b)),
        step.gcd,
        "Bézout relation"
    );
    assert!(
        r.divide(a, &step.gcd).is_some() && r.divide(b, &step.gcd).is_some(),
        "the gcd divides"
    );
    assert_eq!(r.gcd(a, b), step.gcd, "gcd agrees with bezout");
    assert_eq!(r.normal(&step.gcd), step.gcd, "the gcd is normal");
    assert!(r.is_unit(&r.normalizer(a)), "the normalizer is a unit");
    assert_eq!(
        r.normal(&r.mul(a, &r.normalizer(b))),
        r.normal(a),
        "associates share a normal form"
    );
    if !r.is_zero(b) {
        let representative = |x: &R::Elem| r.sub(x, &r.mul(&r.quotient(x, b), b));
        assert_eq!(
            r.divide(&r.mul(a, b), b).as_ref(),
            Some(a),
            "exact division"
        );
        assert_eq!(
            representative(&r.add(a, &r.mul(b, c))),
            representative(a),
            "canonical representatives"
        );
    }
}

/// [`bezout_domain`], and division with a smaller remainder.
pub fn euclidean_domain<R: EuclideanDomain>(r: &R, a: &R::Elem, b: &R::Elem, c: &R::Elem) {
    bezout_domain(r, a, b, c);
    if !r.is_zero(b) {
        let (q, rest) = r.div_rem(a, b);
        assert_eq!(&r.add(&r.mul(&q, b), &rest), a, "division with remainder");
        assert!(r.compare_size(&rest, b).is_lt(), "the remainder is smaller");
        assert_eq!(r.rem(a, b), rest, "rem agrees with div_rem");
    }
}
