//! A Prüfer domain of your own: Z\[√−5\], from its field of fractions and three methods.
//!
//! `cargo run --release -p hermith --example own_prufer_domain`

use hermith::prufer::{DimensionOne, Ideal, Localization, PruferDomain};
use hermith::pseudo::{self, PseudoMatrix};
use hermith::ring::{BezoutDomain, Domain, Rational, Rationals, Ring};
use hermith::{Integers, Matrix, Options};

const Q: Rationals = Rationals::new(Integers);

/// u + v·√−5.
type Number = [Rational; 2];

fn rational(n: i64) -> Rational {
    Q.integer(&n.into())
}

fn norm([u, v]: &Number) -> Rational {
    Q.add(&Q.mul(u, u), &Q.mul(&rational(5), &Q.mul(v, v)))
}

/// The field Q(√−5), which here also stands for its integers.
#[derive(Debug, Clone)]
struct Quadratic;

impl Ring for Quadratic {
    type Elem = Number;

    fn zero(&self) -> Number {
        [0, 0].map(rational)
    }

    fn one(&self) -> Number {
        [1, 0].map(rational)
    }

    fn add(&self, a: &Number, b: &Number) -> Number {
        [0, 1].map(|k| Q.add(&a[k], &b[k]))
    }

    fn neg(&self, a: &Number) -> Number {
        [0, 1].map(|k| Q.neg(&a[k]))
    }

    fn mul(&self, [s, t]: &Number, [u, v]: &Number) -> Number {
        let real = Q.sub(&Q.mul(s, u), &Q.mul(&rational(5), &Q.mul(t, v)));
        [real, Q.add(&Q.mul(s, v), &Q.mul(t, u))]
    }
}

impl Domain for Quadratic {
    fn divide(&self, a: &Number, b: &Number) -> Option<Number> {
        let [u, v] = self.mul(a, &[b[0].clone(), Q.neg(&b[1])]);
        let is_defined = !self.is_zero(b) || self.is_zero(a);
        is_defined.then_some([Q.divide(&u, &norm(b))?, Q.divide(&v, &norm(b))?])
    }
}

impl PruferDomain for Quadratic {
    type Fractions = Self;

    fn fractions(&self) -> &Self {
        self
    }

    fn contains(&self, x: &Number) -> bool {
        x.iter().all(|c| Integers.is_one(c.denominator()))
    }

    /// Let c₂·r² + c₁·r + c₀ = 0 for r = a/b, with coprime integers. Then r divides c₀ and c₂·r, and
    /// 1/r divides c₂ and c₂·r + c₁ (Dedekind). A relation α·c₂ + β·c₁ + γ·c₀ = 1 so splits 1 in two.
    fn localize(&self, a: &Number, b: &Number) -> Localization<Number> {
        let r = self.divide(a, b).expect("b is not zero");
        let (c2, lower) = Q.clear_denominators(&[norm(&r), Q.mul(&rational(-2), &r[0])]);
        let upper = Integers.bezout(&c2, &lower[1]);
        let whole = Integers.bezout(&upper.gcd, &lower[0]);
        let beta_c2 = self.integer(&(whole.s * upper.t * c2));
        let gamma_c0 = self.integer(&(whole.t * &lower[0]));
        Localization::from_t(self, a, b, self.sub(&gamma_c0, &self.mul(&beta_c2, &r)))
    }

    /// This one is optional. It keeps ideals and entries short.
    fn integral_part(&self, x: &Number) -> Option<Number> {
        let floor = |c: &Rational| Q.embed(Integers.quotient(c.numerator(), c.denominator()));
        Some(x.each_ref().map(floor))
    }
}

impl DimensionOne for Quadratic {}

fn main() -> Result<(), hermith::Error> {
    let ring = &Quadratic;
    let options = &Options::default();
    // Both generators of the ideal (2, 1 + √−5), which is not principal, times scattered numbers.
    let prime = [[2, 0], [1, 1]].map(|x| x.map(rational));
    let a = Matrix::from_fn(4, 4, |i, j| {
        let scattered = [7 * i * i + 3 * j, i * j * j + 5 * j].map(|n| rational(n as i64 % 11 - 5));
        ring.mul(&prime[(i + j) % 2], &scattered)
    });
    let a = PseudoMatrix::from_matrix(ring, a)?;
    let form = pseudo::smith(ring, &a, options)?;
    assert!(ring.ideals_equal(&form.invariants[0], &Ideal::new(ring, prime)));
    for ideal in &form.invariants {
        let generators = ideal
            .generators()
            .iter()
            .map(|[u, v]| format!("{u} + {v}·√−5"));
        println!("({})", generators.collect::<Vec<_>>().join(", "));
    }
    Ok(())
}

#[test]
fn it_runs() {
    main().unwrap();
}
