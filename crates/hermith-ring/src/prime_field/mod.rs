//! The prime fields GF(p).

mod rows;

use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

use crate::field_division::field_division;
use crate::polynomials::convolution::Plan;
use crate::polynomials::kronecker;
use crate::polynomials::packing::Packed;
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

    /// The plan of a product by transforms, if that costs less than the schoolbook.
    fn plan_if_cheaper(&self, short: usize, long: usize) -> Option<Plan> {
        let tuning = &Tuning::MEASURED;
        let term = if self.is_narrow() {
            tuning.narrow_term_time
        } else {
            tuning.wide_term_time
        };
        let saved = (short * long * term).checked_sub(tuning.transform_time)?;
        let plan = Plan::new(self.signed_bits(), short, long);
        (plan.places(long) * tuning.place_time < saved).then_some(plan)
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

    fn add_combination(&self, target: &mut [u64], factors: &[u64], rows: &[&[u64]]) {
        match factors {
            [c] => self.add_scaled_row(target, c, rows[0]),
            _ if self.is_narrow() => self.add_combination_narrow(target, factors, rows),
            _ => self.add_combination_wide(target, factors, rows),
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
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        match self.plan_if_cheaper(short.len(), long.len()) {
            Some(plan) => plan.convolve(self, short, long),
            None => schoolbook(self, a, b),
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

    /// Each sum is reduced once.
    fn add_combination(&self, target: &mut [BigInt], factors: &[BigInt], rows: &[&[BigInt]]) {
        for (place, sum) in target.iter_mut().enumerate() {
            for (c, row) in factors.iter().zip(rows) {
                Integers.add_product(sum, c, &row[place]);
            }
            *sum %= &self.p;
        }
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
