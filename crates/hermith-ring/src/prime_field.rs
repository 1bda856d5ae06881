//! The prime fields GF(p).

use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

use crate::field_division::field_division;
use crate::polynomials::{kronecker, ntt};
use crate::primality::{inverse_mod, is_prime, is_probable_prime, mul_mod};
use crate::traits::{Visitor, schoolbook};
use crate::tuning::Tuning;
use crate::{BigPrimeField, Error, EuclideanDomain, Field, Integers, PrimeField, Ring};

impl PrimeField {
    /// GF(p).
    ///
    /// # Errors
    /// If p is not a prime below 2^63.
    pub fn new(p: u64) -> Result<Self, Error> {
        if !is_prime(p) {
            return Err(Error::NotPrime(p.into()));
        }
        if p >> 63 != 0 {
            return Err(Error::ModulusTooLarge(p));
        }
        Ok(Self { p })
    }

    /// p.
    #[inline]
    pub fn prime(&self) -> u64 {
        self.p
    }

    fn invert(&self, a: &u64) -> u64 {
        inverse_mod(*a, self.p).expect("division by zero")
    }

    /// Whether p < 2^31, so that vector instructions can multiply residues.
    fn is_narrow(&self) -> bool {
        self.p >> 31 == 0
    }

    /// Shoup's method for a narrow p: ⌊c·2^32/p⌋ gives each quotient, or one less.
    fn add_scaled_narrow(&self, target: &mut [u64], c: u64, source: &[u64]) {
        let p = self.p;
        let scaled = (c << 32) / p;
        // Tells the compiler that a product of 32 by 32 bits is enough.
        let narrow = |x: u64| u64::from(x as u32);
        let arch = if source.len() < Tuning::MEASURED.vector_row_entries {
            pulp::Arch::Scalar
        } else {
            pulp::Arch::new()
        };
        arch.dispatch(
            #[inline(always)]
            move || {
                for (t, &s) in target.iter_mut().zip(source) {
                    let q = (narrow(scaled) * narrow(s)) >> 32;
                    let r = (narrow(c) * narrow(s)).wrapping_sub(q * narrow(p)) as i64;
                    // Adds p to a negative number.
                    let wrap = |x: i64| x + (p as i64 & x >> 63);
                    *t = wrap(wrap(r - p as i64) + *t as i64 - p as i64) as u64;
                }
            },
        );
    }

    /// The same for any p, with ⌊c·2^64/p⌋.
    fn add_scaled_wide(&self, target: &mut [u64], c: u64, source: &[u64]) {
        let p = self.p;
        let scaled = ((u128::from(c) << 64) / u128::from(p)) as u64;
        for (t, &s) in target.iter_mut().zip(source) {
            let q = ((u128::from(scaled) * u128::from(s)) >> 64) as u64;
            let r = c.wrapping_mul(s).wrapping_sub(q.wrapping_mul(p));
            *t = self.add(t, &r.min(r.wrapping_sub(p)));
        }
    }

    /// Whether the schoolbook product of so many terms costs less than transforms.
    fn schoolbook_pays(&self, a_terms: usize, b_terms: usize) -> bool {
        let tuning = &Tuning::MEASURED;
        let term = if self.is_narrow() {
            tuning.narrow_term_time
        } else {
            tuning.wide_term_time
        };
        let places = (a_terms + b_terms).next_power_of_two();
        let place = tuning.level_time * places.ilog2() as usize + tuning.place_time;
        let primes = ntt::prime_count(self.p, a_terms.min(b_terms));
        a_terms * b_terms * term < places * place * primes
    }
}

impl Ring for PrimeField {
    type Elem = u64;

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    fn integer(&self, n: &BigInt) -> u64 {
        match n.to_i64() {
            // Most entries of a file need no division.
            Some(small) if small.unsigned_abs() < self.p => {
                let shift = if small < 0 { self.p } else { 0 };
                shift.wrapping_add_signed(small)
            }
            Some(small) => small.rem_euclid(self.p as i64) as u64,
            None => Integers
                .rem(n, &self.p.into())
                .to_u64()
                .expect("a remainder of a word"),
        }
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.p))
    }

    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        if *a == 0 { 0 } else { self.p - a }
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        mul_mod(*a, *b, self.p)
    }

    /// Shoup's method: one division for the row, then two products an entry.
    fn add_scaled_row(&self, target: &mut [u64], c: &u64, source: &[u64]) {
        if self.is_narrow() {
            self.add_scaled_narrow(target, *c, source);
        } else {
            self.add_scaled_wide(target, *c, source);
        }
    }
}

impl EuclideanDomain for PrimeField {
    field_division!();

    fn identify<V: Visitor>(visitor: V) -> V::Output<Self> {
        visitor.prime_field()
    }
}

impl Field for PrimeField {
    fn characteristic(&self) -> BigInt {
        self.p.into()
    }

    fn convolve(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        #[cfg(feature = "flint")]
        if a.len().min(b.len()) >= Tuning::MEASURED.flint_terms
            && let Some(product) = hermith_flint::polynomial_mul(a, b, self.p)
        {
            return product;
        }
        if self.schoolbook_pays(a.len(), b.len()) {
            schoolbook(self, a, b)
        } else {
            ntt::convolve(a, b, self.p)
        }
    }
}

impl BigPrimeField {
    /// GF(p). Past 2^64, p is taken as prime once it passes 32 Miller–Rabin rounds.
    ///
    /// # Errors
    /// If p is not prime.
    pub fn new(p: BigInt) -> Result<Self, Error> {
        if is_probable_prime(&p) {
            Ok(Self { p })
        } else {
            Err(Error::NotPrime(p))
        }
    }

    fn invert(&self, a: &BigInt) -> BigInt {
        assert!(!a.is_zero(), "division by zero");
        self.integer(&Integers.extended_euclid(&self.p, a).t)
    }
}

impl Ring for BigPrimeField {
    type Elem = BigInt;

    fn zero(&self) -> BigInt {
        BigInt::ZERO
    }

    fn one(&self) -> BigInt {
        BigInt::ONE
    }

    fn integer(&self, n: &BigInt) -> BigInt {
        Integers.rem(n, &self.p)
    }

    fn add(&self, a: &BigInt, b: &BigInt) -> BigInt {
        let sum = a + b;
        if sum < self.p { sum } else { sum - &self.p }
    }

    fn neg(&self, a: &BigInt) -> BigInt {
        if a.is_zero() {
            BigInt::ZERO
        } else {
            &self.p - a
        }
    }

    fn mul(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a * b % &self.p
    }

    fn heap_bytes(&self, a: &Self::Elem) -> usize {
        Integers.heap_bytes(a)
    }
}

impl EuclideanDomain for BigPrimeField {
    field_division!();

    fn identify<V: Visitor>(visitor: V) -> V::Output<Self> {
        visitor.big_prime_field()
    }
}

impl Field for BigPrimeField {
    fn characteristic(&self) -> BigInt {
        self.p.clone()
    }

    fn convolve(&self, a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
        let product = kronecker::convolve(a, b);
        product.iter().map(|c| self.integer(c)).collect()
    }
}
