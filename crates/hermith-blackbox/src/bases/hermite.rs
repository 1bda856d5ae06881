//! The Hermite form, in each convention.
//!
//! Elimination in the order of the columns can fill in far more than in a free order, so a
//! reduction comes first. If no transform is wanted, and the quotient by the rows has few summands,
//! the form is read off that. Otherwise the reduction shows rows that the others span, and only
//! those others are eliminated in order. The cost is that of the reduction, and of either way on.

use hermith_forms::internal::Work;
use hermith_forms::{Convention, Error, Options};
use hermith_matrix::internal::{Log, NO_PLACE, places};
use hermith_matrix::{LinearMap, SparseMatrix};
use hermith_ring::PrincipalRing;

use super::generators::Quotient;
use super::smith::with_lines_first;
use crate::elimination::blocks::Block;
use crate::elimination::content::{times, without_content};
use crate::elimination::logged::echelon::{Echelon, echelon_form};
use crate::elimination::logged::reduction::Reduction;
use crate::elimination::logged::relations::hermite_of_relations;
use crate::elimination::record::Sides;
use crate::tuning::Tuning;

/// A summand can make several columns essential. With more than so many for each, the small dense
/// forms of [`hermite_of_relations`] are small no longer.
const COLUMNS_OF_SUMMAND: usize = 4;

/// A Hermite form of a sparse matrix, whose transform is not written out. It is proved.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct SparseHermite<E> {
    /// H, in the convention that the options gave.
    pub h: SparseMatrix<E>,
    /// The column of each nonzero row's pivot; in the column conventions, the row of each nonzero
    /// column's.
    pub pivots: Vec<usize>,
    /// U, if it was asked for. Over R/(n) it need not be square.
    pub u: Option<LinearMap<E>>,
    /// U⁻¹, if it was asked for. Over R/(n), a matrix that takes H back to A.
    pub u_inverse: Option<LinearMap<E>>,
}

impl<E> SparseHermite<E> {
    /// The number of pivots: over a domain, the rank.
    pub fn rank(&self) -> usize {
        self.pivots.len()
    }
}

/// The form, with what the options ask for.
pub fn hermite<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<SparseHermite<R::Elem>, Error> {
    match options.convention {
        Convention::Row => by_rows(ring, a, options),
        Convention::Column => by_rows(ring, &a.transpose(), options).map(transposed),
        _ => by_rows(ring, &pari_input(a.clone()), options).map(pari_form),
    }
}

/// A·U = H, from the row form of Aᵀ.
fn transposed<E: Clone + Send + Sync>(form: SparseHermite<E>) -> SparseHermite<E> {
    SparseHermite {
        h: form.h.transpose(),
        u: form.u.as_ref().map(LinearMap::transpose),
        u_inverse: form.u_inverse.as_ref().map(LinearMap::transpose),
        ..form
    }
}

/// The matrix whose row form gives PARI's form of A: its transpose, with the columns reversed.
pub(super) fn pari_input<E>(a: SparseMatrix<E>) -> SparseMatrix<E> {
    let m = a.rows();
    let shape = [a.cols(), m];
    a.moved(shape, &|i, j| Some((j, m - 1 - i)))
}

/// A·U = \[0 | H\], from the row form of [`pari_input`].
fn pari_form<E>(form: SparseHermite<E>) -> SparseHermite<E> {
    let m = form.h.cols();
    let rank = form.rank();
    let reversed = |len: usize| Vec::from_iter((0..len).rev());
    let place = |k: usize, i: usize| Some((m - 1 - i, rank - 1 - k));
    let u = form.u.map(|u| u.select_rows(&reversed(u.rows())));
    let u_inverse = form.u_inverse.map(|w| w.select_cols(&reversed(w.cols())));
    SparseHermite {
        h: form.h.moved([m, rank], &place),
        pivots: form.pivots.iter().rev().map(|i| m - 1 - i).collect(),
        u: u.map(|u| u.transpose()),
        u_inverse: u_inverse.map(|w| w.transpose()),
    }
}

fn by_rows<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<SparseHermite<R::Elem>, Error> {
    let (basis, u) = if options.wants_transform() {
        with_transform(ring, a, options).map(|(basis, u)| (basis, Some(u)))?
    } else {
        (row_basis(ring, a, options)?, None)
    };
    // A Howell form has no zero rows.
    let rows = ring.modulus().map_or(a.rows(), |_| basis.rows());
    let to_invert = u.as_ref().filter(|_| options.inverse);
    Ok(SparseHermite {
        pivots: basis.nonzero_rows().map(|row| row[0].1).collect(),
        h: SparseMatrix::from_sorted(rows, a.cols(), basis.into_entries()),
        u_inverse: to_invert.map(LinearMap::of_inverse_log),
        u,
    })
}

