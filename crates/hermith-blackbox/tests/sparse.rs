//! The black-box and sparse routes against the dense ones.

use hermith_blackbox::contents::{PolynomialBox, find_contents};
use hermith_blackbox::*;
use hermith_forms::{Algorithm, Options};
use hermith_matrix::{Matrix, Monitor, SparseMatrix, berkowitz_charpoly};
use hermith_modular::Context;
use hermith_ring::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Any shape and rank, with 2-, 3- and large torsion.
fn sample(largest: usize) -> impl Strategy<Value = Matrix<BigInt>> {
    (0..=largest, 0..=largest, 0..=largest, any::<u64>()).prop_map(|(m, r, n, seed)| {
        let random = &mut Context::new(seed, Monitor::default());
        let scales: Vec<i128> = (0..r)
            .map(|_| [1, 1, 2, 3, 12, 1 << 30, (1 << 61) - 1][random.draw(0, 6) as usize])
            .collect();
        let left = Matrix::from_fn(m, r, |_, k| BigInt::from(scales[k]) * random.draw(-1, 1));
        left.mul(
            &Integers,
            &Matrix::from_fn(r, n, |_, _| (random.draw(-2, 2) / 2).into()),
        )
        .unwrap()
    })
}

fn same_smith<R: PrincipalRing>(ring: &R, a: &Matrix<BigInt>, algorithm: Algorithm, seed: u64) {
    let a = a.map(|x| ring.integer(x));
    let options = Options::default().with_seed(seed);
    let found = smith(
        ring,
        &SparseMatrix::from_dense(ring, &a),
        &options.clone().with_algorithm(algorithm),
    )
    .unwrap();
    assert_eq!(
        found.invariants,
        hermith_forms::smith(ring, &a, &options).unwrap().invariants
    );
    assert!(found.algorithm == algorithm && found.error_bound <= options.epsilon);
}

/// A matrix that is never stored: (i·j mod 5).
struct Table(usize);

impl BlackBox for Table {
    fn rows(&self) -> usize {
        self.0
    }

    fn cols(&self) -> usize {
        self.0
    }

    fn apply(&self, field: &PrimeField, x: &[u64]) -> Vec<u64> {
        (0..self.0)
            .map(|i| {
                (0..self.0).fold(0, |sum, j| {
                    field.add(&sum, &field.mul(&((i * j % 5) as u64), &x[j]))
                })
            })
            .collect()
    }

    fn apply_transpose(&self, field: &PrimeField, y: &[u64]) -> Vec<u64> {
        self.apply(field, y)
    }

