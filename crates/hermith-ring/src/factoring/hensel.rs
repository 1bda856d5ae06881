//! Hensel's lifting of coprime factors from p to a power of p, on a tree of the factors.
//!
//! Each step squares the modulus, and costs a few products (von zur Gathen and Gerhard, *Modern
//! Computer Algebra*, 15.4).

use num_bigint::BigInt;

use crate::{
    BezoutDomain, BigPrimeField, EuclideanDomain, Polynomial, Polynomials, PrimeField, Ring,
};

type Lifted = Polynomial<BigInt>;

/// The polynomials modulo a power of a prime. They are divided only by monic ones, so the
/// arithmetic of a field serves.
pub(super) fn modulo(power: &BigInt) -> Polynomials<BigPrimeField> {
    Polynomials::new(BigPrimeField { p: power.clone() })
}

/// The monic factors of f modulo p^`exponent` that reduce to these coprime ones.
pub(super) fn lift(
    ring: &Polynomials<PrimeField>,
    f: &[BigInt],
    factors: &[Polynomial<u64>],
    exponent: u32,
) -> Vec<Lifted> {
    let p = BigInt::from(ring.field().prime());
    if factors.len() == 1 {
        return vec![modulo(&p.pow(exponent)).image(f)];
    }
    let (left, right) = factors.split_at(factors.len() / 2);
    let product = |half: &[Polynomial<u64>]| half.iter().fold(ring.one(), |x, y| ring.mul(&x, y));
    let mut pair = Pair::new(ring, &product(left), &product(right));
    for halvings in (0..exponent.next_power_of_two().ilog2()).rev() {
        let power = p.pow(exponent.div_ceil(1 << halvings));
        pair = pair.step(&modulo(&power), f);
    }
    let mut lifted = lift(ring, pair.g.coefficients(), left, exponent);
    lifted.append(&mut lift(ring, pair.h.coefficients(), right, exponent));
    lifted
}

/// f ≡ g·h and s·g + t·h ≡ 1, for monic g and h.
struct Pair {
    g: Lifted,
    h: Lifted,
    s: Lifted,
    t: Lifted,
}

impl Pair {
    fn new(ring: &Polynomials<PrimeField>, g: &Polynomial<u64>, h: &Polynomial<u64>) -> Self {
        let relation = ring.bezout(g, h);
        let [g, h, s, t] = [g, h, &relation.s, &relation.t].map(|x| Polynomial {
            coefficients: x.coefficients().iter().map(|&c| c.into()).collect(),
        });
        Self { g, h, s, t }
    }

    /// The pair in a ring whose modulus divides the square of the present one.
    fn step(self, ring: &Polynomials<BigPrimeField>, f: &[BigInt]) -> Self {
        let error = ring.sub(&ring.image(f), &ring.mul(&self.g, &self.h));
        let g = ring.add(&self.g, &ring.rem(&ring.mul(&self.t, &error), &self.g));
        let h = ring.add(&self.h, &ring.rem(&ring.mul(&self.s, &error), &self.h));
        let sum = ring.add(&ring.mul(&self.s, &g), &ring.mul(&self.t, &h));
        let correction = ring.sub(&ring.integer(&2.into()), &sum);
        let s = ring.rem(&ring.mul(&self.s, &correction), &h);
        let t = ring.rem(&ring.mul(&self.t, &correction), &g);
        Self { g, h, s, t }
    }
}
