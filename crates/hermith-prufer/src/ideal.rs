//! What a Prüfer domain computes with: ideals, the relation between two elements, and pseudo-bases.

use hermith_forms::internal::exact;
use hermith_matrix::Matrix;
use hermith_ring::{Domain, Ring};

/// A finitely generated fractional ideal, as a list of nonzero generators.
///
/// One ideal has many lists, so compare ideals with
/// [`PruferDomain::ideals_equal`](crate::PruferDomain::ideals_equal).
///
/// Deserialising has no field, so it cannot tell a zero among the generators. Pass those of an
/// ideal that this library did not save through [`new`](Self::new).
#[derive(Debug, Clone)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Ideal<E> {
    pub(crate) generators: Vec<E>,
    /// Their [shares](crate::shares), if those are known.
    #[cfg_attr(feature = "serde", serde(skip, default = "Option::default"))]
    pub(crate) shares: Option<Vec<E>>,
}

impl<E> Ideal<E> {
    /// The ideal with exactly these generators, less the zeros.
    /// [`PruferDomain::ideal`](crate::PruferDomain::ideal) shortens the list too.
    pub fn new<K: Ring<Elem = E>>(field: &K, generators: impl IntoIterator<Item = E>) -> Self {
        let nonzero = generators.into_iter().filter(|x| !field.is_zero(x));
        Self::listed(nonzero.collect())
    }

    /// The ideal with these generators, none of which is zero.
    pub(crate) fn listed(generators: Vec<E>) -> Self {
        Self {
            generators,
            shares: None,
        }
    }

    /// The ideal with these generators and their shares. One whose share is zero is not needed.
    pub(crate) fn with_shares<K: Ring<Elem = E>>(
        field: &K,
        generators: Vec<E>,
        shares: Vec<E>,
    ) -> Self {
        let pairs = generators.into_iter().zip(shares);
        let (generators, shares) = pairs.filter(|(_, share)| !field.is_zero(share)).unzip();
        Self {
            generators,
            shares: Some(shares),
        }
    }

    /// (x).
    pub(crate) fn principal<K: Ring<Elem = E>>(field: &K, x: &E) -> Self
    where
        E: Clone,
    {
        Self::new(field, [x.clone()])
    }

    /// The generators; the zero ideal has none.
    pub fn generators(&self) -> &[E] {
        &self.generators
    }

    /// Whether it is the zero ideal.
    pub fn is_zero(&self) -> bool {
        self.generators.is_empty()
    }

    /// The ideal times an element.
    #[must_use]
    pub fn scaled<K: Ring<Elem = E>>(&self, field: &K, c: &E) -> Self {
        let mut scaled = Self::new(field, self.generators.iter().map(|x| field.mul(x, c)));
        if scaled.generators.len() == self.generators.len() {
            // The ring gives a copy, where the type of its elements promises none.
            let copies =
                |shares: &Vec<E>| shares.iter().map(|s| field.add(s, &field.zero())).collect();
            scaled.shares = self.shares.as_ref().map(copies);
        }
        scaled
    }
}

/// Elements of the domain with s + t = 1, s·a = v·b and t·b = w·a: equation (1) of the paper.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Localization<E> {
    /// Where s is invertible, b divides a.
    pub s: E,
    /// Where t is invertible, a divides b.
    pub t: E,
    /// s·a/b.
    pub v: E,
    /// t·b/a.
    pub w: E,
}

impl<E> Localization<E> {
    /// The relation for nonzero a and b, from its t.
    pub fn from_t<K: Domain<Elem = E>>(field: &K, a: &E, b: &E, t: E) -> Self {
        let s = field.sub(&field.one(), &t);
        let v = exact(field, &field.mul(&s, a), b);
        let w = exact(field, &field.mul(&t, b), a);
        Self { s, t, v, w }
    }
}

/// The module ⊕ `ideals[i]`·(row i of `vectors`).
#[derive(Debug, Clone)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct PseudoBasis<E> {
    /// One vector over the field of fractions in each row.
    pub vectors: Matrix<E>,
    /// One nonzero ideal for each.
    pub ideals: Vec<Ideal<E>>,
}
