//! Systems, kernels, lattices and LLL.

use crate::common::*;
use crate::reduction::is_lll_reduced;
use hermith_forms::Algorithm::*;
use hermith_forms::*;
use hermith_matrix::Matrix;
use hermith_ring::*;
use proptest::prelude::*;

fn check_system<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<BigInt>,
    noise: &[i8],
    options: &Options,
) -> Matrix<R::Elem> {
    let a = a.map(|x| ring.integer(x));
    let vector = |len| Matrix::from_fn(len, 2, |i, j| ring.integer(&noise[2 * i + j].into()));
    let reachable = a.mul(ring, &vector(a.cols())).unwrap();
    let found = solve(ring, &a, &reachable, options).unwrap().value;
    verify::solution(ring, &a, &found.x.unwrap(), &reachable).unwrap();
    match solve(ring, &a, &vector(a.rows()), options).unwrap().value.x {
        Ok(x) => verify::solution(ring, &a, &x, &vector(a.rows())).unwrap(),
        Err(witness) => verify::no_solution(ring, &a, &vector(a.rows()), &witness).unwrap(),
    }
    assert!(
        a.mul(ring, &found.kernel.transpose())
            .unwrap()
            .is_zero(ring)
    );
    found.kernel
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn systems(a in awkward(9), noise in prop::collection::vec(-9..9i8, 18), lll: bool) {
        for algorithm in [Auto, Projection, Iliopoulos] {
            let basis = check_system(&Integers, &a, &noise, &using(algorithm).with_lll(lll));
            verify::kernel(&Integers, &a, &basis)?;
            prop_assert!(!lll || is_lll_reduced(&basis));
        }
        check_system(&GaussianIntegers, &a, &noise, &using(Auto));
        check_system(&Rationals::default(), &a, &noise, &using(Auto));
        check_system(&PrimeField::new(3)?, &a, &noise, &using(Auto));
        // The kernel and the image of a map on (Z/12)ⁿ have 12ⁿ elements between them.
        let ring = Residues::new(Integers, &12.into())?;
        let size = |basis: Matrix<BigInt>| -> BigInt { basis.iter_rows().map(|row| 12 / row.iter().find(|x| x.bits() > 0).unwrap()).product() };
        let span = image(&ring, &a.map(|x| ring.integer(x)), &using(Auto))?.value;
        prop_assert_eq!(size(check_system(&ring, &a, &noise, &using(Auto))) * size(span), BigInt::from(12).pow(a.cols() as u32));
    }

    #[test]
    fn lattices(a in awkward(8)) {
        let options = &using(Auto);
        let half = a.rows() / 2;
        let span = |rows: &Matrix<BigInt>| Lattice::new(&Integers, rows, options).unwrap();
        let x = span(&a.select_rows(0..half).map(|x| x * 2));
        let y = span(&a.select_rows(half..a.rows()).map(|x| x * 3));
        let sum = x.sum(&y, options)?;
        let meet = x.intersection(&y, options)?;
        prop_assert_eq!(sum.basis().rows() + meet.basis().rows(), x.basis().rows() + y.basis().rows());
        prop_assert!(meet.basis().iter_rows().all(|v| x.contains(v).unwrap() && y.contains(v).unwrap()));
        prop_assert_eq!(&x.intersection(&sum, options)?, &x);
        let all = span(&a);
        prop_assert_eq!(span(&a.map(|x| x * 4)).intersection(&span(&a.map(|x| x * 6)), options)?, span(&a.map(|x| x * 12)));
        prop_assert_eq!(all.saturation(options)?, span(&kernel(&Integers, &kernel(&Integers, &a, options)?.value, options)?.value));
        prop_assert_eq!(span(&lll(all.basis(), options)?), all);
    }
}

#[test]
fn groups() {
    let group = cokernel(&Integers, &matrix([[4, 0], [0, 6], [0, 0]]), &using(Auto))
        .unwrap()
        .value;
    assert_eq!(
        (group.free_rank, &group.torsion[..]),
        (1, &[2, 12].map(BigInt::from)[..])
    );
    let p = BigInt::from(1_000_003);
    let q = BigInt::from(4_294_967_311u64);
    let hard = ((BigInt::ONE << 521) - 1) * ((BigInt::ONE << 607) - 1);
    let split = prime_powers(&[2.into(), 12.into(), &p * &p * &q, &hard * 3]);
    let expected = [
        (2.into(), 1),
        (2.into(), 2),
        (3.into(), 1),
        (3.into(), 1),
        (p, 2),
        (q, 1),
    ];
    assert_eq!(
        (&split.powers[..], &split.unfactored[..]),
        (&expected[..], &[hard][..])
    );
    let ring = Residues::new(Integers, &8.into()).unwrap();
    let lattice = Lattice::new(&ring, &matrix([[4, 1]]), &using(Auto)).unwrap();
    assert!(
        lattice.contains(&[0, 6].map(BigInt::from)).unwrap()
            && !lattice.contains(&[0, 1].map(BigInt::from)).unwrap()
    );
}

#[test]
fn orders_list_prime_powers_before_what_resisted() {
    let mut split = prime_powers(&[2.into(), 36.into()]);
    split.unfactored.push(6.into());
    assert_eq!(split.orders(), [2, 4, 9, 6].map(BigInt::from));
}

#[test]
fn a_lattice_contains_rows_if_it_contains_each() {
    let lattice = Lattice::new(&Integers, &matrix([[2, 0], [0, 3]]), &using(Auto)).unwrap();
    assert_eq!(lattice.contains_rows(&matrix([[2, 3], [4, 0]])), Ok(true));
    assert_eq!(lattice.contains_rows(&matrix([[2, 3], [1, 0]])), Ok(false));
    assert_eq!(lattice.contains_rows(&matrix::<0, 2>([])), Ok(true));
    assert!(lattice.contains_rows(&matrix([[2, 3, 0]])).is_err());
}
