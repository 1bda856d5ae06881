//! The Hermite form of a sparse matrix, column by column; over R/(n), the Howell form.
//!
//! A [`sweep`] finds rows of an echelon form until the rest has filled, whose blocks go to the
//! dense routes. At the end each row is reduced by those below it, from the last. The cost is that
//! of the fill-in. Where that proves dearer than the dense routes on the matrix as given, they
//! start afresh.

use hermith_forms::internal::Work;
use hermith_forms::{Error, Hermite, Options};
use hermith_matrix::SparseMatrix;
use hermith_matrix::internal::{Log, Mix};
use hermith_ring::PrincipalRing;

use super::redundant::{are_too_many, spanning_rows};
use super::substitution::Substitution;
use super::sweep::{Found, Swept, sweep};
use crate::elimination::blocks::Block;
use crate::route::is_fast_when_dense;
use crate::tuning::Tuning;

/// The nonzero rows of a Hermite form.
pub(crate) struct Echelon<E> {
    pub(crate) h: SparseMatrix<E>,
    /// The line of the log that each has become. The other lines have become zero.
    pub(crate) lines: Vec<usize>,
}

/// The form of `a`. Over R/(n), the `log` of its rows gains lines. It can be inverted if
/// `options.inverse`.
pub(crate) fn echelon_form<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    log: &mut Log<R::Elem>,
    options: &Options,
) -> Result<Echelon<R::Elem>, Error> {
    if !is_fast_when_dense(ring, a, options) {
        let form = by_sweep(ring, a, log, Limits::NONE, options)?;
        return Ok(form.expect("there is no limit"));
    }
    let at_start = log.clone();
    let limits = Limits::of_dense_routes(ring, a, options);
    if let Some(form) = by_sweep(ring, a, log, limits, options)? {
        return Ok(form);
    }
    *log = at_start;
    by_dense_routes(ring, a, log, options)
}

/// What the sweep may cost before it is given up.
#[derive(Clone, Copy)]
struct Limits {
    /// The [`dense_bytes`] of the rest that it leaves.
    rest_bytes: usize,
    /// The terms that are added in reducing the rows by those below.
    terms: usize,
}

impl Limits {
    const NONE: Self = Self {
        rest_bytes: usize::MAX,
        terms: usize::MAX,
    };

    /// What the dense routes would take on `a`.
    fn of_dense_routes<R: PrincipalRing>(
        ring: &R,
        a: &SparseMatrix<R::Elem>,
        options: &Options,
    ) -> Self {
        let products = a.rows() * a.cols() * a.rows().min(a.cols());
        Self {
            rest_bytes: dense_bytes(ring, a),
            terms: products / Tuning::of(options.thresholds()).products_per_term,
        }
    }
}

/// The size of the nonzero lines, if every entry were a word more than the longest. The cost of
/// lifting follows that.
fn dense_bytes<R: PrincipalRing>(ring: &R, a: &SparseMatrix<R::Elem>) -> usize {
    let longest = a.iter().map(|(_, _, x)| ring.heap_bytes(x)).max();
    let places = a.used_rows().len().saturating_mul(a.used_cols().len());
    places.saturating_mul(size_of::<u64>() + longest.unwrap_or(0))
}

/// The form, unless that exceeds the limits.
fn by_sweep<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    log: &mut Log<R::Elem>,
    limits: Limits,
    options: &Options,
) -> Result<Option<Echelon<R::Elem>>, Error> {
    let Swept { found, rest } = sweep(ring, a, log, options)?;
    if dense_bytes(ring, &rest) > limits.rest_bytes {
        return Ok(None);
    }
    with_rest(ring, found, rest, log, limits.terms, options)
}

/// The form without a sweep: all of `a` is the rest.
fn by_dense_routes<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    log: &mut Log<R::Elem>,
    options: &Options,
) -> Result<Echelon<R::Elem>, Error> {
    let form = with_rest(ring, Vec::new(), a.clone(), log, usize::MAX, options)?;
    Ok(form.expect("there is no limit"))
}

