//! A common denominator for each line of a replay.
//!
//! A sum of two fractions takes several gcds, which cost far more than its products. So a long line
//! holds numerators, and one denominator beside them. Any terms over any denominator are right;
//! only the speed depends on the terms being whole. A ring without denominators pays nothing.

use std::borrow::Cow;

use hermith_ring::Ring;

use crate::sum::Term;

/// On a shorter line, the gcds for a denominator cost as much as those that it saves.
pub(crate) const LONG_LINE: usize = 4;

/// A denominator is given up once it takes so many times the memory of its longest factor. The
/// terms then have little in common, and each would grow by the denominators of all the others.
const MOST_GROWTH: usize = 3;
/// Up to so many bytes, it is short anyway.
const SHORT_BYTES: usize = 32;

/// The element by which the terms of a line are to be divided.
pub(crate) struct Denominator<E> {
    value: E,
    inverse: E,
}

impl<E> Denominator<E> {
    fn one<R: Ring<Elem = E>>(ring: &R) -> Self {
        Self {
            value: ring.one(),
            inverse: ring.one(),
        }
    }

    /// That of x, unless it is 1.
    pub(crate) fn of<R: Ring<Elem = E>>(ring: &R, x: &E) -> Option<Self> {
        let [value, inverse] = ring.denominator(x)?;
        Some(Self { value, inverse })
    }

    pub(crate) fn value(&self) -> &E {
        &self.value
    }

    fn times<R: Ring<Elem = E>>(&self, ring: &R, other: &Self) -> Self {
        Self {
            value: ring.mul(&self.value, &other.value),
            inverse: ring.mul(&self.inverse, &other.inverse),
        }
    }
}

/// The denominator of a line, or `None` for 1.
pub(crate) type Common<E> = Option<Box<Denominator<E>>>;

/// The denominators of all the lines.
pub(crate) struct Denominators<'a, R: Ring> {
    ring: &'a R,
    /// Empty if the ring has none.
    lines: Vec<Common<R::Elem>>,
}

impl<'a, R: Ring> Denominators<'a, R> {
    pub(crate) fn new(ring: &'a R, lines: usize) -> Self {
        let lines = if ring.has_denominators() { lines } else { 0 };
        Self {
            ring,
            lines: (0..lines).map(|_| None).collect(),
        }
    }

    /// Removes that of a line, which then has 1.
    #[inline]
    pub(crate) fn take(&mut self, line: usize) -> Common<R::Elem> {
        self.ring
            .has_denominators()
            .then(|| self.lines[line].take())?
    }

    /// Gives it back.
    #[inline]
    pub(crate) fn restore(&mut self, line: usize, common: Common<R::Elem>) {
        if self.ring.has_denominators() {
            self.lines[line] = common;
        }
    }

    /// What `factor` becomes between the terms of a source and those of the line `target`.
    #[inline]
    pub(crate) fn between<'f>(
        &self,
        source: &Common<R::Elem>,
        factor: &'f R::Elem,
        target: usize,
    ) -> Cow<'f, R::Elem> {
        let mut factor = Cow::Borrowed(factor);
        if !self.ring.has_denominators() {
            return factor;
        }
        if let Some(own) = &self.lines[target] {
            factor = Cow::Owned(self.ring.mul(&factor, &own.value));
        }
        if let Some(source) = source {
            factor = Cow::Owned(self.ring.mul(&factor, &source.inverse));
        }
        factor
    }

    /// Records that the terms of a line have been multiplied by `more`.
    pub(crate) fn expand(&mut self, line: usize, more: Denominator<R::Elem>) {
        let product = match &self.lines[line] {
            Some(own) => own.times(self.ring, &more),
            None => more,
        };
        self.lines[line] = Some(Box::new(product));
    }

    /// Brings the `terms` of a line over their least common denominator, or else over 1.
    #[inline]
    pub(crate) fn cancel(&mut self, line: usize, terms: &mut [Term<R::Elem>]) {
        if !self.ring.has_denominators() {
            return;
        }
        let ring = self.ring;
        let old = self.lines[line].take();
        let mut factor = old.map_or_else(|| ring.one(), |old| old.inverse);
        if terms.len() >= LONG_LINE
            && let Some(least) = least_common(ring, terms, &factor)
        {
            factor = ring.mul(&factor, &least.value);
            self.lines[line] = Some(Box::new(least));
        }
        multiply(ring, terms, &factor);
    }

    /// Brings them over 1.
    #[inline]
    pub(crate) fn divide(&mut self, line: usize, terms: &mut [Term<R::Elem>]) {
        if let Some(common) = self.take(line) {
            multiply(self.ring, terms, &common.inverse);
        }
    }
}

/// The least common denominator of the terms times `factor`, unless it is 1 or too long.
fn least_common<R: Ring>(
    ring: &R,
    terms: &[Term<R::Elem>],
    factor: &R::Elem,
) -> Option<Denominator<R::Elem>> {
    let mut common = Denominator::one(ring);
    let mut factor = factor.clone();
    let mut most_bytes = SHORT_BYTES;
    for (_, x) in terms {
        let lacking = match ring.is_one(&factor) {
            true => Denominator::of(ring, x),
            false => Denominator::of(ring, &ring.mul(&factor, x)),
        };
        let Some(lacking) = lacking else {
            continue;
        };
        factor = ring.mul(&factor, &lacking.value);
        common = common.times(ring, &lacking);
        most_bytes = most_bytes.max(MOST_GROWTH * ring.heap_bytes(&lacking.value));
        if ring.heap_bytes(&common.value) > most_bytes {
            return None;
        }
    }
    (!ring.is_one(&common.value)).then_some(common)
}

/// Multiplies each term.
pub(crate) fn multiply<R: Ring>(ring: &R, terms: &mut [Term<R::Elem>], factor: &R::Elem) {
    if !ring.is_one(factor) {
        for (_, x) in terms {
            *x = ring.mul(factor, x);
        }
    }
}
