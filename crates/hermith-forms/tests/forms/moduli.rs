//! The tuned routes for every size of modulus, against the generic ones.

use std::cmp::Ordering;

use hermith_forms::Algorithm::*;
use hermith_forms::internal::product;
use hermith_forms::*;
use hermith_matrix::Monitor;
use hermith_modular::Context;
use hermith_ring::*;
use proptest::prelude::*;

use crate::common::*;

/// Z as a user's ring, which has only the generic routes.
#[derive(Debug, Clone)]
struct Plain;

impl Ring for Plain {
    type Elem = BigInt;

    fn zero(&self) -> BigInt {
        BigInt::ZERO
    }

    fn one(&self) -> BigInt {
        BigInt::ONE
    }

    fn add(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a + b
    }

    fn neg(&self, a: &BigInt) -> BigInt {
        -a
    }

    fn mul(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a * b
    }
}

impl EuclideanDomain for Plain {
    fn div_rem(&self, a: &BigInt, b: &BigInt) -> (BigInt, BigInt) {
        Integers.div_rem(a, b)
    }

    fn compare_size(&self, a: &BigInt, b: &BigInt) -> Ordering {
        Integers.compare_size(a, b)
    }

    fn normalizing_unit(&self, a: &BigInt) -> BigInt {
        Integers.normalizing_unit(a)
    }

    fn extended_euclid(&self, a: &BigInt, b: &BigInt) -> hermith_ring::Bezout<BigInt> {
        Integers.extended_euclid(a, b)
    }
}

/// Each boundary between two formats with its neighbours, and moduli with many primes.
fn moduli() -> impl Strategy<Value = BigInt> {
    let mut all = Vec::from([2, 3, 4, 6, 360, 30030].map(BigInt::from));
    for bits in [23, 31, 32, 52, 63, 64, 128, 512, 2048] {
        all.extend([-1, 0, 1].map(|step| (BigInt::ONE << bits) + step));
    }
    all.extend([5, 11, 25, 70, 900].map(|power| BigInt::from(30).pow(power) >> (power / 2)));
    prop::sample::select(all)
}

/// L·D·R of this shape. D has zeros and divisors of n, and some columns of R repeat others.
fn planted(rows: usize, cols: usize, n: &BigInt, seed: u64) -> Matrix<BigInt> {
    let context = &mut Context::new(seed, Monitor::default());
    let inner = context.draw(0, 2 * rows.min(cols) as i64) as usize;
    let spread = context.draw(0, 3);
    let mut scale = || {
        let mut power = |p: u32| BigInt::from(p).pow(context.draw(-1, spread).max(0) as u32);
        power(2) * power(3) * power(5) * power(257)
    };
    let scales: Vec<BigInt> = (0..inner).map(|_| scale()).collect();
    let left = Matrix::from_fn(rows, inner, |_, k| &scales[k] * context.draw(-1, 1));
    let mut long = || n * context.draw(0, 1 << 40) / 1_000_003 + context.draw(0, 99);
    let right = Matrix::from_fn(inner, cols, |_, _| long());
    let repeated = |j: usize| if context.draw(0, 9) == 0 { j / 2 } else { j };
    let right = right.select_cols((0..cols).map(repeated));
    let exact = hermith_modular::mul(&left, &right).unwrap();
    exact.map(|x| Integers.rem(x, n))
}

fn check_systems<R: PrincipalRing>(ring: &R, a: &Matrix<R::Elem>, b: &Matrix<R::Elem>) {
    let options = &using(Auto);
    let reachable = a.select_cols(0..a.cols().min(2));
    let x = solve(ring, a, &reachable, options).unwrap().value.x;
    assert_eq!(a.mul(ring, &x.unwrap()).unwrap(), reachable);
    match solve(ring, a, b, options).unwrap().value.x {
        Ok(x) => assert_eq!(&a.mul(ring, &x).unwrap(), b),
        Err(witness) => verify::no_solution(ring, a, b, &witness).unwrap(),
    }
}

