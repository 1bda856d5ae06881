//! The algorithms on approximants against plain elimination, and the verifiers against wrong bases.

use hermith_forms::{Algorithm, Convention, Options, verify as plain};
use hermith_matrix::{Matrix, Monitor, bareiss_det};
use hermith_modular::Context;
use hermith_polymat::*;
use hermith_ring::*;
use hermith_runtime::internal::Thresholds;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Draws matrices and shifts.
struct Source<K: Field> {
    ring: Polynomials<K>,
    random: Context,
    /// The most rows and columns, and the usual greatest degree.
    order: i64,
    degree: i64,
}

impl<K: Field> Source<K> {
    fn new(field: K, seed: u64, order: i64, degree: i64) -> Self {
        Self {
            ring: Polynomials::new(field),
            random: Context::new(seed, Monitor::default()),
            order,
            degree,
        }
    }

    fn up_to(&mut self, most: i64) -> usize {
        self.random.draw(0, most) as usize
    }

    /// Some entries are zero, and perhaps one row and one column are long.
    fn uneven(&mut self, m: usize, n: usize) -> PolynomialMatrix<K> {
        let usual = self.up_to(self.degree);
        let long = [(); 2].map(|()| self.up_to(4 * self.order));
        let zeros = self.up_to(5);
        Matrix::from_fn(m, n, |i, j| {
            let terms = match self.up_to(9) < zeros {
                true => 0,
                false if i == long[0] || j == long[1] => 4 * self.degree as usize,
                false => usual + 1,
            };
            let field = self.ring.field();
            let term = |_| field.integer(&self.random.draw(-9, 9).into());
            self.ring.polynomial((0..terms).map(term).collect())
        })
    }

    /// Of any shape. Half of them are L·D·R, of any rank and with invariants other than 1.
    fn matrix(&mut self) -> PolynomialMatrix<K> {
        let [m, n] = [(); 2].map(|()| self.up_to(self.order));
        if self.up_to(1) == 0 {
            return self.uneven(m, n);
        }
        let r = self.up_to(2 * self.order).min(m).min(n);
        let factors = self.uneven(1, 2);
        let x = self.ring.monomial(self.ring.field().one(), 1);
        let choices = [
            self.ring.one(),
            x,
            factors[(0, 0)].clone(),
            factors[(0, 1)].clone(),
        ];
        let middle = Vec::from_iter((0..r).map(|_| choices[self.up_to(3)].clone()));
        let [left, right] = [(m, r), (r, n)].map(|(m, n)| self.uneven(m, n));
        let ring = &self.ring;
        let scaled = left
            .mul(ring, &Matrix::diagonal(ring, r, r, &middle))
            .unwrap();
        scaled.mul(ring, &right).unwrap()
    }

    /// Zero, mild, steep or extreme, with either sign.
    fn shift(&mut self, len: usize) -> Vec<i64> {
        let extreme = [i64::MIN, i64::MIN + 1, -1, 0, i64::MAX - 2, i64::MAX];
        let kind = self.up_to(3);
        let weight = |_| match kind {
            0 => 0,
            1 => self.random.draw(-3, 3),
            2 => self.random.draw(-60, 60),
            _ => extreme[self.up_to(5)],
        };
        (0..len).map(weight).collect()
    }
}

/// The default and the algorithms on approximants, with thresholds that small inputs pass.
fn settings() -> [Options; 2] {
    let shrunk = Options::default().with_thresholds(Thresholds::Shrunk);
    [
        Options::default(),
        shrunk.with_algorithm(Algorithm::Approximant),
    ]
}

/// The Hermite form by plain elimination, without its zero rows.
fn span<K: Field>(ring: &Polynomials<K>, a: &PolynomialMatrix<K>) -> PolynomialMatrix<K> {
    let form = hermith_forms::hermite(ring, a, &Options::default()).unwrap();
    form.h.select_rows(0..form.rank())
}

fn check_popov_forms<K: Field>(source: &mut Source<K>) {
    let a = source.matrix();
    let shift = source.shift(a.cols());
    let ring = &source.ring;
    let forms = settings().map(|options| {
        let bare = shifted_popov(ring, &a, &shift, &options).unwrap();
        verify::popov(ring, &a, &shift, &bare.p, None).unwrap();
        let options = options.with_transform(true);
        let form = shifted_popov(ring, &a, &shift, &options).unwrap();
        assert_eq!((&form.p, &form.pivots), (&bare.p, &bare.pivots));
        verify::popov(ring, &a, &shift, &form.p, form.u.as_ref()).unwrap();
        let weak = shifted_weak_popov(ring, &a, &shift, &options).unwrap();
        assert_eq!(weak.pivots, form.pivots);
        verify::weak_popov(ring, &a, &shift, &weak.p, weak.u.as_ref()).unwrap();

        let columns = column_basis(ring, &a.transpose(), &shift, &options)
            .unwrap()
            .value;
        assert_eq!(columns, form.p.select_rows(0..form.pivots.len()));
        verify::column_basis(ring, &a.transpose(), &shift, &columns).unwrap();
        form.p
    });
    assert_eq!(forms[0], forms[1]);
    assert_eq!(span(ring, &forms[0]), span(ring, &a));
}

