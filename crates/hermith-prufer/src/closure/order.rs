//! An order of the extension, and its ideals as lattices over the base ring.
//!
//! Coordinates are on the order's own basis, which runs from the highest power of θ down to 1. So the
//! last row of a Hermite form is the least scalar in the lattice, and serves as a modulus.

use std::sync::Arc;

use hermith_forms::internal::{basis_modulo, exact, solve_upper};
use hermith_matrix::{Matrix, Monitor, bareiss_det};
use hermith_ring::{BezoutDomain, EuclideanDomain, Ring};

use super::extension::{Algebraic, Extension, cancel};

/// The rows of a d×d Hermite form, over a denominator, in lowest terms.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Lattice<E> {
    pub rows: Matrix<E>,
    pub denominator: E,
}

impl<E: Clone + Eq + Send + Sync> Lattice<E> {
    pub fn from_hermite<B: EuclideanDomain<Elem = E>>(
        base: &B,
        mut rows: Matrix<E>,
        mut denominator: E,
    ) -> Self {
        cancel(base, rows.entries_mut(), &mut denominator);
        Self { rows, denominator }
    }

    /// The span of `rows` and of `modulus` times the identity, over `denominator`.
    pub fn new<B: EuclideanDomain<Elem = E>>(
        base: &B,
        rows: &Matrix<E>,
        modulus: &E,
        denominator: E,
    ) -> Self {
        Self::from_hermite(
            base,
            hermite_modulo(base, rows, rows.cols(), modulus),
            base.normal(&denominator),
        )
    }

    /// The numerator of the least scalar in an ideal.
    pub fn least(&self) -> &E {
        &self.rows[(self.rows.rows() - 1, self.rows.rows() - 1)]
    }

    pub fn index<B: Ring<Elem = E>>(&self, base: &B) -> E {
        (0..self.rows.rows()).fold(base.one(), |product, i| {
            base.mul(&product, &self.rows[(i, i)])
        })
    }

    /// Reduces `vector`/`denominator` by the lattice; the result is over the product of the denominators.
    pub fn reduce<B: EuclideanDomain<Elem = E>>(
        &self,
        base: &B,
        vector: &[E],
        denominator: &E,
    ) -> Vec<E> {
        let mut rest: Vec<E> = vector
            .iter()
            .map(|x| base.mul(x, &self.denominator))
            .collect();
        for (j, row) in self.rows.iter_rows().enumerate() {
            let q = base.quotient(&rest[j], &base.mul(&row[j], denominator));
            base.add_scaled_row(&mut rest, &base.neg(&base.mul(&q, denominator)), row);
        }
        rest
    }
}

/// [`basis_modulo`], unobserved: these matrices are too small to need cancelling.
pub fn hermite_modulo<B: EuclideanDomain>(
    base: &B,
    rows: &Matrix<B::Elem>,
    n: usize,
    modulus: &B::Elem,
) -> Matrix<B::Elem> {
    basis_modulo(base, rows, n, &base.normal(modulus), &Monitor::idle()).expect("nothing cancels")
}

pub fn stack<E>(cols: usize, blocks: impl IntoIterator<Item = Matrix<E>>) -> Matrix<E> {
    let entries: Vec<E> = blocks.into_iter().flat_map(Matrix::into_entries).collect();
    Matrix::from_vec(entries.len() / cols, cols, entries).expect("the blocks are equally wide")
}

/// A value, or a larger order in which to try again.
pub type OrLarger<T, B> = Result<T, Arc<Order<B>>>;

/// A subring of the extension that contains B\[θ\] and is a lattice.
#[derive(Debug)]
pub struct Order<B: EuclideanDomain> {
    pub field: Extension<B>,
    /// The basis, in the powers of θ from the highest down.
    pub basis: Lattice<B::Elem>,
    /// Those powers, in the basis.
    powers: Matrix<B::Elem>,
    /// Row l of matrix k is the product of basis elements k and l.
    pub table: Vec<Matrix<B::Elem>>,
}

