//! Arithmetic on long integers and polynomials. Each call converts its arguments, in linear time.

use std::ffi::{CStr, CString};

use flint_sys::flint::{fmpz, nmod_t};
use flint_sys::fmpz::*;
use num_bigint::{BigInt, Sign};

/// An initialised `fmpz`, cleared when dropped. It never leaves the call that made it.
pub(crate) struct Integer(pub(crate) fmpz);

impl Drop for Integer {
    fn drop(&mut self) {
        // SAFETY: the value is initialised, and is not used again.
        unsafe { fmpz_clear(&mut self.0) }
    }
}

impl Integer {
    /// A word of zeros is FLINT's initialised 0.
    pub(crate) const fn zero() -> Self {
        Self(0)
    }

    pub(crate) fn new(x: &BigInt) -> Self {
        let (sign, limbs) = x.to_u64_digits();
        let mut this = Self::zero();
        let own = &raw mut this.0;
        // SAFETY: `own` is initialised; the array has the stated, positive, length; FLINT allows
        // the aliasing.
        unsafe {
            if sign != Sign::NoSign {
                fmpz_set_ui_array(own, limbs.as_ptr(), limbs.len() as i64);
            }
            if sign == Sign::Minus {
                fmpz_neg(own, own);
            }
        }
        this
    }

    pub(crate) fn into_big(mut self) -> BigInt {
        let own = &raw mut self.0;
        // SAFETY: `own` is initialised, and is made non-negative before it is copied to an array
        // that is long enough.
        let (sign, limbs) = unsafe {
            let sign = fmpz_sgn(own);
            let mut limbs = vec![0u64; fmpz_size(own).max(1) as usize];
            fmpz_abs(own, own);
            fmpz_get_ui_array(limbs.as_mut_ptr(), limbs.len() as i64, own);
            (sign, limbs)
        };
        let mut words = vec![0; 2 * limbs.len()];
        words
            .chunks_exact_mut(2)
            .zip(limbs)
            .for_each(|(to, x)| to.copy_from_slice(&[x as u32, (x >> 32) as u32]));
        BigInt::new(if sign < 0 { Sign::Minus } else { Sign::Plus }, words)
    }
}

/// a·b.
pub fn mul(a: &BigInt, b: &BigInt) -> BigInt {
    let a = Integer::new(a);
    let b = Integer::new(b);
    let mut product = Integer::zero();
    // SAFETY: all three are initialised.
    unsafe { fmpz_mul(&mut product.0, &a.0, &b.0) };
    product.into_big()
}

/// The quotient, rounded towards 0, and the remainder; `None` if b = 0.
pub fn div_rem(a: &BigInt, b: &BigInt) -> Option<(BigInt, BigInt)> {
    (b.sign() != Sign::NoSign).then(|| {
        let a = Integer::new(a);
        let b = Integer::new(b);
        let mut q = Integer::zero();
        let mut r = Integer::zero();
        // SAFETY: all four are initialised, and b is not 0.
        unsafe { fmpz_tdiv_qr(&mut q.0, &mut r.0, &a.0, &b.0) };
        (q.into_big(), r.into_big())
    })
}

/// The non-negative greatest common divisor.
pub fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let a = Integer::new(a);
    let b = Integer::new(b);
    let mut gcd = Integer::zero();
    // SAFETY: all three are initialised.
    unsafe { fmpz_gcd(&mut gcd.0, &a.0, &b.0) };
    gcd.into_big()
}

/// \[g, s, t\] with s·a + t·b = g = gcd(a, b), and s and t the least such.
pub fn bezout(a: &BigInt, b: &BigInt) -> [BigInt; 3] {
    let a = Integer::new(a);
    let b = Integer::new(b);
    let [mut g, mut s, mut t] = [const { Integer::zero() }; 3];
    // SAFETY: all five are initialised and distinct.
    unsafe { fmpz_xgcd_canonical_bezout(&mut g.0, &mut s.0, &mut t.0, &a.0, &b.0) };
    [g, s, t].map(Integer::into_big)
}

/// The decimal digits, after a minus sign if there is one.
pub fn to_decimal(a: &BigInt) -> String {
    let mut text = vec![0u8; a.bits() as usize / 3 + 8];
    let a = Integer::new(a);
    // SAFETY: a digit holds more than 3 bits, so there is room for them all, the sign and the
    // final 0.
    unsafe { fmpz_get_str(text.as_mut_ptr().cast(), 10, &a.0) };
    CStr::from_bytes_until_nul(&text)
        .map(|text| text.to_string_lossy().into())
        .unwrap_or_default()
}

/// The value of one or more decimal digits; `None` for anything else.
pub fn from_decimal(digits: &[u8]) -> Option<BigInt> {
    (!digits.is_empty() && digits.iter().all(u8::is_ascii_digit)).then_some(())?;
    let text = CString::new(digits).ok()?;
    let mut value = Integer::zero();
    // SAFETY: the value is initialised, and the text ends in a 0.
    (unsafe { fmpz_set_str(&mut value.0, text.as_ptr(), 10) } == 0).then(|| value.into_big())
}

/// The product of two lists of coefficients modulo n; `None` if a list is empty or is not reduced.
pub fn polynomial_mul(a: &[u64], b: &[u64], n: u64) -> Option<Vec<u64>> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    (!short.is_empty() && a.iter().chain(b).all(|&c| c < n)).then(|| {
        let mut product = vec![0; a.len() + b.len() - 1];
        let mut modulus = nmod_t {
            n: 0,
            ninv: 0,
            norm: 0,
        };
        // SAFETY: n is above a coefficient, so not 0; the lengths are right, positive and in the
        // order that FLINT needs.
        unsafe {
            flint_sys::nmod::nmod_init(&mut modulus, n);
            flint_sys::nmod_poly::_nmod_poly_mul(
                product.as_mut_ptr(),
                long.as_ptr(),
                long.len() as i64,
                short.as_ptr(),
                short.len() as i64,
                modulus,
            );
        }
        product
    })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn wrappers_agree_with_rust(a: Vec<u8>, b: Vec<u8>, short in 0..12usize) {
            let a = BigInt::from_signed_bytes_le(&a);
            let b = BigInt::from_signed_bytes_le(&b[..b.len().min(short * short)]);
            prop_assert_eq!(mul(&a, &b), &a * &b);
            prop_assert_eq!(div_rem(&a, &b), (b != BigInt::ZERO).then(|| (&a / &b, &a % &b)));
            let [g, s, t] = bezout(&a, &b);
            prop_assert_eq!((&g, &g), (&gcd(&a, &b), &(s * &a + t * &b)));
            prop_assert_eq!(to_decimal(&a), a.to_string());
            prop_assert_eq!(from_decimal(a.to_string().as_bytes()), (a >= BigInt::ZERO).then_some(a));
        }
    }

    #[test]
    fn polynomials_are_checked() {
        assert_eq!(
            polynomial_mul(&[1, 6], &[1, 1, 1], 7),
            Some(vec![1, 0, 0, 6])
        );
        assert_eq!(
            [
                polynomial_mul(&[], &[1], 7),
                polynomial_mul(&[7], &[1], 7),
                polynomial_mul(&[0], &[0], 0)
            ],
            [None, None, None]
        );
    }
}
