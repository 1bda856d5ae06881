//! The forms on slices of words, against those on big integers.

use hermith_forms::Algorithm::{Auto, Bareiss, Incremental};
use hermith_forms::internal::{tiny_hermite, tiny_smith};
use hermith_forms::{BigInt, Convention, Integers, Matrix, det, hermite, rank, smith};
use proptest::prelude::*;

use crate::common::{config, using};

/// Up to 4×4. Most have short entries with common factors, and some have extreme ones.
fn tiny() -> impl Strategy<Value = Matrix<i64>> {
    let short = prop_oneof![Just(0), -4..5i64, -4..5i64];
    let smooth = prop::sample::select(vec![0, 0, 0, 1, 2, 3, -4, 5, 6, -10, 12, 15, 30, 210]);
    let extreme =
        prop_oneof![12 => -4..5i64, 1 => Just(i64::MIN), 1 => Just(i64::MAX), 1 => any::<i64>()];
    let entries = prop_oneof![
        prop::array::uniform16(short),
        prop::array::uniform16(smooth),
        prop::array::uniform16(extreme),
    ];
    (0..=4usize, 0..=4usize, entries)
        .prop_map(|(m, n, entries)| Matrix::from_fn(m, n, |i, j| entries[4 * i + j]))
}

fn big(words: &[i64]) -> Vec<BigInt> {
    words.iter().map(|&x| x.into()).collect()
}

/// Whether so small a matrix has no excuse for an overflow.
fn must_fit(a: &Matrix<i64>) -> bool {
    a.entries().iter().all(|x| x.unsigned_abs() < 5)
}

fn check_hermite(a: &Matrix<i64>, convention: Convention, transform: bool) {
    let order = match convention {
        Convention::Row => a.rows(),
        _ => a.cols(),
    };
    let mut h = a.entries().to_vec();
    let mut u = vec![0; order * order];
    let wanted = transform.then_some(&mut u[..]);
    let Some(found) = tiny_hermite(
        a.entries(),
        (a.rows(), a.cols()),
        convention,
        &mut h,
        wanted,
    ) else {
        assert!(!must_fit(a));
        assert_eq!(h, a.entries());
        return;
    };
    let a = a.map(|&x| BigInt::from(x));
    let options = using(Auto)
        .with_convention(convention)
        .with_transform(transform);
    let expected = hermite(&Integers, &a, &options).unwrap();
    assert_eq!(found.cols, expected.h.cols());
    assert_eq!(big(&h[..a.rows() * found.cols]), expected.h.entries());
    assert_eq!(found.pivots(), expected.pivots);
    assert_eq!(found.algorithm, expected.algorithm);
    assert_eq!(
        transform.then(|| big(&u)),
        expected.u.map(Matrix::into_entries)
    );
    let inserted = hermite(&Integers, &a, &options.with_algorithm(Incremental)).unwrap();
    assert_eq!(expected.h, inserted.h);
    assert_eq!(expected.pivots, inserted.pivots);
}

fn check_smith(a: &Matrix<i64>, transform: bool) {
    let mut u = vec![0; a.rows() * a.rows()];
    let mut v = vec![0; a.cols() * a.cols()];
    let wanted = transform.then_some((&mut u[..], &mut v[..]));
    let Some(found) = tiny_smith(a.entries(), a.rows(), a.cols(), wanted) else {
        assert!(!must_fit(a));
        return;
    };
    let options = using(Auto).with_transform(transform);
    let expected = smith(&Integers, &a.map(|&x| x.into()), &options).unwrap();
    assert_eq!(big(found.invariants()), expected.invariants);
    assert_eq!(found.algorithm, expected.algorithm);
    assert_eq!(
        transform.then(|| big(&u)),
        expected.u.map(Matrix::into_entries)
    );
    assert_eq!(
        transform.then(|| big(&v)),
        expected.v.map(Matrix::into_entries)
    );
}

proptest! {
    #![proptest_config(config(20_000))]

    #[test]
    fn hermite_forms_are_the_same_or_give_up(a in tiny(), transform: bool) {
        for convention in [Convention::Row, Convention::Column, Convention::Pari] {
            check_hermite(&a, convention, transform);
        }
    }

    #[test]
    fn smith_forms_are_the_same_or_give_up(a in tiny()) {
        check_smith(&a, false);
        check_smith(&a, true);
    }
}

proptest! {
    #![proptest_config(config(500))]

    /// The named algorithm works on big integers.
    #[test]
    fn minors_on_words_are_those_on_big_integers(
        rows in 0..7usize,
        cols in 0..7usize,
        entries in prop::collection::vec(
            prop_oneof![30 => Just(0), 60 => -3..4i64, 9 => any::<i32>().prop_map(i64::from), 1 => Just(i64::MIN)],
            36,
        ),
    ) {
        let entry = |i, j| BigInt::from(entries[6 * i + j]);
        let a = Matrix::from_fn(rows, cols, entry);
        prop_assert_eq!(rank(&Integers, &a, &using(Auto))?.value, rank(&Integers, &a, &using(Bareiss))?.value);
        let square = Matrix::from_fn(rows, rows, entry);
        prop_assert_eq!(det(&Integers, &square, &using(Auto))?, det(&Integers, &square, &using(Bareiss))?);
    }
}

#[test]
fn other_shapes_and_lengths_are_declined() {
    let row = Convention::Row;
    assert!(tiny_hermite(&[1; 5], (5, 1), row, &mut [0; 5], None).is_none());
    assert!(tiny_hermite(&[1; 5], (2, 2), row, &mut [0; 5], None).is_none());
    assert!(tiny_hermite(&[1; 4], (2, 2), row, &mut [0; 3], None).is_none());
    assert!(tiny_hermite(&[1; 2], (2, 1), row, &mut [0; 2], Some(&mut [0])).is_none());
    assert!(tiny_smith(&[], usize::MAX, 2, None).is_none());
    assert!(tiny_smith(&[1; 2], 2, 1, Some((&mut [0], &mut [0]))).is_none());
}
