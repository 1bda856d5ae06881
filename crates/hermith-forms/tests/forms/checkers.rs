//! The checkers accept right results, and refuse each kind of wrong one.

use hermith_forms::Algorithm::*;
use hermith_forms::*;
use hermith_matrix::Matrix;
use hermith_ring::*;
use proptest::prelude::*;

use crate::common::*;

/// The last row of U and of H times `factor`, which is no unit, still give U·A = H.
fn check_spoilt_hermite<R: PrincipalRing>(ring: &R, a: &Matrix<R::Elem>, factor: &R::Elem) {
    let form = hermite(ring, a, &using(Auto).with_transform(true)).unwrap();
    let mut h = form.h;
    let mut u = form.u.unwrap();
    verify::hermite(ring, a, &h, &u, Convention::Row).unwrap();
    if let Some(last) = h.rows().checked_sub(1) {
        let right = h.clone();
        h.scale_row(ring, last, factor);
        u.scale_row(ring, last, factor);
        let is_spoilt = ring.modulus().is_none() || h != right;
        let verdict = verify::hermite(ring, a, &h, &u, Convention::Row);
        assert_eq!(verdict.is_err(), is_spoilt);
    }
}

/// The same for the last row of U, and for the last column of V.
fn check_spoilt_smith<R: PrincipalRing>(ring: &R, a: &Matrix<R::Elem>, factor: &R::Elem) {
    let form = smith(ring, a, &using(Auto).with_transform(true)).unwrap();
    let u = form.u.unwrap();
    let v = form.v.unwrap();
    verify::smith(ring, a, &form.invariants, &u, &v).unwrap();
    let is_refused = |u: &Matrix<R::Elem>, v: &Matrix<R::Elem>| {
        let s = u.mul(ring, a).unwrap().mul(ring, v).unwrap();
        let diagonal = (0..s.rows().min(s.cols())).map(|k| s[(k, k)].clone());
        let invariants: Vec<_> = diagonal.filter(|x| !ring.is_zero(x)).collect();
        verify::smith(ring, a, &invariants, u, v).is_err()
    };
    let spoil = |mut square: Matrix<R::Elem>| {
        square.scale_row(ring, square.rows() - 1, factor);
        square
    };
    assert!(a.rows() == 0 || is_refused(&spoil(u.clone()), &v));
    assert!(a.cols() == 0 || is_refused(&u, &spoil(v.transpose()).transpose()));
}

fn check_spoilt<R: PrincipalRing>(ring: &R, a: &Matrix<BigInt>, factor: u8) {
    let a = a.map(|x| ring.integer(x));
    let factor = ring.integer(&factor.into());
    check_spoilt_hermite(ring, &a, &factor);
    check_spoilt_smith(ring, &a, &factor);
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn a_transform_with_a_scaled_line_is_refused(a in awkward(7)) {
        check_spoilt(&Integers, &a, 2);
        check_spoilt(&Rationals::default(), &a, 0);
        check_spoilt(&PrimeField::new(7).unwrap(), &a, 0);
        check_spoilt(&Residues::new(Integers, &360.into()).unwrap(), &a, 2);
    }
}

#[test]
fn the_checkers_refuse_singular_transforms_and_wrong_forms() {
    let a = matrix([[1, 2], [2, 4], [3, 6]]);
    let twice = |x: &Matrix<BigInt>| x.map(|y| y * 2);
    let form = hermite(&Integers, &a, &using(Auto).with_transform(true)).unwrap();
    let mut u = form.u.unwrap();
    let check = |h: &_, u: &_| {
        verify::hermite(&Integers, &a, h, u, Convention::Row)
            .unwrap_err()
            .to_string()
    };
    assert_eq!(
        check(&twice(&form.h), &twice(&u)),
        "the transform is not invertible"
    );
    assert_eq!(
        check(&a, &Matrix::identity(&Integers, 3)),
        "H is not in echelon form"
    );
    u.scale_row(&Integers, 2, &2.into());
    assert_eq!(check(&form.h, &u), "the transform is not invertible");
    assert_eq!(
        check(
            &Matrix::zero(&Integers, 3, 2),
            &Matrix::zero(&Integers, 3, 3)
        ),
        "the transform is not invertible"
    );
    let form = smith(&Integers, &a, &using(Auto).with_transform(true)).unwrap();
    let u = form.u.unwrap();
    let v = form.v.unwrap();
    assert!(verify::smith(&Integers, &a, &[2.into()], &u, &twice(&v)).is_err());
    assert!(verify::smith(&Integers, &a, &[], &u, &Matrix::zero(&Integers, 2, 2)).is_err());
    assert!(verify::kernel(&Integers, &a, &matrix([[4, -2]])).is_err());
    let ring = Residues::new(Integers, &4.into()).unwrap();
    assert!(
        verify::hermite(
            &ring,
            &matrix([[2, 1]]),
            &matrix([[2, 1]]),
            &matrix([[1]]),
            Convention::Row
        )
        .is_err()
    );
}

#[test]
fn the_checkers_refuse_wrong_inverses() {
    let shear = matrix([[1, 1], [0, 1]]);
    verify::inverse(&Integers, &shear, &matrix([[1, -1], [0, 1]])).unwrap();
    assert!(verify::inverse(&Integers, &shear, &shear).is_err());
    assert!(verify::inverse(&Integers, &matrix([[1, 0]]), &matrix([[1], [0]])).is_err());

    // The projection takes H back to A, which is enough over Z/4 only.
    let a = matrix([[1, 0], [0, 0]]);
    let identity = Matrix::identity(&Integers, 2);
    let ring = Residues::new(Integers, &4.into()).unwrap();
    for convention in [Convention::Row, Convention::Column] {
        let failure = verify::hermite_inverse(&Integers, &a, &identity, &a, convention);
        assert_eq!(
            failure.unwrap_err().to_string(),
            "U_inverse does not undo U"
        );
        verify::hermite_inverse(&ring, &a, &identity, &a, convention).unwrap();
        assert!(
            verify::hermite_inverse(&ring, &a, &identity, &a.map(|x| x * 2), convention).is_err()
        );
    }
}
