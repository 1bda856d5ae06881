//! Dense and sparse input give the same results.

use hermith::runtime::internal::Thresholds;
use hermith::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn storage_does_not_matter(m in 0..9usize, n in 0..9usize, values in prop::collection::vec(prop_oneof![4 => Just(0), 2 => -4..5i64, 1 => any::<i64>()], 64)) {
        let dense = Matrix::from_fn(m, n, |i, j| BigInt::from(values[8 * i + j]));
        let sparse = SparseMatrix::from_dense(&Integers, &dense);
        let options = &Options::default().with_thresholds(Thresholds::Shrunk);
        prop_assert_eq!(cokernel(&Integers, &sparse, options)?.value, cokernel(&Integers, &dense, options)?.value);
        prop_assert_eq!(divisors(&Integers, &sparse, options)?.value, divisors(&Integers, &dense, options)?.value);
        prop_assert_eq!(rank(&Integers, &sparse, options)?.value, hermite(&Integers, &dense, options)?.rank());
        prop_assert_eq!(kernel(&Integers, &sparse, options)?.value.rows(), n - image(&Integers, &sparse, options)?.value.rows());
        let square = dense.mul(&Integers, &dense.transpose())?;
        prop_assert_eq!(mul(&Integers, &sparse, &dense.transpose(), options)?, square);
    }
}

#[test]
fn a_vast_sparse_matrix_is_never_made_dense() {
    let a =
        SparseMatrix::from_entries(&Integers, 1 << 31, 1 << 31, [(7, 9, BigInt::from(6))]).unwrap();
    let group = cokernel(&Integers, &a, &Options::default()).unwrap().value;
    assert_eq!(
        (group.free_rank, group.torsion),
        ((1 << 31) - 1, vec![6.into()])
    );
    assert!(matches!(
        hermite(&Integers, &a, &Options::default()),
        Err(Error::Matrix(matrix::Error::TooLarge(..)))
    ));
}
