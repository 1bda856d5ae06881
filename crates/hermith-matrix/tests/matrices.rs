//! Storage, determinants and fraction-free solving.

use hermith_matrix::*;
use hermith_ring::{BigInt, Integers, Residues, Ring};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn matrix(rows: usize, cols: usize) -> impl Strategy<Value = Matrix<BigInt>> {
    let entry = prop_oneof![4 => (-2..3i64).prop_map(BigInt::from), 1 => any::<i128>().prop_map(BigInt::from)];
    prop::collection::vec(entry, rows * cols)
        .prop_map(move |v| Matrix::from_vec(rows, cols, v).unwrap())
}

fn laplace(a: &Matrix<BigInt>) -> BigInt {
    let n = a.rows();
    let term = |j| {
        &a[(0, j)] * laplace(&a.select(1..n, (0..n).filter(|&k| k != j))) * (1 - 2 * (j as i64 % 2))
    };
    if n == 0 {
        BigInt::ONE
    } else {
        (0..n).map(term).sum()
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn determinants_and_solutions((a, b) in (0..6usize, 0..3usize).prop_flat_map(|(n, k)| (matrix(n, n), matrix(n, k)))) {
        let (monitor, det) = (Monitor::default(), laplace(&a));
        prop_assert_eq!(&bareiss_det(&Integers, &a, &monitor)?, &det);
        prop_assert_eq!(&berkowitz_det(&Integers, &a, &monitor)?, &det);
        let ring = Residues::new(Integers, &12.into())?;
        prop_assert_eq!(berkowitz_det(&ring, &a.map(|x| ring.integer(x)), &monitor)?, ring.integer(&det));
        match bareiss_solve(&Integers, &a, &b, &monitor) {
            Ok(x) => {
                prop_assert_eq!(&x.denominator, &det);
                prop_assert_eq!(a.mul(&Integers, &x.numerators)?, b.map(|y| y * &det));
            }
            Err(error) => prop_assert_eq!((error, det), (Error::Singular, BigInt::ZERO)),
        }
    }

    #[test]
    fn profiles((b, c) in (0..6usize, 0..4usize, 0..6usize).prop_flat_map(|(m, k, n)| (matrix(m, k), matrix(k, n)))) {
        let a = b.mul(&Integers, &c)?;
        let RankProfile { rows, cols } = bareiss_rank_profile(&Integers, &a, &Monitor::default())?;
        for j in 0..a.cols() {
            let k = cols.partition_point(|&c| c <= j);
            let minor = |i: &[usize], j: &[usize]| laplace(&a.select([&rows[..k], i].concat(), [&cols[..k], j].concat()));
            prop_assert_ne!(minor(&[], &[]), BigInt::ZERO);
            prop_assert!((0..a.rows()).all(|i| minor(&[i], &[j]) == BigInt::ZERO));
        }
        let sparse = SparseMatrix::from_dense(&Integers, &a);
        prop_assert_eq!(sparse.transpose().to_dense(&Integers)?, a.transpose());
    }
}

#[test]
fn bad_shapes_are_errors() {
    let ragged = Matrix::<BigInt>::from_rows([vec![1, 2], vec![3]]).unwrap_err();
    assert_eq!(ragged.to_string(), "length of row 2: expected 2, found 1");
    let sparse = |rows, entries: Vec<_>| SparseMatrix::from_entries(&Integers, rows, rows, entries);
    assert_eq!(
        sparse(2, vec![(2, 0, BigInt::ONE)]),
        Err(Error::OutOfRange(2, 0))
    );
    let vast = sparse(
        1 << 30,
        vec![(5, 7, 1.into()), (9, 9, 2.into()), (5, 7, (-1).into())],
    )
    .unwrap();
    assert_eq!(
        vast.to_dense(&Integers),
        Err(Error::TooLarge(1 << 30, 1 << 30))
    );
    assert_eq!(
        vast.without_zero_lines().to_dense(&Integers),
        Matrix::from_rows([[2]])
    );
}
