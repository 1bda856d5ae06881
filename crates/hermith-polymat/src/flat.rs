//! A row of polynomials as one vector over K, so that a row operation is one vector operation.

use hermith_ring::{Field, Polynomials, Ring};

use crate::Poly;

/// Entry d·width + j is the coefficient of x^d in column j. The last is not zero.
///
/// So the last entry is the rightmost term of greatest degree: the row's pivot in a Popov form.
#[derive(Debug, Clone)]
pub struct Flat<E>(pub Vec<E>);

impl<E: Clone> Flat<E> {
    pub fn new<'a, K: Field<Elem = E>>(
        field: &K,
        row: impl ExactSizeIterator<Item = &'a Poly<K>> + Clone,
    ) -> Self
    where
        E: 'a,
    {
        let width = row.len();
        let ends = row
            .clone()
            .enumerate()
            .filter_map(|(j, x)| Some(x.degree()? * width + j + 1));
        let mut terms = vec![field.zero(); ends.max().unwrap_or(0)];
        for (j, x) in row.enumerate() {
            terms
                .iter_mut()
                .skip(j)
                .step_by(width)
                .zip(x.coefficients())
                .for_each(|(to, c)| *to = c.clone());
        }
        Self(terms)
    }

    pub fn entry<K: Field<Elem = E>>(
        &self,
        ring: &Polynomials<K>,
        width: usize,
        j: usize,
    ) -> Poly<K> {
        ring.polynomial(self.0.iter().skip(j).step_by(width).cloned().collect())
    }

    /// Adds c times `other`, moved up by `offset` places.
    pub fn add_shifted<R: Ring<Elem = E>>(&mut self, ring: &R, c: &E, offset: usize, other: &Self) {
        if !other.0.is_empty() {
            self.0
                .resize(self.0.len().max(offset + other.0.len()), ring.zero());
            ring.add_scaled_row(&mut self.0[offset..], c, &other.0);
            self.0.truncate(
                self.0
                    .iter()
                    .rposition(|x| !ring.is_zero(x))
                    .map_or(0, |k| k + 1),
            );
        }
    }
}
