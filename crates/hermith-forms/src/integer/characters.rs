//! Characters of a finite quotient of Zʳ: the maps v ↦ v·w/d into Q/Z.

use hermith_matrix::Matrix;
use hermith_modular::Context;
use hermith_modular::internal::mul_within;
use hermith_ring::internal::long;
use hermith_ring::{BezoutDomain, BigInt, Integers};
use hermith_runtime::internal::parallel;
use num_traits::{One, Zero};

use crate::Error;
use crate::relations::{Triangular, cancel, relations};
use crate::smith::diagonal::Diagonal;
use crate::steps::content;
use crate::tuning::Tuning;

/// So many more random rows than characters are likely to generate all that the characters see.
const SPARE_ROWS: usize = 3;

/// Each w is a row of `vectors`, and d is `modulus`.
#[derive(Debug, Clone)]
pub(super) struct Characters {
    pub(super) vectors: Matrix<BigInt>,
    pub(super) modulus: BigInt,
}

impl Characters {
    pub(super) fn count(&self) -> usize {
        self.vectors.rows()
    }

    /// Replaces a single character by a multiple whose last entry divides d, and so is likely to be
    /// short. This one long Bézout step saves those of [`orders`](Self::orders) and of
    /// [`kernel`](Self::kernel).
    pub(super) fn shorten_last(&mut self) {
        let d = &self.modulus;
        let w = self.vectors.entries_mut();
        let Some(last) = w.last().map(|x| long::rem(x, d)).filter(|x| !x.is_zero()) else {
            return;
        };
        let factor = Integers.bezout(d, &last).t;
        parallel::for_each(w.iter_mut(), |x| *x = long::rem(&long::mul(x, &factor), d));
    }

    /// A triangular basis of the vectors on which all of them vanish.
    pub(super) fn kernel(&self, context: &Context) -> Result<Triangular<BigInt>, Error> {
        let tuning = Tuning::of(context.thresholds());
        relations(
            &Integers,
            &self.vectors,
            &self.modulus,
            context.monitor(),
            tuning,
        )
    }

    /// Keeps the combinations that vanish on the rows of `a`.
    pub(super) fn annihilate(
        mut self,
        a: &Matrix<BigInt>,
        context: &Context,
    ) -> Result<Self, Error> {
        // The first few rows usually leave a tiny modulus for the rest.
        let split = a.rows().min(self.count() + SPARE_ROWS);
        for rows in [0..split, split..a.rows()] {
            if rows.is_empty() || self.modulus.is_one() {
                continue;
            }
            let points = a.select_rows(rows);
            self.vectors = vanishing_combinations(&points, &self.vectors, &self.modulus, context)?;
            cancel(&Integers, self.vectors.entries_mut(), &mut self.modulus);
        }
        Ok(self)
    }

    /// Gives each character the further entries that make it vanish on the rows of \[`below` | I\].
    pub(super) fn extend(self, below: &Matrix<BigInt>, context: &Context) -> Result<Self, Error> {
        let values = mul_within(&self.vectors, &below.transpose(), context)?;
        Ok(Self {
            vectors: self.vectors.beside(&values.map(|x| -x))?,
            modulus: self.modulus,
        })
    }

    /// The invariants other than 1, largest first, of the group that the rows of `points` generate.
    pub(super) fn orders(
        &self,
        points: &Matrix<BigInt>,
        context: &Context,
    ) -> Result<Vec<BigInt>, Error> {
        let values = mul_within(points, &self.vectors.transpose(), context)?;
        let d = &self.modulus;
        // One character needs only a gcd, and no Bézout steps.
        if self.count() == 1 {
            let order = d / content(&Integers, d, values.entries(), &BigInt::ONE);
            return Ok(Vec::from_iter((!order.is_one()).then_some(order)));
        }
        let tuning = Tuning::of(context.thresholds());
        let diagonal = Diagonal::new(
            &Integers,
            values,
            self.count(),
            d,
            context.monitor(),
            tuning,
        )?;
        let orders = diagonal.invariants.iter().map(|gcd| d / gcd);
        Ok(orders.filter(|order| !order.is_one()).collect())
    }
}

/// Generators of the combinations of the rows of `basis` whose products with the rows of `tests`
/// are 0 modulo d.
pub(super) fn vanishing_combinations(
    tests: &Matrix<BigInt>,
    basis: &Matrix<BigInt>,
    d: &BigInt,
    context: &Context,
) -> Result<Matrix<BigInt>, Error> {
    let values = mul_within(tests, &basis.transpose(), context)?;
    let tuning = Tuning::of(context.thresholds());
    let kernel = relations(&Integers, &values, d, context.monitor(), tuning)?;
    let coefficients = kernel.to_dense(&Integers, basis.rows());
    Ok(mul_within(&coefficients, basis, context)?)
}