    fn norm_bits(&self) -> u64 {
        u64::from(self.0.ilog2()) + 3
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), max_shrink_iters: 0, ..ProptestConfig::with_cases(40) })]

    #[test]
    fn monte_carlo_routes(a in sample(6), seed: u64) {
        same_smith(&Integers, &a, Algorithm::Giesbrecht, seed);
        let sparse = SparseMatrix::from_dense(&Integers, &a);
        let options = Options::default().with_seed(seed);
        let first = giesbrecht::determinantal_divisors(&sparse, &options)?.value;
        let right = hermith_forms::divisors(&Integers, &a, &options)?.value;
        prop_assert_eq!(wiedemann::rank(&sparse, &options)?.value, right.len());
        prop_assert_eq!(first.multiples.len(), right.len());
        for (multiple, divisor) in first.multiples.iter().zip(&right) {
            let excess = (2..first.exact_from).fold(Integers.divide(multiple, divisor).unwrap(), |x, p| hermith_forms::internal::coprime_part(&Integers, &x, &p.into()));
            prop_assert_eq!(excess, BigInt::ONE);
        }
    }

    #[test]
    fn valence_and_elimination(a in sample(20), seed: u64) {
        same_smith(&Integers, &a, Algorithm::Valence, seed);
        same_smith(&Integers, &a, Algorithm::Elimination, seed);
        same_smith(&Rationals::default(), &a, Algorithm::Elimination, seed);
        same_smith(&PrimeField::new(3)?, &a, Algorithm::Elimination, seed);
        same_smith(&PrimeField::new((1 << 61) - 1)?, &a, Algorithm::Elimination, seed);
        same_smith(&Residues::new(Integers, &360.into())?, &a, Algorithm::Elimination, seed);
        same_smith(&GaussianIntegers, &a.map(|x| x % 5), Algorithm::Elimination, seed);
    }

    #[test]
    fn composed_boxes(n in 1..7usize, k in 1..7usize, terms in prop::collection::vec(-3..4i64, 20), p in prop::sample::select(vec![2, 65521])) {
        let terms: Vec<BigInt> = terms.into_iter().map(BigInt::from).collect();
        let toeplitz = Toeplitz::new(n, k, terms[..n + k - 1].to_vec())?;
        let options = Options::default().with_seed(1);
        let dense = Matrix::from_fn(n, k, |i, j| terms[k - 1 + i - j].clone());
        let a = Composed::new(Composed::new(&toeplitz, Diagonal(terms[13..13 + k].to_vec()))?, Transposed(&toeplitz))?;
        let dense = dense.mul(&Integers, &Matrix::diagonal(&Integers, k, k, &terms[13..]))?.mul(&Integers, &dense.transpose())?;
        prop_assert_eq!(wiedemann::det(&a, &options)?.value, hermith_forms::det(&Integers, &dense, &options)?.value);

        let field = PrimeField::new(p)?;
        let ring = Polynomials::new(field);
        let f = wiedemann::minimal_polynomial(&a, &field, &options)?.value;
        let dense = dense.map(|x| field.integer(x));
        let powers: Vec<_> = std::iter::successors(Some(Matrix::identity(&field, n)), |x| x.mul(&field, &dense).ok()).take(n + 1).map(Matrix::into_entries).collect();
        let powers: Matrix<u64> = Matrix::from_rows(powers)?;
        prop_assert_eq!(f.degree(), Some(hermith_forms::rank(&field, &powers, &options)?.value));
        prop_assert!(Matrix::from_fn(1, n + 1, |_, i| f.coefficients().get(i).copied().unwrap_or(0)).mul(&field, &powers)?.is_zero(&field));
        prop_assert!(ring.divide(&ring.polynomial(berkowitz_charpoly(&field, &dense, &options.monitor)?), &f).is_some());
    }

    #[test]
    fn cancelling_across_dimensions_changes_nothing(facets in prop::collection::vec(prop::collection::btree_set(0..9u8, 0..5), 0..40)) {
        let complex = ChainComplex::from_facets(&facets.into_iter().map(Vec::from_iter).collect::<Vec<_>>())?;
        prop_assert_eq!(homology(&complex, &Options::default().with_seed(1))?.value, homology(&complex, &Options::default().with_seed(1).with_algorithm(Algorithm::Projection))?.value);
    }
}

#[test]
fn a_box_that_is_never_stored() {
    let dense = Matrix::from_fn(12, 12, |i, j| BigInt::from(i * j % 5));
    let expected = hermith_forms::smith(&Integers, &dense, &Options::default().with_seed(1))
        .unwrap()
        .invariants;
    assert_eq!(
        giesbrecht::smith(&Table(12), &Options::default().with_seed(1))
            .unwrap()
            .invariants,
        expected
    );
    assert!(
        giesbrecht::smith(
            &Table(12),
            &Options::default().with_seed(1).with_epsilon(0.0)
        )
        .is_err()
    );
    assert_eq!(
        berlekamp_massey(&PrimeField::new(101).unwrap(), &[0, 1, 1, 2, 3, 5]).coefficients(),
        [100, 100, 1]
    );
}

