//! Points with coordinates in Z\[z\]/Φₗ, and the values of polynomials there modulo primes q ≡ 1
//! mod l.
//!
//! Modulo q the ring splits into l − 1 copies of GF(q), one for each primitive l-th root of 1. So a
//! value takes l − 1 evaluations, and an interpolation.

use hermith_forms::Error;
use hermith_modular::Context;
use hermith_ring::internal::pow_mod;
use hermith_ring::{BezoutDomain, PrimeField, Ring};

use super::polynomial_box::PolynomialBox;
use super::random::seed;
use super::sequence::dot;

/// How often a point is drawn, a prime for one point, or a seed for one evaluation, before giving
/// up.
pub(super) const ATTEMPTS: usize = 4;

/// Coordinates in Z\[z\]/Φₗ, as `l − 1` coefficients each. l is a prime, and 2 gives Z.
pub(super) struct Point {
    pub(super) l: u64,
    coordinates: Vec<Vec<u64>>,
}

impl Point {
    /// A point whose coefficients are uniform in [0, `range`).
    pub(super) fn draw(variables: usize, l: u64, range: u64, context: &mut Context) -> Self {
        let mut coefficient = || context.draw(0, range as i64 - 1) as u64;
        let coordinate = |_| (1..l).map(|_| coefficient()).collect();
        Self {
            l,
            coordinates: (0..variables).map(coordinate).collect(),
        }
    }

    /// The degree of Φₗ.
    pub(super) fn degree(&self) -> usize {
        self.l as usize - 1
    }

    /// Modulo each prime, the coefficients of the values, polynomial after polynomial.
    ///
    /// They are `None` where an evaluation was refused every time.
    pub(super) fn residues(
        &self,
        polynomials: &dyn PolynomialBox,
        fields: &[PrimeField],
        context: &mut Context,
    ) -> Result<Vec<Option<Vec<u64>>>, Error> {
        let roots: Vec<Roots> = fields.iter().map(|&q| Roots::new(q, self.l)).collect();
        let values = self.values_at_roots(polynomials, &roots, context)?;
        let mut residues = Vec::with_capacity(fields.len());
        for (roots, values) in roots.iter().zip(values.chunks(self.degree())) {
            let values: Option<Vec<&[u64]>> = values.iter().map(Option::as_deref).collect();
            residues.push(values.map(|values| roots.interpolate(&values)));
        }
        Ok(residues)
    }

    /// The values at each primitive root modulo each prime. Those that are refused are asked for
    /// again.
    fn values_at_roots(
        &self,
        polynomials: &dyn PolynomialBox,
        roots: &[Roots],
        context: &mut Context,
    ) -> Result<Vec<Option<Vec<u64>>>, Error> {
        let degree = self.degree();
        let mut values = vec![None; roots.len() * degree];
        for _ in 0..ATTEMPTS {
            let open: Vec<usize> = (0..values.len()).filter(|&k| values[k].is_none()).collect();
            let mut requests = Vec::with_capacity(open.len());
            for &place in &open {
                let roots = &roots[place / degree];
                let point = self.at_root(roots, place % degree + 1);
                requests.push((roots.field, point, seed(context)));
            }
            let found = polynomials.evaluate_all(requests, context)?;
            for (place, found) in open.into_iter().zip(found) {
                values[place] = found;
            }
        }
        Ok(values)
    }

    /// The image of the point under z ↦ ωʲ.
    fn at_root(&self, roots: &Roots, j: usize) -> Vec<u64> {
        let basis: Vec<u64> = (0..self.degree()).map(|i| roots.power(i * j)).collect();
        let image = |terms: &Vec<u64>| dot(&roots.field, terms, &basis);
        self.coordinates.iter().map(image).collect()
    }
}

/// The l-th roots of 1 modulo a prime q ≡ 1 mod l.
struct Roots {
    field: PrimeField,
    /// 1, ω, …, ω^(l−1).
    powers: Vec<u64>,
}

impl Roots {
    fn new(field: PrimeField, l: u64) -> Self {
        let q = field.prime();
        let mut roots = (2..q).map(|g| pow_mod(g, (q - 1) / l, q));
        let omega = roots
            .find(|&root| root != 1)
            .expect("as l divides q − 1, a generator gives a root of order l");
        let powers = std::iter::successors(Some(1), |x| Some(field.mul(x, &omega)));
        Self {
            field,
            powers: powers.take(l as usize).collect(),
        }
    }

    /// ωᵏ.
    fn power(&self, k: usize) -> u64 {
        self.powers[k % self.powers.len()]
    }

    /// The coefficients of some elements of GF(q)\[z\]/Φₗ, one element after another, from the
    /// values of all at ω, ω², ….
    fn interpolate(&self, values: &[&[u64]]) -> Vec<u64> {
        let weights = self.interpolation_matrix();
        let mut coefficients = Vec::new();
        for k in 0..values[0].len() {
            let own: Vec<u64> = values.iter().map(|at_root| at_root[k]).collect();
            coefficients.extend(weights.iter().map(|row| dot(&self.field, row, &own)));
        }
        coefficients
    }

    /// The inverse Fourier transform, with 0 as the value at z = 1, and then z^(l−1) reduced:
    /// (ω^(−ij) − ωʲ)/l.
    fn interpolation_matrix(&self) -> Vec<Vec<u64>> {
        let field = &self.field;
        let l = self.powers.len();
        let scale = field.normalizer(&(l as u64));
        let weight = |i: usize, j: usize| {
            let difference = field.sub(&self.power((l - i) * j), &self.power(j));
            field.mul(&scale, &difference)
        };
        let row = |i| (1..l).map(|j| weight(i, j)).collect();
        (0..l - 1).map(row).collect()
    }
}
