//! The shortest linear recurrence of a sequence (Berlekamp, 1968; Massey, 1969), in O(n²) field
//! operations.

use hermith_ring::{Field, Polynomial, Polynomials};

/// The algorithm, a term at a time.
pub(super) struct Recurrence<'a, K: Field> {
    field: &'a K,
    terms: Vec<K::Elem>,
    /// 1 + c₁·t + …, with Σ cᵢ·s(n − i) = 0.
    current: Vec<K::Elem>,
    /// The recurrence before the length last changed, divided by minus its discrepancy.
    previous: Vec<K::Elem>,
    /// How many terms have come since.
    gap: usize,
    length: usize,
}

impl<'a, K: Field> Recurrence<'a, K> {
    pub(super) fn new(field: &'a K) -> Self {
        Self {
            field,
            terms: Vec::new(),
            current: vec![field.one()],
            previous: vec![field.neg(&field.one())],
            gap: 0,
            length: 0,
        }
    }

    /// How many terms beyond twice its length the recurrence has explained.
    pub(super) fn surplus(&self) -> usize {
        self.terms.len().saturating_sub(2 * self.length)
    }

    /// Makes the recurrence a shortest one that explains this term too.
    pub(super) fn push(&mut self, term: K::Elem) {
        self.terms.push(term);
        self.gap += 1;
        let discrepancy = self.discrepancy();
        if self.field.is_zero(&discrepancy) {
            return;
        }
        if 2 * self.length >= self.terms.len() {
            return self.cancel(&discrepancy);
        }
        // Massey's theorem: no recurrence of the present length explains the term.
        let replaced = self.divided_by_minus(&discrepancy);
        self.cancel(&discrepancy);
        self.previous = replaced;
        self.gap = 0;
        self.length = self.terms.len() - self.length;
    }

    /// Σ cᵢ·s(n − i) at the latest term.
    fn discrepancy(&self) -> K::Elem {
        let mut sum = self.field.zero();
        for (c, s) in self.current.iter().zip(self.terms.iter().rev()) {
            self.field.add_product(&mut sum, c, s);
        }
        sum
    }

    /// The recurrence over −d.
    fn divided_by_minus(&self, d: &K::Elem) -> Vec<K::Elem> {
        let field = self.field;
        let factor = field.neg(&field.normalizing_unit(d));
        let mut scaled = vec![field.zero(); self.current.len()];
        field.add_scaled_row(&mut scaled, &factor, &self.current);
        scaled
    }

    /// Adds the multiple of t^gap·previous that cancels the discrepancy, and changes no earlier
    /// sum.
    fn cancel(&mut self, discrepancy: &K::Elem) {
        let field = self.field;
        let len = self.current.len().max(self.gap + self.previous.len());
        self.current.resize(len, field.zero());
        field.add_scaled_row(&mut self.current[self.gap..], discrepancy, &self.previous);
    }

    /// The coefficients of the monic generator, from the constant term up.
    pub(super) fn generator(mut self) -> Vec<K::Elem> {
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
    for term in sequence {
        recurrence.push(term.clone());
    }
    Polynomials::new(field.clone()).polynomial(recurrence.generator())
}
