//! Sparse matrices over Prüfer domains, against the dense forms.

use hermith_forms::{Algorithm, Options};
use hermith_matrix::{Matrix, SparseMatrix};
use hermith_prufer::{Elem, NumberRing, PruferDomain};
use hermith_pseudo::{PseudoMatrix, SparseMap, smith};
use hermith_ring::Ring;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn element(ring: &NumberRing, (a, b): (i64, i64)) -> Elem<NumberRing> {
    ring.fractions().element(vec![a.into(), b.into()])
}

fn by_elimination() -> Options {
    Options::default().with_algorithm(Algorithm::Elimination)
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::with_cases(100) })]

    /// Over Z[√10], where 3 + √10 is a unit and (2, √10) is not principal.
    #[test]
    fn elimination_keeps_the_invariants(
        (m, n) in (0..7usize, 0..7usize),
        pairs in prop::collection::vec(prop_oneof![8 => Just((0, 0)), 1 => Just((3, 1)), 3 => (-3..4i64, -1..2i64)], 36),
    ) {
        let ring = NumberRing::new(&[-10, 0, 1].map(Into::into))?;
        let dense = Matrix::from_fn(m, n, |i, j| element(&ring, pairs[6 * i + j]));
        let map = SparseMap::new(&ring, &SparseMatrix::from_dense(ring.fractions(), &dense), &by_elimination())?;
        let expected = smith(&ring, &PseudoMatrix::from_matrix(&ring, dense)?, &Options::default())?.invariants;
        let found = map.smith()?.invariants;
        prop_assert_eq!([map.rank()?.value, found.len()], [expected.len(); 2]);
        prop_assert!(found.iter().zip(&expected).all(|(a, b)| a.generators() == b.generators()));
    }
}

/// In Z[ω] with ω² = ω − 6, the ideal P = (2, ω) has order 3 in the class group. The cokernel of
/// the column (2, ω) is P.
#[test]
fn the_steinitz_class_is_that_of_the_cokernel_and_not_its_inverse() {
    let ring = NumberRing::new(&[6, -1, 1].map(Into::into)).unwrap();
    let k = ring.fractions();
    let column = [element(&ring, (2, 0)), element(&ring, (0, 1))];
    let a = SparseMatrix::from_entries(
        k,
        5,
        3,
        [(1, 2, column[0].clone()), (4, 2, column[1].clone())],
    )
    .unwrap();
    let steinitz = SparseMap::new(&ring, &a, &by_elimination())
        .unwrap()
        .steinitz()
        .unwrap();
    assert!(ring.ideals_equal(
        &steinitz.scaled(k, &k.integer(&2.into())),
        &ring.ideal(&column)
    ));
}
