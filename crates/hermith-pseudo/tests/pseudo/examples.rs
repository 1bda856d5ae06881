//! Single cases with known answers, and refusals.

use hermith_forms::{Algorithm, Convention, Options};
use hermith_matrix::Matrix;
use hermith_prufer::{Bare, PruferDomain};
use hermith_pseudo::*;
use hermith_ring::{Domain, Ring};

use crate::domains::{elliptic_curve, number_ring};

/// Derived ideal arithmetic lets generators swell, so this is as large as the bare trait is tried.
#[test]
fn the_bare_trait_finds_the_same_ideals() {
    let (ring, atoms) = number_ring(&[5, 0, 1], &[&[2], &[1, 1], &[0], &[3]]);
    let bare = Bare(ring.clone());
    let matrix = Matrix::from_vec(2, 2, atoms).unwrap();
    for matrix in [matrix.select_rows([0]), matrix] {
        let a = PseudoMatrix::from_matrix(&ring, matrix).unwrap();
        let found = smith(
            &bare,
            &a,
            &Options::default().with_algorithm(Algorithm::Bezout),
        )
        .unwrap()
        .invariants;
        let expected = smith(&ring, &a, &Options::default()).unwrap().invariants;
        assert!(
            found.len() == expected.len()
                && found
                    .iter()
                    .zip(&expected)
                    .all(|(x, y)| ring.ideals_equal(x, y))
        );
    }
}

#[test]
fn a_point_of_an_elliptic_curve_is_not_principal() {
    let (ring, atoms) = elliptic_curve(5);
    let a = PseudoMatrix::from_matrix(&ring, Matrix::from_rows([atoms[2..].to_vec()]).unwrap())
        .unwrap();
    // Every function has at least two zeros, but this ideal has index 5.
    assert_eq!(
        smith(&ring, &a, &Options::default()).unwrap().invariants[0].generators(),
        &atoms[2..]
    );
    assert!(!torsion_isomorphic(&ring, &a, &a.select(0..1, 0..1), &Options::default()).unwrap());
}

#[test]
fn false_claims_and_bad_input_are_refused() {
    let (ring, atoms) = number_ring(&[5, 0, 1], &[&[2], &[1, 1]]);
    let k = ring.fractions();
    let units = vec![ring.unit_ideal(); 2];
    let a = Matrix::from_rows([atoms.clone()]).unwrap();
    let mut form = hermite(
        &ring,
        &a,
        &units,
        &Options::default()
            .with_convention(Convention::Column)
            .with_transform(true),
    )
    .unwrap();
    form.ideals[1] = form.ideals[1].scaled(k, &atoms[0]);
    let failure = verify::hermite(
        &ring,
        [&a, &form.h, &form.u.unwrap()],
        &units,
        &form.ideals,
        Convention::Column,
    );
    assert_eq!(
        failure.unwrap_err().to_string(),
        "the transform is not invertible"
    );
    let half = Matrix::from_rows([[k.one(), k.divide(&atoms[1], &atoms[0]).unwrap()]]).unwrap();
    assert_eq!(
        PseudoMatrix::from_matrix(&ring, half)
            .unwrap_err()
            .to_string(),
        "the entry in row 1, column 2 is not in the ring"
    );
    assert!(
        complete(
            &ring,
            &PseudoMatrix::from_matrix(&ring, a).unwrap(),
            &Options::default()
        )
        .is_err()
    );
}
