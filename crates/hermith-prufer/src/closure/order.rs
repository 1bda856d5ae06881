//! An order of the extension, and its ideals as lattices over the base ring.
//!
//! Coordinates are on the order's own basis, which runs from the highest power of θ down to 1. So
//! the last row of a Hermite form is the least scalar in the lattice, and serves as a modulus. In
//! degree d, a product or a quotient of ideals costs O(d⁴) operations in the base ring. In
//! B\[θ\] itself, from a modest degree on, [staircases](super::staircase) do it in O(d²).

use std::sync::Arc;

use hermith_forms::Options;
use hermith_forms::internal::{exact, routes};
use hermith_matrix::{Matrix, Solution};
use hermith_polymat::routed;
use hermith_ring::{BezoutDomain, EuclideanDomain, Ring};

use super::extension::{Algebraic, Extension, cancel};
use super::lattice::{
    Lattice, combination, compose, determinant, in_rows, orthogonal, scaled_inverse, stack,
};
use super::staircase::{Staircase, ascending, inverse_factors, step_rows, trimmed};
use crate::Ideal;
use crate::tuning::Tuning;

/// A value, or a larger order in which to try again.
pub(super) type OrLarger<T, B> = Result<T, Arc<Order<B>>>;

/// A subring of the extension that contains B\[θ\] and is a lattice.
#[derive(Debug)]
pub(super) struct Order<B: EuclideanDomain> {
    pub(super) field: Extension<B>,
    /// `None` for B\[θ\].
    pub(super) larger: Option<Basis<B::Elem>>,
    /// Whether it is known to be the whole closure, so that every ideal is invertible.
    pub(super) is_maximal: bool,
}

/// The basis of an order other than B\[θ\].
#[derive(Debug)]
pub(super) struct Basis<E> {
    /// It, in the powers of θ from the highest down.
    pub(super) lattice: Lattice<E>,
    /// Those powers, in it.
    powers: Matrix<E>,
}

/// An element, on the basis of an order.
pub(super) struct Coordinates<E> {
    pub(super) numerators: Vec<E>,
    /// The least one. It is 1 exactly for the elements of the order.
    pub(super) denominator: E,
}

/// The order and its elements.
impl<B: EuclideanDomain> Order<B> {
    /// B\[θ\].
    pub(super) fn monogenic(field: Extension<B>, is_maximal: bool) -> Self {
        Self {
            field,
            larger: None,
            is_maximal,
        }
    }

    /// The order with this basis, which must span a ring.
    fn new(field: Extension<B>, lattice: Lattice<B::Elem>) -> Self {
        let powers = scaled_inverse(field.base(), &lattice.rows, &lattice.denominator);
        Self {
            field,
            larger: Some(Basis { lattice, powers }),
            is_maximal: false,
        }
    }

    /// Whether its ideals are computed with as staircases.
    pub(super) fn has_staircases(&self) -> bool {
        self.larger.is_none() && self.degree() >= Tuning::MEASURED.staircase_degree
    }

    pub(super) fn base(&self) -> &B {
        self.field.base()
    }

    pub(super) fn degree(&self) -> usize {
        self.field.degree()
    }

    /// The basis, as elements of the field.
    pub(super) fn basis_elements(&self) -> Vec<Algebraic<B::Elem>> {
        let one = self.base().one();
        let identity = Matrix::identity(self.base(), self.degree());
        identity
            .iter_rows()
            .map(|row| self.element(row, &one))
            .collect()
    }

    /// The element with the coordinates `vector`/`denominator`.
    pub(super) fn element(&self, vector: &[B::Elem], denominator: &B::Elem) -> Algebraic<B::Elem> {
        let base = self.base();
        let Some(Basis { lattice, .. }) = &self.larger else {
            return self.field.descending(vector, denominator.clone());
        };
        let numerators = combination(base, vector, &lattice.rows);
        (self.field).descending(&numerators, base.mul(denominator, &lattice.denominator))
    }

    pub(super) fn coordinates(&self, x: &Algebraic<B::Elem>) -> Coordinates<B::Elem> {
        let mut numerators: Vec<_> = x.numerators.iter().rev().cloned().collect();
        let mut denominator = x.denominator.clone();
        if let Some(basis) = &self.larger {
            numerators = combination(self.base(), &numerators, &basis.powers);
            cancel(self.base(), &mut numerators, &mut denominator);
        }
        Coordinates {
            numerators,
            denominator,
        }
    }

