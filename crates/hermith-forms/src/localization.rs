//! The jobs over a localisation S⁻¹R, by those over R.
//!
//! Denominators are units, so each row is multiplied by its own, and the job runs over R with the
//! algorithm that the options name. A basis over R stays one. It remains to divide the units out of
//! the pivots or the invariants, and to reduce above the new pivots. For k pivots other than 1 that
//! takes k operations on each row, in R.

use hermith_matrix::Matrix;
use hermith_ring::{EuclideanDomain, Fraction, Localization, Ring};
use hermith_runtime::internal::parallel;

use crate::dispatch::route::Dense;
use crate::dispatch::row::Routes;
use crate::error::lll_needs_integers;
use crate::results::reduction::Reduction;
use crate::smith::domain::smith_over_domain;
use crate::steps::exact;
use crate::systems::domain::{refute, solve_by};
use crate::{Computed, Error, Options, Smith, Solutions};

type Fractional<R> = Matrix<Fraction<<R as Ring>::Elem>>;

/// A localisation, with the routes of the ring below it: all that its jobs need.
pub(crate) struct Above<'a, R: EuclideanDomain> {
    pub(crate) ring: &'a Localization<R>,
    pub(crate) below: &'a Routes<R>,
}

/// Each row times its least common denominator, and those denominators.
fn clear_rows<R: EuclideanDomain>(
    ring: &Localization<R>,
    a: &Fractional<R>,
) -> (Dense<R>, Vec<R::Elem>) {
    crate::steps::clear_rows(ring.fractions(), a)
}

/// A row of fractions over one denominator, which is a unit of the localisation.
struct Row<E> {
    numerators: Vec<E>,
    denominator: E,
}

/// A row of a Hermite form over R whose pivot is not 1.
struct Pivot<'a, E> {
    index: usize,
    column: usize,
    row: &'a [E],
    /// The pivot is this normal element of the localisation, times the `unit`.
    core: E,
    unit: E,
}

