//! Elements read back, and broken invariants are refused.

use std::fmt::Debug;

use hermith_ring::*;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{from_value, json, to_value};

fn assert_reads_back<T: Serialize + DeserializeOwned + PartialEq + Debug>(x: &T) {
    assert_eq!(&from_value::<T>(to_value(x).unwrap()).unwrap(), x);
}

#[test]
fn elements_read_back() {
    let q = Rationals::default();
    let ring = Polynomials::new(q);
    let long = q.fraction(&(BigInt::NEG_ONE << 100), &3.into()).unwrap();
    let f = ring.polynomial(vec![q.zero(), long.clone()]);
    let z = Gaussian::new(3, -4);
    assert_reads_back(&long);
    assert_reads_back(&q.zero());
    assert_reads_back(&f);
    assert_reads_back(&ring.zero());
    assert_reads_back(&z);
    assert_reads_back(&Fractions::new(ring).fraction(&ring.one(), &f).unwrap());
    assert_reads_back(
        &Fractions::new(GaussianIntegers)
            .fraction(&Gaussian::new(2, 0), &z)
            .unwrap(),
    );
}

#[test]
fn a_fraction_must_be_canonical() {
    let refusal = |a: i32, b: i32| {
        let given = json!({"numerator": BigInt::from(a), "denominator": BigInt::from(b)});
        from_value::<Rational>(given).unwrap_err().to_string()
    };
    assert_eq!(refusal(1, 0), "the denominator is zero");
    for (a, b) in [(2, 4), (1, -2), (0, 2)] {
        assert_eq!(
            refusal(a, b),
            "the fraction is not in lowest terms with a normal denominator"
        );
    }
}

#[test]
fn a_leading_coefficient_is_not_zero() {
    let given = json!({"coefficients": [Rationals::default().zero()]});
    let refusal = from_value::<Polynomial<Rational>>(given).unwrap_err();
    assert_eq!(refusal.to_string(), "the leading coefficient is zero");
}