fn check_residues(n: &BigInt, a: &Matrix<BigInt>, b: &Matrix<BigInt>) {
    let ring = &Residues::new(Integers, n).unwrap();
    let plain = &Residues::new(Plain, n).unwrap();
    let options = &using(Auto);
    let full = &using(Auto).with_inverse(true);
    let mul = |x: &_, y: &_| product(ring, x, y, options).unwrap();

    let form = hermite(ring, a, full).unwrap();
    assert_eq!(form.h, hermite(plain, a, options).unwrap().h);
    assert_eq!(form.h, hermite(ring, a, options).unwrap().h);
    assert_eq!(form.u.unwrap().mul(ring, a).unwrap(), form.h);
    assert_eq!(&mul(&form.u_inverse.unwrap(), &form.h), a);

    let form = smith(ring, a, full).unwrap();
    assert_eq!(
        form.invariants,
        smith(plain, a, options).unwrap().invariants
    );
    assert_eq!(form.invariants, smith(ring, a, options).unwrap().invariants);
    let [u, v] = [&form.u, &form.v].map(|x| x.as_ref().unwrap());
    assert_eq!(mul(&mul(u, a), v), form.matrix(ring));
    for (x, inverse) in [(u, &form.u_inverse), (v, &form.v_inverse)] {
        let identity = Matrix::identity(ring, x.rows());
        assert_eq!(mul(x, inverse.as_ref().unwrap()), identity);
    }

    let order = a.rows().min(a.cols()).min(14);
    let square = &a.select(0..order, 0..order);
    let expected = det(ring, square, &using(Berkowitz)).unwrap().value;
    assert_eq!(det(ring, square, options).unwrap().value, expected);

    let expected = kernel(plain, a, options).unwrap().value;
    assert_eq!(kernel(ring, a, options).unwrap().value, expected);
    check_systems(ring, a, b);
}

fn check_field<K: Field>(field: &K, rows: usize, cols: usize, seed: u64) {
    let p = &field.characteristic();
    let a = &planted(rows, cols, p, seed).map(|x| field.integer(x));
    let b = &planted(rows, 3, p, !seed).map(|x| field.integer(x));
    let [tuned, plain] = [Auto, Incremental].map(|x| using(x).with_transform(true));
    let [tuned, plain] = [tuned, plain].map(|options| hermite(field, a, &options).unwrap());
    assert_eq!(tuned.algorithm, Pluq);
    assert_eq!((&tuned.h, &tuned.u), (&plain.h, &plain.u));
    assert_eq!(rank(field, a, &using(Auto)).unwrap().value, plain.rank());
    let u = &plain.u.unwrap();
    assert_eq!(product(field, u, a, &using(Auto)).unwrap(), plain.h);
    let corner = &u.select(0..rows.min(40), 0..rows.min(40));
    let [tuned, plain] = [Auto, Bareiss].map(|x| det(field, corner, &using(x)).unwrap().value);
    assert_eq!(tuned, plain);

    let basis = kernel(field, a, &using(Auto)).unwrap().value;
    verify::kernel(field, a, &basis).unwrap();
    check_systems(field, a, b);
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn residue_rings_agree_with_the_generic_routes(n in moduli(), rows in 0..31usize, cols in 0..31usize, seed: u64) {
        // The generic routes are slow on the longest moduli, whose panels are narrow anyway.
        let [rows, cols] = [rows, cols].map(|lines| if n.bits() > 1000 { lines / 2 } else { lines });
        check_residues(&n, &planted(rows, cols, &n, seed), &planted(rows, 2, &n, !seed));
    }
}

proptest! {
    #![proptest_config(config(6))]

    #[test]
    fn prime_fields_agree_with_the_generic_routes(rows in 0..110usize, cols in 0..110usize, seed: u64) {
        for p in [2, 3, 8_388_593, 8_388_617, (1 << 31) - 1, (1 << 32) + 15, (1 << 52) - 47, (1 << 63) - 25] {
            check_field(&PrimeField::new(p)?, rows, cols, seed);
        }
        for (bits, less) in [(63, -29), (64, 59), (64, -13), (127, 1), (255, 19), (521, 1)] {
            check_field(&BigPrimeField::new((BigInt::ONE << bits) - less)?, rows / 4, cols / 4, seed);
        }
    }
}

#[test]
fn a_tall_system_is_refuted_by_its_last_equation() {
    // A square matrix of this order would be refused.
    const ROWS: usize = 30_000;
    let ring = &Residues::new(Integers, &BigInt::from(12)).unwrap();
    let a = Matrix::from_fn(ROWS, 2, |i, j| BigInt::from((2 * i + 3 * j) % 12));
    for error in [1, 4, 6] {
        let mut b = a.select_cols([1]);
        b[(ROWS - 1, 0)] = ring.add(&b[(ROWS - 1, 0)], &BigInt::from(error));
        let found = solve(ring, &a, &b, &using(Auto)).unwrap().value;
        verify::no_solution(ring, &a, &b, &found.x.unwrap_err()).unwrap();
    }
}

#[test]
fn matrices_of_several_tiles() {
    for n in [12u128, 10u128.pow(12), 6u128.pow(40)].map(BigInt::from) {
        check_residues(&n, &planted(55, 105, &n, 3), &planted(55, 2, &n, 4));
    }
    // Enough terms for the tables of the longer limbs.
    for n in [100, 300].map(|exponent| BigInt::from(6).pow(exponent)) {
        check_residues(&n, &planted(33, 35, &n, 6), &planted(33, 2, &n, 7));
    }
    // Several bands of bits, and tables of both sizes.
    check_field(&PrimeField::new(2).unwrap(), 300, 1100, 5);
}
