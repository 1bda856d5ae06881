//! The trait, and the ideal arithmetic that section 1 of the paper derives from it.

use hermith_forms::internal::exact;
use hermith_forms::{Computed, Error, Options};
use hermith_matrix::Matrix;
use hermith_ring::{Domain, Ring};

use crate::ideal::{Ideal, Localization, PseudoBasis};
use crate::shares::Methods;

/// An element of the field of fractions of D.
pub type Elem<D> = <<D as PruferDomain>::Fractions as Ring>::Elem;

/// A domain in which every finitely generated nonzero ideal is invertible, explicitly.
///
/// Elements are held in the field of fractions. Beyond naming that field, a domain supplies
/// [`contains`](Self::contains) and [`localize`](Self::localize). The rest is derived from those,
/// and may be overridden for speed. Derived ideals have generators that lengthen with every
/// operation, unless the domain also gives [`integral_part`](Self::integral_part). See
/// `own_prufer_domain.rs` among the examples of `hermith`.
pub trait PruferDomain: Clone + std::fmt::Debug + Send + Sync + 'static {
    /// The field of fractions: every nonzero element must divide every other.
    type Fractions: Domain;

    /// The field of fractions.
    fn fractions(&self) -> &Self::Fractions;

    /// The divisibility test: whether the fraction x lies in the domain.
    fn contains(&self, x: &Elem<Self>) -> bool;

    /// Equation (1), for nonzero fractions a and b.
    fn localize(&self, a: &Elem<Self>, b: &Elem<Self>) -> Localization<Elem<Self>>;

    /// An element of the domain near the fraction x, such as x with its coordinates rounded.
    ///
    /// Any will do for which the difference is about as short as the denominator of x. It keeps
    /// ideals and entries short, which matrices of more than a row or two need.
    fn integral_part(&self, x: &Elem<Self>) -> Option<Elem<Self>> {
        let _ = x;
        None
    }

    /// Elements sᵢ of sum 1 with sᵢ·(a₁, …, aₙ) ⊆ (aᵢ), for a list that is not all zero.
    fn partition(&self, elements: &[Elem<Self>]) -> Vec<Elem<Self>> {
        let mut shares = Vec::with_capacity(elements.len());
        derive(self, |methods| methods.extend(elements, &mut shares));
        shares
    }

    /// A principal localisation matrix for a list that is not all zero: its entries lie in the
    /// domain, its trace is 1, and each row is proportional to the list.
    fn localization_matrix(&self, elements: &[Elem<Self>]) -> Matrix<Elem<Self>> {
        let k = self.fractions();
        let shares = self.partition(elements);
        Matrix::from_fn(elements.len(), elements.len(), |i, j| {
            exact(k, &k.mul(&shares[i], &elements[j]), &elements[i])
        })
    }

    /// The ideal that these elements generate, with a list that repeated operations do not lengthen
    /// without need.
    fn ideal(&self, generators: &[Elem<Self>]) -> Ideal<Elem<Self>> {
        let mut kept = Ideal::new(self.fractions(), []);
        let mut is_short = true;
        for x in generators {
            if self.ideal_contains(&kept, std::slice::from_ref(x)) {
                continue;
            }
            kept = derive(self, |methods| methods.with(&kept, x));
            if kept.generators.len() > 1 {
                let shortened = derive(self, |methods| methods.shortened(&kept));
                is_short = shortened.is_some();
                kept = shortened.unwrap_or(kept);
            }
        }
        // Most ideals that elimination meets are trivial, and their long generators would only
        // breed longer ones.
        let unit = self.unit_ideal();
        let is_integral = kept.generators.iter().all(|x| self.contains(x));
        if is_integral && self.ideal_contains(&kept, &unit.generators) {
            return unit;
        }
        if !is_short {
            drop_redundant(self, &mut kept);
        }
        kept
    }

    /// The domain itself, as an ideal.
    fn unit_ideal(&self) -> Ideal<Elem<Self>> {
        Ideal::listed(vec![self.fractions().one()])
    }

    /// Whether all of `elements` lie in the ideal.
    fn ideal_contains(&self, ideal: &Ideal<Elem<Self>>, elements: &[Elem<Self>]) -> bool {
        let k = self.fractions();
        let Some(inverse) = self.ideal_inverse(ideal) else {
            return elements.iter().all(|x| k.is_zero(x));
        };
        let is_inside = |x| derive(self, |methods| methods.is_inside(&inverse, x));
        elements.iter().all(|x| k.is_zero(x) || is_inside(x))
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
        let mut products = Vec::new();
        for y in &b.generators {
            products.append(&mut a.scaled(self.fractions(), y).generators);
        }
        self.ideal(&products)
    }

    /// a⁻¹, unless a is zero. It is generated by the sᵢ/aᵢ.
    fn ideal_inverse(&self, a: &Ideal<Elem<Self>>) -> Option<Ideal<Elem<Self>>> {
        if a.is_zero() {
            return None;
        }
        let shares = a
            .shares
            .clone()
            .unwrap_or_else(|| self.partition(&a.generators));
        let a = Ideal::with_shares(self.fractions(), a.generators.clone(), shares);
        Some(derive(self, |methods| methods.inverse(&a)))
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
        let k = self.fractions();
        let both = [&a.generators[..], &b.generators].concat();
        let shares = match a.shares.clone() {
            Some(mut shares) => {
                derive(self, |methods| methods.extend(&both, &mut shares));
                shares
            }
            None => self.partition(&both),
        };
        let shares_of_a = shares[..a.generators.len()].iter();
        shares_of_a.fold(k.zero(), |sum, s| k.add(&sum, s))
    }

    /// a ∩ b, which is t·b + (1 − t)·a.
    fn ideal_intersection(
        &self,
        a: &Ideal<Elem<Self>>,
        b: &Ideal<Elem<Self>>,
    ) -> Ideal<Elem<Self>> {
        let k = self.fractions();
        let t = self.separate(a, b);
        self.ideal_sum(&b.scaled(k, &t), &a.scaled(k, &k.sub(&k.one(), &t)))
    }

    /// Replaces each element by a representative modulo the nonzero ideal; members become 0.
    ///
    /// Where the representative depends only on the class, Hermite forms are unique. By default it
    /// does not.
    fn reduce(&self, ideal: &Ideal<Elem<Self>>, elements: &mut [Elem<Self>]) {
        for x in elements {
            if self.ideal_contains(ideal, std::slice::from_ref(x)) {
                *x = self.fractions().zero();
            } else if let Some(short) = derive(self, |methods| methods.remainder(ideal, x)) {
                *x = short;
            }
        }
    }

    /// Whether [`reduce`](Self::reduce) leaves what it has given as it is, for any list of
    /// generators. Only then does the check of a Hermite form demand reduced entries.
    ///
    /// The default `reduce` does not, once there is an [`integral_part`](Self::integral_part). A
    /// domain that has both that and a `reduce` of its own should say so here.
    fn keeps_representatives(&self) -> bool {
        self.integral_part(&self.fractions().one()).is_none()
    }

    /// The same ideal with the generators best shown to people: as few, and as canonical, as the
    /// domain can give.
    fn simplify(&self, ideal: &Ideal<Elem<Self>>) -> Ideal<Elem<Self>> {
        self.ideal(&ideal.generators)
    }

    /// A normal generator, in a domain where every nonzero ideal has one. Forms then need no
    /// ideals.
    fn principal_generator(&self, ideal: &Ideal<Elem<Self>>) -> Option<Elem<Self>> {
        let _ = ideal;
        None
    }

    /// An echelon pseudo-basis with pivots 1 of the sum of the `generators`, if the domain has a
    /// fast way to one.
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

    /// The determinant of a square matrix, if the domain has a faster way than Bareiss's.
    #[doc(hidden)]
    fn own_det(&self, a: &Matrix<Elem<Self>>, options: &Options) -> OwnDet<Elem<Self>> {
        let _ = (a, options);
        Ok(None)
    }

    /// Whether [`simplify`](Self::simplify) gives one generator for every principal ideal.
    fn decides_principal(&self) -> bool {
        self.principal_generator(&self.unit_ideal()).is_some()
    }
}

/// A determinant, or none if the domain has no way of its own.
pub(crate) type OwnDet<E> = Result<Option<Computed<E>>, Error>;

/// Does the `work` with the methods of the domain.
fn derive<D: PruferDomain, T>(domain: &D, work: impl FnOnce(&Methods<'_, D::Fractions>) -> T) -> T {
    work(&Methods {
        field: domain.fractions(),
        contains: &|x| domain.contains(x),
        localize: &|a, b| domain.localize(a, b),
        integral_part: &|x| domain.integral_part(x),
    })
}

/// Removes each generator that the others generate. The last is known not to be one.
fn drop_redundant<D: PruferDomain>(domain: &D, ideal: &mut Ideal<Elem<D>>) {
    for place in (0..ideal.generators.len().saturating_sub(1)).rev() {
        let mut others = Ideal::listed(ideal.generators.clone());
        let x = others.generators.remove(place);
        if domain.ideal_contains(&others, &[x]) {
            *ideal = others;
        }
    }
}

/// A domain with only its required methods and [`integral_part`](PruferDomain::integral_part), so
/// that tests can compare its overrides with what is derived.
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

    fn integral_part(&self, x: &Elem<D>) -> Option<Elem<D>> {
        self.0.integral_part(x)
    }
}
