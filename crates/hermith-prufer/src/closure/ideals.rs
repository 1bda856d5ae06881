//! The ideal arithmetic of an integral closure, on lattices in the present order.

use hermith_forms::{Error, Options};
use hermith_matrix::Matrix;
use hermith_polymat::routed;
use hermith_ring::{BezoutDomain, Domain, Ring};

use super::base::Base;
use super::canonical;
use super::extension::{Algebraic, Extension};
use super::lattice::{Lattice, hermite_modulo};
use super::order::Order;
use super::ring::IntegralClosure;
use crate::domain::OwnDet;
use crate::{DimensionOne, Ideal, Localization, PruferDomain, PseudoBasis};

impl<B: Base> IntegralClosure<B> {
    /// The index of B\[θ\] in the part of the closure that has been needed so far.
    pub fn known_index(&self) -> B::Elem {
        let base = self.field.base();
        let order = self.order();
        order.larger.as_ref().map_or(base.one(), |basis| {
            let scale = base.pow(&basis.lattice.denominator, self.field.degree() as u64);
            base.quotient(&scale, &basis.lattice.index(base))
        })
    }

    /// Whether the list of generators is (1).
    fn is_unit_list(&self, ideal: &Ideal<Algebraic<B::Elem>>) -> bool {
        matches!(&ideal.generators[..], [x] if self.field.is_one(x))
    }

    /// Whether x lies in B\[θ\].
    fn has_no_denominator(&self, x: &Algebraic<B::Elem>) -> bool {
        self.field.base().is_one(&x.denominator)
    }
}

impl<B: Base> PruferDomain for IntegralClosure<B> {
    type Fractions = Extension<B>;

    fn fractions(&self) -> &Extension<B> {
        &self.field
    }

    fn contains(&self, x: &Algebraic<B::Elem>) -> bool {
        self.has_no_denominator(x)
            || self.ideal_contains(&self.unit_ideal(), std::slice::from_ref(x))
    }

    fn localize(
        &self,
        a: &Algebraic<B::Elem>,
        b: &Algebraic<B::Elem>,
    ) -> Localization<Algebraic<B::Elem>> {
        let first = Ideal::principal(&self.field, a);
        let second = Ideal::principal(&self.field, b);
        Localization::from_t(&self.field, a, b, self.separate(&first, &second))
    }

    fn integral_part(&self, x: &Algebraic<B::Elem>) -> Option<Algebraic<B::Elem>> {
        let rounded = |c| self.field.base().quotient(c, &x.denominator);
        Some(
            self.field
                .element(x.numerators.iter().map(rounded).collect()),
        )
    }

    fn ideal(&self, generators: &[Algebraic<B::Elem>]) -> Ideal<Algebraic<B::Elem>> {
        let given = Ideal::new(&self.field, generators.iter().cloned());
        if given.generators.len() < 2 {
            return given;
        }
        let order = self.order();
        order.listed(&order.span(&given.generators))
    }

    /// An element outside an invertible ideal stays outside in the closure if their sum is
    /// invertible too.
    fn ideal_contains(
        &self,
        ideal: &Ideal<Algebraic<B::Elem>>,
        elements: &[Algebraic<B::Elem>],
    ) -> bool {
        let is_plainly_inside = |x: &Algebraic<B::Elem>| {
            self.field.is_zero(x) || self.is_unit_list(ideal) && self.has_no_denominator(x)
        };
        if elements.iter().all(is_plainly_inside) {
            return true;
        }
        if ideal.is_zero() {
            return false;
        }
        self.retry(|order| {
            let lattice = order.span(&ideal.generators);
            let Some(outside) = elements.iter().find(|x| !order.contains(&lattice, x)) else {
                return Ok(true);
            };
            order.require_invertible(|| lattice)?;
            let sum = [&ideal.generators[..], std::slice::from_ref(outside)].concat();
            order.require_invertible(|| order.span(&sum))?;
            Ok(false)
        })
    }

