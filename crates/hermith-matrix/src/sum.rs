//! A sum of sparse vectors, at a constant cost for each term (Gustavson, 1978).

use hermith_ring::Ring;

/// The slot of an index that has no term.
const VACANT: u32 = u32::MAX;

/// An index and the value there.
pub(crate) type Term<E> = (u32, E);

/// A sparse vector, with a dense table of where each index stands among its terms.
#[derive(Debug)]
pub struct Sum<E> {
    /// In no order, and some may be zero.
    terms: Vec<Term<E>>,
    slots: Vec<u32>,
}

impl<E> Sum<E> {
    /// The zero vector of this length.
    pub fn new(len: usize) -> Self {
        Self {
            terms: Vec::new(),
            slots: vec![VACANT; len],
        }
    }

    /// The value at `index`, if a term has been added there.
    #[inline]
    pub fn get(&self, index: u32) -> Option<&E> {
        let term = self.terms.get(self.slots[index as usize] as usize)?;
        Some(&term.1)
    }

    /// The number of terms.
    pub(crate) fn len(&self) -> usize {
        self.terms.len()
    }

    /// The terms so far, whose indices must stay as they are.
    pub(crate) fn terms_mut(&mut self) -> &mut [Term<E>] {
        &mut self.terms
    }

    /// Adds a·b at `index`.
    #[inline]
    pub fn add_product<R: Ring<Elem = E>>(&mut self, ring: &R, index: u32, a: &E, b: &E) {
        let slot = &mut self.slots[index as usize];
        if *slot == VACANT {
            *slot = self.terms.len() as u32;
            self.terms.push((index, ring.mul(a, b)));
        } else {
            ring.add_product(&mut self.terms[*slot as usize].1, a, b);
        }
    }

    /// Adds x at `index`.
    #[inline]
    pub fn add<R: Ring<Elem = E>>(&mut self, ring: &R, index: u32, x: E) {
        let slot = &mut self.slots[index as usize];
        if *slot == VACANT {
            *slot = self.terms.len() as u32;
            self.terms.push((index, x));
        } else {
            let sum = &mut self.terms[*slot as usize].1;
            *sum = ring.add(sum, &x);
        }
    }

    /// Removes the terms that are not zero, in no order. That leaves the zero vector.
    pub fn drain<R: Ring<Elem = E>>(&mut self, ring: &R) -> std::vec::Drain<'_, Term<E>> {
        self.terms.retain(|(index, x)| {
            self.slots[*index as usize] = VACANT;
            !ring.is_zero(x)
        });
        self.terms.drain(..)
    }

    /// The same, by ascending index.
    pub fn drain_sorted<R: Ring<Elem = E>>(&mut self, ring: &R) -> std::vec::Drain<'_, Term<E>> {
        self.terms.sort_unstable_by_key(|term| term.0);
        self.drain(ring)
    }
}
