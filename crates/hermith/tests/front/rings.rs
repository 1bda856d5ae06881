//! Over the rings that are built on others, each fast route agrees with the classical one.

use hermith::ring::*;
use hermith::{Algorithm, Matrix, Options, fractions, polymat, verify};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// The shape of a product through a third dimension, and the digits of its factors.
#[derive(Debug, Clone)]
struct Case {
    shape: [usize; 3],
    digits: Vec<i64>,
}

fn cases(largest: usize) -> impl Strategy<Value = Case> {
    let side = || prop_oneof![0..4usize, Just(largest), Just(largest), 0..largest];
    let digits = prop::collection::vec(prop_oneof![8 => -4..5i64, 1 => -9999..9999i64], 211);
    ([side(), side(), side()], digits).prop_map(|(shape, digits)| Case { shape, digits })
}

impl Case {
    /// Its entries are polynomials of so many `terms` in x.
    fn matrix<R: EuclideanDomain>(&self, ring: &R, x: &R::Elem, terms: usize) -> Matrix<R::Elem> {
        let [m, k, n] = self.shape;
        let mut place = 0;
        let mut digit = || {
            place += 1;
            ring.integer(&self.digits[place * place % 1009 % self.digits.len()].into())
        };
        let mut entry =
            |_, _| (0..terms).fold(ring.zero(), |sum, _| ring.add(&ring.mul(&sum, x), &digit()));
        let left = Matrix::from_fn(m, k, &mut entry);
        let right = Matrix::from_fn(k, n, &mut entry);
        let product = left.mul(ring, &right).unwrap();
        assert_eq!(
            hermith::mul(ring, &left, &right, &Options::default()).unwrap(),
            product
        );
        product
    }
}

fn agree<R: EuclideanDomain>(ring: &R, a: &Matrix<R::Elem>, algorithms: &[Algorithm]) {
    let by = |algorithm| Options::default().with_algorithm(algorithm);
    let classical = hermith::hermite(ring, a, &by(Algorithm::Incremental)).unwrap();
    let square = a.select(0..a.rows().min(a.cols()), 0..a.rows().min(a.cols()));
    let det = hermith::det(ring, &square, &by(Algorithm::Bareiss))
        .unwrap()
        .value;
    for &algorithm in [Algorithm::Auto].iter().chain(algorithms) {
        let options = by(algorithm).with_transform(true);
        let form = hermith::hermite(ring, a, &options).unwrap();
        assert_eq!(form.h, classical.h, "{algorithm}");
        verify::hermite(ring, a, &form.h, &form.u.unwrap(), options.convention).unwrap();
    }
    let options = &Options::default();
    assert_eq!(hermith::det(ring, &square, options).unwrap().value, det);
    assert_eq!(
        hermith::rank(ring, a, options).unwrap().value,
        classical.rank()
    );
    let form = hermith::smith(ring, a, &options.clone().with_transform(true)).unwrap();
    verify::smith(
        ring,
        a,
        &form.invariants,
        &form.u.unwrap(),
        &form.v.unwrap(),
    )
    .unwrap();
    assert_eq!(
        hermith::smith(ring, a, options).unwrap().invariants,
        form.invariants
    );
    verify::kernel(ring, a, &hermith::kernel(ring, a, options).unwrap().value).unwrap();
    for b in [
        a.select_cols(0..a.cols().min(2)),
        Matrix::from_fn(a.rows(), 1, |_, _| ring.one()),
    ] {
        match hermith::solve(ring, a, &b, options).unwrap().value.x {
            Ok(x) => verify::solution(ring, a, &x, &b).unwrap(),
            Err(witness) => verify::no_solution(ring, a, &b, &witness).unwrap(),
        }
    }
}

/// Shifted Popov bases are unique.
fn bases_agree(ring: &Polynomials<ExtensionField>, a: &Matrix<Polynomial<ExtensionElement>>) {
    let shift = Vec::from_iter((0..a.cols() as i64).map(|j| j * j % 3));
    let [by_images, classical] =
        [Algorithm::Multimodular, Algorithm::Approximant].map(|algorithm| {
            let options = &Options::default().with_algorithm(algorithm);
            [
                polymat::shifted_popov(ring, a, &shift, options).unwrap().p,
                polymat::kernel_basis(ring, a, &shift, options)
                    .unwrap()
                    .value,
                polymat::approximant_basis(ring, a, 2, &shift, options)
                    .unwrap()
                    .value,
            ]
        });
    assert_eq!(by_images, classical);
}

