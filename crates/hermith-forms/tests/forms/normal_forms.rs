//! Every route against plain elimination and the defining equations, over every ring.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::common::*;
use hermith_forms::Algorithm::*;
use hermith_forms::*;
use hermith_matrix::{Matrix, Monitor, Observer};
use hermith_ring::*;
use hermith_runtime::internal::Thresholds;
use proptest::prelude::*;

const CLASSICAL: [Algorithm; 4] = [KannanBachem, ChouCollins, Modular, Iliopoulos];

fn is_inverse<R: Ring>(
    ring: &R,
    u: &Option<Matrix<R::Elem>>,
    inverse: &Option<Matrix<R::Elem>>,
) -> bool {
    let u = u.as_ref().unwrap();
    u.mul(ring, inverse.as_ref().unwrap()).unwrap() == Matrix::identity(ring, u.rows())
}

fn check_hermite<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Matrix<R::Elem> {
    let plain = hermite(ring, a, &options.clone().with_lll(false)).unwrap();
    let full = hermite(ring, a, &options.clone().with_inverse(true)).unwrap();
    assert_eq!((&plain.h, &plain.pivots), (&full.h, &full.pivots));
    assert!(options.algorithm == Auto || full.algorithm == options.algorithm);
    verify::hermite(
        ring,
        a,
        &full.h,
        full.u.as_ref().unwrap(),
        options.convention,
    )
    .unwrap();
    let u = full.u.as_ref().unwrap();
    let u_inverse = full.u_inverse.as_ref().unwrap();
    verify::hermite_inverse(ring, a, u, u_inverse, options.convention).unwrap();
    if ring.modulus().is_none() {
        assert!(is_inverse(ring, &full.u, &full.u_inverse));
    } else if options.convention == Convention::Row {
        assert_eq!(&full.u_inverse.unwrap().mul(ring, &full.h).unwrap(), a);
    }
    plain.h
}

fn check_smith<R: PrincipalRing>(ring: &R, a: &Matrix<R::Elem>, options: &Options) -> Vec<R::Elem> {
    let plain = smith(ring, a, &options.clone().with_lll(false)).unwrap();
    let full = smith(ring, a, &options.clone().with_inverse(true)).unwrap();
    assert_eq!(plain.invariants, full.invariants);
    verify::smith(
        ring,
        a,
        &full.invariants,
        full.u.as_ref().unwrap(),
        full.v.as_ref().unwrap(),
    )
    .unwrap();
    assert!(
        is_inverse(ring, &full.u, &full.u_inverse) && is_inverse(ring, &full.v, &full.v_inverse)
    );
    plain.invariants
}

