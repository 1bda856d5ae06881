//! Every ring obeys the laws of its traits.

use hermith_ring::internal::{is_prime, is_probable_prime};
use hermith_ring::*;
use num_integer::Integer;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Small numbers, numbers at the edges of a word, and long ones with runs of 0 and 1 bits.
fn integer() -> impl Strategy<Value = BigInt> {
    let limb = prop_oneof![Just(0u32), Just(u32::MAX), any::<u32>(), any::<u32>()];
    let magnitude = prop_oneof![
        (0..20u32).prop_map(BigInt::from),
        (60..67u32, -2..3i32).prop_map(|(bits, offset)| (BigInt::ONE << bits) + offset),
        prop::collection::vec(limb, 0..24)
            .prop_map(|limbs| BigInt::new(num_bigint::Sign::Plus, limbs)),
    ];
    (magnitude, any::<bool>()).prop_map(|(x, negative)| if negative { -x } else { x })
}

fn triple() -> impl Strategy<Value = [BigInt; 3]> {
    [integer(), integer(), integer()]
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::with_cases(400) })]

    #[test]
    fn integers([a, b, c] in triple()) {
        laws::euclidean_domain(&Integers, &a, &b, &c);
        let a = &a * &c;
        let b = &b * &c;
        let step = Integers.bezout(&a, &b);
        prop_assert_eq!(&step.gcd, &a.gcd(&b));
        prop_assert_eq!(&step.s * &a + &step.t * &b, step.gcd);
        prop_assert!(step.s.bits() <= b.bits().max(1) && step.t.bits() <= a.bits().max(1));
    }

    #[test]
    fn rationals(top in triple(), bottom in triple()) {
        let q = Rationals::default();
        let [a, b, c] = [0, 1, 2].map(|k| q.fraction(&top[k], &bottom[k]).unwrap_or(q.one()));
        laws::euclidean_domain(&q, &a, &b, &c);
    }

    #[test]
    fn prime_fields(values in triple(), p in prop::sample::select(vec![2, 3, 65521, (1 << 63) - 25])) {
        let field = PrimeField::new(p).unwrap();
        let [a, b, c] = values.clone().map(|x| field.integer(&x));
        laws::euclidean_domain(&field, &a, &b, &c);
        let field = BigPrimeField::new((BigInt::ONE << 89) - 1).unwrap();
        let [a, b, c] = values.map(|x| field.integer(&x));
        laws::euclidean_domain(&field, &a, &b, &c);
    }

    #[test]
    fn residues(values in triple(), n in integer()) {
        prop_assume!(n.bits() > 1);
        let ring = Residues::new(Integers, &n).unwrap();
        let [a, b, c] = values.map(|x| ring.integer(&x));
        laws::ring(&ring, &a, &b, &c);
        let expected = (a.gcd(&n) == BigInt::ONE).then(|| ring.one());
        prop_assert_eq!(ring.inverse(&a).map(|inverse| ring.mul(&a, &inverse)), expected);
    }

    #[test]
    fn polynomials(lists in [(); 3].map(|()| prop::collection::vec(integer(), 0..14))) {
        let ring = Polynomials::new(BigPrimeField::new((BigInt::ONE << 89) - 1).unwrap());
        let [a, b, c] = lists.each_ref().map(|list| ring.polynomial(list.iter().map(|x| ring.field().integer(x)).collect()));
        laws::euclidean_domain(&ring, &a, &b, &c);
        let q = Rationals::default();
        let ring = Polynomials::new(q);
        let [a, b, c] = lists.map(|list| ring.polynomial(list.iter().map(|x| q.fraction(&(x % 1000), &(x.bits() % 3 + 1).into()).unwrap()).collect()));
        laws::euclidean_domain(&ring, &a, &b, &c);
    }

    #[test]
    fn gaussian_integers(re in triple(), im in triple()) {
        let [a, b, c] = [0, 1, 2].map(|k| Gaussian::new(&re[k] >> 500, &im[k] % (BigInt::ONE << 70)));
        laws::euclidean_domain(&GaussianIntegers, &a, &b, &c);
    }

    #[test]
    fn long_gaussian_integers_with_a_common_factor(re in triple(), im in triple()) {
        let ring = &GaussianIntegers;
        let [a, b, c] = [0, 1, 2].map(|k| Gaussian::new(re[k].clone(), im[k].clone()));
        let [a, b] = [ring.mul(&a, &c), ring.mul(&ring.mul(&b, &b), &c)];
        laws::bezout_domain(ring, &a, &b, &c);
        // The coefficients are no longer than the operands.
        let Bezout { s, t, .. } = ring.bezout(&a, &b);
        prop_assert!(s.norm() <= 16 * b.norm() + 1u8 && t.norm() <= 16 * a.norm() + 1u8);
    }
}

#[test]
fn primality() {
    for n in 0..3000u64 {
        assert_eq!(is_prime(n), n > 1 && (2..n).all(|d| n % d != 0), "{n}");
    }
    // Strong pseudoprimes to the first 4, 9 and 12 prime bases.
    for n in [
        "3215031751",
        "3825123056546413051",
        "318665857834031151167461",
        "-7",
    ] {
        assert!(!is_probable_prime(&n.parse().unwrap()), "{n}");
    }
    assert_eq!(PrimeField::new(6), Err(Error::NotPrime(6.into())));
    assert!(Residues::new(Integers, &BigInt::NEG_ONE).is_err());
}
