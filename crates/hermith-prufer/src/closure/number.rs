//! What is special to rings of algebraic integers: radicals, to make an order maximal at given
//! primes.
//!
//! An order is maximal at p exactly when the radical of p is invertible. For p above the degree,
//! the radical is the kernel of the trace form modulo p, which needs no proof that p is prime
//! (Buchmann and Lenstra, 1994). So a large divisor of the discriminant that resists a bounded
//! effort to factor it is treated as squarefree, and is split only when a gcd or a root shows that it
//! is not.

use hermith_forms::internal::{coprime_part, exact};
use hermith_forms::{Options, prime_powers};
use hermith_matrix::Matrix;
use hermith_modular::Context;
use hermith_modular::internal::small_primes;
use hermith_ring::internal::factoring::{self, cyclotomic, integers::proper_factor};
use hermith_ring::internal::{Sliced, is_probable_prime};
use hermith_ring::{
    BezoutDomain, BigInt, ExtensionField, Integers, Polynomials, PrimeField, Rationals, Ring,
    Variable,
};
use num_traits::{One, Signed, Zero};

use super::base::Sealed;
use super::echelon::{self, Module};
use super::extension::{Algebraic, Extension};
use super::lattice::{Lattice, compose, determinant, in_rows, orthogonal};
use super::order::Order;
use super::ring::NumberRing;
use super::staircase::trimmed;
use super::{principal, resultant, splitting};
use crate::domain::OwnDet;
use crate::tuning::Tuning;
use crate::{Error, Ideal};

/// A prime that is not among the [`small_primes`] is above 2¹⁶.
const SMALL_PRIME_BITS: u64 = 16;

impl NumberRing {
    /// The ring of integers of Q\[x\]/(f), for the coefficients of f from the constant term up.
    ///
    /// If f has the leading coefficient c, elements are held on the powers of θ = c·x.
    ///
    /// # Errors
    /// If f is constant or reducible, has a degree above 4096, or cannot be proved irreducible.
    pub fn new(f: &[BigInt]) -> Result<Self, Error> {
        let (scale, monic) = monic_multiple(f).ok_or(Error::NotMonic)?;
        let is_cyclotomic = cyclotomic::order(&monic).is_some();
        let mut ring = Self::monogenic(Integers, &monic, is_cyclotomic)?;
        ring.field.scale = scale;
        match proper_factor(&monic) {
            Ok(None) => Ok(ring),
            Ok(Some(_)) => Err(Error::Reducible),
            Err(_) => Err(Error::TooLarge),
        }
    }

    /// A factor of f, for which [`new`](Self::new) has given [`Error::Reducible`].
    pub fn factor(f: &[BigInt]) -> Option<Vec<BigInt>> {
        let (scale, monic) = monic_multiple(f)?;
        let factor = proper_factor(&monic).ok()??;
        let in_x = (0..).zip(factor).map(|(t, c)| c * scale.pow(t));
        Some(primitive(in_x.collect()))
    }

    /// The same ring, in which x is read and written by this name.
    #[must_use]
    pub fn with_variable(mut self, x: Variable) -> Self {
        self.field.variable = x;
        self
    }

    /// Whether every form so far is surely the one that every equal module gets.
    ///
    /// It is not if an ideal has met a divisor of the discriminant that could not be factored. To
    /// tell the least integer in such an ideal is as hard as to find a square in that divisor.
    pub fn has_unique_forms(&self) -> bool {
        self.known().presumed.is_one()
    }

    /// Whether Z\[x\] is the whole ring; `None` if the discriminant resists factoring.
    pub fn is_generated_by_root(&self) -> Option<bool> {
        if !self.order().is_maximal {
            Integers::maximize(self, &self.discriminant());
        }
        let is_whole = self.known_index().is_one() && self.field.scale.is_one();
        (!is_whole || self.has_unique_forms()).then_some(is_whole)
    }

    /// That of the monic polynomial, without its sign.
    fn discriminant(&self) -> BigInt {
        let compute = || {
            let f = self.field.polynomial();
            let derivative = Vec::from_iter((1..f.len()).map(|t| &f[t] * t));
            let is_high = self.field.degree() >= Tuning::MEASURED.modular_degree;
            let norm = is_high.then(|| resultant::norm(&f, &derivative)).flatten();
            norm.unwrap_or_else(|| determinant(&Integers, &self.field.multiples(&derivative)))
        };
        // The lock is not held while threads compute.
        let known = self.known().discriminant.clone();
        let discriminant = known.unwrap_or_else(|| compute().abs());
        self.known().discriminant = Some(discriminant.clone());
        discriminant
    }
}

