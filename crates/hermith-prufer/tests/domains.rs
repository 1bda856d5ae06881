//! What is special to each domain. The laws that all share are tested with the pseudo-matrices.

use hermith_prufer::Error::{NotMonic, Reducible, Singular};
use hermith_prufer::*;
use hermith_ring::{BigInt, Domain, Polynomials, PrimeField, Rationals, Ring};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn number_ring(f: &[i64]) -> Result<NumberRing, Error> {
    NumberRing::new(&f.iter().map(|&c| c.into()).collect::<Vec<_>>())
}

fn curve(p: u64, f: &[&[i64]]) -> Result<CurveRing<PrimeField>, Error> {
    let ring = Polynomials::new(PrimeField::new(p).unwrap());
    let coefficients: Vec<_> = f
        .iter()
        .map(|c| ring.polynomial(c.iter().map(|&x| ring.field().integer(&x.into())).collect()))
        .collect();
    CurveRing::new(*ring.field(), &coefficients)
}

fn element(ring: &NumberRing, terms: &[i64], denominator: impl Into<BigInt>) -> Elem<NumberRing> {
    let k = ring.fractions();
    k.divide(
        &k.element(terms.iter().map(|&c| c.into()).collect()),
        &k.integer(&denominator.into()),
    )
    .unwrap()
}

#[test]
fn bad_polynomials_are_refused_with_the_reason() {
    // The last two good ones split modulo every prime.
    assert!(
        [
            &[3, 1][..],
            &[5, 0, 1],
            &[1, 0, 2],
            &[36, 0, 0, 0, 1],
            &[1, 0, -10, 0, 1]
        ]
        .iter()
        .all(|f| number_ring(f).is_ok())
    );
    for (f, reason) in [
        (&[-1, 0, 1][..], Reducible),
        (&[4, 0, 0, 0, 1], Reducible),
        (&[1, 2, 1], Reducible),
        (&[0, 1, 1], Reducible),
        (&[-1, 0, 4], Reducible),
        (&[1], NotMonic),
    ] {
        assert_eq!(number_ring(f).err(), Some(reason));
    }
    for p in [2, 3, 7, (1 << 61) - 1] {
        assert!(curve(p, &[&[0, 0, 0, -1], &[1], &[1]]).is_ok() || p == 3);
        assert_eq!(curve(p, &[&[0, 0, 0, -1], &[], &[1]]).err(), Some(Singular));
        // The parallel parabolas y = x² and y = x² + 1.
        assert_eq!(
            curve(p, &[&[0, 0, 1, 0, 1], &[-1, 0, -2], &[1]]).err(),
            Some(Reducible)
        );
    }
    assert!(curve(2, &[&[0, 1], &[], &[1]]).is_ok() && curve(7, &[&[1], &[], &[1]]).is_ok());
}

#[test]
fn the_order_grows_only_when_it_must() {
    let ring = number_ring(&[-180, 0, 1]).unwrap();
    let eleven = ring.ideal(&[element(&ring, &[11], 1), element(&ring, &[2, 1], 1)]);
    assert!(ring.ideal_inverse(&eleven).is_some() && !ring.contains(&element(&ring, &[0, 1], 7)));
    assert_eq!(ring.known_index(), BigInt::ONE);
    assert!(
        ring.contains(&element(&ring, &[6, 1], 12)) && !ring.contains(&element(&ring, &[0, 1], 12))
    );
    assert_eq!(ring.known_index(), 12.into());

    let p: BigInt = (BigInt::ONE << 127) - 1;
    let q: BigInt = (BigInt::ONE << 107) - 1;
    let ring = NumberRing::new(&[-&p * &p * q, 0.into(), 1.into()]).unwrap();
    let both = ring.ideal(&[ring.fractions().integer(&p), ring.fractions().generator()]);
    assert_eq!(
        ring.simplify(&both).generators(),
        [ring.fractions().integer(&p)]
    );
    assert_eq!(ring.known_index(), p);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::with_cases(150) })]

    /// One ring starts from Z[x], and the other already knows a fraction that is integral.
    #[test]
    fn representatives_do_not_depend_on_what_is_known(
        (f, top, below) in prop::sample::select(vec![(vec![-180, 0, 1], vec![6, 1], 12), (vec![-8, -2, -1, 1], vec![0, 1, 1], 2), (vec![36, 0, 0, 0, 1], vec![0, 0, 1], 6)]),
        terms in [(); 2].map(|()| prop::array::uniform4(-9..9i64)), n in 1..40i64, denominators in [1..13i64, 1..13i64],
    ) {
        let rings = [number_ring(&f)?, number_ring(&f)?];
        let k = rings[0].fractions();
        let integral = element(&rings[0], &top, below);
        prop_assert!(rings[1].contains(&integral));
        let ideal = Ideal::new(k, [element(&rings[0], &[n], denominators[0]), element(&rings[0], &terms[0], 1)]);
        let mut x = [element(&rings[0], &terms[1], denominators[1])];
        let mut y = [k.add(&x[0], &k.mul(&integral, &ideal.generators()[0]))];
        rings[0].reduce(&ideal, &mut x);
        rings[1].reduce(&ideal, &mut y);
        prop_assert_eq!(x, y);
        let [first, second] = rings.map(|ring| ring.simplify(&ideal));
        prop_assert!(first.generators() == second.generators() && first.generators().len() <= 2);
    }

    #[test]
    fn z_plus_x_q_is_a_bezout_domain(terms in [(); 3].map(|()| prop::array::uniform3(-6..6i64))) {
        let q = Rationals::default();
        let ring = Polynomials::new(Rationals::default());
        let [a, b, c] = terms.map(|t| ring.polynomial((0..3).map(|k| q.fraction(&(t[k] / 2 * 2).into(), &(1 + 2 * k).into()).unwrap()).collect()));
        hermith_ring::laws::bezout_domain(&IntegerConstantTerm, &a, &b, &c);
        hermith_ring::laws::bezout_domain(&IntegerConstantTerm, &ring.mul(&a, &c), &ring.mul(&b, &c), &c);
    }
}