fn check_kernels<K: Field>(source: &mut Source<K>) {
    let a = source.matrix();
    let shift = source.shift(a.cols());
    let ring = &source.ring;
    let bases = settings().map(|options| kernel_basis(ring, &a, &shift, &options).unwrap().value);
    assert_eq!(bases[0], bases[1]);
    verify::kernel_basis(ring, &a, &shift, &bases[0]).unwrap();
    plain::kernel(ring, &a, &bases[0]).unwrap();
}

fn check_approximants<K: Field>(source: &mut Source<K>) {
    let a = source.matrix();
    let n = a.cols();
    let shift = source.shift(n);
    let high = source.up_to(6 * source.degree);
    let ring = &source.ring;
    for order in [0, 1, high] {
        let bases = settings().map(|options| {
            approximant_basis(ring, &a, order, &shift, &options)
                .unwrap()
                .value
        });
        assert_eq!(bases[0], bases[1]);
        verify::approximant_basis(ring, &a, order, &shift, &bases[0]).unwrap();
        // The approximants are the first parts of the kernel of [A | x^order·I].
        let powers = vec![ring.monomial(ring.field().one(), order); a.rows()];
        let whole = a
            .beside(&Matrix::diagonal(ring, a.rows(), a.rows(), &powers))
            .unwrap();
        let kernel = hermith_forms::kernel(ring, &whole, &Options::default())
            .unwrap()
            .value;
        assert_eq!(span(ring, &bases[0]), span(ring, &kernel.select_cols(0..n)));
    }
}

fn check_systems<K: Field>(source: &mut Source<K>) {
    let a = source.matrix();
    let k = source.up_to(2);
    let [planted, any] = [a.cols(), a.rows()].map(|rows| source.uneven(rows, k));
    let ring = &source.ring;
    for b in [a.mul(ring, &planted).unwrap(), any] {
        let found = settings().map(|options| {
            hermith_forms::solve(ring, &a, &b, &with_polynomial_routes::<K>(&options))
                .unwrap()
                .value
        });
        assert_eq!(found[0], found[1]);
        verify::kernel_basis(ring, &a, &vec![0; a.cols()], &found[0].kernel).unwrap();
        match &found[0].x {
            Ok(x) => plain::solution(ring, &a, x, &b).unwrap(),
            Err(witness) => plain::no_solution(ring, &a, &b, witness).unwrap(),
        }
    }
}

fn check_normal_forms<K: Field>(source: &mut Source<K>) {
    let a = source.matrix();
    let ring = &source.ring;
    let order = a.rows().min(a.cols());
    let square = a.select(0..order, 0..order);
    let det = bareiss_det(ring, &square, &Monitor::default()).unwrap();
    for options in settings() {
        let options = with_polynomial_routes::<K>(&options);
        let full = options.clone().with_inverse(true);
        let form = hermite(ring, &a, &full).unwrap();
        plain::hermite(ring, &a, &form.h, form.u.as_ref().unwrap(), Convention::Row).unwrap();
        assert_eq!(hermite(ring, &a, &options).unwrap().h, form.h);
        assert_eq!(
            hermith_forms::rank(ring, &a, &options).unwrap().value,
            form.rank()
        );
        assert_eq!(
            hermith_forms::det(ring, &square, &options).unwrap().value,
            det
        );

        let form = smith(ring, &a, &full).unwrap();
        let [u, v] = [form.u, form.v].map(Option::unwrap);
        plain::smith(ring, &a, &form.invariants, &u, &v).unwrap();
        plain::inverse(ring, &u, &form.u_inverse.unwrap()).unwrap();
        plain::inverse(ring, &v, &form.v_inverse.unwrap()).unwrap();
        assert_eq!(
            smith(ring, &a, &options).unwrap().invariants,
            form.invariants
        );
    }
}

fn check_all<K: Field>(mut source: Source<K>) {
    check_popov_forms(&mut source);
    check_kernels(&mut source);
    check_approximants(&mut source);
    check_systems(&mut source);
    check_normal_forms(&mut source);
}

fn cases(cases: u32) -> ProptestConfig {
    ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        ..ProptestConfig::with_cases(cases)
    }
}

proptest! {
    #![proptest_config(cases(60))]

    #[test]
    fn over_primes_of_a_word(seed: u64, p in prop::sample::select(vec![2, 2, 3, 65521, (1 << 63) - 25])) {
        check_all(Source::new(PrimeField::new(p)?, seed, 6, 3));
    }
}

proptest! {
    #![proptest_config(cases(12))]

    #[test]
    fn over_the_largest_prime_below_two_to_the_64(seed: u64) {
        let field = BigPrimeField::new((BigInt::ONE << 64) - 59)?;
        check_all(Source::new(field, seed, 4, 2));
    }

    #[test]
    fn over_the_rationals(seed: u64) {
        check_all(Source::new(Rationals::default(), seed, 3, 1));
    }
}