/// The polynomial without a common factor, and with a positive leading coefficient.
fn primitive(f: Vec<BigInt>) -> Vec<BigInt> {
    let content = f.iter().fold(BigInt::ZERO, |gcd, c| Integers.gcd(&gcd, c));
    let divisor = content * f.last().map_or(BigInt::ONE, BigInt::signum);
    f.iter().map(|c| exact(&Integers, c, &divisor)).collect()
}

/// The leading coefficient c of the primitive part of f, and the monic polynomial of c times its root.
fn monic_multiple(f: &[BigInt]) -> Option<(BigInt, Vec<BigInt>)> {
    let mut f = primitive(trimmed(&Integers, f.to_vec()));
    let scale = f.pop().filter(|_| !f.is_empty())?;
    let mut power = BigInt::ONE;
    for c in f.iter_mut().rev() {
        *c *= &power;
        power *= &scale;
    }
    f.push(BigInt::ONE);
    Some((scale, f))
}

impl Sealed for Integers {
    fn sample(&self, size: usize, context: &mut Context) -> BigInt {
        context.draw(0, 1 + size as i64).into()
    }

    /// Only the primes of the discriminant matter, as the square of the index divides it.
    fn maximize(closure: &NumberRing, n: &BigInt) {
        let fresh = coprime_part(&Integers, n, &closure.known().settled);
        if fresh.is_one() || closure.order().is_maximal {
            return;
        }
        let discriminant = closure.discriminant();
        let (mut pending, rough) = trial_division(Integers.gcd(&fresh, &discriminant));
        pending.append(&mut bounded_factors(
            rough,
            &closure.known().presumed.clone(),
        ));
        while let Some(q) = pending.pop() {
            if q.is_one() {
                continue;
            }
            let is_prime = is_probable_prime(&q);
            let is_maximal = is_prime && !(&discriminant % (&q * &q)).is_zero();
            if !is_maximal && let Some(divisor) = maximize_or_split(closure, &q, [n, &discriminant])
            {
                pending.push(coprime_part(&Integers, &q, &divisor));
                pending.push(divisor);
            } else if is_prime {
                closure.known().settled *= q;
            } else {
                // It is not recorded as settled, as later input may split it.
                let mut known = closure.known();
                known.presumed = Integers.lcm(&known.presumed, &q);
            }
        }
    }

    fn small_bad_primes(closure: &NumberRing) -> BigInt {
        if closure.order().is_maximal {
            return BigInt::ONE;
        }
        let discriminant = closure.discriminant();
        let primes = small_primes().iter().map(|&p| u64::from(p));
        let candidates = primes.take_while(|p| discriminant >= (p * p).into());
        let bad = candidates.filter(|p| (&discriminant % (p * p)).is_zero());
        bad.map(BigInt::from).product()
    }

    fn generator(
        field: &Extension<Self>,
        basis: &Matrix<BigInt>,
        norm: &BigInt,
    ) -> Option<Vec<BigInt>> {
        principal::generator(field, basis, norm)
    }

    fn decides_principal(field: &Extension<Self>) -> bool {
        principal::decides(&field.polynomial())
    }

    fn echelon_basis(
        closure: &NumberRing,
        generators: &Module<Self>,
        options: &Options,
    ) -> Result<Module<Self>, hermith_forms::Error> {
        if closure.field.degree() < Tuning::MEASURED.splitting_degree {
            return closure.retry(|order| echelon::basis(order, generators, options));
        }
        closure.retry(|order| splitting::basis(order, generators, options))
    }

    /// The determinant over the number field.
    fn det(
        field: &Extension<Self>,
        a: &Matrix<Algebraic<BigInt>>,
        options: &Options,
    ) -> OwnDet<Algebraic<BigInt>> {
        let q = Rationals::default();
        let number_field = ExtensionField::of_irreducible_integers(&field.polynomial());
        let entries = a.map(|x| {
            let digits = Vec::from_iter(q.over(x.numerators().iter(), x.denominator()));
            Sliced::<Rationals>::with_digits(&number_field, &digits)
        });
        let det = hermith_forms::det(&number_field, &entries, options)?;
        Ok(Some(det.map(|det| {
            let digits = number_field.spread(&q, &[det], field.degree());
            let (denominator, numerators) = q.clear_denominators(&digits);
            field.quotient_of(numerators, denominator)
        })))
    }
}

/// The primes of n that a bounded effort finds, and its other factors. No effort is spent again on
/// those that have `resisted`.
fn bounded_factors(n: BigInt, resisted: &BigInt) -> Vec<BigInt> {
    let new = coprime_part(&Integers, &n, resisted);
    let mut factors = vec![n / &new];
    if !new.is_one() {
        let found = prime_powers(&[new]);
        factors.extend(
            found
                .powers
                .into_iter()
                .map(|(p, _)| p)
                .chain(found.unfactored),
        );
    }
    factors
}

