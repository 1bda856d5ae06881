//! The trait, and the ideal arithmetic that section 1 of the paper derives from it.

use hermith_forms::{Error, Options};
use hermith_matrix::Matrix;
use hermith_ring::{Domain, Ring};

/// An element of the field of fractions of D.
pub type Elem<D> = <<D as PruferDomain>::Fractions as Ring>::Elem;

/// A finitely generated fractional ideal, as a list of nonzero generators.
///
/// One ideal has many lists, so compare ideals with [`PruferDomain::ideals_equal`].
#[derive(Debug, Clone)]
pub struct Ideal<E> {
    pub(crate) generators: Vec<E>,
}

impl<E> Ideal<E> {
    /// The ideal with exactly these generators, less the zeros. [`PruferDomain::ideal`] shortens the list too.
    pub fn new<K: Ring<Elem = E>>(field: &K, generators: impl IntoIterator<Item = E>) -> Self {
        Self {
            generators: generators
                .into_iter()
                .filter(|x| !field.is_zero(x))
                .collect(),
        }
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
        Self::new(field, self.generators.iter().map(|x| field.mul(x, c)))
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

/// The module ⊕ `ideals[i]`·(row i of `vectors`).
#[derive(Debug, Clone)]
pub struct PseudoBasis<E> {
    /// One vector over the field of fractions in each row.
    pub vectors: Matrix<E>,
    /// One nonzero ideal for each.
    pub ideals: Vec<Ideal<E>>,
}

/// a/b in a field, for b ≠ 0.
pub(crate) fn over<K: Domain>(field: &K, a: &K::Elem, b: &K::Elem) -> K::Elem {
    field
        .divide(a, b)
        .expect("a field divides by anything but zero")
}

/// A domain in which every finitely generated nonzero ideal is invertible, explicitly.
///
/// Elements are held in the field of fractions. Beyond naming that field, a domain supplies
/// [`contains`](Self::contains) and [`localize`](Self::localize). The rest is derived from those,
/// and may be overridden for speed. Derived ideals have generators that lengthen with every operation,
/// so past a few rows a domain should override [`ideal`](Self::ideal) and [`reduce`](Self::reduce).
pub trait PruferDomain: Clone + std::fmt::Debug + Send + Sync + 'static {
    /// The field of fractions: every nonzero element must divide every other.
    type Fractions: Domain;

    /// The field of fractions.
    fn fractions(&self) -> &Self::Fractions;

    /// The divisibility test: whether the fraction x lies in the domain.
    fn contains(&self, x: &Elem<Self>) -> bool;

    /// Equation (1), for nonzero fractions a and b.
    fn localize(&self, a: &Elem<Self>, b: &Elem<Self>) -> Localization<Elem<Self>>;

    /// Elements sᵢ of sum 1 with sᵢ·(a₁, …, aₙ) ⊆ (aᵢ), for a list that is not all zero.
    fn partition(&self, elements: &[Elem<Self>]) -> Vec<Elem<Self>> {
        let (k, mut shares) = (self.fractions(), Vec::<Elem<Self>>::new());
        for b in elements {
            let mut own = if k.is_zero(b) || shares.iter().any(|s| !k.is_zero(s)) {
                k.zero()
            } else {
                k.one()
            };
            for (share, a) in shares
                .iter_mut()
                .zip(elements)
                .filter(|(share, _)| !k.is_zero(share) && !k.is_zero(b))
            {
                if !self.contains(&over(k, b, a)) {
                    let s = if self.contains(&over(k, a, b)) {
                        k.one()
                    } else {
                        self.localize(a, b).s
                    };
                    let moved = k.mul(share, &s);
                    (own, *share) = (k.add(&own, &moved), k.sub(share, &moved));
                }
            }
            shares.push(own);
        }
        shares
    }

    /// A principal localisation matrix for a list that is not all zero: its entries lie in the
    /// domain, its trace is 1, and each row is proportional to the list.
    fn localization_matrix(&self, elements: &[Elem<Self>]) -> Matrix<Elem<Self>> {
        let (k, shares) = (self.fractions(), self.partition(elements));
        Matrix::from_fn(elements.len(), elements.len(), |i, j| {
            over(k, &k.mul(&shares[i], &elements[j]), &elements[i])
        })
    }

    /// The ideal that these elements generate, with a list that repeated operations do not lengthen without need.
    fn ideal(&self, generators: &[Elem<Self>]) -> Ideal<Elem<Self>> {
        let mut kept = Ideal::new(self.fractions(), []);
        for x in generators {
            if !self.ideal_contains(&kept, std::slice::from_ref(x)) {
                kept.generators.push(x.clone());
            }
        }
        // Most ideals that elimination meets are trivial, and their long generators would only breed longer ones.
        let unit = self.unit_ideal();
        if kept.generators.iter().all(|x| self.contains(x))
            && self.ideal_contains(&kept, &unit.generators)
        {
            return unit;
        }
        for place in (0..kept.generators.len().saturating_sub(1)).rev() {
            let x = kept.generators.remove(place);
            if !self.ideal_contains(&kept, std::slice::from_ref(&x)) {
                kept.generators.insert(place, x);
            }
        }
        kept
    }

    /// The domain itself, as an ideal.
    fn unit_ideal(&self) -> Ideal<Elem<Self>> {
        Ideal {
            generators: vec![self.fractions().one()],
        }
    }

    /// Whether all of `elements` lie in the ideal.
    fn ideal_contains(&self, ideal: &Ideal<Elem<Self>>, elements: &[Elem<Self>]) -> bool {
        let (k, inverse) = (self.fractions(), self.ideal_inverse(ideal));
        let inside = |x| {
            inverse.as_ref().is_some_and(|inverse| {
                inverse
                    .generators
                    .iter()
                    .all(|y| self.contains(&k.mul(x, y)))
            })
        };
        elements.iter().all(|x| k.is_zero(x) || inside(x))
    }

    /// Whether the ideals are equal.
    fn ideals_equal(&self, a: &Ideal<Elem<Self>>, b: &Ideal<Elem<Self>>) -> bool {
        a.generators == b.generators
            || self.ideal_contains(a, &b.generators) && self.ideal_contains(b, &a.generators)
    }

    /// a + b.
    fn ideal_sum(&self, a: &Ideal<Elem<Self>>, b: &Ideal<Elem<Self>>) -> Ideal<Elem<Self>> {
        self.ideal(&[&a.generators[..], &b.generators].concat())
    }

    /// a·b.
    fn ideal_product(&self, a: &Ideal<Elem<Self>>, b: &Ideal<Elem<Self>>) -> Ideal<Elem<Self>> {
        self.ideal(
            &b.generators
                .iter()
                .flat_map(|y| a.scaled(self.fractions(), y).generators)
                .collect::<Vec<_>>(),
        )
    }

    /// a⁻¹, unless a is zero. It is generated by the sᵢ/aᵢ.
    fn ideal_inverse(&self, a: &Ideal<Elem<Self>>) -> Option<Ideal<Elem<Self>>> {
        let (k, shares) = (self.fractions(), self.partition(&a.generators));
        (!a.is_zero()).then(|| {
            Ideal::new(
                k,
                shares.iter().zip(&a.generators).map(|(s, x)| over(k, s, x)),
            )
        })
    }

    /// (a : b) = a·b⁻¹, the fractions that take b into a, unless b is zero.
    fn ideal_quotient(
        &self,
        a: &Ideal<Elem<Self>>,
        b: &Ideal<Elem<Self>>,
    ) -> Option<Ideal<Elem<Self>>> {
        Some(self.ideal_product(a, &self.ideal_inverse(b)?))
    }

    /// A t in the domain with t·b ⊆ a and (1 − t)·a ⊆ b. If a + b = (1), then t ∈ a and 1 − t ∈ b.
    fn separate(&self, a: &Ideal<Elem<Self>>, b: &Ideal<Elem<Self>>) -> Elem<Self> {
        let (k, shares) = (
            self.fractions(),
            self.partition(&[&a.generators[..], &b.generators].concat()),
        );
        shares[..a.generators.len()]
            .iter()
            .fold(k.zero(), |sum, s| k.add(&sum, s))
    }

    /// a ∩ b, which is t·b + (1 − t)·a.
    fn ideal_intersection(
        &self,
        a: &Ideal<Elem<Self>>,
        b: &Ideal<Elem<Self>>,
    ) -> Ideal<Elem<Self>> {
        let (k, t) = (self.fractions(), self.separate(a, b));
        self.ideal_sum(&b.scaled(k, &t), &a.scaled(k, &k.sub(&k.one(), &t)))
    }

    /// Replaces each element by a representative modulo the nonzero ideal; members become 0.
    ///
    /// Where the representative depends only on the class, Hermite forms are unique. By default it does not.
    fn reduce(&self, ideal: &Ideal<Elem<Self>>, elements: &mut [Elem<Self>]) {
        for x in elements
            .iter_mut()
            .filter(|x| self.ideal_contains(ideal, std::slice::from_ref(x)))
        {
            *x = self.fractions().zero();
        }
    }

    /// The same ideal with the generators best shown to people: as few, and as canonical, as the domain can give.
    fn simplify(&self, ideal: &Ideal<Elem<Self>>) -> Ideal<Elem<Self>> {
        self.ideal(&ideal.generators)
    }

    /// A normal generator, in a domain where every nonzero ideal has one. Forms then need no ideals.
    fn principal_generator(&self, ideal: &Ideal<Elem<Self>>) -> Option<Elem<Self>> {
        let _ = ideal;
        None
    }

    /// An echelon pseudo-basis with pivots 1 of the sum of the `generators`, if the domain has a fast way to one.
    ///
    /// # Errors
    /// If a matrix would be too large, or the monitor cancels.
    fn echelon_basis(
        &self,
        generators: &PseudoBasis<Elem<Self>>,
        options: &Options,
    ) -> Result<Option<PseudoBasis<Elem<Self>>>, Error> {
        let _ = (generators, options);
        Ok(None)
    }
}

/// A domain with only its required methods, so that tests can compare its overrides with what is derived.
#[derive(Debug, Clone)]
pub struct Bare<D>(pub D);

impl<D: PruferDomain> PruferDomain for Bare<D> {
    type Fractions = D::Fractions;

    fn fractions(&self) -> &D::Fractions {
        self.0.fractions()
    }

    fn contains(&self, x: &Elem<D>) -> bool {
        self.0.contains(x)
    }

    fn localize(&self, a: &Elem<D>, b: &Elem<D>) -> Localization<Elem<D>> {
        self.0.localize(a, b)
    }
}

impl<E> Localization<E> {
    /// The relation for nonzero a and b, from its t.
    pub fn from_t<K: Domain<Elem = E>>(field: &K, a: &E, b: &E, t: E) -> Self {
        let s = field.sub(&field.one(), &t);
        Self {
            v: over(field, &field.mul(&s, a), b),
            w: over(field, &field.mul(&t, b), a),
            s,
            t,
        }
    }
}