/// The nonzero rows of the form, and U.
type Transformed<E> = (SparseMatrix<E>, LinearMap<E>);

fn with_transform<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<Transformed<R::Elem>, Error> {
    let reduction = Reduction::new(ring, a, Sides::Rows, options)?;
    let redundant = redundant_rows(&reduction);
    let mut log = Log::new(a.rows(), true);
    if !redundant.is_empty() {
        log = reduction.rows;
        log.undo_except(ring, &redundant);
    }
    let spanning = with_zero_rows(a.clone(), &redundant);
    let Echelon { h, lines } = echelon_form(ring, &spanning, &mut log, options)?;
    if ring.modulus().is_none() {
        return Ok((h, with_lines_first(log, lines)));
    }
    let rows_of_a = Vec::from_iter(0..a.rows());
    let u = LinearMap::new(log).select_rows(&lines);
    Ok((h, u.select_cols(&rows_of_a)))
}

/// The nonzero rows of the Hermite form in the row convention.
pub fn row_basis<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<SparseMatrix<R::Elem>, Error> {
    let options = &options.inner(false);
    let Block { cols, matrix, .. } = Block::core(ring, a, options)?;
    let h = basis_of_core(ring, matrix, options)?;
    let shape = [h.rows(), a.cols()];
    Ok(h.moved(shape, &|i, j| Some((i, cols[j]))))
}

/// The same for a matrix without zero lines.
fn basis_of_core<R: PrincipalRing>(
    ring: &R,
    a: SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<SparseMatrix<R::Elem>, Error> {
    let mut no_log = Log::new(a.rows(), false);
    // A common factor would make each column a summand of the quotient.
    if let Some((content, primitive)) = without_content(ring, &a) {
        let echelon = times(ring, &content, &basis_of_core(ring, primitive, options)?);
        return Ok(echelon_form(ring, &echelon, &mut no_log, options)?.h);
    }
    // The quotient needs the log of the columns, and Smith transforms of the blocks. With
    // denominators, those cost more than elimination in order.
    let kept = match ring.has_denominators() {
        true => Sides::Rows,
        false => Sides::Both,
    };
    let reduction = Reduction::new(ring, &a, kept, options)?;
    let redundant = redundant_rows(&reduction);
    if kept == Sides::Both
        && let Some(h) = by_quotient(ring, reduction.of_transpose(), options)?
    {
        return Ok(h);
    }
    let spanning = with_zero_rows(a, &redundant);
    Ok(echelon_form(ring, &spanning, &mut no_log, options)?.h)
}

/// Some rows that the others span: the reduction has cleared them, and used them for nothing.
fn redundant_rows<E: Clone + Send + Sync>(reduction: &Reduction<E>) -> Vec<usize> {
    reduction.rows.never_read(reduction.zero_rows())
}

/// `a` with these rows made zero.
fn with_zero_rows<E>(a: SparseMatrix<E>, rows: &[usize]) -> SparseMatrix<E> {
    let places = places(rows, a.rows());
    let shape = [a.rows(), a.cols()];
    a.moved(shape, &|i, j| (places[i] == NO_PLACE).then_some((i, j)))
}

/// The nonzero rows of the form from the cokernel of Aᵀ, if that has few summands.
fn by_quotient<R: PrincipalRing>(
    ring: &R,
    reduction: Reduction<R::Elem>,
    options: &Options,
) -> Result<Option<SparseMatrix<R::Elem>>, Error> {
    let tuning = Tuning::of(options.thresholds());
    let columns = reduction.rows.lines();
    let allowed = columns / tuning.columns_per_summand;
    let most = allowed.min(tuning.few_summands);
    // A block almost always gives a summand.
    if reduction.zero_rows().len() + reduction.blocks.len() > most {
        return Ok(None);
    }
    // Where the reduction has gained so little, the dense routes are faster on the whole.
    let in_blocks: usize = reduction.blocks.iter().map(|block| block.rows.len()).sum();
    if 2 * in_blocks > columns && columns.pow(2) <= tuning.rival_entries {
        return Ok(None);
    }
    let quotient = Quotient::of_reduction(ring, reduction, options)?;
    if quotient.coordinates.rows() > most {
        return Ok(None);
    }
    let classes = Work::COPY.densify(ring, &quotient.coordinates.transpose(), options)?;
    let orders = &quotient.group.torsion;
    hermite_of_relations(ring, &classes, orders, COLUMNS_OF_SUMMAND * most, options)
}
