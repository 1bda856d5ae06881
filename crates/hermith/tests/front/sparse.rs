//! The jobs by elimination with logs: their defining equations by sparse products, and agreement
//! with the dense routes. The thresholds are shrunk, so that every stage runs on small inputs.

use hermith::ring::{
    BezoutDomain, EuclideanDomain, Gaussian, GaussianIntegers, Polynomials, PrimeField,
    PrincipalRing, Rationals, Residues, Ring,
};
use hermith::runtime::Context;
use hermith::runtime::internal::Thresholds;
use hermith::sparse::SparseLattice;
use hermith::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::sparsity::band;

type Sparse<R> = SparseMatrix<<R as Ring>::Elem>;

fn shrunk() -> Options {
    Options::default().with_thresholds(Thresholds::Shrunk)
}

/// Entries from one of several pools: units, some units, none, a common factor, or long ones.
fn scattered(rows: usize, cols: usize, random: &mut Context) -> Matrix<BigInt> {
    let pools: [&[i128]; 5] = [
        &[1, -1],
        &[1, -1, 2, 3],
        &[2, 3, -5],
        &[2, 4, -6],
        &[1, 3, 1 << 70],
    ];
    let pool = pools[random.draw(0, 4) as usize];
    let rarity = random.draw(1, 8);
    let band = [1, 2, usize::MAX, usize::MAX][random.draw(0, 3) as usize];
    Matrix::from_fn(rows, cols, |i, j| {
        let is_present = match band {
            usize::MAX => random.draw(1, rarity) == 1,
            _ => j >= i && j <= i + band,
        };
        let entry = pool[random.draw(0, pool.len() as i64 - 1) as usize];
        BigInt::from(entry * i128::from(is_present))
    })
}

/// Such a matrix, or a product of two, which has a low rank.
fn sample(rows: usize, cols: usize, random: &mut Context) -> Matrix<BigInt> {
    if random.draw(0, 1) == 0 {
        return scattered(rows, cols, random);
    }
    let inner = random.draw(0, rows.min(cols) as i64) as usize;
    let left = scattered(rows, inner, random);
    left.mul(&Integers, &scattered(inner, cols, random))
        .unwrap()
}

/// A matrix over a ring, in both storages.
struct Case<'a, R: PrincipalRing> {
    ring: &'a R,
    dense: Matrix<R::Elem>,
    a: Sparse<R>,
}

