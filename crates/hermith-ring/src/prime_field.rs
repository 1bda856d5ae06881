//! The prime fields GF(p).

use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

use crate::polynomials::convolution::{kronecker, schoolbook};
use crate::polynomials::ntt;
use crate::primality::{inverse_mod, is_prime, is_probable_prime, mul_mod};
use crate::traits::{Visitor, field_division};
use crate::{Error, EuclideanDomain, Field, Integers, PrimeField, Ring};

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
    pub fn prime(&self) -> u64 {
        self.p
    }

    fn invert(&self, a: &u64) -> u64 {
        inverse_mod(*a, self.p).expect("division by zero")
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
        let (c, p) = (*c, self.p);
        if p >> 31 == 0 {
            let (scaled, narrow) = ((c << 32) / p, |x: u64| u64::from(x as u32));
            let short = source.len() < 16;
            return if short {
                pulp::Arch::Scalar
            } else {
                pulp::Arch::new()
            }
            .dispatch(
                #[inline(always)]
                move || {
                    for (t, &s) in target.iter_mut().zip(source) {
                        let q = (narrow(scaled) * narrow(s)) >> 32;
                        let r = (narrow(c) * narrow(s)).wrapping_sub(q * narrow(p)) as i64;
                        let wrap = |x: i64| x + (p as i64 & x >> 63);
                        *t = wrap(wrap(r - p as i64) + *t as i64 - p as i64) as u64;
                    }
                },
            );
        }
        let scaled = (u128::from(c) << 64) / u128::from(p);
        for (t, &s) in target.iter_mut().zip(source) {
            let q = ((u128::from(scaled as u64) * u128::from(s)) >> 64) as u64;
            let r = c.wrapping_mul(s).wrapping_sub(q.wrapping_mul(p));
            *t = self.add(t, &r.min(r.wrapping_sub(p)));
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
        if a.len().min(b.len()) >= 64
            && let Some(product) = hermith_flint::polynomial_mul(a, b, self.p)
        {
            return product;
        }
        // Costs, in tenths of a nanosecond, of a schoolbook term and of a place in a transform.
        let (terms, places) = (a.len() * b.len(), (a.len() + b.len()).next_power_of_two());
        let transform = places
            * (25 * places.ilog2() as usize + 150)
            * ntt::prime_count(self.p, a.len().min(b.len()));
        if terms * if self.p >> 31 == 0 { 2 } else { 12 } < transform {
            schoolbook(self, a, b)
        } else {
            ntt::convolve(a, b, self.p)
        }
    }
}

/// GF(p) for a prime of any size. Elements are the integers in [0, p).
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct BigPrimeField {
    p: BigInt,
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
}

impl Field for BigPrimeField {
    fn characteristic(&self) -> BigInt {
        self.p.clone()
    }

    fn convolve(&self, a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
        kronecker(a, b).iter().map(|c| self.integer(c)).collect()
    }
}