    /// The coordinates of all the elements, one a row, over their least common denominator.
    pub(super) fn common_coordinates(&self, elements: &[Algebraic<B::Elem>]) -> Solution<B::Elem> {
        let base = self.base();
        let all: Vec<_> = elements.iter().map(|x| self.coordinates(x)).collect();
        let mut denominator = base.one();
        for x in &all {
            if !base.is_zero(&base.rem(&denominator, &x.denominator)) {
                denominator = base.lcm(&denominator, &x.denominator);
            }
        }
        let mut entries = Vec::with_capacity(all.len() * self.degree());
        for x in &all {
            let factor = exact(base, &denominator, &x.denominator);
            entries.extend(x.numerators.iter().map(|c| base.mul(c, &factor)));
        }
        Solution {
            numerators: in_rows(self.degree(), entries),
            denominator,
        }
    }

    /// The matrix of multiplication by the element with these coordinates.
    pub(super) fn regular(&self, vector: &[B::Elem]) -> Matrix<B::Elem> {
        let base = self.base();
        let Some(Basis { lattice, powers }) = &self.larger else {
            return self.field.multiples(&ascending(base, vector));
        };
        let numerators = ascending(base, &combination(base, vector, &lattice.rows));
        let on_powers = compose(base, &lattice.rows, &self.field.multiples(&numerators));
        let scale = base.mul(&lattice.denominator, &lattice.denominator);
        compose(base, &on_powers, powers).map(|x| exact(base, x, &scale))
    }

    /// The rows of `a`, each times the element with these coordinates.
    pub(super) fn multiples(&self, a: &Matrix<B::Elem>, vector: &[B::Elem]) -> Matrix<B::Elem> {
        compose(self.base(), a, &self.regular(vector))
    }
}

/// The nonzero fractional ideals of the order.
impl<B: EuclideanDomain> Order<B> {
    /// The ideal that these nonzero elements generate.
    pub(super) fn span(&self, generators: &[Algebraic<B::Elem>]) -> Lattice<B::Elem> {
        let Solution {
            numerators,
            denominator,
        } = self.common_coordinates(generators);
        if self.has_staircases() {
            return self.span_by_staircase(&numerators, denominator);
        }
        let modulus = self.scalar_in_span(generators, &numerators);
        let multiples = numerators.iter_rows().map(|row| self.regular(row));
        let rows = stack(self.degree(), multiples);
        Lattice::new(self.base(), &rows, &modulus, &denominator)
    }

    /// The same from their `numerators`.
    fn span_by_staircase(
        &self,
        numerators: &Matrix<B::Elem>,
        denominator: B::Elem,
    ) -> Lattice<B::Elem> {
        let base = self.base();
        let mut generators = Vec::from_iter(numerators.iter_rows().map(|row| ascending(base, row)));
        generators.sort_by_key(Vec::len);
        let scalars = generators.partition_point(|terms| terms.len() == 1);
        let mut modulus =
            (generators.drain(..scalars)).fold(base.zero(), |gcd, x| base.gcd(&gcd, &x[0]));
        if generators
            .first()
            .is_some_and(|lowest| self.is_far_shorter(lowest, &modulus))
        {
            let form = self.principal_form(&generators.swap_remove(0));
            generators.extend(step_rows(&form).map(|i| ascending(base, form.row(i))));
            modulus = base.gcd(&modulus, &form[(self.degree() - 1, self.degree() - 1)]);
        }
        let staircase = Staircase::new(base, self.field.polynomial(), &modulus, generators);
        Lattice::from_hermite(base, staircase.hermite_form(self.degree()), denominator)
    }

    /// Whether Euclid's algorithm modulo the scalar, if there is one, would take many steps on far
    /// longer coefficients than the generator has.
    fn is_far_shorter(&self, terms: &[B::Elem], scalar: &B::Elem) -> bool {
        /// With no more terms than this, the steps are few.
        const FEW_TERMS: usize = 16;
        /// A coefficient is far shorter if this power of it is below the scalar.
        const FAR: u64 = 16;
        let base = self.base();
        let longest = terms.iter().max_by(|x, y| base.compare_size(x, y));
        let is_short = |c| base.compare_size(&base.pow(c, FAR), scalar).is_lt();
        // A scalar of one word is never dear.
        let is_long = base.heap_bytes(scalar) > 0;
        base.is_zero(scalar) || is_long && terms.len() > FEW_TERMS && longest.is_some_and(is_short)
    }

