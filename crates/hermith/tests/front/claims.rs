//! Inputs built against the seed 0, the names of what ran, and the budget of memory.

use hermith::blackbox::{contents::*, giesbrecht, wiedemann};
use hermith::io::parse_element;
use hermith::matrix::Error as Fault;
use hermith::ring::{Polynomials, PrimeField, Rationals, Ring};
use hermith::*;

/// The first prime that the black-box routes draw from the seed 0.
const FIRST_PRIME: i64 = 3_135_063_833_460_297_601;
/// The product of the first twelve primes that the dense routes draw from the seed 0.
const LIFTING_PRIMES: &str =
    "2141401769794216903917474404536657168000969389456345593819023953340009638254449637";

fn by(algorithm: Algorithm) -> Options {
    Options::default().with_algorithm(algorithm)
}

#[test]
fn no_input_is_built_against_the_default_seed() {
    let a = SparseMatrix::from_entries(&Integers, 1, 1, [(0, 0, FIRST_PRIME.into())]).unwrap();
    assert_eq!(wiedemann::rank(&a, &Options::default()).unwrap().value, 1);
    assert_eq!(
        giesbrecht::smith(&a, &Options::default())
            .unwrap()
            .invariants,
        [FIRST_PRIME.into()]
    );
    // A chosen seed takes effect, however it is set, and so can be built against.
    let mut assigned = Options::default();
    assigned.seed = 0;
    for options in [assigned, Options::default().with_seed(0)] {
        assert_eq!(wiedemann::rank(&a, &options).unwrap().value, 0);
    }
}

/// The polynomial y, which keeps the first prime at which it is evaluated.
#[derive(Default)]
struct Spy(std::sync::Mutex<Vec<u64>>);

impl PolynomialBox for Spy {
    fn count(&self) -> usize {
        1
    }

    fn variables(&self) -> usize {
        1
    }

    fn degree(&self) -> usize {
        1
    }

    fn coefficient_bits(&self) -> u64 {
        0
    }

    fn evaluate(&self, field: &PrimeField, point: &[u64], _: u64) -> Option<Vec<u64>> {
        self.0.lock().unwrap().push(field.prime());
        Some(point.to_vec())
    }
}

#[test]
fn the_reported_seed_repeats_the_choices() {
    let primes = |options: &Options| {
        let spy = Spy::default();
        assert_eq!(find_contents(&spy, options).unwrap().value, [BigInt::ONE]);
        let mut primes = spy.0.into_inner().unwrap();
        primes.sort_unstable();
        primes
    };
    let options = Options::default();
    assert_eq!(
        primes(&options),
        primes(&Options::default().with_seed(options.monte_carlo_seed()))
    );
    assert_ne!(primes(&options), primes(&Options::default()));
}

#[test]
fn a_las_vegas_route_outlasts_the_primes_of_its_seed() {
    let n: BigInt = LIFTING_PRIMES.parse().unwrap();
    let a = Matrix::filled(1, 1, n.clone());
    assert_eq!(
        hermite(&Integers, &a, &by(Algorithm::Projection))
            .unwrap()
            .h,
        a
    );
    assert_eq!(
        smith(&Integers, &a, &by(Algorithm::Projection))
            .unwrap()
            .invariants,
        a.entries()
    );
    for algorithm in [Algorithm::Lifting, Algorithm::Pluq] {
        let found = det(&Integers, &a, &by(algorithm)).unwrap();
        assert_eq!((&found.value, found.algorithm), (&n, algorithm));
        assert_eq!(rank(&Integers, &a, &by(algorithm)).unwrap().value, 1);
    }
    let q = Rationals::default();
    let form = hermite(&q, &a.map(|x| q.integer(x)), &by(Algorithm::Lifting)).unwrap();
    assert_eq!(
        (form.h, form.algorithm),
        (Matrix::identity(&q, 1), Algorithm::Lifting)
    );
}

#[test]
fn a_coefficient_may_be_longer_than_all_the_word_primes() {
    let ring = Polynomials::new(Rationals::default());
    let long = parse_element(&ring, "2^6000000*x+1").unwrap();
    let a = Matrix::filled(1, 1, long.clone());
    for options in [Options::default(), by(Algorithm::Multimodular)] {
        assert_eq!(rank(&ring, &a, &options).unwrap().value, 1);
    }
    assert_eq!(
        hermite(&ring, &a, &Options::default()).unwrap().algorithm,
        Algorithm::Incremental
    );
    let a = Matrix::diagonal(&ring, 3, 3, &[long.clone(), ring.one(), ring.one()]);
    let found = det(&ring, &a, &Options::default()).unwrap();
    assert!(found.value == long && found.algorithm == Algorithm::Bareiss);
    assert!(matches!(
        det(&ring, &a, &by(Algorithm::Multimodular)),
        Err(Error::Unsupported(_))
    ));
}

#[test]
fn a_determinant_names_its_route() {
    for (n, algorithm) in [
        (12, Algorithm::Bareiss),
        (13, Algorithm::Pluq),
        (40, Algorithm::Lifting),
    ] {
        let a = Matrix::from_fn(n, n, |i, j| BigInt::from(1 + usize::from(i + j + 1 == n)));
        let sign = if n % 4 < 2 { 1 } else { -1 };
        assert_eq!(
            det(&Integers, &a, &Options::default()).unwrap().algorithm,
            algorithm
        );
        for algorithm in [Algorithm::Bareiss, Algorithm::Pluq, Algorithm::Lifting] {
            let found = det(&Integers, &a, &by(algorithm)).unwrap();
            assert_eq!(
                (found.value, found.algorithm),
                (BigInt::from(n + 1) * sign, algorithm)
            );
        }
    }
}

#[test]
fn homology_tests_its_algorithm_even_without_edges() {
    let points = ChainComplex::from_facets(&[[1], [2]]).unwrap();
    assert!(matches!(
        homology(&points, &by(Algorithm::Kks)),
        Err(Error::Unsupported(_))
    ));
    assert_eq!(
        homology(&points, &by(Algorithm::Euclid)).unwrap().value[0].free_rank,
        2
    );
}

#[test]
fn a_job_past_its_budget_is_refused_with_its_size() {
    let options = Options::default().with_memory(Budget::of(100_000_000));
    let a = SparseMatrix::from_entries(&Integers, 9000, 9000, [(0, 0, 2.into())]).unwrap();
    let Err(Error::Matrix(Fault::Memory {
        needed, available, ..
    })) = hermite(&Integers, &a, &options)
    else {
        panic!("it is not refused");
    };
    assert!(needed >= 9000 * 9000 * size_of::<BigInt>() as u64 && available <= 100_000_000);
    assert_eq!(
        smith(&Integers, &a, &options).unwrap().invariants,
        [2.into()]
    );
}
