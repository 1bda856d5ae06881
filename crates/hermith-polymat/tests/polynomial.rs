//! The routes over K[x] against plain elimination, and the claims made for HERMIPOL.

use hermith_forms::{Algorithm, Convention, Options, verify};
use hermith_matrix::{Matrix, Monitor, bareiss_det, berkowitz_charpoly};
use hermith_modular::Context;
use hermith_polymat::*;
use hermith_ring::*;
use hermith_runtime::internal::Thresholds;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Options with which the small samples take the paths for large matrices.
fn using(algorithm: Algorithm) -> Options {
    Options::default()
        .with_thresholds(Thresholds::Shrunk)
        .with_algorithm(algorithm)
}

fn degree<E>(a: &Matrix<Polynomial<E>>) -> usize {
    a.entries()
        .iter()
        .filter_map(Polynomial::degree)
        .max()
        .unwrap_or(0)
}

fn polynomial<K: Field>(ring: &Polynomials<K>, terms: &[i64]) -> Polynomial<K::Elem> {
    ring.polynomial(
        terms
            .iter()
            .map(|&c| ring.field().integer(&c.into()))
            .collect(),
    )
}

/// L·D·R of any shape and rank. One factor of D has the first word prime as its leading
/// coefficient.
fn sample<K: Field>(ring: &Polynomials<K>, seed: u64, largest: i64) -> PolynomialMatrix<K> {
    let random = &mut Context::new(seed, Monitor::default());
    let [m, n, r] = [largest, largest, 2 * largest].map(|bound| random.draw(0, bound) as usize);
    let n = if seed.is_multiple_of(2) { m } else { n };
    let factors: [&[i64]; 7] = [
        &[1],
        &[1],
        &[0, 1],
        &[0, 1, 1],
        &[-1, 1],
        &[1, 8_388_593],
        &[1 << 62],
    ];
    let r = r.min(m).min(n);
    let middle: Vec<_> = (0..r)
        .map(|_| polynomial(ring, factors[random.draw(0, 6) as usize]))
        .collect();
    let mut linear = |m, n| {
        Matrix::from_fn(m, n, |_, _| {
            polynomial(ring, &[random.draw(-2, 2), random.draw(-1, 1)])
        })
    };
    linear(m, r)
        .mul(ring, &Matrix::diagonal(ring, r, r, &middle))
        .unwrap()
        .mul(ring, &linear(r, n))
        .unwrap()
}

fn check<K: Field>(ring: &Polynomials<K>, a: &PolynomialMatrix<K>, algorithms: &[Algorithm]) {
    let h = hermite(ring, a, &using(Algorithm::Incremental)).unwrap();
    for &algorithm in algorithms {
        let full = hermite(ring, a, &using(algorithm).with_transform(true)).unwrap();
        assert!(algorithm == Algorithm::Auto || full.algorithm == algorithm);
        assert_eq!(
            (&hermite(ring, a, &using(algorithm)).unwrap().h, &full.h),
            (&h.h, &h.h),
            "{algorithm}"
        );
        verify::hermite(ring, a, &full.h, &full.u.unwrap(), Convention::Row).unwrap();
    }
    let full = smith(ring, a, &using(Algorithm::Auto).with_transform(true)).unwrap();
    verify::smith(
        ring,
        a,
        &full.invariants,
        &full.u.unwrap(),
        &full.v.unwrap(),
    )
    .unwrap();
    for options in [using(Algorithm::Auto), Options::default()] {
        assert_eq!(
            smith(ring, a, &options).unwrap().invariants,
            full.invariants
        );
    }
    let with_transform = Options::default().with_transform(true);
    let measured = hermite(ring, a, &with_transform).unwrap();
    verify::hermite(ring, a, &h.h, &measured.u.unwrap(), Convention::Row).unwrap();
    let options = with_polynomial_routes::<K>(&using(Algorithm::Auto));
    let order = a.rows().min(a.cols());
    let square = a.select(0..order, 0..order);
    assert_eq!(
        hermith_forms::rank(ring, a, &options).unwrap().value,
        h.rank()
    );
    assert_eq!(
        hermith_forms::det(ring, &square, &options).unwrap().value,
        bareiss_det(ring, &square, &options.monitor).unwrap()
    );
}