    /// The Hermite form of the ideal of one polynomial, by the routes of the base ring.
    fn principal_form(&self, terms: &[B::Elem]) -> Matrix<B::Elem> {
        let options = Options::default();
        let options = routed::<B>(&options);
        let form =
            routes::<B>(&options).hermite(self.base(), &self.field.multiples(terms), &options);
        form.expect("the ring was built with room for its ideals, and nothing cancels")
            .h
    }

    /// Elements cᵢ of B\[θ\] with Σ cᵢ·`elements[i]` ≡ 1 modulo a scalar, if there are any.
    pub(super) fn cofactors_of_one(
        &self,
        elements: &[Algebraic<B::Elem>],
        modulus: &B::Elem,
    ) -> Option<Vec<Algebraic<B::Elem>>> {
        let base = self.base();
        let generators = elements.iter().map(|x| trimmed(base, x.numerators.clone()));
        let f = self.field.polynomial();
        let cofactors = Staircase::cofactors_of_one(base, f, modulus, generators.collect())?;
        let reduced = |terms| {
            let numerators = self.field.element(terms).numerators;
            self.field
                .element(numerators.iter().map(|c| base.rem(c, modulus)).collect())
        };
        Some(cofactors.into_iter().map(reduced).collect())
    }

    /// A nonzero scalar in the ideal of the `numerators` of these generators.
    ///
    /// It is the gcd of those that are scalars, or else the norm of the first.
    fn scalar_in_span(
        &self,
        generators: &[Algebraic<B::Elem>],
        numerators: &Matrix<B::Elem>,
    ) -> B::Elem {
        let base = self.base();
        let scalars = (0..generators.len()).filter(|&i| self.field.is_scalar(&generators[i]));
        let values = scalars.map(|i| numerators[(i, self.degree() - 1)].clone());
        let gcd = values.reduce(|x, y| base.gcd(&x, &y));
        gcd.unwrap_or_else(|| determinant(base, &self.regular(numerators.row(0))))
    }

    /// Rows of the basis that generate an ideal, the least scalar first: the steps of its staircase,
    /// or those that are not multiples of that scalar.
    pub(super) fn generating_rows(&self, ideal: &Lattice<B::Elem>) -> Vec<usize> {
        if self.has_staircases() {
            return step_rows(&ideal.rows).collect();
        }
        let last = self.degree() - 1;
        let is_needed = |&i: &usize| i == last || !ideal.least_divides_row(self.base(), i);
        (0..=last).rev().filter(is_needed).collect()
    }

    /// The ideal, by those.
    pub(super) fn listed(&self, ideal: &Lattice<B::Elem>) -> Ideal<Algebraic<B::Elem>> {
        let element = |i| self.element(ideal.rows.row(i), &ideal.denominator);
        Ideal::listed(
            self.generating_rows(ideal)
                .into_iter()
                .map(element)
                .collect(),
        )
    }

    /// Whether x lies in the ideal.
    pub(super) fn contains(&self, ideal: &Lattice<B::Elem>, x: &Algebraic<B::Elem>) -> bool {
        let x = self.coordinates(x);
        let rest = ideal.reduce(self.base(), &x.numerators, &x.denominator);
        rest.iter().all(|c| self.base().is_zero(c))
    }

    /// a·b.
    pub(super) fn product(&self, a: &Lattice<B::Elem>, b: &Lattice<B::Elem>) -> Lattice<B::Elem> {
        let base = self.base();
        if self.has_staircases() {
            return self.span(&self.products(a, b));
        }
        let factors = b.rows.iter_rows().rev();
        let rows = stack(self.degree(), factors.map(|y| self.multiples(&a.rows, y)));
        let modulus = base.mul(a.least(), b.least());
        let denominator = base.mul(&a.denominator, &b.denominator);
        Lattice::new(base, &rows, &modulus, &denominator)
    }

