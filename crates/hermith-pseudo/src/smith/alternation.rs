//! A diagonal form by Hermite forms on alternate sides (Theorem 4.2).
//!
//! After each form, every pivot that stands alone in its column and divides its row splits off, and
//! what is left is transposed. The first pivot's ideal grows until it splits, so in a Noetherian
//! domain this ends. For most matrices the first form leaves a single pivot, and is nearly all the
//! cost.

use hermith_forms::{Error, Options};
use hermith_matrix::Matrix;
use hermith_matrix::internal::complement;
use hermith_prufer::{Elem, PruferDomain, PseudoBasis};
use hermith_ring::Ring;

use super::paired::{Diagonalized, Paired, reduce_rows};
use crate::echelon::Echelon;
use crate::ideals::{Id, is_trivial, pick, takes_into};

/// [`diagonalize`], beginning with the longer side, which leaves the smaller core.
pub(super) fn from_the_longer_side<D: PruferDomain>(
    domain: &D,
    a: Paired<Elem<D>>,
    options: &Options,
) -> Result<Diagonalized<Elem<D>>, Error> {
    if a.matrix.rows() > a.matrix.cols() {
        return diagonalize(domain, a, options);
    }
    Ok(diagonalize(domain, a.transpose(), options)?.transpose())
}

/// A diagonal form, beginning with the rows. Its ideals are in no order.
pub(super) fn diagonalize<D: PruferDomain>(
    domain: &D,
    a: Paired<Elem<D>>,
    options: &Options,
) -> Result<Diagonalized<Elem<D>>, Error> {
    let round = Round {
        domain,
        form: reduce_rows(domain, a.matrix, a.row_ideals, options)?,
        column_ideals: a.column_ideals,
        options,
    };
    let lines = round.split();
    let core = round.diagonalize_core(&lines)?;
    Ok(Diagonalized {
        left: round.left_transform(&lines, core.left)?,
        right: round.right_transform(&lines, core.right)?,
        rank: round.form.rank(),
        algorithm: round.form.algorithm,
    })
}

/// One Hermite form of the alternation.
struct Round<'a, D: PruferDomain> {
    domain: &'a D,
    form: Echelon<Elem<D>>,
    column_ideals: Vec<Id<D>>,
    options: &'a Options,
}

/// The lines of the pivots that split off, and those of the core that they leave. Zero rows are in
/// neither.
struct Lines {
    split_rows: Vec<usize>,
    split_columns: Vec<usize>,
    core_rows: Vec<usize>,
    core_columns: Vec<usize>,
}

impl Lines {
    /// For a form with n columns and these pivots, of which those in `split_rows` split off.
    fn new(split_rows: Vec<usize>, pivots: &[usize], n: usize) -> Self {
        let split_columns = pick(pivots, &split_rows);
        Self {
            core_rows: complement(&split_rows, pivots.len()),
            core_columns: complement(&split_columns, n),
            split_rows,
            split_columns,
        }
    }
}