/// The images begin with the primes just below 2^23. At some of those, one conjugate of the matrix
/// loses its rank or its degree, and the other does not.
#[test]
fn a_prime_at_which_the_conjugates_differ_is_passed_over() {
    let field = number_field(&[-2, 0, 1]);
    let ring = Polynomials::new(field.clone());
    let mut unlucky = field.one();
    for p in (8_388_400..1u64 << 23).filter(|&p| PrimeField::new(p).is_ok()) {
        if p % 8 == 7 {
            let root = PrimeField::new(p).unwrap().pow(&2, (p + 1) / 4);
            let factor = field.sub(&field.generator(), &field.integer(&root.into()));
            unlucky = field.mul(&unlucky, &factor);
        }
    }
    assert!(!field.is_one(&unlucky));
    let x = ring.monomial(field.one(), 1);
    let leading = ring.polynomial(vec![field.one(), unlucky.clone()]);
    let constant = ring.monomial(unlucky, 0);
    for rows in [
        [[leading, ring.one()], [x.clone(), x.clone()]],
        [[constant.clone(), x], [ring.zero(), constant]],
    ] {
        let a = Matrix::from_rows(rows).unwrap();
        agree(&ring, &a, &[]);
        bases_agree(&ring, &a);
    }
}

fn number_field(f: &[i64]) -> ExtensionField {
    let q = ExtensionField::rationals();
    q.adjoin(
        Variable::A,
        &Vec::from_iter(f.iter().map(|&c| q.integer(&c.into()))),
    )
    .unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), max_shrink_iters: 0, ..ProptestConfig::with_cases(8) })]

    #[test]
    fn finite_fields_on_words(case in cases(36)) {
        for (p, degree) in [(2, 2), (2, 9), (2, 33), (3, 2), (5, 8), (65521, 2)] {
            let field = GaloisField::new(p, degree)?;
            agree(&field, &case.matrix(&field, &p, 4), &[Algorithm::Slices]);
        }
    }

    #[test]
    fn other_fields(case in cases(9)) {
        let finite = [(BigInt::from(2), 70), ((BigInt::ONE << 89) - 1, 2)];
        let finite = finite.map(|(p, degree)| ExtensionField::finite(&p, degree, Variable::A).unwrap());
        for field in finite.into_iter().chain([number_field(&[-2, 0, 1]), number_field(&[1, 1, 0, 3])]) {
            agree(&field, &case.matrix(&field, &field.generator(), 3), &[]);
        }
    }

    #[test]
    fn polynomials_over_extensions(case in cases(4)) {
        let ring = Polynomials::new(GaloisField::new(3, 2)?);
        let x = ring.polynomial(vec![3, 0, 0, 4]);
        agree(&ring, &case.matrix(&ring, &x, 4), &[Algorithm::Approximant]);
    }

    /// Half of the primes split the first polynomial, and hardly any the last.
    #[test]
    fn polynomials_over_number_fields(case in cases(4), small in cases(2)) {
        for (f, case) in [(&[-2, 0, 1][..], &case), (&[1, 1, 0, 3], &small), (&[-1, -1, 0, 0, 0, 1], &small)] {
            let field = number_field(f);
            let ring = Polynomials::new(field.clone());
            let x = ring.polynomial(vec![field.one(), field.generator()]);
            let a = case.matrix(&ring, &x, 2);
            agree(&ring, &a, &[Algorithm::Multimodular]);
            agree(&ring, &a.map(|entry| ring.mul(entry, &x)), &[]);
            bases_agree(&ring, &a);
        }
    }

    #[test]
    fn localisations(case in cases(6)) {
        for ring in [Localization::inverting(Integers, &6.into())?, Localization::at(Integers, &5.into())?] {
            let half = ring.inverse(&ring.integer(&2.into())).unwrap();
            agree(&ring, &case.matrix(&ring, &half, 2), &[]);
        }
        let ring = Localization::laurent(Polynomials::new(PrimeField::new(3)?));
        let t = ring.fractions().embed(ring.base().monomial(1, 1));
        agree(&ring, &case.matrix(&ring, &ring.inverse(&t).unwrap(), 3), &[]);
    }

    #[test]
    fn matrices_of_fractions(case in cases(5)) {
        let q = &Rationals::default();
        let a = case.matrix(q, &q.fraction(&2.into(), &15.into()).unwrap(), 2);
        let options = &Options::default().with_inverse(true);
        let is_whole = |u: &Matrix<Rational>| fractions::clear(q, u).0 == BigInt::ONE;
        let form = fractions::hermite(q, &a, options)?;
        let [u, inverse] = [form.u.unwrap(), form.u_inverse.unwrap()];
        prop_assert!(is_whole(&u) && is_whole(&inverse));
        prop_assert_eq!(u.mul(q, &a)?, form.h.clone());
        prop_assert_eq!(inverse.mul(q, &form.h)?, a.clone());
        let form = fractions::smith(q, &a, options)?;
        let s = form.matrix(q);
        prop_assert_eq!(form.u.unwrap().mul(q, &a)?.mul(q, &form.v.unwrap())?, s);
    }
}