#[test]
fn a_reducible_polynomial_shows_a_factor() {
    let f = [-1, 0, 4].map(BigInt::from);
    let factor = NumberRing::factor(&f).unwrap();
    assert_eq!([factor[0].pow(2), factor[1].clone()], [1.into(), 2.into()]);
}

#[test]
fn large_rings_are_built_and_compute() {
    let mut f = vec![0; 1025];
    (f[0], f[1024]) = (1, 1);
    let ring = number_ring(&f).unwrap();
    let k = ring.fractions();
    assert_eq!(k.pow(&k.generator(), 1024), k.neg(&k.one()));

    let mut fermat: Vec<&[i64]> = vec![&[]; 17];
    let in_x = [&[1][..], &[0; 15], &[1]].concat();
    (fermat[0], fermat[16]) = (&in_x, &[1]);
    assert!(curve(65521, &fermat).is_ok());
}

#[test]
fn a_square_that_hides_in_the_discriminant_gives_no_second_form() {
    let index = 65537;
    let forms = [vec![], vec![index * 65539]].map(|more| {
        let ring = number_ring(&[-index * index * 65539, 0, 1]).unwrap();
        let mut generators = vec![element(&ring, &[0, 1], 1)];
        generators.extend(more.iter().map(|&n| element(&ring, &[n], 1)));
        let ideal = ring.simplify(&ring.ideal(&generators));
        assert!(ring.has_unique_forms());
        ideal.generators().to_vec()
    });
    assert_eq!(forms[0], forms[1]);
}

#[test]
fn a_principal_ideal_gets_one_generator() {
    let ring = number_ring(&[5, 0, 1]).unwrap();
    let generators = |lists: [&[i64]; 2]| {
        let ideal = ring.ideal(&lists.map(|terms| element(&ring, terms, 1)));
        ring.simplify(&ideal).generators().len()
    };
    // 3 + 2·√−5 has the norm 29.
    assert_eq!(generators([&[29], &[16, 1]]), 1);
    assert_eq!(generators([&[2], &[1, 1]]), 2);
    assert!(ring.decides_principal());
}

/// Z\[x\] has the index 65537 in the Gaussian integers, and the ideal is (2 + i).
#[test]
fn a_generator_may_have_a_large_denominator() {
    let ring = number_ring(&[65537 * 65537, 0, 1]).unwrap();
    let ideal = ring.ideal(&[
        element(&ring, &[5], 1),
        element(&ring, &[2 * 65537, 1], 65537),
    ]);
    assert_eq!(ring.simplify(&ideal).generators().len(), 1);
    assert!(ring.decides_principal());
}

#[test]
fn a_search_that_may_miss_a_generator_decides_nothing() {
    let [p, q] = [61, 89].map(|bits| (BigInt::ONE << bits) - 1);
    let hidden_square = NumberRing::new(&[&p * &p * q, 0.into(), 1.into()]).unwrap();
    assert!(!hidden_square.decides_principal());
    for (degree, is_searched) in [(31, true), (33, false)] {
        let mut f: Vec<&[i64]> = vec![&[]; degree + 1];
        f[0] = &[-1, 0, -1];
        f[degree] = &[1];
        assert_eq!(curve(5, &f).unwrap().decides_principal(), is_searched);
    }
}