    /// Each generator of a times each of b, the latter running fastest.
    pub(super) fn products(
        &self,
        a: &Lattice<B::Elem>,
        b: &Lattice<B::Elem>,
    ) -> Vec<Algebraic<B::Elem>> {
        let b = self.listed(b);
        let multiples = |x| b.scaled(&self.field, &x).generators;
        self.listed(a)
            .generators
            .into_iter()
            .flat_map(multiples)
            .collect()
    }

    /// The inverse of an ideal from its staircase, which is right if it has one.
    fn inverse_by_staircase(&self, a: &Lattice<B::Elem>) -> Option<Lattice<B::Elem>> {
        let field = &self.field;
        let mut inverse = self.span(&[field.element(vec![a.denominator.clone()])]);
        for (m, h) in inverse_factors(self.base(), &field.polynomial(), &a.rows)? {
            let factor = Ideal::new(field, [field.one(), field.quotient_of(h, m)]);
            inverse = self.product(&inverse, &self.span(&factor.generators));
        }
        Some(inverse)
    }

    /// Nothing if the ideal is invertible, or else a larger order.
    pub(super) fn require_invertible(
        &self,
        a: impl FnOnce() -> Lattice<B::Elem>,
    ) -> OrLarger<(), B> {
        if self.is_maximal {
            return Ok(());
        }
        self.invert(&a()).map(drop)
    }

    /// (a : b) = {x : x·b ⊆ a}.
    ///
    /// With the denominators aside, y = x·(the least scalar of b) lies in the order. The condition
    /// is that y times each row of b has, on the basis of a, coordinates that this scalar divides.
    fn colon(&self, a: &Lattice<B::Elem>, b: &Lattice<B::Elem>) -> Lattice<B::Elem> {
        let base = self.base();
        let onto_a = scaled_inverse(base, &a.rows, a.least());
        let condition = |row| compose(base, &self.regular(row), &onto_a).transpose();
        let conditions = stack(self.degree(), b.rows.iter_rows().map(condition));
        let modulus = base.mul(a.least(), b.least());
        let solutions = orthogonal(base, &conditions, &modulus);
        Lattice::new(
            base,
            &solutions.map(|y| base.mul(y, &b.denominator)),
            &base.mul(&modulus, &b.denominator),
            &base.mul(b.least(), &a.denominator),
        )
    }

    /// The inverse of an ideal, or else a larger order in which it is closer to having one.
    pub(super) fn invert(&self, a: &Lattice<B::Elem>) -> OrLarger<Lattice<B::Elem>, B> {
        let unit = Lattice::standard(self.base(), self.degree());
        if self.has_staircases()
            && let Some(inverse) = self.inverse_by_staircase(a)
            && self.product(a, &inverse) == unit
        {
            return Ok(inverse);
        }
        let inverse = self.colon(&unit, a);
        if self.product(a, &inverse) == unit {
            return Ok(inverse);
        }
        Err(Arc::new(self.enlarged(&self.multipliers_of_a_power(a))))
    }

    /// A ring (aᵏ : aᵏ) that is larger than the order, for an ideal a that is not invertible.
    ///
    /// The (d − 1)-th power of any ideal is invertible in its own ring of multipliers (Dade,
    /// Taussky and Zassenhaus, 1962). If that ring were the order, then a would be invertible.
    fn multipliers_of_a_power(&self, a: &Lattice<B::Elem>) -> Lattice<B::Elem> {
        let unit = Lattice::standard(self.base(), self.degree());
        let mut power = a.clone();
        for _ in 0..self.degree() {
            let multipliers = self.colon(&power, &power);
            if multipliers != unit {
                return multipliers;
            }
            power = self.product(&power, a);
        }
        unreachable!("an ideal that is not invertible has a power with more multipliers")
    }

    /// The order that a `ring` is, which contains this one and is given on its basis.
    fn enlarged(&self, ring: &Lattice<B::Elem>) -> Self {
        let base = self.base();
        let Some(Basis { lattice, .. }) = &self.larger else {
            return Self::new(self.field.clone(), ring.clone());
        };
        let rows = compose(base, &ring.rows, &lattice.rows);
        let denominator = base.mul(&ring.denominator, &lattice.denominator);
        // The ring contains B[θ], so the denominator is a modulus for the numerators.
        let basis = Lattice::new(base, &rows, &denominator, &denominator);
        Self::new(self.field.clone(), basis)
    }
}
