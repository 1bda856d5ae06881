//! Worked examples of the calls that answer one question.

use hermith_forms::{Algorithm, Convention, Options};
use hermith_matrix::{Matrix, SparseMatrix};
use hermith_prufer::{Elem, Ideal, NumberRing, PruferDomain};
use hermith_pseudo::*;

/// Z[ω] with ω² = ω − 6, where (2, ω) has order 3 in the class group.
fn ring() -> NumberRing {
    NumberRing::new(&[6, -1, 1].map(Into::into)).unwrap()
}

/// The matrix with the entries a + b·ω.
fn map<const N: usize>(
    ring: &NumberRing,
    rows: &[[(i64, i64); N]],
) -> PseudoMatrix<Elem<NumberRing>> {
    let matrix = Matrix::from_fn(rows.len(), N, |i, j| {
        let (a, b) = rows[i][j];
        ring.fractions().element(vec![a.into(), b.into()])
    });
    PseudoMatrix::from_matrix(ring, matrix).unwrap()
}

fn assert_same(
    ring: &NumberRing,
    found: &[Ideal<Elem<NumberRing>>],
    expected: &[Ideal<Elem<NumberRing>>],
) {
    assert_eq!(found.len(), expected.len());
    assert!(
        found
            .iter()
            .zip(expected)
            .all(|(x, y)| ring.ideals_equal(x, y))
    );
}

#[test]
fn inverses_imply_transforms() {
    let ring = &ring();
    let a = map(ring, &[[(2, 0), (0, 1)], [(4, 0), (3, 1)]]);
    let options = Options::default().with_inverse(true);
    for convention in [Convention::Row, Convention::Column, Convention::Pari] {
        let options = options.clone().with_convention(convention);
        let form = hermite(ring, a.matrix(), a.source(), &options).unwrap();
        let u = form.u.unwrap();
        verify::inverse(ring, &u, &form.u_inverse.unwrap()).unwrap();
        assert!(verify::inverse(ring, &u, a.matrix()).is_err());
    }
    let form = smith(ring, &a, &options).unwrap();
    let found = form.transforms.unwrap();
    verify::inverse(
        ring,
        found.left.matrix(),
        form.left_inverse.unwrap().matrix(),
    )
    .unwrap();
    verify::inverse(
        ring,
        found.right.matrix(),
        form.right_inverse.unwrap().matrix(),
    )
    .unwrap();
}

#[test]
fn the_sum_of_the_columns_is_the_image() {
    let ring = &ring();
    let options = &Options::default();
    let a = map(ring, &[[(2, 0), (0, 1)]]);
    let [first, second] = [0, 1].map(|j| a.select([0], [j]).columns());
    let both = sum(ring, &first, &second, options).unwrap().value;
    assert!(modules_equal(ring, &both, &a.columns(), options).unwrap());
    assert!(!modules_equal(ring, &both, &first, options).unwrap());
    assert!(!modules_equal(ring, &first, &both, options).unwrap());
    assert_eq!(rank(ring, &a, options).unwrap().value, 1);
}

#[test]
fn a_sum_refuses_ideals_that_are_miscounted_on_both_sides() {
    let ring = &ring();
    let mut a = map(ring, &[[(2, 0), (0, 1)]]).columns();
    let mut b = a.clone();
    b.ideals.extend(a.ideals.pop());
    assert!(sum(ring, &a, &b, &Options::default()).is_err());
}

#[test]
fn the_determinant_is_by_the_algorithm_that_is_named() {
    let ring = &ring();
    let a = map(ring, &[[(0, 0), (0, 1)], [(2, 0), (3, 1)]]);
    let found = det(ring, &a, &Options::default()).unwrap();
    assert_eq!(
        found.value,
        ring.fractions().element(vec![0.into(), (-2).into()])
    );
    let by = |algorithm| det(ring, &a, &Options::default().with_algorithm(algorithm));
    for algorithm in [Algorithm::Bareiss, Algorithm::Berkowitz] {
        let named = by(algorithm).unwrap();
        assert_eq!((&named.value, named.algorithm), (&found.value, algorithm));
    }
    assert!(by(Algorithm::Valence).is_err());
}

#[test]
fn the_steinitz_ideal_of_a_column_is_in_the_class_of_its_entries() {
    let ring = &ring();
    let a = map(ring, &[[(2, 0)], [(0, 1)]]);
    let found = steinitz_ideal(ring, &a, &Options::default()).unwrap();
    let quotient = ring
        .ideal_quotient(&found, &ring.ideal(a.matrix().entries()))
        .unwrap();
    assert_eq!(ring.simplify(&quotient).generators().len(), 1);
}

#[test]
fn determinantal_ideals_are_those_of_the_smith_form() {
    let ring = &ring();
    let a = map(
        ring,
        &[
            [(1, 0), (5, 0), (0, 0)],
            [(0, 0), (2, 0), (0, 1)],
            [(0, 0), (4, 0), (0, 2)],
        ],
    );
    let expected = smith(ring, &a, &Options::default())
        .unwrap()
        .determinantal_ideals(ring);
    let found = determinantal_ideals(ring, &a, &Options::default()).unwrap();
    assert_same(ring, &found.value, &expected);
    let sparse = SparseMatrix::from_dense(ring.fractions(), a.matrix());
    for algorithm in [Algorithm::Elimination, Algorithm::Bezout] {
        let map =
            SparseMap::new(ring, &sparse, &Options::default().with_algorithm(algorithm)).unwrap();
        let torsion = map.torsion().unwrap();
        assert_eq!(torsion.algorithm, algorithm);
        assert_eq!(map.units() + torsion.value.source().len(), 2);
        assert_same(ring, &map.determinantal_ideals().unwrap().value, &expected);
    }
}