impl<B: EuclideanDomain> Order<B> {
    pub fn new(field: Extension<B>, basis: Lattice<B::Elem>) -> Self {
        let (base, d) = (field.base().clone(), field.degree());
        let powers = solve_upper(
            &base,
            Matrix::diagonal(&base, d, d, &vec![basis.denominator.clone(); d]),
            &basis.rows,
        );
        let mut order = Self {
            field,
            basis,
            powers,
            table: Vec::new(),
        };
        let elements = order.elements(&order.unit());
        let row = |x, y| {
            Matrix::from_vec(1, d, order.coordinates(&order.field.mul(x, y)).0)
                .expect("d coordinates")
        };
        order.table = elements
            .iter()
            .map(|x| stack(d, elements.iter().map(|y| row(x, y))))
            .collect();
        order
    }

    /// B\[θ\].
    pub fn monogenic(field: Extension<B>) -> Self {
        let basis = Lattice {
            rows: Matrix::identity(field.base(), field.degree()),
            denominator: field.base().one(),
        };
        Self::new(field, basis)
    }

    pub fn base(&self) -> &B {
        self.field.base()
    }

    /// The order itself.
    pub fn unit(&self) -> Lattice<B::Elem> {
        Lattice {
            rows: Matrix::identity(self.base(), self.field.degree()),
            denominator: self.base().one(),
        }
    }

    /// `vector`·`a`.
    pub fn times(&self, vector: &[B::Elem], a: &Matrix<B::Elem>) -> Vec<B::Elem> {
        let (base, mut sum) = (self.base(), vec![self.base().zero(); a.cols()]);
        vector
            .iter()
            .zip(a.iter_rows())
            .filter(|(c, _)| !base.is_zero(c))
            .for_each(|(c, row)| base.add_scaled_row(&mut sum, c, row));
        sum
    }

    /// The coordinates of x and their least denominator.
    pub fn coordinates(&self, x: &Algebraic<B::Elem>) -> (Vec<B::Elem>, B::Elem) {
        let descending: Vec<_> = x.numerators.iter().rev().cloned().collect();
        let (mut vector, mut denominator) =
            (self.times(&descending, &self.powers), x.denominator.clone());
        cancel(self.base(), &mut vector, &mut denominator);
        (vector, denominator)
    }

    pub fn element(&self, vector: &[B::Elem], denominator: &B::Elem) -> Algebraic<B::Elem> {
        let mut numerators = self.times(vector, &self.basis.rows);
        numerators.reverse();
        self.field.quotient_of(
            numerators,
            self.base().mul(denominator, &self.basis.denominator),
        )
    }

    /// The basis of a lattice.
    pub fn elements(&self, lattice: &Lattice<B::Elem>) -> Vec<Algebraic<B::Elem>> {
        lattice
            .rows
            .iter_rows()
            .map(|row| self.element(row, &lattice.denominator))
            .collect()
    }

    /// The matrix of multiplication by the element with these coordinates.
    pub fn regular(&self, vector: &[B::Elem]) -> Matrix<B::Elem> {
        let (base, d) = (self.base(), self.field.degree());
        let mut sum = Matrix::zero(base, d, d);
        vector
            .iter()
            .zip(&self.table)
            .filter(|(c, _)| !base.is_zero(c))
            .for_each(|(c, a)| base.add_scaled_row(sum.entries_mut(), c, a.entries()));
        sum
    }