fn check_domain<R: EuclideanDomain>(ring: &R, a: &Matrix<R::Elem>) {
    let h = check_hermite(ring, a, &using(Auto));
    let s = check_smith(ring, a, &using(Auto));
    for algorithm in CLASSICAL.into_iter().chain([Incremental, Bezout]) {
        assert_eq!(check_hermite(ring, a, &using(algorithm)), h, "{algorithm}");
    }
    for algorithm in [Incremental, Euclid, Modular] {
        assert_eq!(check_smith(ring, a, &using(algorithm)), s, "{algorithm}");
    }
    assert_eq!(rank(ring, a, &using(Auto)).unwrap().value, s.len());
    let square = a.select(0..a.rows().min(a.cols()), 0..a.rows().min(a.cols()));
    let [auto, bareiss, berkowitz] =
        [Auto, Bareiss, Berkowitz].map(|x| det(ring, &square, &using(x)).unwrap().value);
    assert!(auto == bareiss && auto == berkowitz);
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn projection_agrees_with_insertion(a in awkward(18), seed: u64) {
        let h = hermite(&Integers, &a, &using(Incremental))?.h;
        let s = smith(&Integers, &a, &using(Modular))?.invariants;
        for algorithm in [Projection, Auto] {
            prop_assert_eq!(&check_hermite(&Integers, &a, &using(algorithm).with_seed(seed)), &h);
            prop_assert_eq!(&check_smith(&Integers, &a, &using(algorithm).with_seed(seed)), &s);
        }
    }

    #[test]
    fn alternation_agrees_with_elimination(a in awkward(9)) {
        let shrunk = using(Incremental).with_thresholds(Thresholds::Shrunk);
        prop_assert_eq!(smith(&Integers, &a, &shrunk)?.invariants, smith(&Integers, &a, &using(Modular))?.invariants);
    }

    #[test]
    fn no_form_depends_on_the_thresholds(a in awkward(14), seed: u64) {
        let h = hermite(&Integers, &a, &using(Auto))?.h;
        let s = smith(&Integers, &a, &using(Auto))?.invariants;
        for algorithm in [Projection, Auto] {
            let shrunk = using(algorithm).with_seed(seed).with_thresholds(Thresholds::Shrunk);
            prop_assert_eq!(&check_hermite(&Integers, &a, &shrunk), &h);
            prop_assert_eq!(&check_smith(&Integers, &a, &shrunk), &s);
        }
    }

    #[test]
    fn conventions_and_lll(a in awkward(6), lll: bool) {
        for convention in [Convention::Row, Convention::Column, Convention::Pari] {
            check_hermite(&Integers, &a, &using(Auto).with_convention(convention).with_lll(lll));
        }
        check_smith(&Integers, &a, &using(Auto).with_lll(lll));
    }

    #[test]
    fn residue_rings(a in awkward(7), n in prop::sample::select(vec![2u128, 8, 12, 360, 1 << 64, 10u128.pow(30)])) {
        let ring = Residues::new(Integers, &n.into())?;
        let reduced = a.map(|x| ring.integer(x));
        for convention in [Convention::Row, Convention::Column, Convention::Pari] {
            check_hermite(&ring, &reduced, &using(Auto).with_convention(convention));
        }
        let gcds = smith(&Integers, &a, &using(Auto))?.invariants.into_iter().map(|s| Integers.gcd(&s, &n.into()));
        prop_assert_eq!(check_smith(&ring, &reduced, &using(Auto)), gcds.filter(|g| *g != n.into()).collect::<Vec<_>>());
    }
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn every_algorithm_over_every_domain(a in awkward(5), p in prop::sample::select(vec![2, 65521, (1 << 61) - 1])) {
        check_domain(&Integers, &a);
        let field = PrimeField::new(p)?;
        let q = Rationals::default();
        check_domain(&field, &a.map(|x| field.integer(x)));
        let big = BigPrimeField::new((BigInt::ONE << 89) - 1)?;
        check_domain(&big, &a.map(|x| big.integer(x)));
        check_domain(&q, &a.map(|x| q.fraction(x, &(x % 5i32 + 6)).unwrap()));
        check_domain(&GaussianIntegers, &a.map(|x| GaussianIntegers.mul(&Gaussian::new(1, 1), &Gaussian::new(x % 99, x % 7))));
    }

    #[test]
    fn larger_matrices_with_many_invariants(a in awkward(44), seed: u64) {
        let options = using(Projection).with_seed(seed);
        let form = hermite(&Integers, &a, &options.clone().with_transform(true))?;
        verify::hermite(&Integers, &a, &hermite(&Integers, &a, &options)?.h, &form.u.unwrap(), Convention::Row)?;
        prop_assert_eq!(smith(&Integers, &a, &options)?.invariants, smith(&Integers, &form.h, &using(Incremental))?.invariants);
    }
}

#[test]
fn known_forms() {
    let a = matrix([[2, 4, 4], [-6, 6, 12], [10, -4, -16], [4, 8, 8]]);
    assert_eq!(
        hermite(&Integers, &a, &using(Auto)).unwrap().h,
        matrix([[2, 4, 4], [0, 6, 0], [0, 0, 12], [0, 0, 0]])
    );
    assert_eq!(
        divisors(&Integers, &a, &using(Auto)).unwrap().value,
        [2, 12, 144].map(BigInt::from)
    );
    let pari = hermite(
        &Integers,
        &matrix([[1, 2], [3, 4]]),
        &using(Auto).with_convention(Convention::Pari),
    );
    assert_eq!(pari.unwrap().h, matrix([[2, 1], [0, 1]]));
    for algorithm in CLASSICAL {
        assert_eq!(
            hermite(&Integers, &matrix([[6, 1], [12, 4]]), &using(algorithm))
                .unwrap()
                .h,
            matrix([[6, 1], [0, 2]])
        );
    }
    let extreme = matrix([[i64::MIN, i64::MAX], [i64::MIN + 1, i64::MIN]]);
    assert_eq!(
        check_hermite(&Integers, &extreme, &using(Auto)),
        check_hermite(&Integers, &extreme, &using(Bezout))
    );
}

#[test]
fn a_named_algorithm_runs_or_is_refused() {
    let a = matrix([[1, 2], [3, 4]]);
    assert!(matches!(
        hermite(&Integers, &a, &using(Euclid)),
        Err(hermith_forms::Error::Unsupported(_))
    ));
    assert!(smith(&Integers, &a, &using(Iliopoulos)).is_err());
    assert!(
        hermite(
            &PrimeField::new(5).unwrap(),
            &Matrix::filled(1, 1, 1),
            &using(Projection)
        )
        .is_err()
    );
}

#[test]
fn an_observer_can_cancel() {
    struct Impatient(AtomicUsize);
    impl Observer for Impatient {
        fn cancelled(&self) -> bool {
            self.0.fetch_add(1, Ordering::Relaxed) > 3
        }
    }
    let a = Matrix::from_fn(20, 20, |i, j| BigInt::from(i + 2).pow(j as u32));
    for algorithm in CLASSICAL
        .into_iter()
        .chain([Projection, Incremental, Bezout])
    {
        let options =
            using(algorithm).with_monitor(Monitor::new(Arc::new(Impatient(AtomicUsize::new(0)))));
        assert_eq!(
            hermite(&Integers, &a, &options),
            Err(hermith_matrix::Error::Cancelled.into())
        );
    }
}