impl<R: EuclideanDomain> Above<'_, R> {
    fn base(&self) -> &R {
        self.ring.base()
    }

    /// The matrix with these rows, in lowest terms.
    fn assemble(
        &self,
        shape: [usize; 2],
        row: impl Fn(usize) -> Row<R::Elem> + Sync,
    ) -> Fractional<R> {
        let rows = parallel::map(shape[0], |i| {
            let row = row(i);
            self.ring.all_over(row.numerators, &row.denominator)
        });
        let entries = rows.into_iter().flatten().collect();
        Matrix::from_vec(shape[0], shape[1], entries).expect("the rows have that length")
    }

    fn embed(&self, a: &Dense<R>) -> Fractional<R> {
        a.map(|x| self.ring.fractions().embed(x.clone()))
    }

    /// U·diag(`scales`): the transform of A, from that of its cleared rows.
    fn scale_columns(&self, mut u: Dense<R>, scales: &[R::Elem]) -> Dense<R> {
        for i in 0..u.rows() {
            for (x, scale) in u.row_mut(i).iter_mut().zip(scales) {
                if !self.base().is_one(scale) {
                    *x = self.base().mul(x, scale);
                }
            }
        }
        u
    }

    /// U·A = H, with normal pivots and reduced entries in the sense of the localisation.
    pub(crate) fn hermite(
        &self,
        a: &Fractional<R>,
        options: &Options,
    ) -> Result<Reduction<Fraction<R::Elem>>, Error> {
        let (cleared, scales) = clear_rows(self.ring, a);
        let form = self.below.hermite(self.base(), &cleared, options)?;
        let both = match form.transform.whole()? {
            Some(u) => form.h.beside(&self.scale_columns(u, &scales))?,
            None => form.h,
        };
        let pivots = self.pivots(&both, &form.pivots);
        let reduced = self.assemble([both.rows(), both.cols()], |i| {
            self.reduced_row(both.row(i), i, &pivots)
        });
        let h = reduced.select_cols(0..a.cols());
        let u = (options.transform).then(|| reduced.select_cols(a.cols()..both.cols()));
        Ok(Reduction {
            completion: form.completion,
            ..Reduction::new(self.ring, h, u, form.algorithm)
        })
    }

    fn pivots<'h>(&self, h: &'h Dense<R>, columns: &[usize]) -> Vec<Pivot<'h, R::Elem>> {
        let rows = h.iter_rows().zip(columns).enumerate();
        let others = rows.filter(|(_, (row, column))| !self.base().is_one(&row[**column]));
        let pivot = |(index, (row, &column)): (usize, (&'h [R::Elem], &usize))| {
            let core = self.ring.core(&row[column]);
            Pivot {
                unit: exact(self.base(), &row[column], &core),
                index,
                column,
                row,
                core,
            }
        };
        others.map(pivot).collect()
    }

    /// Row i over the unit of its pivot, and reduced by the later ones.
    fn reduced_row(
        &self,
        row: &[R::Elem],
        i: usize,
        pivots: &[Pivot<'_, R::Elem>],
    ) -> Row<R::Elem> {
        let base = self.base();
        let own = pivots.iter().find(|pivot| pivot.index == i);
        let mut denominator = own.map_or_else(|| base.one(), |pivot| pivot.unit.clone());
        let mut numerators = row.to_vec();
        for pivot in pivots.iter().filter(|pivot| pivot.index > i) {
            let entry = &numerators[pivot.column];
            let rest = self.ring.residue(entry, &denominator, &pivot.core);
            let excess = base.sub(entry, &base.mul(&rest, &denominator));
            if base.is_zero(&excess) {
                continue;
            }
            // The row loses this fraction times the pivot's, over its own denominator.
            let factor = self
                .ring
                .over(exact(base, &excess, &pivot.core), pivot.unit.clone());
            if !base.is_one(factor.denominator()) {
                for x in numerators.iter_mut().chain([&mut denominator]) {
                    *x = base.mul(x, factor.denominator());
                }
            }
            base.add_scaled_row(&mut numerators, &base.neg(factor.numerator()), pivot.row);
        }
        Row {
            numerators,
            denominator,
        }
    }

    /// U·A·V = S. V lies over R, and U takes up the units of the invariants.
    pub(crate) fn smith(
        &self,
        a: &Fractional<R>,
        options: &Options,
    ) -> Result<Smith<Fraction<R::Elem>>, Error> {
        let base = self.base();
        let (cleared, scales) = clear_rows(self.ring, a);
        let form = smith_over_domain(self.below, base, &cleared, options)?;
        let cores = Vec::from_iter(form.invariants.iter().map(|s| self.ring.core(s)));
        let embedded = cores
            .iter()
            .map(|core| self.ring.fractions().embed(core.clone()));
        let mut result = Smith::new(a.rows(), a.cols(), form.computed(embedded.collect()));
        result.v = form.v.map(|v| self.embed(&v));
        result.u = form.u.map(|u| {
            let u = self.scale_columns(u, &scales);
            self.assemble([u.rows(); 2], |i| Row {
                numerators: u.row(i).to_vec(),
                denominator: match cores.get(i) {
                    Some(core) => exact(base, &form.invariants[i], core),
                    None => base.one(),
                },
            })
        });
        Ok(result)
    }

    /// The determinant of the cleared rows, over their denominators.
    pub(crate) fn det(
        &self,
        a: &Fractional<R>,
        options: &Options,
    ) -> Result<Computed<Fraction<R::Elem>>, Error> {
        let base = self.base();
        let (cleared, scales) = clear_rows(self.ring, a);
        let scale = scales.iter().fold(base.one(), |all, x| base.mul(&all, x));
        let det = self.below.det(base, &cleared, options)?;
        Ok(det.map(|det| self.ring.over(det, scale)))
    }

    pub(crate) fn rank(
        &self,
        a: &Fractional<R>,
        options: &Options,
    ) -> Result<Computed<usize>, Error> {
        self.below
            .rank(self.base(), &clear_rows(self.ring, a).0, options)
    }

    pub(crate) fn mul(
        &self,
        [a, b]: [&Fractional<R>; 2],
        options: &Options,
    ) -> Result<Fractional<R>, Error> {
        let base = self.base();
        let (left, of_rows) = clear_rows(self.ring, a);
        let (right, of_columns) = clear_rows(self.ring, &b.transpose());
        let numerators = self.below.mul(base, &left, &right.transpose(), options)?;
        Ok(Matrix::par_from_fn(a.rows(), b.cols(), |i, j| {
            let denominator = base.mul(&of_rows[i], &of_columns[j]);
            self.ring.over(numerators[(i, j)].clone(), denominator)
        }))
    }

    /// A basis of the kernel over R, which is one here too.
    fn kernel(
        &self,
        a: &Fractional<R>,
        options: &Options,
    ) -> Result<Computed<Fractional<R>>, Error> {
        let (cleared, _) = clear_rows(self.ring, a);
        let no_columns = Matrix::zero(self.base(), a.rows(), 0);
        let found = solve_by(self.below, self.base(), [&cleared, &no_columns], options)?;
        Ok(found.map(|solutions| self.embed(&solutions.kernel)))
    }

    /// The kernel of \[A | −B\] holds a solution for each column of B if its last coordinates span
    /// everything. Their Hermite form is then the identity, and its transform gives X.
    pub(crate) fn solve(
        &self,
        own: &Routes<Localization<R>>,
        [a, b]: [&Fractional<R>; 2],
        options: &Options,
    ) -> Result<Computed<Solutions<Fraction<R::Elem>>>, Error> {
        if options.lll {
            return Err(lll_needs_integers());
        }
        let ring = self.ring;
        let inner = &options.inner(true);
        let mut x = Ok(Matrix::zero(ring, a.cols(), 0));
        if b.cols() > 0 {
            let relations = self
                .kernel(&a.beside(&b.map(|y| ring.neg(y)))?, options)?
                .value;
            let form = self.hermite(&relations.select_cols(a.cols()..relations.cols()), inner)?;
            let is_unit = |k: usize| k < form.pivots.len() && ring.is_one(&form.h[(k, k)]);
            x = match (0..b.cols()).all(is_unit) {
                true => {
                    let u = form.transform.whole()?.expect("it was asked for");
                    let factors = [
                        &u.select_rows(0..b.cols()),
                        &relations.select_cols(0..a.cols()),
                    ];
                    Ok(self.mul(factors, inner)?.transpose())
                }
                false => Err(refute(own, ring, [a, b], inner)?.expect("there is no solution")),
            };
        }
        let found = self.kernel(a, options)?;
        Ok(found.map(|kernel| Solutions {
            rank: a.cols() - kernel.rows(),
            x,
            kernel,
        }))
    }
}