impl<R: PrincipalRing> Case<'_, R> {
    fn times(&self, a: &Sparse<R>, b: &Sparse<R>) -> Sparse<R> {
        a.mul(self.ring, b).unwrap()
    }

    fn written(&self, map: &LinearMap<R::Elem>) -> Sparse<R> {
        map.to_sparse(self.ring, &Monitor::default()).unwrap()
    }

    fn filled(&self, a: &Sparse<R>) -> Matrix<R::Elem> {
        a.to_dense(self.ring).unwrap()
    }

    fn identity(&self, n: usize) -> Sparse<R> {
        SparseMatrix::identity(self.ring, n)
    }

    fn span(&self, rows: &Matrix<R::Elem>) -> Lattice<R> {
        Lattice::new(self.ring, rows, &Options::default()).unwrap()
    }

    fn check_smith(&self) {
        let Self { ring, dense, a } = self;
        let form = sparse::smith(*ring, a, &shrunk().with_inverse(true)).unwrap();
        let expected = forms::smith(*ring, dense, &Options::default()).unwrap();
        assert_eq!(form.invariants, expected.invariants);
        let [u, v] = [&form.u, &form.v].map(|map| self.written(map));
        assert_eq!(self.times(&self.times(&u, a), &v), form.matrix());
        for (transform, inverse) in [(&u, &form.u_inverse), (&v, &form.v_inverse)] {
            let inverse = self.written(inverse.as_ref().unwrap());
            assert_eq!(
                self.times(transform, &inverse),
                self.identity(transform.rows())
            );
        }
        let verdict = sparse::verify_smith(*ring, a, &form.invariants, &u, &v, &shrunk());
        assert_eq!(verdict, Ok(Ok(())));
        let by_elimination = shrunk()
            .with_algorithm(Algorithm::Elimination)
            .with_epsilon(0.0);
        assert_eq!(
            smith(*ring, a, &by_elimination).unwrap().invariants,
            expected.invariants
        );
        assert_eq!(
            rank(*ring, a, &by_elimination).unwrap().value,
            expected.rank()
        );
    }

    fn check_hermite(&self, convention: Convention) {
        let Self { ring, dense, a } = self;
        let options = shrunk().with_convention(convention);
        let expected = forms::hermite(*ring, dense, &options).unwrap();
        let plain = sparse::hermite(*ring, a, &options).unwrap();
        assert_eq!(
            (self.filled(&plain.h), plain.pivots),
            (expected.h, expected.pivots)
        );

        for inverse in [false, true] {
            let options = options.clone().with_transform(true).with_inverse(inverse);
            let form = sparse::hermite(*ring, a, &options).unwrap();
            assert_eq!(form.h, plain.h);
            let u = self.written(&form.u.unwrap());
            assert_eq!(
                sparse::verify_hermite(*ring, a, &form.h, &u, &options),
                Ok(Ok(()))
            );
            let Some(w) = form.u_inverse.map(|w| self.filled(&self.written(&w))) else {
                continue;
            };
            let u = self.filled(&u);
            verify::hermite(*ring, dense, &self.filled(&form.h), &u, convention).unwrap();
            verify::hermite_inverse(*ring, dense, &u, &w, convention).unwrap();
        }
    }

    fn check_systems(&self, b: &Matrix<R::Elem>) {
        let Self { ring, dense, a } = self;
        let expected = forms::solve(*ring, dense, b, &Options::default())
            .unwrap()
            .value;
        let found =
            sparse::solve(*ring, a, &SparseMatrix::from_dense(*ring, b), &shrunk()).unwrap();
        match (&found.x, &expected.x) {
            (Ok(x), Ok(_)) => assert_eq!(self.filled(&self.times(a, x)), *b),
            (Err(witness), Err(other)) => {
                verify::no_solution(*ring, dense, b, witness).unwrap();
                assert_eq!(witness.column, other.column);
            }
            _ => panic!("only one of the routes has a solution"),
        }
        for kernel in [found.kernel, sparse::kernel(*ring, a, &shrunk()).unwrap()] {
            assert_eq!(kernel.rows(), expected.kernel.rows());
            match ring.modulus() {
                Some(_) => assert_eq!(self.filled(&kernel), expected.kernel),
                None => assert!(self.span(&self.filled(&kernel)) == self.span(&expected.kernel)),
            }
        }
        let image = forms::image(*ring, dense, &Options::default())
            .unwrap()
            .value;
        assert_eq!(
            self.filled(&sparse::image(*ring, a, &shrunk()).unwrap()),
            image
        );
    }

    /// The coordinates vanish on the relations and undo the generators, so they map the cokernel
    /// onto a module of its own type.
    fn check_generators(&self, algorithm: Algorithm) {
        let Self { ring, dense, a } = self;
        let options = shrunk().with_algorithm(algorithm);
        let found = cokernel_generators(*ring, a, &options).unwrap().value;
        assert_eq!(
            found.group,
            forms::cokernel(*ring, dense, &Options::default())
                .unwrap()
                .value
        );
        assert_eq!(
            found
                .classes(*ring, &a.transpose(), &options)
                .unwrap()
                .nonzeros(),
            0
        );
        let summands = found.generators.rows();
        let mut orders = found.group.torsion.clone();
        let mut ones: Vec<_> = orders
            .iter()
            .map(|t| ring.cover().rem(&ring.one(), t))
            .collect();
        ones.resize(summands, ring.one());
        let classes = found.classes(*ring, &found.generators, &options).unwrap();
        assert_eq!(
            self.filled(&classes),
            Matrix::diagonal(*ring, summands, summands, &ones)
        );
        orders.resize(summands, ring.modulus().cloned().unwrap_or(ring.zero()));
        assert_eq!(
            found.orders(*ring, &found.generators, &options).unwrap(),
            orders
        );
    }

    fn check_det(&self) {
        let order = self.a.rows().min(self.a.cols());
        let square = self.dense.select(0..order, (0..order).rev());
        let found = det(
            self.ring,
            &square,
            &shrunk().with_algorithm(Algorithm::Elimination),
        );
        assert_eq!(
            found.unwrap().value,
            forms::det(self.ring, &square, &Options::default())
                .unwrap()
                .value
        );
    }

    fn check_lattices(&self, other: &Matrix<R::Elem>) {
        let ring = self.ring;
        let options = &shrunk();
        let vectors = SparseMatrix::from_dense(ring, other);
        let [first, second] =
            [&self.a, &vectors].map(|rows| SparseLattice::new(ring, rows, options).unwrap());
        let [one, two] = [&self.dense, other].map(|rows| self.span(rows));
        let same = |found: Result<SparseLattice<R>, Error>, expected: Result<Lattice<R>, Error>| {
            let found = found.map(|lattice| self.filled(lattice.basis()));
            assert_eq!(found, expected.map(|lattice| lattice.basis().clone()));
        };
        same(first.sum(&second, options), one.sum(&two, options));
        same(
            first.intersection(&second, options),
            one.intersection(&two, options),
        );
        same(first.saturation(options), one.saturation(options));
        assert_eq!(
            first.contains_rows(&vectors, options),
            one.contains_rows(other)
        );
        assert_eq!(first.contains_rows(&self.a, options), Ok(true));
    }
}

