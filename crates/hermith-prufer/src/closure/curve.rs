//! What is special to curves: the test of smoothness, and functions of least degree. A smooth curve's
//! ring is already maximal.

use hermith_forms::Options;
use hermith_matrix::Matrix;
use hermith_modular::Context;
use hermith_ring::{Domain, Field, Polynomial, Polynomials, Ring, Variable};

use super::base::Sealed;
use super::components::{idempotent, too_large};
use super::extension::Extension;
use super::lattice::{determinant, stack};
use super::ring::CurveRing;
use super::staircase::ascending;
use crate::Error;

type Poly<K> = Polynomial<<K as Ring>::Elem>;

impl<K: Field> CurveRing<K> {
    /// K\[x, y\]/(f), for the coefficients of f in y from the constant term up. K is a finite field,
    /// Q or a number field.
    ///
    /// # Errors
    /// If the leading coefficient of f in y is no constant, the curve is singular or has several
    /// components, or K is a user's own field of characteristic 0.
    pub fn new(field: K, f: &[Poly<K>]) -> Result<Self, Error> {
        let ring = Self::unchecked(field, f)?;
        if !ring.is_smooth().map_err(too_large)? {
            return Err(Error::Singular);
        }
        match idempotent(&ring.field)? {
            Some(_) => Err(Error::Reducible),
            None => Ok(ring),
        }
    }

    /// A factor of f, for which [`new`](Self::new) has given [`Error::Reducible`].
    pub fn factor(field: K, f: &[Poly<K>]) -> Option<Vec<Poly<K>>> {
        let ring = Self::unchecked(field, f).ok()?;
        let base = ring.field.base();
        // It is the member of least degree in y of an idempotent's ideal.
        let multiples = ring
            .field
            .multiples(idempotent(&ring.field).ok()??.numerators());
        let form = hermith_polymat::hermite(base, &multiples, &Options::default()).ok()?;
        Some(ascending(base, form.h.row(form.rank() - 1)))
    }

    fn unchecked(field: K, f: &[Poly<K>]) -> Result<Self, Error> {
        let probe = [field.zero(), field.one()];
        if field.characteristic().bits() == 0 && field.factor_over_infinite(&probe).is_err() {
            return Err(Error::InfiniteField);
        }
        let base = Polynomials::new(field);
        let scale = f.last().and_then(|leading| base.inverse(leading));
        let scale = scale.ok_or(Error::NotMonic)?;
        let monic = Vec::from_iter(f.iter().map(|c| base.mul(c, &scale)));
        let ring = Self::monogenic(base, &monic, true)?;
        Ok(ring.with_variables(Variable::X, Variable::Y))
    }

    /// The same ring, in which x and y are read and written by these names.
    #[must_use]
    pub fn with_variables(mut self, x: Variable, y: Variable) -> Self {
        self.field.base = self.field.base.with_variable(x);
        self.field.variable = y;
        self
    }

    /// Whether the two partial derivatives generate the whole ring.
    fn is_smooth(&self) -> Result<bool, hermith_forms::Error> {
        let base = self.field.base();
        let f = self.field.polynomial();
        let by_x = f.iter().map(|c| base.derivative(c)).collect();
        let by_y = (1..f.len()).map(|k| base.mul(&f[k], &base.integer(&k.into())));
        let derivatives = [by_x, by_y.collect()].map(|terms| self.field.element(terms));
        let multiples = derivatives
            .iter()
            .map(|x| self.field.multiples(x.numerators()));
        let ideal = stack(self.field.degree(), multiples);
        let form = hermith_polymat::smith(base, &ideal, &Options::default())?;
        Ok(form.rank() == self.field.degree() && form.invariants.iter().all(|s| base.is_one(s)))
    }
}

impl<K: Field> Sealed for Polynomials<K> {
    /// The degree grows half as fast as the coefficients.
    fn sample(&self, size: usize, context: &mut Context) -> Poly<K> {
        let mut draw = || context.draw(0, 1 + size as i64) as u64;
        let coefficients = (0..=size / 2).map(|_| self.field().sample(&mut draw));
        self.polynomial(coefficients.collect())
    }

    /// The rows of a Popov form, in which y weighs as much as it grows. With one point at infinity,
    /// the least of those generates the ideal if anything does.
    fn generator(
        field: &Extension<Self>,
        basis: &Matrix<Poly<K>>,
        norm: &Poly<K>,
    ) -> Option<Vec<Poly<K>>> {
        let ring = field.base();
        let d = field.degree();
        let [rise, run] = slope(&field.polynomial());
        let weight = |column: usize| (d - 1 - column) * rise;
        // The last of the places that tie is the pivot, so their order gives the fractions.
        let mut columns = Vec::from_iter(0..d);
        columns.sort_by_key(|&column| weight(column) % run);
        let shift = Vec::from_iter(columns.iter().map(|&column| (weight(column) / run) as i64));
        let reordered = basis.select_cols(columns.iter().copied());
        let form = hermith_polymat::shifted_popov(ring, &reordered, &shift, &Options::default());
        let mut places = Vec::from_iter(0..d);
        places.sort_by_key(|&place| columns[place]);
        let rows = form.ok()?.p.select_cols(places);

        let height = |row: &&[Poly<K>]| {
            let heights = (0..d).filter_map(|j| Some(row[j].degree()? * run + weight(j)));
            heights.max()
        };
        let least = rows.iter_rows().min_by_key(height)?;
        let own_norm = determinant(ring, &field.multiples(&ascending(ring, least)));
        (own_norm.degree() == norm.degree()).then(|| least.to_vec())
    }

    /// That is so if the weights of the powers of y differ in their fractions.
    fn decides_principal(closure: &CurveRing<K>) -> bool {
        let field = &closure.field;
        let [rise, run] = slope(&field.polynomial());
        run / num_integer::gcd(rise, run) == field.degree()
    }
}

/// The greatest degree of a root y of f, as a fraction.
fn slope<E>(f: &[Polynomial<E>]) -> [usize; 2] {
    let d = f.len() - 1;
    let slopes = (0..d).map(|j| [f[j].degree().unwrap_or(0), d - j]);
    let steepest = slopes.max_by(|a, b| (a[0] * b[1]).cmp(&(b[0] * a[1])));
    steepest.unwrap_or([0, 1])
}
