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
        let monitor = Monitor::default();
        let det = laplace(&a);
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

    #[test]
    fn sparse_entries_add_up_in_any_order(mut entries in prop::collection::vec((0..3usize, 0..4usize, -2..3i32), 0..9), sorted: bool) {
        if sorted {
            entries.sort_unstable();
        }
        let mut sums = Matrix::zero(&Integers, 3, 4);
        for &(i, j, x) in &entries {
            sums[(i, j)] += x;
        }
        let entries = entries.into_iter().map(|(i, j, x)| (i, j, x.into()));
        prop_assert_eq!(SparseMatrix::from_entries(&Integers, 3, 4, entries)?, SparseMatrix::from_dense(&Integers, &sums));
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

#[test]
fn literals_are_rows() {
    let a: Matrix<BigInt> = matrix![[1, 2, 3,], [4, 5, -6],];
    assert_eq!(a, Matrix::from_rows([[1, 2, 3], [4, 5, -6]]).unwrap());
    let long: Matrix<BigInt> = matrix![[BigInt::ONE << 70u8], [1.into()]];
    assert_eq!(long.entries(), [BigInt::ONE << 70u8, BigInt::ONE]);
    assert_eq!(Matrix::zero(&Integers, 0, 0), matrix![]);
}

#[test]
fn columns_align_by_characters_at_any_width() {
    let a: Matrix<&str> = matrix![["α", "1"], ["-β", "x^2"]];
    assert_eq!(a.to_string(), "[ α   1]\n[-β x^2]");
    let long = "7".repeat(70_000);
    let a: Matrix<&str> = matrix![[&long[..]], ["1"]];
    assert_eq!(
        a.to_string(),
        format!("[{long}]\n[{}1]", " ".repeat(69_999))
    );
}

#[test]
fn vast_shapes_print_briefly() {
    let n = 1_000_000_000;
    assert_eq!(
        Matrix::filled(n, 0, 0).to_string(),
        "[empty 1000000000×0 matrix]"
    );
    let text = |entries: Vec<_>| {
        SparseMatrix::from_entries(&Integers, 2, n, entries)
            .unwrap()
            .to_string()
    };
    assert_eq!(
        text(vec![]),
        "sparse 2×1000000000 matrix with 0 nonzero entries"
    );
    assert_eq!(
        text(vec![(1, 5, BigInt::ONE)]),
        "sparse 2×1000000000 matrix with 1 nonzero entry\n(1, 5) 1"
    );
}

#[cfg(feature = "serde")]
mod serde {
    use serde_json::{from_value, json, to_value};

    use super::*;

    #[test]
    fn matrices_read_back() {
        for a in [matrix![[0, -2], [3, 0]], Matrix::zero(&Integers, 0, 3)] {
            let sparse = SparseMatrix::from_dense(&Integers, &a);
            assert_eq!(
                from_value::<Matrix<BigInt>>(to_value(&a).unwrap()).unwrap(),
                a
            );
            assert_eq!(
                from_value::<SparseMatrix<BigInt>>(to_value(&sparse).unwrap()).unwrap(),
                sparse
            );
        }
    }

    #[test]
    fn a_dense_matrix_must_be_full() {
        let read = |n: usize, entries| {
            from_value::<Matrix<u64>>(json!({"rows": n, "cols": n, "entries": entries}))
        };
        let refusal = read(2, json!([1, 2, 3])).unwrap_err();
        assert_eq!(
            refusal.to_string(),
            "number of entries: expected 4, found 3"
        );
        // The number of entries would wrap round to 0.
        assert!(read(1 << (usize::BITS / 2), json!([])).is_err());
    }

    #[test]
    fn sparse_entries_must_be_as_stored() {
        let refusal = |entries| {
            let given = json!({"rows": 2, "cols": 2, "entries": entries});
            from_value::<SparseMatrix<u64>>(given)
                .unwrap_err()
                .to_string()
        };
        assert_eq!(
            refusal(json!([[0, 2, 1]])),
            Error::OutOfRange(0, 2).to_string()
        );
        assert!(refusal(json!([[1, 0, 1], [0, 1, 1]])).contains("must ascend"));
        assert!(refusal(json!([[1, 0, 1], [1, 0, 1]])).contains("without repeats"));
        assert_eq!(
            refusal(json!([[0, 0, 0]])),
            "a sparse matrix stores no zeros"
        );
    }
}
