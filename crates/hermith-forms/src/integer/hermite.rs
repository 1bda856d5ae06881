//! The Hermite form over Z by projection: Las Vegas, for every shape and rank.
//!
//! A proved minor A₁ = A\[I, J\] has a finite [`Group`]. The lattice of A on the columns J is the
//! intersection of its parts at the small primes with the kernel of the characters that vanish on
//! the other rows. The columns outside J follow from their relations.
//!
//! For the transform, the same group gives the Hermite form T of M = \[A_J | E\], where E is the
//! identity on the rows outside I, and U = T·M⁻¹ by lifting; its entries are about as long as det
//! A₁. A random n×n matrix of b-bit entries costs O(n³·(b + log n)) word operations, and n times
//! that with the transform.

use hermith_matrix::internal::complement;
use hermith_matrix::{Matrix, Solution};
use hermith_modular::Context;
use hermith_modular::internal::{
    Goal, LocalBasis, Minor, Prepared, Side, Solver, divide_exactly, mul_within,
};
use hermith_ring::BigInt;
use hermith_runtime::internal::parallel::in_pool;

use super::characters::Characters;
use super::group::{Group, Purpose, at_same_powers};
use super::merge::intersect;
use super::rearrange::{join, scatter_cols};
use crate::results::reduction::{Reduction, Transform};
use crate::tuning::Tuning;
use crate::{Algorithm, Error};

/// U·A = H, with U if `transform`; `None` if no word prime serves.
pub(crate) fn reduction(
    a: &Matrix<BigInt>,
    transform: bool,
    mut context: Context,
) -> Result<Option<Reduction<BigInt>>, Error> {
    let Some(minor) = Minor::find(a, Goal::Relations, &mut context)? else {
        return Ok(None);
    };
    let (frame, solver) = Frame::new(a, minor);
    let purpose = match frame.other_rows() {
        [] => Purpose::Kernel,
        _ => Purpose::Other,
    };
    let Some(group) = Group::new(&solver, frame.rank(), purpose, 0.0, &mut context)? else {
        return Ok(None);
    };
    let (h, transform) = if transform {
        with_transform(&frame, group, solver, context)?
    } else {
        let square = pivot_form(&frame, group, &context)?;
        (frame.extend(square, &context)?, Transform::Absent)
    };
    Ok(Some(Reduction {
        h,
        transform,
        completion: Some(frame.other_rows().to_vec()),
        pivots: frame.pivots,
        algorithm: Algorithm::Projection,
    }))
}

/// The r×r Hermite form of A_J, from the characters of A₁ that vanish on the other rows.
fn pivot_form(frame: &Frame<'_>, group: Group, context: &Context) -> Result<Matrix<BigInt>, Error> {
    let r = frame.rank();
    let locals = frame.local_bases(group.locals, r, context)?;
    let characters = group.characters.annihilate(&frame.below(), context)?;
    lattice_form(&locals, &characters, context)
}

/// H from the top left of T, and U = T·M⁻¹ for whoever asks for some of its rows.
fn with_transform(
    frame: &Frame<'_>,
    group: Group,
    solver: Solver,
    context: Context,
) -> Result<(Matrix<BigInt>, Transform<BigInt>), Error> {
    let r = frame.rank();
    let below = frame.below();
    let triangle = bordered_form(frame, group, &below, &context)?;
    let h = frame.extend(triangle.select(0..r, 0..r), &context)?;
    let bordered = Bordered {
        solver,
        below,
        order: frame.order.clone(),
    };
    let combine = move |y: Option<&Matrix<BigInt>>| {
        let mut context = context;
        let mut rows = triangle;
        if let Some(y) = y {
            rows = mul_within(y, &rows, &context)?;
        }
        bordered.divide(rows, &mut context)
    };
    Ok((h, Transform::Deferred(Box::new(combine))))
}

/// The m×m Hermite form T of M, whose group is that of A₁.
fn bordered_form(
    frame: &Frame<'_>,
    group: Group,
    below: &Matrix<BigInt>,
    context: &Context,
) -> Result<Matrix<BigInt>, Error> {
    let locals = frame.local_bases(group.locals, frame.a.rows(), context)?;
    let characters = group.characters.extend(below, context)?;
    lattice_form(&locals, &characters, context)
}