/// y³ − y is a multiple of 6 at every integer, but has content 1.
#[test]
fn contents_are_right_at_small_primes() {
    struct Cubic;
    impl PolynomialBox for Cubic {
        fn count(&self) -> usize {
            3
        }
        fn variables(&self) -> usize {
            1
        }
        fn degree(&self) -> usize {
            3
        }
        fn coefficient_bits(&self) -> u64 {
            5
        }
        fn evaluate(&self, field: &PrimeField, point: &[u64], _: u64) -> Option<Vec<u64>> {
            let value = field.sub(&field.pow(&point[0], 3), &point[0]);
            Some(vec![value, field.mul(&value, &10), 0])
        }
    }
    assert_eq!(
        find_contents(&Cubic, &Options::default().with_seed(1))
            .unwrap()
            .value,
        [1, 10, 0].map(BigInt::from)
    );
}

#[test]
fn valence_on_nilpotent_input_and_a_valence_that_will_not_factor() {
    same_smith(
        &Integers,
        &Matrix::from_rows([[0, 2], [0, 0]]).unwrap(),
        Algorithm::Valence,
        0,
    );
    let p: BigInt = (BigInt::ONE << 127) - 1;
    let q: BigInt = (BigInt::ONE << 107) - 1;
    same_smith(
        &Integers,
        &Matrix::from_rows([
            [&p * &q, p.clone(), BigInt::ZERO],
            [BigInt::ZERO, &p * &p, BigInt::ONE << 70],
        ])
        .unwrap(),
        Algorithm::Valence,
        0,
    );
}

/// The free rank and the torsion of each group.
fn summary(groups: &[hermith_forms::Cokernel<BigInt>]) -> Vec<(usize, Vec<BigInt>)> {
    groups
        .iter()
        .map(|group| (group.free_rank, group.torsion.clone()))
        .collect()
}

#[test]
fn homology_of_a_matching_complex() {
    let options = Options::default().with_seed(1);
    // The matching complex on 7 vertices has H₁ = Z/3 and H₂ = Z²⁰.
    let edges: Vec<u8> = (0..128u8).filter(|set| set.count_ones() == 2).collect();
    let triples = edges
        .iter()
        .flat_map(|&a| edges.iter().map(move |&b| (a, b)))
        .flat_map(|(a, b)| edges.iter().map(move |&c| [a, b, c]));
    let facets: Vec<_> = triples
        .filter(|[a, b, c]| (a | b | c).count_ones() == 6)
        .collect();
    let groups = homology(&ChainComplex::from_facets(&facets).unwrap(), &options)
        .unwrap()
        .value;
    assert_eq!(
        summary(&groups),
        [(1, vec![]), (0, vec![3.into()]), (20, vec![])]
    );
    assert_eq!(
        summary(&homology_over(&groups, &3.into())),
        [(1, vec![]), (1, vec![]), (21, vec![])]
    );
}

#[test]
fn homology_from_boundary_matrices() {
    let options = Options::default().with_seed(1);
    let map = |rows: &[&[i32]]| {
        SparseMatrix::from_dense(
            &Integers,
            &Matrix::from_rows(rows.iter().map(|row| row.to_vec())).unwrap(),
        )
    };
    let klein = ChainComplex::new(&[map(&[&[0, 0]]), map(&[&[2], &[0]])]).unwrap();
    assert_eq!(
        summary(&homology(&klein, &options).unwrap().value),
        [(1, vec![]), (1, vec![2.into()]), (0, vec![])]
    );
    assert!(ChainComplex::new(&[map(&[&[1, 0]]), map(&[&[2], &[0]])]).is_err());
    assert!(ChainComplex::from_facets(&[[1, 1]]).is_err());
}

#[test]
fn sandpile_group_of_two_components() {
    let options = Options::default().with_seed(1);
    // A complete graph on 5 vertices, and a separate 4-cycle.
    let complete = (0..5).flat_map(|a| (0..a).map(move |b| [a, b]));
    let graph: Vec<_> = complete
        .chain((0..4).map(|k| [10 + k, 10 + (k + 1) % 4]))
        .collect();
    assert_eq!(
        sandpile_group(&graph, &options).unwrap().value,
        [5, 5, 20].map(BigInt::from)
    );
}