/// The form of the rows that were `found` and of a `rest`, unless it takes too many terms.
fn with_rest<R: PrincipalRing>(
    ring: &R,
    mut found: Vec<Found<R::Elem>>,
    rest: SparseMatrix<R::Elem>,
    log: &mut Log<R::Elem>,
    most_terms: usize,
    options: &Options,
) -> Result<Option<Echelon<R::Elem>>, Error> {
    let cols = rest.cols();
    for block in Block::split(rest) {
        found.append(&mut dense_rows(ring, block, log, options)?);
    }
    found.sort_unstable_by_key(|(_, row)| row[0].0);
    reduce_upwards(ring, found, cols, log, most_terms, options)
}

/// The nonzero rows of the form of a block, by the dense routes.
fn dense_rows<R: PrincipalRing>(
    ring: &R,
    mut block: Block<R::Elem>,
    log: &mut Log<R::Elem>,
    options: &Options,
) -> Result<Vec<Found<R::Elem>>, Error> {
    let tuning = Tuning::of(options.thresholds());
    if log.is_kept() && are_too_many(block.rows.len(), block.cols.len(), tuning) {
        let kept = spanning_rows(ring, &block.matrix, &block.rows, log, options)?;
        block = block.select_rows(&kept);
    }
    let options = &options.inner(log.is_kept()).with_inverse(options.inverse);
    let dense = Work::hermite(options).densify(ring, &block.matrix, options)?;
    let mut form = hermith_forms::hermite(ring, &dense, options)?;
    let lines = match ring.modulus() {
        Some(_) => log_howell_form(ring, &form, &block.rows, log),
        None => {
            log.mix(|| Mix {
                lines: block.rows.clone(),
                matrix: form.u.take().expect("the transform was asked for"),
                inverse: form.u_inverse.take(),
            });
            block.rows
        }
    };
    let sparse_row = |k: usize| {
        let entries = block.cols.iter().zip(form.h.row(k));
        let nonzero = entries.filter(|(_, x)| !ring.is_zero(x));
        let row = nonzero.map(|(&j, x)| (j as u32, x.clone())).collect();
        (lines[k], row)
    };
    Ok((0..form.rank()).map(sparse_row).collect())
}

/// Builds the rows of a Howell form on new lines, which it gives. If its inverse is known, they
/// then clear the `rows` that they came from.
fn log_howell_form<R: PrincipalRing>(
    ring: &R,
    form: &Hermite<R::Elem>,
    rows: &[usize],
    log: &mut Log<R::Elem>,
) -> Vec<usize> {
    let lines: Vec<usize> = (0..form.rank()).map(|_| log.push_line()).collect();
    if let Some(u) = &form.u {
        for (k, i, x) in SparseMatrix::from_dense(ring, u).into_entries() {
            log.add(lines[k], rows[i], || x);
        }
    }
    if let Some(w) = &form.u_inverse {
        for (i, k, x) in SparseMatrix::from_dense(ring, w).iter() {
            log.add(rows[i], lines[k], || ring.neg(x));
        }
    }
    lines
}

/// Reduces each row of an echelon form by those below it, unless that takes too many terms.
fn reduce_upwards<R: PrincipalRing>(
    ring: &R,
    found: Vec<Found<R::Elem>>,
    cols: usize,
    log: &mut Log<R::Elem>,
    most_terms: usize,
    options: &Options,
) -> Result<Option<Echelon<R::Elem>>, Error> {
    let monitor = &options.monitor;
    let rank = found.len();
    let mut below = Substitution::new(ring, cols);
    let mut lines = Vec::with_capacity(rank);
    for (line, row) in found.into_iter().rev() {
        monitor.step("reducing the rows", lines.len(), rank)?;
        let note = &mut |k: usize, factor: &R::Elem| log.add(line, lines[k], || factor.clone());
        let reduced = below.remainder(row, note);
        if below.terms > most_terms {
            return Ok(None);
        }
        below.push(reduced);
        lines.push(line);
    }
    lines.reverse();
    let nonzeros: usize = below.rows.iter().map(Vec::len).sum();
    let bytes = nonzeros * size_of::<(usize, usize, R::Elem)>();
    let what = || format!("a Hermite form of {nonzeros} entries");
    monitor.budget().check(bytes as u64, what)?;
    let mut entries = Vec::with_capacity(nonzeros);
    for (i, row) in below.rows.into_iter().rev().enumerate() {
        entries.extend(row.into_iter().map(|(j, x)| (i, j as usize, x)));
    }
    let h = SparseMatrix::from_sorted(rank, cols, entries);
    Ok(Some(Echelon { h, lines }))
}
