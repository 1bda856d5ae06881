//! What the required methods of a Prüfer domain give: the *shares* of a list of generators, and
//! shorter generators.
//!
//! The shares of a₁, …, aₙ are elements sᵢ of sum 1 with sᵢ·(a₁, …, aₙ) ⊆ (aᵢ). The sᵢ/aᵢ generate
//! the inverse and have the same shares, so an ideal carries them along.
//!
//! Generators lengthen with every operation, but their fractional parts do not. Those of the aᵢ
//! generate I + (1) together with 1, and those of the sᵢ/aᵢ generate I⁻¹ + (1). Their denominators
//! divide those of the ideal, and I is the first of the two over the second.

use std::borrow::Cow;

use hermith_forms::internal::exact;
use hermith_ring::Domain;

use crate::ideal::{Ideal, Localization};

/// x + c·y is tried in place of two generators, for c up to this. Most c serve.
const MERGING_TRIES: u8 = 3;

type Localize<'a, E> = &'a dyn Fn(&E, &E) -> Localization<E>;

/// The methods of a domain that are used here.
pub(crate) struct Methods<'a, K: Domain> {
    pub(crate) field: &'a K,
    pub(crate) contains: &'a dyn Fn(&K::Elem) -> bool,
    pub(crate) localize: Localize<'a, K::Elem>,
    pub(crate) integral_part: &'a dyn Fn(&K::Elem) -> Option<K::Elem>,
}

impl<K: Domain> Methods<'_, K> {
    /// Extends the `shares` of the first of the `elements` to all of them.
    pub(crate) fn extend(&self, elements: &[K::Elem], shares: &mut Vec<K::Elem>) {
        for b in &elements[shares.len()..] {
            let own = self.take_share(elements, shares, b);
            shares.push(own);
        }
    }

    /// The share of b, the next of the elements. Each earlier a gives up the part s of its own,
    /// where b divides it.
    fn take_share(&self, elements: &[K::Elem], shares: &mut [K::Elem], b: &K::Elem) -> K::Elem {
        let k = self.field;
        if k.is_zero(b) {
            return k.zero();
        }
        if shares.iter().all(|share| k.is_zero(share)) {
            return k.one();
        }
        let mut own = k.zero();
        for (share, a) in shares.iter_mut().zip(elements) {
            if k.is_zero(share) || (self.contains)(&exact(k, b, a)) {
                continue;
            }
            let s = if (self.contains)(&exact(k, a, b)) {
                k.one()
            } else {
                (self.localize)(a, b).s
            };
            let moved = k.mul(share, &s);
            own = k.add(&own, &moved);
            *share = k.sub(share, &moved);
        }
        own
    }

    /// Those that the ideal carries, or else new ones.
    pub(crate) fn shares<'i>(&self, ideal: &'i Ideal<K::Elem>) -> Cow<'i, [K::Elem]> {
        if let Some(shares) = &ideal.shares {
            return Cow::Borrowed(shares);
        }
        let mut shares = Vec::new();
        self.extend(&ideal.generators, &mut shares);
        Cow::Owned(shares)
    }

    /// The ideal with one generator more.
    pub(crate) fn with(&self, ideal: &Ideal<K::Elem>, x: &K::Elem) -> Ideal<K::Elem> {
        let generators = [&ideal.generators[..], std::slice::from_ref(x)].concat();
        let mut shares = self.shares(ideal).into_owned();
        self.extend(&generators, &mut shares);
        Ideal::with_shares(self.field, generators, shares)
    }

    pub(crate) fn inverse(&self, ideal: &Ideal<K::Elem>) -> Ideal<K::Elem> {
        let shares = self.shares(ideal).into_owned();
        let pairs = shares.iter().zip(&ideal.generators);
        let quotients = pairs.map(|(s, x)| exact(self.field, s, x)).collect();
        Ideal::with_shares(self.field, quotients, shares)
    }

    /// Whether x lies in the ideal that has this `inverse`.
    pub(crate) fn is_inside(&self, inverse: &Ideal<K::Elem>, x: &K::Elem) -> bool {
        let mut products = inverse.generators.iter().map(|y| self.field.mul(x, y));
        products.all(|product| (self.contains)(&product))
    }

    /// x less a nearby element of the domain; `None` if the domain gives none.
    fn fractional_part(&self, x: &K::Elem) -> Option<K::Elem> {
        let near = (self.integral_part)(x)?;
        Some(match (self.contains)(x) {
            true => self.field.zero(),
            false => self.field.sub(x, &near),
        })
    }

    /// A short representative of x modulo the ideal: as x = Σ aᵢ·(x·sᵢ/aᵢ), the same sum of
    /// fractional parts.
    pub(crate) fn remainder(&self, ideal: &Ideal<K::Elem>, x: &K::Elem) -> Option<K::Elem> {
        let k = self.field;
        let mut sum = k.zero();
        for (s, a) in self.shares(ideal).iter().zip(&ideal.generators) {
            k.add_product(
                &mut sum,
                a,
                &self.fractional_part(&exact(k, &k.mul(x, s), a))?,
            );
        }
        Some(sum)
    }

    /// The same ideal, with generators whose length depends on it alone.
    pub(crate) fn shortened(&self, ideal: &Ideal<K::Elem>) -> Option<Ideal<K::Elem>> {
        let k = self.field;
        let numerator = self.inverse(&self.with_one(&self.inverse(ideal).generators)?);
        let inverse_denominator = self.with_one(&ideal.generators)?;
        let products = |a: &[K::Elem], b: &[K::Elem]| {
            Vec::from_iter(a.iter().flat_map(|x| b.iter().map(|y| k.mul(x, y))))
        };
        Some(Ideal::with_shares(
            k,
            products(&numerator.generators, &inverse_denominator.generators),
            products(&self.shares(&numerator), &self.shares(&inverse_denominator)),
        ))
    }

    /// The ideal of 1 and the `fractions`, from 1 and as few fractional parts as are easily found.
    fn with_one(&self, fractions: &[K::Elem]) -> Option<Ideal<K::Elem>> {
        let k = self.field;
        // The ideal is `settled` with the `last` fraction, which may yet be merged with another.
        let mut settled = Ideal::with_shares(k, vec![k.one()], vec![k.one()]);
        let mut last = k.zero();
        let mut ideal = settled.clone();
        for x in fractions {
            let x = self.fractional_part(x)?;
            if self.is_inside(&self.inverse(&ideal), &x) {
                continue;
            }
            let mut sum = last.clone();
            let merged = (0..MERGING_TRIES).find_map(|_| {
                sum = self.fractional_part(&k.add(&sum, &x))?;
                let candidate = self.with(&settled, &sum);
                self.is_inside(&self.inverse(&candidate), &x)
                    .then_some(candidate)
            });
            (last, ideal) = match merged {
                Some(merged) => (sum, merged),
                None => {
                    settled = ideal;
                    let larger = self.with(&settled, &x);
                    (x, larger)
                }
            };
        }
        Some(ideal)
    }
}
