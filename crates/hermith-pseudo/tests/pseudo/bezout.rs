//! Smith forms over Bézout domains that are not Euclidean.

use hermith_forms::{Options, Smith};
use hermith_matrix::Matrix;
use hermith_prufer::*;
use hermith_pseudo::{smith_over_bezout, smith_over_constant_term};
use hermith_ring::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::domains::number_ring;

/// The integers of Q(√−19). Every ideal is principal, but no size allows a division with remainder.
#[derive(Debug, Clone)]
struct Principal(NumberRing);

type Number = Elem<NumberRing>;

impl Ring for Principal {
    type Elem = Number;

    fn zero(&self) -> Number {
        self.0.fractions().zero()
    }

    fn one(&self) -> Number {
        self.0.fractions().one()
    }

    fn add(&self, a: &Number, b: &Number) -> Number {
        self.0.fractions().add(a, b)
    }

    fn neg(&self, a: &Number) -> Number {
        self.0.fractions().neg(a)
    }

    fn mul(&self, a: &Number, b: &Number) -> Number {
        self.0.fractions().mul(a, b)
    }
}

impl Domain for Principal {
    fn divide(&self, a: &Number, b: &Number) -> Option<Number> {
        self.0
            .fractions()
            .divide(a, b)
            .filter(|x| self.0.contains(x))
    }
}

impl BezoutDomain for Principal {
    fn bezout(&self, a: &Number, b: &Number) -> Bezout<Number> {
        let d = &self.0;
        let ideal = d.simplify(&d.ideal(&[a.clone(), b.clone()]));
        let gcd = self.normal(ideal.generators().first().unwrap_or(&self.zero()));
        // The share of a in the gcd, and that of b.
        let share = match [a, b].map(|x| self.is_zero(x)) {
            [true, _] => self.zero(),
            [_, true] => self.one(),
            _ => d.partition(&[a.clone(), b.clone()]).swap_remove(0),
        };
        let coefficient = |part: &Number, x| self.divide(&self.mul(part, &gcd), x).unwrap();
        Bezout {
            s: coefficient(&share, a),
            t: coefficient(&self.sub(&self.one(), &share), b),
            gcd: gcd.clone(),
        }
    }

    /// The units are 1 and −1.
    fn normalizer(&self, a: &Number) -> Number {
        let leading = a.numerators().iter().rfind(|c| c.bits() > 0);
        self.integer(
            &if leading.is_some_and(|c| *c < BigInt::ZERO) {
                -1
            } else {
                1
            }
            .into(),
        )
    }

    fn quotient(&self, a: &Number, b: &Number) -> Number {
        let ratio = self.0.fractions().divide(a, b).unwrap();
        self.0.integral_part(&ratio).unwrap()
    }
}

impl BezoutDimensionOne for Principal {}

fn check<R: BezoutDomain>(ring: &R, a: &Matrix<R::Elem>, form: Smith<R::Elem>) {
    let times = |x: &Matrix<_>, y: &Matrix<_>| x.mul(ring, y).unwrap();
    let s = form.matrix(ring);
    let [u, v] = [form.u.unwrap(), form.v.unwrap()];
    assert_eq!(times(&times(&u, a), &v), s);
    assert_eq!(
        times(&u, &form.u_inverse.unwrap()),
        Matrix::identity(ring, a.rows())
    );
    assert_eq!(
        times(&v, &form.v_inverse.unwrap()),
        Matrix::identity(ring, a.cols())
    );
    for x in u.entries().iter().chain(v.entries()) {
        assert!(
            ring.divide(x, &ring.one()).is_some(),
            "{x:?} is not in the ring"
        );
    }
    assert!(
        form.invariants
            .iter()
            .all(|s| ring.normal(s) == *s && !ring.is_zero(s))
    );
    assert!(
        form.invariants
            .windows(2)
            .all(|s| ring.divide(&s[1], &s[0]).is_some())
    );
}

/// The shape, and two small coefficients for each entry, many of them zero.
fn matrices() -> impl Strategy<Value = Matrix<[i64; 2]>> {
    let coefficient = || prop_oneof![Just(0), -6..7i64];
    let entries = prop::collection::vec([coefficient(), coefficient()], 9);
    (0..4usize, 0..4usize, entries)
        .prop_map(|(m, n, entries)| Matrix::from_fn(m, n, |i, j| entries[i * n + j]))
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), max_shrink_iters: 0, ..ProptestConfig::with_cases(30) })]

    #[test]
    fn in_dimension_one(a in matrices()) {
        let ring = Principal(number_ring(&[5, -1, 1], &[]).0);
        let a = a.map(|x| ring.0.fractions().element(x.map(Into::into).into()));
        check(&ring, &a, smith_over_bezout(&ring, &a, &Options::default().with_inverse(true))?);
    }

    #[test]
    fn in_dimension_two(a in matrices()) {
        let q = Rationals::default();
        let entry = |&[c, d]: &[i64; 2]| vec![q.embed(c.into()), q.fraction(&d.into(), &4.into()).unwrap()];
        let a = a.map(|x| Polynomials::new(q).polynomial(entry(x)));
        check(&IntegerConstantTerm, &a, smith_over_constant_term(&a, &Options::default().with_inverse(true))?);
    }
}
