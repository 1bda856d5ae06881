//! Integer polynomials that can only be evaluated.

use hermith_forms::Error;
use hermith_modular::Context;
use hermith_ring::PrimeField;
use hermith_runtime::internal::parallel;

/// A tuple of polynomials with integer coefficients in several variables, known by their values
/// modulo primes.
pub trait PolynomialBox: Sync {
    /// How many polynomials there are.
    fn count(&self) -> usize;
    /// How many variables they have.
    fn variables(&self) -> usize;
    /// A bound on their total degrees.
    fn degree(&self) -> usize;
    /// A b for which the magnitudes of the coefficients of each add up to at most 2ᵇ.
    fn coefficient_bits(&self) -> u64;
    /// Their values, which must be right, or `None` if this point or this choice from `seed` does
    /// not serve.
    fn evaluate(&self, field: &PrimeField, point: &[u64], seed: u64) -> Option<Vec<u64>>;

    /// Independent evaluations.
    #[doc(hidden)]
    fn evaluate_all(
        &self,
        requests: Vec<Request>,
        context: &Context,
    ) -> Result<Vec<Option<Vec<u64>>>, Error> {
        let outcomes = parallel::map(requests.len(), |k| {
            context.monitor().check()?;
            let (field, point, seed) = &requests[k];
            Ok(self.evaluate(field, point, *seed))
        });
        outcomes.into_iter().collect()
    }
}

/// The arguments of one evaluation.
pub(super) type Request = (PrimeField, Vec<u64>, u64);
