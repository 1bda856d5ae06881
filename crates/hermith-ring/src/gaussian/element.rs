//! An element of Z\[i\].

use num_bigint::BigInt;

use crate::long::mul;

/// The Gaussian integer `re` + `im`·i. The default is 0.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Gaussian {
    /// The real part.
    pub re: BigInt,
    /// The imaginary part.
    pub im: BigInt,
}

impl Gaussian {
    /// `re` + `im`·i.
    pub fn new(re: impl Into<BigInt>, im: impl Into<BigInt>) -> Self {
        Self {
            re: re.into(),
            im: im.into(),
        }
    }

    /// re² + im².
    pub fn norm(&self) -> BigInt {
        mul(&self.re, &self.re) + mul(&self.im, &self.im)
    }
}
