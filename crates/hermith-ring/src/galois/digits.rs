//! The arithmetic of GF(pᵏ) on the digits of a word. Modulo 2 those are its bits.

use crate::Ring;
use crate::known::fields::Galois;

/// The greatest degree of a field on words in odd characteristic, since 3^40 > 2^63.
const MOST_DIGITS: usize = 39;

impl Galois {
    pub(super) fn prime(&self) -> u64 {
        self.simple.prime.p
    }

    /// Writes the digits of x over zeros.
    #[inline]
    pub(super) fn write_digits(&self, mut x: u64, digits: &mut [u64]) {
        let p = self.prime();
        for digit in digits {
            if x == 0 {
                break;
            }
            (x, *digit) = if p == 2 {
                (x >> 1, x & 1)
            } else {
                (x / p, x % p)
            };
        }
    }

    /// The word with these digits, which are no more than the degree.
    fn word(&self, digits: &[u64]) -> u64 {
        let p = self.prime();
        digits.iter().rev().fold(0, |word, digit| word * p + digit)
    }

    /// c₀ + c₁·a + …, for fewer residues than twice the degree.
    pub(super) fn with_digits(&self, digits: &[u64]) -> u64 {
        if digits.len() <= self.simple.degree() {
            return self.word(digits);
        }
        if self.prime() == 2 {
            let bits = digits.iter().rev();
            return self.reduce_bits(bits.fold(0, |all, &bit| all << 1 | u128::from(bit)));
        }
        let mut terms = [0; 2 * MOST_DIGITS];
        terms[..digits.len()].copy_from_slice(digits);
        self.reduce(&mut terms[..digits.len()])
    }

    /// The same in place, for odd p. No sum overflows, since k·p² < 2^64 for the fields on words of
    /// degree k ≥ 2.
    fn reduce(&self, terms: &mut [u64]) -> u64 {
        let p = self.prime();
        let degree = self.simple.degree();
        for top in (degree..terms.len()).rev() {
            let c = terms[top] % p;
            for (term, t) in terms[top - degree..].iter_mut().zip(&self.simple.top_power) {
                *term += c * t;
            }
        }
        let low = terms[..degree].iter().rev();
        low.fold(0, |word, term| word * p + term % p)
    }

    fn reduce_bits(&self, mut bits: u128) -> u64 {
        let degree = self.simple.degree() as u32;
        while bits >> degree != 0 {
            bits ^= u128::from(self.bits) << (bits.ilog2() - degree);
        }
        bits as u64
    }

    /// The word whose digits are `combine` of those of a and b, modulo an odd p. It must give less
    /// than 2p.
    pub(super) fn by_digits(
        &self,
        mut a: u64,
        mut b: u64,
        combine: impl Fn(u64, u64) -> u64,
    ) -> u64 {
        let p = self.prime();
        let mut word = 0;
        let mut weight = 1;
        while a != 0 || b != 0 {
            let digit = combine(a % p, b % p);
            word += weight * digit.min(digit.wrapping_sub(p));
            weight *= p;
            a /= p;
            b /= p;
        }
        word
    }

    /// a·b, without tables.
    pub(super) fn product(&self, a: u64, b: u64) -> u64 {
        let p = self.prime();
        if p == 2 {
            return self.reduce_bits(carryless_product(a, b));
        }
        let degree = self.simple.degree();
        if degree == 1 {
            return self.simple.prime.mul(&a, &b);
        }
        let [a, b] = [a, b].map(|x| {
            let mut digits = [0; MOST_DIGITS];
            self.write_digits(x, &mut digits);
            digits
        });
        let mut terms = [0; 2 * MOST_DIGITS];
        for (shift, &c) in a[..degree].iter().enumerate().filter(|term| *term.1 != 0) {
            for (term, digit) in terms[shift..].iter_mut().zip(&b[..degree]) {
                *term += c * digit;
            }
        }
        let terms = &mut terms[..2 * degree - 1];
        terms.iter_mut().for_each(|term| *term %= p);
        self.reduce(terms)
    }
}

/// The product in GF(2)\[x\], four bits of b at a time.
fn carryless_product(a: u64, b: u64) -> u128 {
    let mut multiples = [0u128; 16];
    for n in 1..multiples.len() {
        multiples[n] = multiples[n & (n - 1)] ^ u128::from(a) << n.trailing_zeros();
    }
    let shifts = (0..u64::BITS - b.leading_zeros()).step_by(4);
    shifts.fold(0, |sum, shift| {
        sum ^ multiples[(b >> shift & 15) as usize] << shift
    })
}
