//! The Hermite form over Z by projection: Las Vegas, for every shape and rank.
//!
//! A proved minor A₁ = A\[I, J\] has a finite [`Group`]. The lattice of A on the columns J is the
//! intersection of its parts at the small primes with the kernel of the characters that vanish on
//! the other rows. The columns outside J follow from their relations.
//!
//! For the transform, the same group gives the Hermite form T of M = \[A_J | E\], where E is the
//! identity on the rows outside I, and U = T·M⁻¹ by lifting; its entries are about as long as
//! det A₁. A random n×n matrix of b-bit entries costs O(n³·(b + log n)) word operations, and n times
//! that with the transform.

use hermith_matrix::Matrix;
use hermith_matrix::internal::complement;
use hermith_modular::Context;
use hermith_modular::internal::mul_within;
use hermith_modular::internal::{Minor, Prepared, Side, Solver};
use hermith_ring::{BigInt, Integers};
use rayon::prelude::*;

use super::group::{Characters, Group};
use super::merge::intersect;
use crate::reduction::{Reduction, Transform};
use crate::relations::relations;
use crate::{Algorithm, Error, Options};

/// Y·T·M⁻¹, with the columns in the order I, then the others. `below` is A_J on those others.
fn transform_rows(
    solver: &Solver,
    below: &Matrix<BigInt>,
    rows: Matrix<BigInt>,
    context: &mut Context,
) -> Result<Matrix<BigInt>, Error> {
    let r = below.cols();
    if below.rows() == 0 {
        return Ok(solver.solve_integral(Side::Left, &rows, context)?);
    }
    let right = rows.select_cols(r..rows.cols());
    let mut b = mul_within(&right, &below.map(|x| -x), &context)?;
    for i in 0..b.rows() {
        b.row_mut(i)
            .iter_mut()
            .zip(rows.row(i))
            .for_each(|(x, y)| *x += y);
    }
    Ok(solver.solve_integral(Side::Left, &b, context)?.join(right))
}

/// U·A = H; `None` if no word prime serves.
pub(crate) fn reduction(
    a: &Matrix<BigInt>,
    options: &Options,
) -> Result<Option<Reduction<BigInt>>, Error> {
    let (m, n, mut context) = (a.rows(), a.cols(), options.context());
    let Some(Minor {
        profile,
        solver,
        dependent,
        relations: z,
        ..
    }) = Minor::find(a, true, &mut context)?
    else {
        return Ok(None);
    };
    let (r, others) = (profile.rank(), complement(&profile.rows, m));
    let Some(mut group) = Group::new(&solver, r, 0.0, &mut context)? else {
        return Ok(None);
    };
    let (below, order) = (
        a.select(others.clone(), profile.cols.clone()),
        [&profile.rows[..], &others].concat(),
    );

    let (size, zero, one) = (
        if options.transform { m } else { r },
        BigInt::ZERO,
        BigInt::ONE,
    );
    if r < m && !group.locals.is_empty() {
        let border = |i, j| if i == j { &one } else { &zero };
        let entry = |i: usize, j: usize| {
            profile
                .cols
                .get(j)
                .map_or(border(i, j), |&j| &a[(order[i], j)])
        };
        group.locals = group.locals_of(&Prepared::from_fn(m, size, entry), &context)?;
    }
    let Characters { vectors, modulus } = if options.transform {
        let Characters { vectors, modulus } = group.characters;
        Characters {
            vectors: vectors
                .beside(&mul_within(&vectors, &below.transpose(), &context)?.map(|x| -x))?,
            modulus,
        }
    } else {
        group.characters.annihilate(&below, &context)?
    };
    let large = relations(&Integers, &vectors, &modulus, context.monitor())?;
    let mut triangle = intersect(size, &group.locals, &large, &modulus);

    let mut h = if options.transform {
        triangle.select(0..r, 0..r)
    } else {
        std::mem::replace(&mut triangle, Matrix::zero(&Integers, 0, 0))
    };
    if r < n {
        let mut rest = mul_within(&h, &z.numerators.transpose(), &context)?;
        rest.entries_mut()
            .par_iter_mut()
            .for_each(|x| *x /= &z.denominator);
        h = h
            .join(rest)
            .permute_cols(&[&profile.cols[..], &dependent].concat());
    }
    h.resize_rows(m, BigInt::ZERO);
    let transform = if options.transform {
        Transform::Deferred(Box::new(move |y| {
            let rows = y
                .map_or(Ok(None), |y| mul_within(y, &triangle, &context).map(Some))?
                .unwrap_or(triangle);
            Ok(hermith_runtime::internal::parallel::in_pool(|| {
                transform_rows(&solver, &below, rows, &mut context)
            })?
            .permute_cols(&order))
        }))
    } else {
        Transform::Absent
    };
    Ok(Some(Reduction {
        h,
        pivots: profile.cols,
        transform,
        completion: Some(others),
        algorithm: Algorithm::Projection,
    }))
}

/// Rearrangements that move the entries, which are long, instead of copying them.
trait Rearrange {
    /// \[self | right\].
    fn join(self, right: Self) -> Self;
    /// Moves column k to column `targets[k]`.
    fn permute_cols(self, targets: &[usize]) -> Self;
}

impl Rearrange for Matrix<BigInt> {
    fn join(mut self, mut right: Self) -> Self {
        let split = self.cols();
        Matrix::from_fn(self.rows(), split + right.cols(), |i, j| {
            std::mem::take(if j < split {
                &mut self[(i, j)]
            } else {
                &mut right[(i, j - split)]
            })
        })
    }

    fn permute_cols(mut self, targets: &[usize]) -> Self {
        if targets.is_sorted() {
            return self;
        }
        let mut moved = vec![BigInt::ZERO; self.cols()];
        for i in 0..self.rows() {
            targets
                .iter()
                .zip(self.row_mut(i))
                .for_each(|(&j, x)| moved[j] = std::mem::take(x));
            self.row_mut(i).swap_with_slice(&mut moved);
        }
        self
    }
}
