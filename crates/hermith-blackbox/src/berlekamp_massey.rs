//! The shortest linear recurrence of a sequence (Berlekamp, 1968; Massey, 1969), in O(n²) field operations.

use hermith_ring::{Field, Polynomial, Polynomials};

/// The algorithm, a term at a time.
pub(crate) struct Recurrence<'a, K: Field> {
    field: &'a K,
    terms: Vec<K::Elem>,
    /// 1 + c₁·t + …, with Σ cᵢ·s(n − i) = 0.
    current: Vec<K::Elem>,
    /// The recurrence before the length last changed, divided by minus its discrepancy, and the terms since.
    previous: (Vec<K::Elem>, usize),
    length: usize,
}

impl<'a, K: Field> Recurrence<'a, K> {
    pub(crate) fn new(field: &'a K) -> Self {
        Self {
            field,
            terms: Vec::new(),
            current: vec![field.one()],
            previous: (vec![field.neg(&field.one())], 0),
            length: 0,
        }
    }

    /// How many terms beyond twice its length the recurrence has explained.
    pub(crate) fn surplus(&self) -> usize {
        self.terms.len().saturating_sub(2 * self.length)
    }

    pub(crate) fn push(&mut self, term: K::Elem) {
        let (field, mut discrepancy) = (self.field, self.field.zero());
        self.terms.push(term);
        self.previous.1 += 1;
        self.current
            .iter()
            .zip(self.terms.iter().rev())
            .for_each(|(c, s)| field.add_product(&mut discrepancy, c, s));
        if field.is_zero(&discrepancy) {
            return;
        }
        let grows = 2 * self.length < self.terms.len();
        let saved = grows.then(|| {
            let mut scaled = vec![field.zero(); self.current.len()];
            field.add_scaled_row(
                &mut scaled,
                &field.neg(&field.normalizing_unit(&discrepancy)),
                &self.current,
            );
            scaled
        });
        let (previous, gap) = &self.previous;
        self.current
            .resize(self.current.len().max(gap + previous.len()), field.zero());
        field.add_scaled_row(&mut self.current[*gap..], &discrepancy, previous);
        if let Some(saved) = saved {
            (self.previous, self.length) = ((saved, 0), self.terms.len() - self.length);
        }
    }

    /// The coefficients of the monic generator, from the constant term up.
    pub(crate) fn generator(mut self) -> Vec<K::Elem> {
        self.current.resize(self.length + 1, self.field.zero());
        self.current.reverse();
        self.current
    }
}

/// The monic f of least degree with Σ fᵢ·s(n + i) = 0 throughout the sequence s.
///
/// If an infinite sequence has a recurrence of degree d, its first 2d terms determine it.
pub fn berlekamp_massey<K: Field>(field: &K, sequence: &[K::Elem]) -> Polynomial<K::Elem> {
    let mut recurrence = Recurrence::new(field);
    sequence
        .iter()
        .for_each(|term| recurrence.push(term.clone()));
    Polynomials::new(field.clone()).polynomial(recurrence.generator())
}