/// The small primes that divide n, and the part of n that is coprime to them.
fn trial_division(mut n: BigInt) -> (Vec<BigInt>, BigInt) {
    let mut primes = Vec::new();
    for &p in small_primes() {
        if n.is_one() {
            break;
        }
        if (&n % p).is_zero() {
            n = coprime_part(&Integers, &n, &p.into());
            primes.push(BigInt::from(p));
        }
    }
    (primes, n)
}

/// Enlarges the order until the radical of q is invertible, unless a proper divisor of q shows
/// first.
fn maximize_or_split(closure: &NumberRing, q: &BigInt, witnesses: [&BigInt; 2]) -> Option<BigInt> {
    closure.retry(|order| {
        let radical = radical(order, q);
        let pivots = (0..order.degree()).map(|i| &radical.rows[(i, i)]);
        let mut witnesses = pivots.chain(witnesses);
        let divisor = root(q).or_else(|| witnesses.find_map(|witness| common_divisor(q, witness)));
        if divisor.is_none() {
            order.invert(&radical)?;
        }
        Ok(divisor)
    })
}

/// An r with rᵏ = q for some k > 1, where q is a prime or has no small prime factor.
fn root(q: &BigInt) -> Option<BigInt> {
    for &k in small_primes() {
        if SMALL_PRIME_BITS * u64::from(k) > q.bits() {
            break;
        }
        let root = q.nth_root(k);
        if root.pow(k) == *q {
            return Some(root);
        }
    }
    None
}

/// A proper divisor of q that the witness shares with it, once all factors q are taken out.
fn common_divisor(q: &BigInt, witness: &BigInt) -> Option<BigInt> {
    let mut rest = witness.clone();
    while !rest.is_zero() && (&rest % q).is_zero() {
        rest /= q;
    }
    let common = Integers.gcd(&rest, q);
    (!common.is_one() && common != *q).then_some(common)
}

/// The radical of q, which is a prime or has only prime factors above the degree and is presumed
/// squarefree.
fn radical(order: &Order<Integers>, q: &BigInt) -> Lattice<BigInt> {
    let word_prime = u64::try_from(q).ok().and_then(|p| PrimeField::new(p).ok());
    if let Some(prime) = word_prime.filter(|_| order.larger.is_none()) {
        // In Z[θ] it is that of f modulo p (Dedekind).
        let ring = Polynomials::new(prime);
        let distinct = factoring::radical(&ring, &ring.image(&order.field.polynomial()));
        let lifted = distinct.coefficients().iter().map(|&c| c.into()).collect();
        let generators = [vec![q.clone()], lifted].map(|terms| order.field.element(terms));
        return order.span(Ideal::new(&order.field, generators).generators());
    }
    let conditions = match usize::try_from(q) {
        Ok(p) if p <= order.degree() => frobenius_power(order, p).transpose(),
        _ => trace_form(order),
    };
    let kernel = orthogonal(&Integers, &conditions, q);
    Lattice::new(&Integers, &kernel, q, &BigInt::ONE)
}

/// The images of the basis under x ↦ x^(pᵏ), for the least pᵏ ≥ d with k ≥ 1.
///
/// Modulo p this map is linear, and its kernel is the nilpotent elements.
fn frobenius_power(order: &Order<Integers>, p: usize) -> Matrix<BigInt> {
    let mut exponent = p;
    while exponent < order.degree() {
        exponent *= p;
    }
    let mut images = Vec::new();
    for x in order.basis_elements() {
        let power = order.field.pow(&x, exponent as u64);
        images.append(&mut order.coordinates(&power).numerators);
    }
    in_rows(order.degree(), images)
}

/// The traces of the products of two basis elements.
fn trace_form(order: &Order<Integers>) -> Matrix<BigInt> {
    let d = order.degree();
    let sums = power_sums(&order.field.polynomial(), 2 * d - 1);
    let on_powers = Matrix::from_fn(d, d, |k, l| sums[2 * d - 2 - k - l].clone());
    let Some(basis) = &order.larger else {
        return on_powers;
    };
    let Lattice { rows, denominator } = &basis.lattice;
    let form = compose(
        &Integers,
        &compose(&Integers, rows, &on_powers),
        &rows.transpose(),
    );
    let scale = denominator * denominator;
    form.map(|x| x / &scale)
}

/// The traces of the first so many powers of θ, by Newton's identities.
fn power_sums(f: &[BigInt], count: usize) -> Vec<BigInt> {
    let d = f.len() - 1;
    let mut sums = vec![BigInt::from(d)];
    for k in 1..count {
        let earlier: BigInt = (1..k.min(d + 1)).map(|j| &f[d - j] * &sums[k - j]).sum();
        let own = d.checked_sub(k).map_or(BigInt::ZERO, |place| &f[place] * k);
        sums.push(-(earlier + own));
    }
    sums
}
