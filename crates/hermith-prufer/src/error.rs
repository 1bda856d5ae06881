//! Why a domain cannot be built.

/// Why a polynomial f defines no Prüfer domain here.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// f is constant, or its leading coefficient is not 1.
    #[error("the polynomial must be monic, and not constant")]
    NotMonic,
    /// f is a product, so the quotient has zero divisors.
    #[error("the polynomial is reducible, so the quotient has zero divisors")]
    Reducible,
    /// The curve has a singular point, where its ring is not a Prüfer domain.
    #[error("the curve is singular, so its ring is not a Prüfer domain")]
    Singular,
    /// A curve was given over a field of characteristic 0.
    #[error("curves are supported over prime fields only")]
    InfiniteField,
    /// f is too large, or splits into too many factors modulo every prime, to be proved
    /// irreducible.
    #[error("the polynomial is too large to be proved irreducible")]
    TooLarge,
    /// The ring would not fit the free memory.
    #[error(transparent)]
    Memory(hermith_matrix::Error),
}