    /// The coordinates of all the elements, one a row, over a common denominator.
    pub fn common_coordinates<'a>(
        &self,
        elements: impl IntoIterator<Item = &'a Algebraic<B::Elem>>,
    ) -> (Matrix<B::Elem>, B::Elem) {
        let (base, all): (_, Vec<_>) = (
            self.base(),
            elements.into_iter().map(|x| self.coordinates(x)).collect(),
        );
        let common = all.iter().fold(base.one(), |common, (_, own)| {
            if base.is_zero(&base.rem(&common, own)) {
                common
            } else {
                base.lcm(&common, own)
            }
        });
        let factors: Vec<_> = all
            .iter()
            .map(|(_, own)| exact(base, &common, own))
            .collect();
        (
            Matrix::from_fn(all.len(), self.field.degree(), |i, j| {
                base.mul(&all[i].0[j], &factors[i])
            }),
            common,
        )
    }

    /// The ideal that these nonzero elements generate.
    pub fn span(&self, generators: &[Algebraic<B::Elem>]) -> Lattice<B::Elem> {
        let (base, d, (vectors, denominator)) = (
            self.base(),
            self.field.degree(),
            self.common_coordinates(generators),
        );
        let scalars = generators
            .iter()
            .zip(vectors.iter_rows())
            .filter(|(x, _)| self.field.is_scalar(x));
        let norm = || {
            bareiss_det(base, &self.regular(vectors.row(0)), &Monitor::idle())
                .expect("it is square")
        };
        let modulus = scalars
            .map(|(_, row)| row[d - 1].clone())
            .reduce(|x, y| base.gcd(&x, &y))
            .unwrap_or_else(norm);
        Lattice::new(
            base,
            &stack(d, vectors.iter_rows().map(|row| self.regular(row))),
            &modulus,
            denominator,
        )
    }

    pub fn contains(&self, lattice: &Lattice<B::Elem>, x: &Algebraic<B::Elem>) -> bool {
        let (vector, denominator) = self.coordinates(x);
        lattice
            .reduce(self.base(), &vector, &denominator)
            .iter()
            .all(|c| self.base().is_zero(c))
    }

    /// The rows of `a`, each times the element with these coordinates.
    pub fn multiples(&self, a: &Matrix<B::Elem>, vector: &[B::Elem]) -> Matrix<B::Elem> {
        a.mul(self.base(), &self.regular(vector))
            .expect("d columns")
    }

    pub fn product(&self, a: &Lattice<B::Elem>, b: &Lattice<B::Elem>) -> Lattice<B::Elem> {
        let (base, rows) = (
            self.base(),
            b.rows
                .iter_rows()
                .rev()
                .map(|row| self.multiples(&a.rows, row)),
        );
        Lattice::new(
            base,
            &stack(a.rows.cols(), rows),
            &base.mul(a.least(), b.least()),
            base.mul(&a.denominator, &b.denominator),
        )
    }

    /// {x : x·`rows`ᵀ ≡ 0 mod `modulus`}, as a matrix whose rows span it together with the modulus.
    pub fn orthogonal(&self, rows: &Matrix<B::Elem>, modulus: &B::Elem) -> Matrix<B::Elem> {
        let (base, d) = (self.base(), self.field.degree());
        solve_upper(
            base,
            Matrix::diagonal(base, d, d, &vec![modulus.clone(); d]),
            &hermite_modulo(base, rows, d, modulus),
        )
        .transpose()
    }

    /// (a : b) = {x : x·b ⊆ a}. With the denominators aside, x times the least scalar of b lies in the order.
    pub fn colon(&self, a: &Lattice<B::Elem>, b: &Lattice<B::Elem>) -> Lattice<B::Elem> {
        let (base, d) = (self.base(), self.field.degree());
        let inverse = solve_upper(
            base,
            Matrix::diagonal(base, d, d, &vec![a.least().clone(); d]),
            &a.rows,
        );
        let conditions = b.rows.iter_rows().map(|row| {
            self.regular(row)
                .mul(base, &inverse)
                .expect("d×d")
                .transpose()
        });
        let modulus = base.mul(a.least(), b.least());
        let rows = self
            .orthogonal(&stack(d, conditions), &modulus)
            .map(|x| base.mul(x, &b.denominator));
        Lattice::new(
            base,
            &rows,
            &base.mul(&modulus, &b.denominator),
            base.mul(b.least(), &a.denominator),
        )
    }

    /// The inverse of an ideal, or else a larger order in which it is closer to having one.
    ///
    /// The (d − 1)-th power of any ideal is invertible in its own ring of multipliers (Dade, Taussky and Zassenhaus, 1962).
    pub fn invert(&self, a: &Lattice<B::Elem>) -> OrLarger<Lattice<B::Elem>, B> {
        let (base, unit) = (self.base(), self.unit());
        let inverse = self.colon(&unit, a);
        if self.product(a, &inverse) == unit {
            return Ok(inverse);
        }
        let powers = std::iter::successors(Some(a.clone()), |power| Some(self.product(power, a)));
        let ring = powers
            .take(self.field.degree())
            .map(|power| self.colon(&power, &power))
            .find(|ring| *ring != unit);
        let ring = ring.expect("an ideal that is not invertible has a power with more multipliers");
        let denominator = base.mul(&ring.denominator, &self.basis.denominator);
        let rows = ring.rows.mul(base, &self.basis.rows).expect("d×d");
        Err(Arc::new(Self::new(
            self.field.clone(),
            Lattice::new(base, &rows, &denominator.clone(), denominator),
        )))
    }
}
