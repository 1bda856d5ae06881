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
    /// A localisation was asked to make 0 a unit.
    #[error("0 cannot be made a unit")]
    ZeroInverted,
    /// The text is no [`Variable`](crate::Variable).
    #[error(
        "`{0}` is no name for a variable: that is a letter, and then letters, digits or `_`, in at most 31 bytes"
    )]
    NotAName(String),
    /// A root was given the name of an earlier one.
    #[error("the name `{0}` is used twice")]
    NameTaken(String),
    /// A field was asked for with a polynomial of degree 0.
    #[error("the polynomial must not be constant")]
    ConstantModulus,
    /// The polynomial has this factor, so its quotient is no field.
    #[error("the polynomial is reducible: it has the factor {0}")]
    Reducible(String),
    /// The polynomial splits into too many factors modulo every prime that was tried, or lies over a
    /// user's own field of characteristic 0.
    #[error("the polynomial has too many factors modulo each prime to be proved irreducible")]
    Undecided,
    /// The degree of a field over its prime field is above this limit.
    #[error("the degree exceeds the limit of {0}")]
    DegreeTooLarge(usize),
    /// A field on words was asked for, but is infinite or has 2^63 elements or more.
    #[error("the field does not have fewer than 2^63 elements; use ExtensionField")]
    FieldTooLarge,
}