/// Whether the vectors xᵗ·Vᵢ with t ≤ d span a Hermite reduction and a kernel basis, by plain
/// linear algebra.
fn degree_suffices(
    ring: &Polynomials<PrimeField>,
    a: &PolynomialMatrix<PrimeField>,
    d: usize,
) -> bool {
    let field = ring.field();
    let len = d + degree(a) + 1;
    let m = a.rows();
    let options = Options::default();
    let entry = |v: usize, k: usize| {
        (len - 1 - k % len)
            .checked_sub(v / m)
            .and_then(|t| a[(v % m, k / len)].coefficients().get(t).copied())
    };
    let rank = |count: usize| {
        hermith_forms::hermite(
            field,
            &Matrix::from_fn(count * m, a.cols() * len, |v, k| entry(v, k).unwrap_or(0)),
            &options,
        )
        .unwrap()
        .pivots
    };
    let form = hermite(ring, a, &options).unwrap();
    let pivots = rank(d + 1);
    let reached = form.pivots.iter().enumerate().all(|(i, &j)| {
        pivots
            .iter()
            .any(|&k| k / len == j && Some(len - 1 - k % len) == form.h[(i, j)].degree())
    });
    reached && pivots.len() - rank(d).len() == form.rank()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), max_shrink_iters: 0, ..ProptestConfig::with_cases(120) })]

    #[test]
    fn finite_fields(seed: u64, p in prop::sample::select(vec![2, 2, 3, 65521, (1 << 61) - 1])) {
        let ring = Polynomials::new(PrimeField::new(p)?);
        check(&ring, &sample(&ring, seed, 4), &[Algorithm::Kks, Algorithm::Sylvester, Algorithm::Hermipol, Algorithm::Iliopoulos]);
        check(&ring, &sample(&ring, seed, 11), &[Algorithm::Auto]);
        let ring = Polynomials::new(BigPrimeField::new((BigInt::ONE << 89) - 1)?);
        check(&ring, &sample(&ring, seed, 3), &[Algorithm::Auto]);
    }

    #[test]
    fn rationals(seed: u64) {
        let ring = Polynomials::new(Rationals::default());
        let third = ring.inverse(&ring.integer(&3.into())).unwrap();
        let a = sample(&ring, seed, 3).map(|x| if x.degree() == Some(2) { ring.mul(x, &third) } else { x.clone() });
        check(&ring, &a, &[Algorithm::Auto, Algorithm::Kks, Algorithm::Sylvester, Algorithm::Hermipol]);
    }

    #[test]
    fn popov_forms(seed: u64) {
        let ring = Polynomials::new(PrimeField::new(3)?);
        let a = sample(&ring, seed, 7);
        let options = Options::default().with_transform(true);
        let weak = weak_popov(&ring, &a, &options)?;
        let normal = popov(&ring, &a, &options)?;
        for form in [&weak, &normal] {
            let u = form.u.as_ref().unwrap();
            prop_assert_eq!(&u.mul(&ring, &a)?, &form.p);
            prop_assert!(ring.is_unit(&bareiss_det(&ring, u, &options.monitor)?));
            let pivot = |row: &[Polynomial<u64>]| (0..row.len()).filter(|&j| !ring.is_zero(&row[j])).max_by_key(|&j| row[j].degree());
            prop_assert_eq!(&form.p.iter_rows().filter_map(pivot).collect::<Vec<_>>(), &form.pivots);
        }
        prop_assert_eq!(popov(&ring, &hermite(&ring, &a, &options)?.h, &options)?.p, normal.p);
    }

    #[test]
    fn hermipol_is_minimal_and_within_theorem_7(seed: u64, p in prop::sample::select(vec![2, 101])) {
        let ring = Polynomials::new(PrimeField::new(p)?);
        let a = sample(&ring, seed, 5);
        let m = a.rows();
        let n = a.cols();
        let delta = degree(&a);
        let found = hermipol(&ring, &a, &Options::default().with_transform(true))?;
        let u = found.u.unwrap();
        let d = found.degree;
        prop_assert_eq!(u.mul(&ring, &a)?, found.h);
        prop_assert!(ring.is_unit(&bareiss_det(&ring, &u, &Monitor::default())?));
        prop_assert_eq!(degree(&u), d);
        prop_assert!(degree_suffices(&ring, &a, d) && (d == 0 || !degree_suffices(&ring, &a, d - 1)));
        prop_assert!(d <= n.min(m.saturating_sub(1)) * delta && found.vectors <= m * (1 + d) && found.length <= n * (1 + delta + d));
    }

    #[test]
    fn similarity_invariants(n in 0..5usize, terms in prop::collection::vec(-1..2i64, 16), p in prop::sample::select(vec![2, 7])) {
        fn check<K: Field>(field: &K, block: &Matrix<i64>) {
            // Two copies of a block and a scalar, mixed by a similarity.
            let n = block.rows();
            let ring = Polynomials::new(field.clone());
            let options = using(Algorithm::Auto);
            let mut a = Matrix::from_fn(2 * n + 1, 2 * n + 1, |i, j| field.integer(&if i < 2 * n && i / n == j / n.max(1) && j < 2 * n { block[(i % n, j % n)] } else { 0 }.into()));
            for k in 1..a.rows() {
                a.add_row_multiple(field, k, &field.one(), k / 2);
                a.add_col_multiple(field, k / 2, &field.neg(&field.one()), k);
            }
            let form = frobenius(field, &a, &options).unwrap().value;
            assert_eq!(form.rank(field), hermith_forms::rank(field, &a, &options).unwrap().value);
            let product = form.invariants.iter().fold(ring.one(), |all, f| ring.mul(&all, f));
            assert_eq!(product.coefficients(), berkowitz_charpoly(field, &a, &options.monitor).unwrap());
            assert_eq!(frobenius(field, &form.matrix(field), &using(Algorithm::Euclid)).unwrap().value, form);
            assert_eq!(frobenius(field, &a, &using(Algorithm::Incremental)).unwrap().value, form);
        }
        let block = Matrix::from_fn(n, n, |i, j| terms[4 * i + j]);
        check(&PrimeField::new(p)?, &block);
        check(&Rationals::default(), &block);
    }
}