#[test]
fn a_steep_shift_gives_the_hermite_form() {
    for seed in 0..20 {
        let mut source = Source::new(PrimeField::new(3).unwrap(), seed, 6, 3);
        let a = source.matrix();
        let shift = Vec::from_iter((0..a.cols() as i64).map(|j| -1000 * j));
        for options in settings() {
            let form = shifted_popov(&source.ring, &a, &shift, &options).unwrap();
            assert_eq!(
                form.p.select_rows(0..form.pivots.len()),
                span(&source.ring, &a)
            );
        }
    }
}

#[test]
fn a_hermite_transform_is_reduced_by_the_kernel() {
    for seed in 0..20 {
        let mut source = Source::new(PrimeField::new(3).unwrap(), seed, 7, 3);
        let a = source.matrix();
        let [_, options] = settings();
        let form = hermite(&source.ring, &a, &options.clone().with_transform(true)).unwrap();
        let options = with_polynomial_routes::<PrimeField>(&options);
        let rank = form.rank();
        let nonzero = form.h.select_rows(0..rank).transpose();
        let least = hermith_forms::solve(&source.ring, &a.transpose(), &nonzero, &options);
        let least = least.unwrap().value;
        let expected = least.x.unwrap().transpose().above(&least.kernel).unwrap();
        assert_eq!(form.u.unwrap(), expected);
    }
}

#[test]
fn a_shift_of_the_wrong_length_is_refused_with_both_lengths() {
    let ring = Polynomials::new(PrimeField::new(5).unwrap());
    let a = Matrix::filled(2, 3, ring.one());
    let options = Options::default();
    let refusals = [
        shifted_popov(&ring, &a, &[0, 0], &options).unwrap_err(),
        shifted_weak_popov(&ring, &a, &[0, 0], &options).unwrap_err(),
        kernel_basis(&ring, &a, &[0, 0], &options).unwrap_err(),
        approximant_basis(&ring, &a, 1, &[0, 0], &options).unwrap_err(),
        column_basis(&ring, &a.transpose(), &[0, 0], &options).unwrap_err(),
    ];
    for refusal in refusals {
        let text = refusal.to_string();
        assert!(
            text.contains("has length 2, but it needs length 3"),
            "{text}"
        );
    }
}

/// Each wrong basis is in Popov form and lies in its module, so only generation can fail.
#[test]
fn the_verifiers_refuse_a_basis_of_a_submodule() {
    let ring = Polynomials::new(PrimeField::new(5).unwrap());
    let matrix = |rows: &[&[&[u64]]]| {
        let rows = rows
            .iter()
            .map(|row| Vec::from_iter(row.iter().map(|terms| ring.polynomial(terms.to_vec()))));
        Matrix::from_rows(rows).unwrap()
    };
    let fails = |verdict: Result<(), plain::Failure>, words: &str| {
        let text = verdict.unwrap_err().to_string();
        assert!(text.contains(words), "{text}");
    };
    let first = matrix(&[&[&[1], &[]]]);
    let second_times = |factor| matrix(&[&[&[], factor]]);
    verify::kernel_basis(&ring, &first, &[0, 0], &second_times(&[1])).unwrap();
    fails(
        verify::kernel_basis(&ring, &first, &[0, 0], &second_times(&[1, 1])),
        "only part",
    );
    fails(
        verify::kernel_basis(&ring, &first, &[0, 0], &Matrix::zero(&ring, 0, 2)),
        "rank",
    );
    fails(
        verify::kernel_basis(&ring, &first, &[0, 0], &first),
        "not in the kernel",
    );

    let diagonal = |upper, lower| matrix(&[&[upper, &[]], &[&[], lower]]);
    let approximants = |basis| verify::approximant_basis(&ring, &first, 1, &[0, 0], &basis);
    approximants(diagonal(&[0, 1], &[1])).unwrap();
    // One is wrong at x = 0, and the other at x = −1.
    fails(approximants(diagonal(&[0, 0, 1], &[1])), "only part");
    fails(approximants(diagonal(&[0, 1], &[1, 1])), "only part");
    fails(approximants(diagonal(&[1], &[1])), "not an approximant");
    fails(approximants(diagonal(&[0, 2], &[1])), "not monic");

    let multiple = matrix(&[&[&[0, 1], &[]]]);
    let x = matrix(&[&[&[0, 1]]]);
    fails(
        verify::popov(&ring, &first, &[0, 0], &multiple, None),
        "only part",
    );
    fails(
        verify::popov(&ring, &multiple, &[0, 0], &first, None),
        "not in the span",
    );
    fails(
        verify::popov(&ring, &first, &[0, 0], &multiple, Some(&x)),
        "not invertible",
    );
    fails(
        verify::column_basis(&ring, &first.transpose(), &[0, 0], &multiple),
        "only part",
    );
    let unreduced = matrix(&[&[&[1], &[]], &[&[1], &[1]]]);
    verify::weak_popov(&ring, &unreduced, &[0, 0], &unreduced, None).unwrap();
    fails(
        verify::popov(&ring, &unreduced, &[0, 0], &unreduced, None),
        "not reduced",
    );
    fails(
        verify::weak_popov(&ring, &unreduced, &[1, 0], &unreduced, None),
        "rising",
    );
}
