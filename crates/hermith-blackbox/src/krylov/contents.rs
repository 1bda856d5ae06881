//! FindContents: the contents of integer polynomials that can only be evaluated (Giesbrecht, 1996).
//!
//! Every value is a multiple of the content, so the gcd of values can only have factors too many.
//! Let ν bound the degrees, and λ ≥ 1024·ν.
//!
//! - At a point with coordinates in [0, λ), a prime p ≥ λ survives with probability at most ν/λ.
//! - Smaller primes can survive every integer point, as y² − y shows for 2. For them the point lies
//!   in Z\[z\]/Φₗ, with 0 or 1 for each coefficient, and the gcd is of all the coefficients of the
//!   value. If p has order e modulo l, that ring maps onto GF(pᵉ), and p survives with probability
//!   at most ν/2ᵉ.
//!
//! Points are drawn until these products, for each prime still present, are below ε over the number
//! of pairs of a polynomial and a prime. A point may be refused and redrawn, four times at most,
//! which multiplies each probability by 4. Values come from residues modulo random primes q ≡ 1 mod
//! l, where the ring splits, until several in a row change nothing.

use hermith_forms::{Algorithm, Computed, Error, Options};
use hermith_ring::BigInt;

pub use super::polynomial_box::PolynomialBox;
use super::search::Search;
use crate::risk::monte_carlo;

/// The gcd of the coefficients of each polynomial; 0 for a zero polynomial.
///
/// # Errors
/// If ε is 0, the box refuses four points in a row, or the monitor cancels.
pub fn find_contents(
    polynomials: &dyn PolynomialBox,
    options: &Options,
) -> Result<Computed<Vec<BigInt>>, Error> {
    let options = monte_carlo(options, "FindContents")?;
    let mut search = Search::new(polynomials, &options);
    search.large_primes()?;
    search.small_primes()?;
    let error = search.error_bound();
    Ok(Computed::new(search.gcds, Algorithm::Giesbrecht).with_error(error))
}
