//! A field as a vector space over its prime field.

use super::simple::Simple;
use crate::Field;

/// A field whose elements can be cut into *digits*: their coefficients on 1, θ, θ², … over a prime
/// field of the type F. Digit t of each entry of a matrix makes its *slice* t.
pub trait Sliced<F: Field>: Field {
    /// The same field as F\[θ\]/(m), if its prime field has that type. The other methods need that.
    fn simple(&self) -> Option<&Simple<F>>;

    /// Writes the digits of x over the zeros in `digits`, which has room for the degree.
    fn write_digits(&self, x: &Self::Elem, digits: &mut [F::Elem]);

    /// c₀ + c₁·θ + …, for fewer terms than twice the degree.
    fn with_digits(&self, digits: &[F::Elem]) -> Self::Elem;

    /// The digits of all the `elements`, those of each `stride` places after those of the last.
    fn spread(&self, prime: &F, elements: &[Self::Elem], stride: usize) -> Vec<F::Elem> {
        let mut digits = vec![prime.zero(); elements.len() * stride];
        for (x, place) in elements.iter().zip(digits.chunks_mut(stride)) {
            self.write_digits(x, place);
        }
        digits
    }

    /// The elements whose digits, before their reduction, lie so far apart.
    fn gather(&self, digits: &[F::Elem], stride: usize) -> Vec<Self::Elem> {
        let runs = digits.chunks(stride);
        runs.map(|run| self.with_digits(run)).collect()
    }
}

/// A product of polynomials by one over the prime field, in which x is θ^(2k − 1) (Kronecker).
pub(crate) fn convolve<F: Field, K: Sliced<F>>(
    field: &K,
    simple: &Simple<F>,
    a: &[K::Elem],
    b: &[K::Elem],
) -> Vec<K::Elem> {
    let prime = simple.prime_field();
    let stride = 2 * simple.degree() - 1;
    let [a, b] = [a, b].map(|terms| {
        let mut digits = field.spread(prime, terms, stride);
        digits.truncate(digits.len() + simple.degree() - stride);
        digits
    });
    field.gather(&prime.convolve(&a, &b), stride)
}
