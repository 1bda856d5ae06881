//! A row of polynomials as one vector over K, so that a row operation is one vector operation.

use hermith_ring::{Field, Polynomials};

use crate::entries::Poly;

/// Entry d·width + j is the coefficient of x^d in column j. The last is not zero.
///
/// So the last entry is the rightmost term of greatest degree: the row's pivot in a Popov form.
#[derive(Debug, Clone)]
pub(crate) struct Flat<E> {
    pub(crate) terms: Vec<E>,
}

impl<E: Clone> Flat<E> {
    /// These columns of a row.
    pub(crate) fn new<K: Field<Elem = E>>(field: &K, row: &[Poly<K>], columns: &[usize]) -> Self {
        let width = columns.len();
        let mut len = 0;
        for (j, &column) in columns.iter().enumerate() {
            if let Some(degree) = row[column].degree() {
                len = len.max(degree * width + j + 1);
            }
        }
        let mut terms = vec![field.zero(); len];
        for (j, &column) in columns.iter().enumerate() {
            let places = terms.iter_mut().skip(j).step_by(width);
            for (to, c) in places.zip(row[column].coefficients()) {
                *to = c.clone();
            }
        }
        Self { terms }
    }

    /// The place of the pivot; `None` for a zero row.
    pub(crate) fn leading_place(&self) -> Option<usize> {
        self.terms.len().checked_sub(1)
    }

    /// The coefficients in column j, from the constant term up.
    pub(crate) fn column(&self, width: usize, j: usize) -> impl Iterator<Item = &E> {
        self.terms.iter().skip(j).step_by(width)
    }

    /// The polynomial in column j.
    pub(crate) fn entry<K: Field<Elem = E>>(
        &self,
        ring: &Polynomials<K>,
        width: usize,
        j: usize,
    ) -> Poly<K> {
        ring.polynomial(self.column(width, j).cloned().collect())
    }

    /// Adds c times `other`, moved up by `offset` places.
    pub(crate) fn add_shifted<K: Field<Elem = E>>(
        &mut self,
        field: &K,
        c: &E,
        offset: usize,
        other: &Self,
    ) {
        if other.terms.is_empty() {
            return;
        }
        let len = self.terms.len().max(offset + other.terms.len());
        self.terms.resize(len, field.zero());
        field.add_scaled_row(&mut self.terms[offset..], c, &other.terms);
        let leading = self.terms.iter().rposition(|x| !field.is_zero(x));
        self.terms.truncate(leading.map_or(0, |place| place + 1));
    }

    /// Multiplies by c ≠ 0.
    pub(crate) fn scale<K: Field<Elem = E>>(&mut self, field: &K, c: &E) {
        for x in &mut self.terms {
            *x = field.mul(x, c);
        }
    }
}