/// The Hermite form of the vectors that lie in every local lattice, and on which the characters
/// vanish.
fn lattice_form(
    locals: &[LocalBasis],
    characters: &Characters,
    context: &Context,
) -> Result<Matrix<BigInt>, Error> {
    let kernel = characters.kernel(context)?;
    let n = characters.vectors.cols();
    let tuning = Tuning::of(context.thresholds());
    Ok(intersect(n, locals, &kernel, &characters.modulus, tuning))
}

/// A, as seen from its minor A₁ = A\[I, J\].
struct Frame<'a> {
    a: &'a Matrix<BigInt>,
    /// The rows I, then the others.
    order: Vec<usize>,
    /// J.
    pivots: Vec<usize>,
    /// The other columns.
    dependent: Vec<usize>,
    /// Row k writes column `dependent[k]` in the columns J.
    relations: Solution<BigInt>,
}

impl<'a> Frame<'a> {
    /// The frame, and the solver for A₁.
    fn new(a: &'a Matrix<BigInt>, minor: Minor) -> (Self, Solver) {
        let others = complement(&minor.profile.rows, a.rows());
        let frame = Self {
            a,
            order: [minor.profile.rows, others].concat(),
            pivots: minor.profile.cols,
            dependent: minor.dependent,
            relations: minor.relations,
        };
        (frame, minor.solver)
    }

    fn rank(&self) -> usize {
        self.pivots.len()
    }

    fn other_rows(&self) -> &[usize] {
        &self.order[self.rank()..]
    }

    /// A_J on the rows outside I.
    fn below(&self) -> Matrix<BigInt> {
        self.a
            .select(self.other_rows().to_vec(), self.pivots.clone())
    }

    /// The local bases of the first `width` columns of M, at the prime powers of those of A₁.
    fn local_bases(
        &self,
        of_minor: Vec<LocalBasis>,
        width: usize,
        context: &Context,
    ) -> Result<Vec<LocalBasis>, Error> {
        if self.other_rows().is_empty() || of_minor.is_empty() {
            return Ok(of_minor);
        }
        let zero = BigInt::ZERO;
        let one = BigInt::ONE;
        let entry = |i: usize, k: usize| match self.pivots.get(k) {
            Some(&j) => &self.a[(self.order[i], j)],
            None if i == k => &one,
            None => &zero,
        };
        let columns = Prepared::from_fn(self.a.rows(), width, entry);
        at_same_powers(&of_minor, &columns, context)
    }

    /// H from its r×r part on the columns J. Row operations keep the relations between columns.
    fn extend(&self, mut h: Matrix<BigInt>, context: &Context) -> Result<Matrix<BigInt>, Error> {
        if !self.dependent.is_empty() {
            let Solution {
                numerators,
                denominator,
                ..
            } = &self.relations;
            let scaled = mul_within(&h, &numerators.transpose(), context)?;
            let rest = divide_exactly(scaled, denominator);
            let columns = [&self.pivots[..], &self.dependent].concat();
            h = scatter_cols(join(h, rest), &columns);
        }
        h.resize_rows(self.a.rows(), BigInt::ZERO);
        Ok(h)
    }
}

/// M, which is \[\[A₁, 0\], \[`below`, I\]\] once its rows are in `order`.
struct Bordered {
    solver: Solver,
    below: Matrix<BigInt>,
    order: Vec<usize>,
}

impl Bordered {
    /// `rows`·M⁻¹, which is known to be integral.
    fn divide(&self, rows: Matrix<BigInt>, context: &mut Context) -> Result<Matrix<BigInt>, Error> {
        let quotient = in_pool(|| self.divide_in_order(rows, context))?;
        Ok(scatter_cols(quotient, &self.order))
    }

    /// \[L | R\]·M⁻¹ = \[(L − R·`below`)·A₁⁻¹ | R\].
    fn divide_in_order(
        &self,
        rows: Matrix<BigInt>,
        context: &mut Context,
    ) -> Result<Matrix<BigInt>, Error> {
        if self.below.rows() == 0 {
            return Ok(self.solver.solve_integral(Side::Left, &rows, context)?);
        }
        let right = rows.select_cols(self.below.cols()..rows.cols());
        let mut left = mul_within(&right, &self.below.map(|x| -x), context)?;
        for i in 0..left.rows() {
            for (x, y) in left.row_mut(i).iter_mut().zip(rows.row(i)) {
                *x += y;
            }
        }
        let left = self.solver.solve_integral(Side::Left, &left, context)?;
        Ok(join(left, right))
    }
}
