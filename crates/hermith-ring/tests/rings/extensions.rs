//! The fields K[a]/(f) and the localisations.

use hermith_ring::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn adjoin(field: &ExtensionField, root: &str, f: &[i64]) -> Result<ExtensionField, Error> {
    field.adjoin(
        root.parse()?,
        &Vec::from_iter(f.iter().map(|&c| field.integer(&c.into()))),
    )
}

/// The polynomial in `root` with these coefficients.
fn element<R: Ring>(ring: &R, root: &R::Elem, terms: &[i64]) -> R::Elem {
    let step = |sum, &c: &i64| ring.add(&ring.mul(&sum, root), &ring.integer(&c.into()));
    terms.iter().fold(ring.zero(), step)
}

fn triple() -> impl Strategy<Value = [Vec<i64>; 3]> {
    [(); 3].map(|()| prop::collection::vec(prop_oneof![-3..4i64, any::<i64>()], 0..12))
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::with_cases(60) })]

    /// With tables, on bits and on digits.
    #[test]
    fn fields_on_words_agree_with_the_general_ones(
        lists in triple(),
        (p, degree) in prop::sample::select(vec![(2, 2), (2, 8), (3, 5), (2, 40), (7, 9), (65521, 3)]),
    ) {
        let general = ExtensionField::finite(&p.into(), degree, Variable::A)?;
        let words = GaloisField::new(p, degree)?;
        let [a, b, c] = lists.each_ref().map(|x| element(&words, &p, x));
        laws::euclidean_domain(&words, &a, &b, &c);
        prop_assert_eq!(words.pow(&a, words.order()), a);
        let [x, y, z] = lists.each_ref().map(|x| element(&general, &general.generator(), x));
        laws::euclidean_domain(&general, &x, &y, &z);
        prop_assert_eq!(words.text(&words.mul(&a, &b)), general.text(&general.mul(&x, &y)));
    }

    #[test]
    fn towers(lists in triple()) {
        let long = ExtensionField::prime(&((BigInt::ONE << 89) - 1))?;
        let quadratic = adjoin(&ExtensionField::rationals(), "r", &[-2, 0, 3])?;
        let four = ExtensionField::finite(&2.into(), 2, Variable::A)?;
        for field in [adjoin(&long, "i", &[1, 0, 1])?, adjoin(&quadratic, "s", &[-2, 0, 0, 1])?, adjoin(&four, "b", &[1, 1, 0, 1])?] {
            let roots = field.variables().into_iter().map(|name| field.root(name).unwrap());
            let sum = roots.fold(field.zero(), |sum, root| field.add(&sum, &root));
            let [a, b, c] = lists.each_ref().map(|x| element(&field, &sum, &x[..x.len().min(4)]));
            laws::euclidean_domain(&field, &a, &b, &c);
        }
    }

    #[test]
    fn localisations(lists in triple(), powers in [0..4u64, 0..4, 0..4]) {
        for (ring, unit) in [(Localization::inverting(Integers, &6.into())?, 2), (Localization::at(Integers, &3.into())?, 10)] {
            let inverse = ring.inverse(&ring.integer(&unit.into())).unwrap();
            let [a, b, c] = lists.each_ref().map(|x| element(&ring, &inverse, x));
            laws::euclidean_domain(&ring, &a, &b, &c);
        }
        let ring = Localization::laurent(Polynomials::new(PrimeField::new(5)?));
        let t = ring.fractions().embed(ring.base().monomial(1, 1));
        let over_power = |k: usize| ring.divide(&element(&ring, &t, &lists[k]), &ring.pow(&t, powers[k])).unwrap();
        laws::euclidean_domain(&ring, &over_power(0), &over_power(1), &over_power(2));
    }
}

/// Such a field has a root, and a prime as long as a word allows.
#[test]
fn a_field_on_words_may_have_degree_1() {
    let p = (1u64 << 61) - 1;
    let general = adjoin(&ExtensionField::prime(&p.into()).unwrap(), "a", &[-5, 1]).unwrap();
    let field = GaloisField::try_from(&general).unwrap();
    assert_eq!(field.mul(&(p - 2), &(p - 7)), 14);
    assert_eq!(field.add(&(p - 2), &(p - 7)), p - 9);
    assert_eq!(field.convolve(&[p - 2; 3], &[p - 7; 2]), [14, 28, 28, 14]);
    laws::euclidean_domain(&field, &(p - 2), &(p / 3), &(p / 7));
}

/// The polynomial of its primitive element has only quadratic factors modulo every prime.
#[test]
fn square_roots_are_told_apart_modulo_primes() {
    let mut field = ExtensionField::rationals();
    for (root, n) in [("a", 2), ("b", 3), ("c", 5)] {
        field = adjoin(&field, root, &[-n, 0, 1]).unwrap();
    }
    assert_eq!(adjoin(&field, "d", &[-7, 0, 1]).unwrap().degree(), 16);
    assert!(matches!(
        adjoin(&field, "d", &[-30, 0, 1]),
        Err(Error::Reducible(_))
    ));
}

#[test]
fn a_reducible_modulus_is_refused_with_a_factor() {
    let two = ExtensionField::prime(&2.into()).unwrap();
    assert_eq!(
        adjoin(&two, "a", &[1, 0, 1]).err(),
        Some(Error::Reducible("a+1".into()))
    );
    let field = adjoin(&ExtensionField::rationals(), "r", &[-2, 0, 1]).unwrap();
    let Err(Error::Reducible(factor)) = adjoin(&field, "s", &[-8, 0, 1]) else {
        panic!("√8 lies in Q(√2)");
    };
    assert!(["s+2*r", "s-2*r"].contains(&factor.as_str()), "{factor}");
    assert_eq!(
        adjoin(&field, "r", &[-3, 0, 1]).err(),
        Some(Error::NameTaken("r".into()))
    );
}

/// Sparse elimination avoids the pivots that bring denominators, of either kind.
#[test]
fn a_laurent_polynomial_over_q_has_both_denominators() {
    let q = Rationals::default();
    let ring = Localization::laurent(Polynomials::new(q));
    let four = ring.integer(&4.into());
    let t = ring.fractions().embed(ring.base().monomial(q.one(), 1));
    assert_eq!(ring.denominator(&ring.mul(&four, &t)), None);
    for d in [four.clone(), t.clone(), ring.mul(&four, &t)] {
        let inverse = ring.inverse(&d).unwrap();
        assert_eq!(ring.denominator(&inverse), Some([d, inverse]));
    }
}