    fn ideal_product(
        &self,
        a: &Ideal<Algebraic<B::Elem>>,
        b: &Ideal<Algebraic<B::Elem>>,
    ) -> Ideal<Algebraic<B::Elem>> {
        match (&a.generators[..], &b.generators[..]) {
            ([], _) | (_, []) => Ideal::new(&self.field, []),
            ([x], _) => b.scaled(&self.field, x),
            (_, [y]) => a.scaled(&self.field, y),
            (a, b) => {
                let order = self.order();
                order.listed(&order.product(&order.span(a), &order.span(b)))
            }
        }
    }

    fn ideal_inverse(&self, a: &Ideal<Algebraic<B::Elem>>) -> Option<Ideal<Algebraic<B::Elem>>> {
        match &a.generators[..] {
            [] => None,
            [x] => Some(Ideal::new(&self.field, self.field.inverse(x))),
            all => Some(self.retry(|order| {
                let inverse = order.invert(&order.span(all))?;
                Ok(order.listed(&inverse))
            })),
        }
    }

    /// Divided by their sum, the two ideals are coprime; t is the part of 1 that lies in the first.
    fn separate(
        &self,
        a: &Ideal<Algebraic<B::Elem>>,
        b: &Ideal<Algebraic<B::Elem>>,
    ) -> Algebraic<B::Elem> {
        if a.is_zero() {
            return self.field.zero();
        }
        if b.is_zero() {
            return self.field.one();
        }
        self.retry(|order| {
            let sum = order.span(&[&a.generators[..], &b.generators].concat());
            let inverse = order.invert(&sum)?;
            let a = order.product(&order.span(&a.generators), &inverse);
            let b = order.product(&order.span(&b.generators), &inverse);
            Ok(part_of_one(order, &a, &b))
        })
    }

    fn keeps_representatives(&self) -> bool {
        true
    }

    fn reduce(&self, ideal: &Ideal<Algebraic<B::Elem>>, elements: &mut [Algebraic<B::Elem>]) {
        canonical::reduce(self, ideal, elements);
    }

    fn simplify(&self, ideal: &Ideal<Algebraic<B::Elem>>) -> Ideal<Algebraic<B::Elem>> {
        if ideal.is_zero() || self.is_unit_list(ideal) {
            ideal.clone()
        } else {
            canonical::generators(self, ideal)
        }
    }

    fn echelon_basis(
        &self,
        generators: &PseudoBasis<Algebraic<B::Elem>>,
        options: &Options,
    ) -> Result<Option<PseudoBasis<Algebraic<B::Elem>>>, Error> {
        let options = options.inner(false);
        let options = routed::<B>(&options);
        B::echelon_basis(self, generators, &options).map(Some)
    }

    fn own_det(
        &self,
        a: &Matrix<Algebraic<B::Elem>>,
        options: &Options,
    ) -> OwnDet<Algebraic<B::Elem>> {
        B::det(&self.field, a, options)
    }

    fn decides_principal(&self) -> bool {
        canonical::decides_principal(self)
    }
}

impl<B: Base> DimensionOne for IntegralClosure<B> {}

/// A t in a with 1 − t in b, for coprime integral ideals.
///
/// The Hermite form of \[\[a, a\], \[b, 0\]\] has a basis of the order on its left. Row d − 1 is
/// 1 there, and on its right is the part of 1 that came from a.
fn part_of_one<B: Base>(
    order: &Order<B>,
    a: &Lattice<B::Elem>,
    b: &Lattice<B::Elem>,
) -> Algebraic<B::Elem> {
    let base = order.base();
    let d = order.degree();
    let modulus = base.mul(a.least(), b.least());
    if order.has_staircases() {
        let [of_a, of_b] = [a, b].map(|ideal| order.listed(ideal).generators);
        let cofactors = order.cofactors_of_one(&[&of_a[..], &of_b].concat(), &modulus);
        let mut t = order.field.zero();
        for (c, x) in cofactors.expect("they are coprime").iter().zip(&of_a) {
            order.field.add_product(&mut t, c, x);
        }
        return t;
    }
    let rows = Matrix::from_fn(2 * d, 2 * d, |i, j| match (i < d, j < d) {
        (true, _) => a.rows[(i, j % d)].clone(),
        (false, true) => b.rows[(i - d, j)].clone(),
        (false, false) => base.zero(),
    });
    let form = hermite_modulo(base, &rows, d, &modulus);
    order.element(&form.row(d - 1)[d..], &base.one())
}
