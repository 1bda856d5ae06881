//! The Smith form on the stack.
//!
//! The invariants come from alternating Hermite forms. The transforms are those of
//! [`transforms`](crate::smith::transforms), stage by stage. Each choice made there depends only on
//! the lattice of the rows, so exact elimination here makes the same ones as elimination modulo the
//! determinant.

use num_integer::Integer;

use super::hermite::{Form, form, form_and_transform, reduce_in_place};
use super::matrix::{List, Tiny};
use crate::smith::diagonal::small_multipliers;

/// U·A·V = S.
pub(super) struct Transforms {
    pub(super) invariants: List<i64>,
    pub(super) u: Tiny,
    pub(super) v: Tiny,
}

impl Transforms {
    /// Those of the transpose.
    fn transpose(self) -> Self {
        Self {
            invariants: self.invariants,
            u: self.v.transpose(),
            v: self.u.transpose(),
        }
    }
}

/// The nonzero invariant factors. A is used up.
pub(super) fn invariants(a: &mut Tiny) -> Option<List<i64>> {
    let mut pivots = reduce_in_place(a)?;
    while count_nonzeros(a) > pivots.len() {
        a.transpose_in_place();
        pivots = reduce_in_place(a)?;
    }
    let mut chain = pivot_entries(a, &pivots);
    for i in 0..chain.len() {
        for k in i + 1..chain.len() {
            if chain[k] % chain[i] != 0 {
                let gcd = chain[i].gcd(&chain[k]);
                chain[k] = chain[k].checked_mul(chain[i] / gcd)?;
                chain[i] = gcd;
            }
        }
    }
    Some(chain)
}

fn count_nonzeros(a: &Tiny) -> usize {
    a.entries.as_flattened().iter().filter(|&&x| x != 0).count()
}

fn pivot_entries(h: &Tiny, pivots: &[usize]) -> List<i64> {
    let places = pivots.iter().enumerate();
    places.map(|(i, &j)| h[(i, j)]).collect()
}

/// U·A·V = S for every shape and rank.
pub(super) fn with_transforms(a: &Tiny) -> Option<Transforms> {
    if a.rows < a.cols {
        return Some(with_transforms(&a.transpose())?.transpose());
    }
    let first = form(*a)?;
    if first.pivots.len() == a.cols {
        independent_columns(a, &first)
    } else {
        dependent_columns(a)
    }
}

/// The order of rows and columns that puts the pivots 1 first, then the other pivots, then the
/// rest.
struct Split {
    units: usize,
    rows: List<usize>,
    cols: List<usize>,
}

impl Split {
    fn of(form: &Form) -> Self {
        let Form { h, pivots } = form;
        let is_unit = |&i: &usize| i < pivots.len() && h[(i, pivots[i])] == 1;
        let mut rows: List<usize> = (0..h.rows).filter(is_unit).collect();
        let units = rows.len();
        rows.extend((0..h.rows).filter(|i| !is_unit(i)));
        let mut cols: List<usize> = rows[..pivots.len()].iter().map(|&i| pivots[i]).collect();
        cols.extend((0..h.cols).filter(|j| !pivots.contains(j)));
        Self { units, rows, cols }
    }
}

/// The Hermite form of A·C is S·T, so V = C·T⁻¹. `first` is the Hermite form of A.
fn independent_columns(a: &Tiny, first: &Form) -> Option<Transforms> {
    let n = a.cols;
    let Split { units, cols, .. } = Split::of(first);
    let core = first.h.select(&cols[units..], &cols[units..]);
    let c = Tiny::embed(&conditioner(core)?, units, n);
    let conditioned = a.select_cols(&cols).mul(&c)?;
    let (form, u) = form_and_transform(&conditioned)?;
    let invariants = pivot_entries(&form.h, &form.pivots);
    let t = Tiny::from_fn(n, n, |i, j| form.h[(i, j)] / invariants[i]);
    let v = c.mul(&invert_unit_upper(&t)?)?.scatter_rows(&cols);
    Some(Transforms { invariants, u, v })
}

/// A unit lower triangular C for which each pivot of the Hermite form of `core`·C divides its row.
fn conditioner(mut core: Tiny) -> Option<Tiny> {
    let n = core.cols;
    let mut c = Tiny::identity(n);
    for j in 0..n.saturating_sub(1) {
        for l in j + 1..n {
            let own = content(&core, j, j);
            let target = own.gcd(&content(&core, j, l));
            if target != own {
                let multiplier = multiplier(&core, j, l, target)?;
                core.add_col_multiple(j, multiplier, l)?;
                c.add_col_multiple(j, multiplier, l)?;
            }
        }
        core = form(core)?.h;
    }
    Some(c)
}

/// The gcd of column j from row `first` down.
fn content(a: &Tiny, first: usize, j: usize) -> u64 {
    (first..a.rows).fold(0, |gcd, i| a[(i, j)].unsigned_abs().gcd(&gcd))
}

/// The first small c for which column j plus c times column l has the content `target` from row j
/// down.
fn multiplier(a: &Tiny, j: usize, l: usize, target: u64) -> Option<i64> {
    for c in small_multipliers() {
        let mut trial = *a;
        trial.add_col_multiple(j, c.into(), l)?;
        if content(&trial, j, j) == target {
            return Some(c.into());
        }
    }
    None
}

/// T⁻¹, for an upper triangular T with ones on its diagonal.
fn invert_unit_upper(t: &Tiny) -> Option<Tiny> {
    let mut inverse = Tiny::identity(t.rows);
    for i in (0..t.rows).rev() {
        for j in i + 1..t.rows {
            for k in j..t.rows {
                let term = t[(i, j)].checked_mul(inverse[(j, k)])?;
                inverse[(i, k)] = inverse[(i, k)].checked_sub(term)?;
            }
        }
    }
    Some(inverse)
}

/// With its rows and columns reordered, H = \[\[I, X\], \[0, B\], \[0, 0\]\]; the Smith form of B
/// does the rest.
fn dependent_columns(a: &Tiny) -> Option<Transforms> {
    let (form, outer) = form_and_transform(a)?;
    let Split { units, rows, cols } = Split::of(&form);
    let b = form
        .h
        .select(&rows[units..form.pivots.len()], &cols[units..]);
    let inner = with_transforms(&b.transpose())?.transpose();
    let mut clearing = Tiny::identity(a.cols);
    for i in 0..units {
        for j in units..a.cols {
            clearing[(i, j)] = form.h[(rows[i], cols[j])].checked_neg()?;
        }
    }
    let u = Tiny::embed(&inner.u, units, a.rows).mul(&outer.select_rows(&rows))?;
    let v = clearing.mul(&Tiny::embed(&inner.v, units, a.cols))?;
    let mut invariants: List<i64> = std::iter::repeat_n(1, units).collect();
    invariants.extend(inner.invariants.iter().copied());
    Some(Transforms {
        invariants,
        u,
        v: v.scatter_rows(&cols),
    })
}