/// Every job on one sample, whose integers become elements by `embed`.
fn check_all<R: PrincipalRing>(
    ring: &R,
    embed: &dyn Fn(&BigInt) -> R::Elem,
    [m, n]: [usize; 2],
    seed: u64,
) {
    let random = &mut Context::new(seed, Monitor::default());
    let dense = sample(m, n, random).map(embed);
    let solvable = dense
        .mul(ring, &scattered(n, 2, random).map(embed))
        .unwrap();
    let arbitrary = solvable
        .beside(&scattered(m, 2, random).map(embed))
        .unwrap();
    let case = Case {
        ring,
        a: SparseMatrix::from_dense(ring, &dense),
        dense,
    };
    case.check_smith();
    case.check_hermite([Convention::Row, Convention::Column, Convention::Pari][seed as usize % 3]);
    case.check_systems(&solvable);
    case.check_systems(&arbitrary);
    case.check_generators(Algorithm::Elimination);
    case.check_generators([Algorithm::Auto, Algorithm::Modular][seed as usize % 2]);
    case.check_det();
    case.check_lattices(&sample(m / 2, n, random).map(embed));
}

fn check_over<R: PrincipalRing>(ring: &R, shape: [usize; 2], seed: u64) {
    check_all(ring, &|x| ring.integer(x), shape, seed);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), max_shrink_iters: 0, ..ProptestConfig::with_cases(150) })]

    #[test]
    fn over_the_integers(m in 0..20usize, n in 0..20usize, seed: u64) {
        check_over(&Integers, [m, n], seed);
    }

    #[test]
    fn over_prime_fields(m in 0..24usize, n in 0..24usize, p in prop::sample::select(vec![2, 7, (1 << 61) - 1]), seed: u64) {
        check_over(&PrimeField::new(p)?, [m, n], seed);
    }

    #[test]
    fn over_the_rationals(m in 0..11usize, n in 0..11usize, seed: u64) {
        check_over(&Rationals::default(), [m, n], seed);
    }

    #[test]
    fn over_residues(m in 0..16usize, n in 0..16usize, modulus in prop::sample::select(vec![4, 8, 30, 360]), seed: u64) {
        check_over(&Residues::new(Integers, &modulus.into())?, [m, n], seed);
    }

    /// An integer stands for the polynomial with its last digits in base 3.
    #[test]
    fn over_polynomials(m in 0..11usize, n in 0..11usize, seed: u64) {
        let field = PrimeField::new(3)?;
        let ring = Polynomials::new(field);
        let digit = |x: &BigInt, k: u32| field.integer(&Integers.quotient(&Integers.normal(x), &3u32.pow(k).into()));
        check_all(&ring, &|x| ring.polynomial((0..3).map(|k| digit(x, k)).collect()), [m, n], seed);
    }

    /// An integer n stands for (n mod 5) + (n mod 3)·x/2.
    #[test]
    fn over_rational_polynomials(m in 0..6usize, n in 0..6usize, seed: u64) {
        let field = Rationals::default();
        let ring = Polynomials::new(field);
        let part = |x: &BigInt, k: i32, below: i32| field.fraction(&Integers.rem(x, &k.into()), &below.into()).unwrap();
        check_all(&ring, &|x| ring.polynomial(vec![part(x, 5, 1), part(x, 3, 2)]), [m, n], seed);
    }

    /// There a product of normal elements need not be normal.
    #[test]
    fn over_gaussian_integers(m in 0..9usize, n in 0..9usize, seed: u64) {
        let embed = |x: &BigInt| Gaussian::new(Integers.rem(x, &7.into()), Integers.rem(x, &2.into()) * x.bits().saturating_sub(1).min(2));
        check_all(&GaussianIntegers, &embed, [m, n], seed);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), max_shrink_iters: 0, ..ProptestConfig::with_cases(60) })]

    /// Many small invariants, and a few long rows that tie them together.
    #[test]
    fn generators_beside_long_rows(short in 1..14usize, long in 1..4usize, cols in 1..17usize, seed: u64) {
        let random = &mut Context::new(seed, Monitor::default());
        let dense = Matrix::from_fn(short + long, cols, |i, j| match i {
            _ if j > i => BigInt::ZERO,
            _ if i < short => random.draw(0, 4).into(),
            _ => BigInt::from(random.draw(-9, 9)).pow(random.draw(300, 400) as u32),
        });
        let case = Case { ring: &Integers, a: SparseMatrix::from_dense(&Integers, &dense), dense };
        case.check_generators(Algorithm::Auto);
        case.check_generators(Algorithm::Elimination);
    }
}

