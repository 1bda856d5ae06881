//! Why a domain cannot be built.

/// Why a polynomial f defines no Prüfer domain here.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// f is constant, or for a curve its leading coefficient in y is not.
    #[error(
        "the polynomial must not be constant, and a curve's must have a constant coefficient on its highest power of y"
    )]
    NotMonic,
    /// f is a product, so the quotient has zero divisors.
    #[error("the polynomial is reducible, so the quotient has zero divisors")]
    Reducible,
    /// The curve has a singular point, where its ring is not a Prüfer domain.
    #[error("the curve is singular, so its ring is not a Prüfer domain")]
    Singular,
    /// A curve was given over a user's field of characteristic 0, where nothing can be factored.
    #[error("curves are supported over finite fields, Q and number fields only")]
    InfiniteField,
    /// f is too large, or splits into too many factors modulo every prime, to be proved
    /// irreducible.
    #[error("the polynomial is too large to be proved irreducible")]
    TooLarge,
    /// The ring would not fit the free memory.
    #[error(transparent)]
    Memory(hermith_matrix::Error),
    /// f has a degree above this limit.
    #[error("the degree exceeds the limit of {0}")]
    DegreeTooLarge(usize),
}
