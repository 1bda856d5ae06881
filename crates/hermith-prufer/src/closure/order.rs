//! An order of the extension, and its ideals as lattices over the base ring.
//!
//! Coordinates are on the order's own basis, which runs from the highest power of θ down to 1. So
//! the last row of a Hermite form is the least scalar in the lattice, and serves as a modulus. In
//! degree d, a product or a quotient of ideals costs O(d⁴) operations in the base ring.

use std::sync::Arc;

use hermith_forms::internal::exact;
use hermith_matrix::{Matrix, Solution};
use hermith_ring::{BezoutDomain, EuclideanDomain, Ring};

use super::extension::{Algebraic, Extension, cancel};
use super::lattice::{
    Lattice, combination, compose, determinant, in_rows, orthogonal, scaled_inverse, stack,
};
use crate::Ideal;

/// A value, or a larger order in which to try again.
pub(super) type OrLarger<T, B> = Result<T, Arc<Order<B>>>;

/// A subring of the extension that contains B\[θ\] and is a lattice.
#[derive(Debug)]
pub(super) struct Order<B: EuclideanDomain> {
    pub(super) field: Extension<B>,
    /// The basis, in the powers of θ from the highest down.
    pub(super) basis: Lattice<B::Elem>,
    /// Those powers, in the basis.
    powers: Matrix<B::Elem>,
    /// Row l of matrix k is the product of basis elements k and l.
    pub(super) table: Vec<Matrix<B::Elem>>,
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
    pub(super) fn monogenic(field: Extension<B>) -> Self {
        let basis = Lattice::standard(field.base(), field.degree());
        Self::new(field, basis)
    }

    /// The order with this basis, which must span a ring.
    fn new(field: Extension<B>, basis: Lattice<B::Elem>) -> Self {
        let powers = scaled_inverse(field.base(), &basis.rows, &basis.denominator);
        let mut order = Self {
            field,
            basis,
            powers,
            table: Vec::new(),
        };
        order.table = order.multiplication_table();
        order
    }

    fn multiplication_table(&self) -> Vec<Matrix<B::Elem>> {
        let d = self.degree();
        let elements = self.basis_elements();
        let mut table = Vec::with_capacity(d);
        for x in &elements {
            let mut products = Vec::with_capacity(d * d);
            for y in &elements {
                products.append(&mut self.coordinates(&self.field.mul(x, y)).numerators);
            }
            table.push(in_rows(d, products));
        }
        table
    }

    pub(super) fn base(&self) -> &B {
        self.field.base()
    }

    pub(super) fn degree(&self) -> usize {
        self.field.degree()
    }

    /// The basis, as elements of the field.
    pub(super) fn basis_elements(&self) -> Vec<Algebraic<B::Elem>> {
        let element = |row| self.field.descending(row, self.basis.denominator.clone());
        self.basis.rows.iter_rows().map(element).collect()
    }

    /// The element with the coordinates `vector`/`denominator`.
    pub(super) fn element(&self, vector: &[B::Elem], denominator: &B::Elem) -> Algebraic<B::Elem> {
        let base = self.base();
        let mut numerators = combination(base, vector, &self.basis.rows);
        numerators.reverse();
        let denominator = base.mul(denominator, &self.basis.denominator);
        self.field.quotient_of(numerators, denominator)
    }

    pub(super) fn coordinates(&self, x: &Algebraic<B::Elem>) -> Coordinates<B::Elem> {
        let descending: Vec<_> = x.numerators.iter().rev().cloned().collect();
        let mut numerators = combination(self.base(), &descending, &self.powers);
        let mut denominator = x.denominator.clone();
        cancel(self.base(), &mut numerators, &mut denominator);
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
        let mut sum = Matrix::zero(base, self.degree(), self.degree());
        for (c, products) in vector.iter().zip(&self.table) {
            if !base.is_zero(c) {
                base.add_scaled_row(sum.entries_mut(), c, products.entries());
            }
        }
        sum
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
        let modulus = self.scalar_in_span(generators, &numerators);
        let multiples = numerators.iter_rows().map(|row| self.regular(row));
        let rows = stack(self.degree(), multiples);
        Lattice::new(self.base(), &rows, &modulus, &denominator)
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

    /// Generators of an ideal: the least scalar, and then those rows of the basis that are not
    /// multiples of it.
    pub(super) fn listed(&self, ideal: &Lattice<B::Elem>) -> Ideal<Algebraic<B::Elem>> {
        let last = self.degree() - 1;
        let mut generators = Vec::new();
        for i in (0..=last).rev() {
            if i == last || !ideal.least_divides_row(self.base(), i) {
                generators.push(self.element(ideal.rows.row(i), &ideal.denominator));
            }
        }
        Ideal { generators }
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
        let factors = b.rows.iter_rows().rev();
        let rows = stack(self.degree(), factors.map(|y| self.multiples(&a.rows, y)));
        let modulus = base.mul(a.least(), b.least());
        let denominator = base.mul(&a.denominator, &b.denominator);
        Lattice::new(base, &rows, &modulus, &denominator)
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
        let rows = compose(base, &ring.rows, &self.basis.rows);
        let denominator = base.mul(&ring.denominator, &self.basis.denominator);
        // The ring contains B[θ], so the denominator is a modulus for the numerators.
        let basis = Lattice::new(base, &rows, &denominator, &denominator);
        Self::new(self.field.clone(), basis)
    }
}
