//! Why a ring cannot be built.

/// Why a ring cannot be built.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A prime field was asked for with a modulus that is not prime.
    #[error("{0} is not prime")]
    NotPrime(crate::BigInt),
    /// A word-size field was asked for with a modulus of 2^63 or more.
    #[error("{0} is 2^63 or more; use BigPrimeField")]
    ModulusTooLarge(u64),
    /// A residue ring was asked for with a zero or unit modulus.
    #[error("the modulus must be neither zero nor a unit")]
    TrivialModulus,
}