#[test]
fn the_generators_of_a_tall_matrix_with_much_torsion_stay_short() {
    let bits = 200;
    let random = &mut Context::new(1, Monitor::default());
    let dense = Matrix::from_fn(40, 12, |_, _| {
        let long = BigInt::from(random.draw(2, 3)).pow(bits / 2);
        2 * (long * random.draw(-99, 99) + random.draw(-99, 99))
    });
    let case = Case {
        ring: &Integers,
        a: SparseMatrix::from_dense(&Integers, &dense),
        dense,
    };
    case.check_generators(Algorithm::Auto);
    case.check_generators(Algorithm::Elimination);
    let found = cokernel_generators(&Integers, &case.a, &Options::default());
    let generators = found.unwrap().value.generators;
    let longest = generators.iter().map(|(_, _, x)| x.bits()).max().unwrap();
    // Its minors are up to twelve times as long as its entries.
    assert!(longest <= 2 * u64::from(bits), "{longest}");
}

#[test]
fn the_sparse_checks_find_each_false_claim() {
    let sparse = |a: Matrix<BigInt>| SparseMatrix::from_dense(&Integers, &a);
    let options = &Options::default();
    let a = sparse(matrix![[2, 1], [0, 3], [0, 0]]);
    let of_hermite =
        |h, u| sparse::verify_hermite(&Integers, &a, &sparse(h), &sparse(u), options).unwrap();
    let reason = |verdict: Result<(), verify::Failure>| verdict.unwrap_err().to_string();
    let h = || matrix![[2, 1], [0, 3], [0, 0]];
    let u = |corner: i32| matrix![[1, 0, 0], [0, 1, 0], [0, 0, corner]];
    assert_eq!(of_hermite(h(), u(-1)), Ok(()));
    assert!(reason(of_hermite(h(), u(2))).contains("not invertible"));
    assert!(reason(of_hermite(matrix![[2, 4], [0, 3], [0, 0]], u(1))).contains("not reduced"));
    assert!(reason(of_hermite(matrix![[2, 1], [0, -3], [0, 0]], u(1))).contains("normalised"));
    assert!(reason(of_hermite(matrix![[2, 1], [0, 0], [0, 3]], u(1))).contains("echelon"));
    assert!(reason(of_hermite(matrix![[2, 2], [0, 3], [0, 0]], u(1))).contains("does not take"));

    let b = sparse(matrix![[2, 0], [0, 3]]);
    let of_smith = |invariants: [i32; 2], u| {
        let v = SparseMatrix::identity(&Integers, 2);
        sparse::verify_smith(
            &Integers,
            &b,
            &invariants.map(BigInt::from),
            &sparse(u),
            &v,
            options,
        )
        .unwrap()
    };
    assert!(reason(of_smith([2, 3], matrix![[1, 0], [0, 1]])).contains("does not divide"));
    assert!(reason(of_smith([2, 6], matrix![[1, 0], [0, 2]])).contains("not invertible"));
    assert!(reason(of_smith([1, 6], matrix![[1, 0], [0, 1]])).contains("is not S"));

    let ring = Residues::new(Integers, &4.into()).unwrap();
    let c = sparse(matrix![[2, 1]]);
    let verdict = sparse::verify_hermite(&ring, &c, &c, &sparse(matrix![[1]]), options);
    assert!(reason(verdict.unwrap()).contains("Howell property"));
}

#[test]
fn elimination_refuses_what_it_would_ignore() {
    let a = band(3, 4, &[1, 1]);
    for options in [
        Options::default().with_lll(true),
        Options::default().with_algorithm(Algorithm::Bezout),
    ] {
        assert!(matches!(
            sparse::kernel(&Integers, &a, &options),
            Err(Error::Unsupported(_))
        ));
    }
}