/// The example of Labhalla, Lombardi and Marlin, by rows.
#[test]
fn the_worked_example_has_a_transform_of_degree_1() {
    let ring = Polynomials::new(Rationals::default());
    let rows: [[&[i64]; 3]; 3] = [
        [&[4, 4, 1], &[6, 5, 3, 1], &[9, 6, 3, 2]],
        [&[0, 2, 1], &[3, 3, 2, 1], &[5, 4, 1, 2]],
        [&[2, 3, 1], &[3, 4, 2, 1], &[5, 5, 2, 2]],
    ];
    let a = Matrix::from_rows(rows.map(|row| row.map(|terms| polynomial(&ring, terms)))).unwrap();
    let found = hermipol(&ring, &a, &Options::default().with_transform(true)).unwrap();
    assert_eq!(
        (found.degree, degree(&found.u.unwrap()), found.vectors),
        (1, 1, 6)
    );
    assert_eq!(
        [0, 1, 2].map(|k| ring.normal(&found.h[(k, k)])),
        [&[2, 1][..], &[3, 0, 1], &[1, 0, 0, 1]].map(|terms| polynomial(&ring, terms))
    );
    assert!(
        found
            .h
            .entries()
            .iter()
            .flat_map(Polynomial::coefficients)
            .all(|c| *c.denominator() == BigInt::ONE)
    );
}

#[test]
fn high_degrees_take_the_fast_arithmetic() {
    let ring = Polynomials::new(PrimeField::new(65521).unwrap());
    let random = &mut Context::default();
    let a = Matrix::from_fn(2, 2, |_, _| {
        ring.polynomial((0..4000).map(|_| random.draw(0, 65520) as u64).collect())
    });
    let form = hermite(&ring, &a, &Options::default().with_transform(true)).unwrap();
    verify::hermite(&ring, &a, &form.h, &form.u.unwrap(), Convention::Row).unwrap();
}