impl<D: PruferDomain> Round<'_, D> {
    fn split(&self) -> Lines {
        let splits = |&i: &usize| self.stands_alone(i) && self.divides_its_row(i);
        let rows = (0..self.form.rank()).filter(splits).collect();
        Lines::new(rows, &self.form.pivots, self.form.h.cols())
    }

    /// Whether pivot i is the only nonzero entry of its column.
    fn stands_alone(&self, i: usize) -> bool {
        let k = self.domain.fractions();
        (0..i).all(|above| k.is_zero(&self.form.h[(above, self.form.pivots[i])]))
    }

    /// Whether Gauss's steps on the columns can clear the rest of row i with its pivot.
    fn divides_its_row(&self, i: usize) -> bool {
        let domain = self.domain;
        let pivot = self.form.pivots[i];
        let own = &self.column_ideals[pivot];
        // A pivot whose minor ideal is the domain divides everything.
        if is_trivial(domain, &domain.ideal_product(&self.form.ideals[i], own)) {
            return true;
        }
        (pivot + 1..self.form.h.cols()).all(|j| {
            let x = &self.form.h[(i, j)];
            domain.fractions().is_zero(x) || takes_into(domain, x, &self.column_ideals[j], own)
        })
    }

    /// A diagonal form of the core, beginning with its columns.
    fn diagonalize_core(&self, lines: &Lines) -> Result<Diagonalized<Elem<D>>, Error> {
        let column_ideals = pick(&self.column_ideals, &lines.core_columns);
        if lines.core_rows.is_empty() {
            return Ok(self.without_rows(column_ideals));
        }
        let core = Paired {
            matrix: self
                .form
                .h
                .select(lines.core_rows.clone(), lines.core_columns.clone()),
            row_ideals: pick(&self.form.ideals, &lines.core_rows),
            column_ideals,
        };
        Ok(diagonalize(self.domain, core.transpose(), self.options)?.transpose())
    }

    /// The diagonal form of a matrix without rows: nothing changes.
    fn without_rows(&self, column_ideals: Vec<Id<D>>) -> Diagonalized<Elem<D>> {
        let k = self.domain.fractions();
        let unchanged = |ideals: Vec<Id<D>>| PseudoBasis {
            vectors: if self.options.transform {
                Matrix::identity(k, ideals.len())
            } else {
                Matrix::zero(k, ideals.len(), 0)
            },
            ideals,
        };
        Diagonalized {
            left: unchanged(Vec::new()),
            right: unchanged(column_ideals),
            rank: 0,
            algorithm: self.form.algorithm,
        }
    }

    /// The rows that split off, then those of the core in their new pseudo-basis, then the zero
    /// rows.
    fn left_transform(
        &self,
        lines: &Lines,
        core: PseudoBasis<Elem<D>>,
    ) -> Result<PseudoBasis<Elem<D>>, Error> {
        let k = self.domain.fractions();
        let u = &self.form.u;
        let rank = self.form.rank();
        let mut ideals = pick(&self.form.ideals, &lines.split_rows);
        ideals.extend(core.ideals);
        ideals.extend_from_slice(&self.form.ideals[rank..]);
        let vectors = if self.options.transform {
            let top = u.select_rows(lines.split_rows.clone());
            let middle = core
                .vectors
                .mul(k, &u.select_rows(lines.core_rows.clone()))?;
            top.above(&middle)?.above(&u.select_rows(rank..u.rows()))?
        } else {
            Matrix::zero(k, ideals.len(), 0)
        };
        Ok(PseudoBasis { vectors, ideals })
    }

    /// The columns that split off, then those of the core, cleared and in their new pseudo-basis.
    fn right_transform(
        &self,
        lines: &Lines,
        core: PseudoBasis<Elem<D>>,
    ) -> Result<PseudoBasis<Elem<D>>, Error> {
        let k = self.domain.fractions();
        let n = self.form.h.cols();
        let mut ideals = pick(&self.column_ideals, &lines.split_columns);
        ideals.extend(core.ideals);
        let vectors = if self.options.transform {
            let top = Matrix::identity(k, n).select_rows(lines.split_columns.clone());
            top.above(&core.vectors.mul(k, &self.clearing(lines))?)?
        } else {
            Matrix::zero(k, n, 0)
        };
        Ok(PseudoBasis { vectors, ideals })
    }

    /// Row j is column j of the core, less the multiples of the split columns that clear it in the
    /// split rows.
    fn clearing(&self, lines: &Lines) -> Matrix<Elem<D>> {
        let k = self.domain.fractions();
        let mut clearing = Matrix::zero(k, lines.core_columns.len(), self.form.h.cols());
        for (j, &column) in lines.core_columns.iter().enumerate() {
            clearing[(j, column)] = k.one();
            for &i in &lines.split_rows {
                clearing[(j, self.form.pivots[i])] = k.neg(&self.form.h[(i, column)]);
            }
        }
        clearing
    }
}
