//! A window of a product, from products modulo xᶜ + 1 by Fourier transforms.
//!
//! The *capacity* c need not reach the degree of the product. Terms that wrap around below the
//! window do no harm, which makes a middle product cheap. A long A is cut into overlapping pieces,
//! each of which becomes a row of its own, so B is transformed once and at a short length. And a
//! few terms that wrap around into the window are put right by a short product of the highest
//! terms.

use std::mem::take;
use std::ops::Range;

use hermith_forms::Error;
use hermith_matrix::Matrix;
use hermith_modular::internal::Wrapped;
use hermith_ring::{Field, Ring};

use super::factors::{Factors, Terms, add_terms};
use super::plan::{Plan, first_needed, piece_from, plans};
use crate::arithmetic::Arithmetic;
use crate::entries::{PolynomialMatrix, longest, part};

/// A plan that fails is followed by one for so many times the norms, which is past the greatest.
const ROOMIER: f64 = 4.0;

/// The product in any way, for the short one. The module above has it, and so it is passed down.
type Recursion<'a, 'b, K> =
    &'b dyn Fn(Factors<'a, <K as Ring>::Elem>) -> Result<PolynomialMatrix<K>, Error>;

pub(super) fn multiply<'a, K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    factors: &Factors<'a, K::Elem>,
    mut plan: Plan,
    recursion: Recursion<'a, '_, K>,
) -> Result<Terms<K::Elem>, Error> {
    loop {
        let [of_two_threads, shared] = plan.held_values(factors);
        let of_threads = of_two_threads * (rayon::current_num_threads() as f64 / 2.0);
        arithmetic.check_terms(of_threads + shared, "the transforms of a product")?;
        let found = if plan.corrects {
            with_correction(arithmetic, factors, &plan, recursion)?
        } else {
            by_pieces(arithmetic, factors, &plan)
        };
        if let Some(terms) = found {
            return Ok(terms);
        }
        let roomier = plans(arithmetic, factors, ROOMIER * plan.norms);
        let fastest = roomier.min_by(|x, y| x.1.total_cmp(&y.1));
        (plan, _) = fastest.expect("the field has had a plan before");
    }
}

/// The `wanted` terms of each of the `rows` times B, modulo xᶜ + 1; `None` if the norms are too
/// large for the plan.
fn wrapped_product<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    factors: &Factors<'_, K::Elem>,
    plan: &Plan,
    rows: &Matrix<&[K::Elem]>,
    wanted: &[Range<usize>],
) -> Option<Terms<K::Elem>> {
    arithmetic.convolving?.multiply(&Wrapped {
        rows,
        cols: &factors.cols,
        len: plan.len,
        encoding: plan.encoding,
        wanted,
        room: &arithmetic.room,
    })
}

fn by_pieces<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    factors: &Factors<'_, K::Elem>,
    plan: &Plan,
) -> Option<Terms<K::Elem>> {
    let [m, k, n] = factors.sides();
    let short = factors.b_terms;
    let mut pieces = Vec::with_capacity(m * k);
    let mut wanted = Vec::with_capacity(m);
    let mut owners = Vec::with_capacity(m);
    for (i, row) in factors.rows.iter_rows().enumerate() {
        let own = longest(row);
        let end = factors.window.end.min(own + short - 1);
        let mut start = factors.window.start;
        while start < end {
            let piece = piece_from(start, [own, short], end, plan.capacity());
            let first = first_needed(start, short);
            pieces.extend(row.iter().map(|terms| part(terms, &(first..piece.end))));
            wanted.push(piece.start - first..piece.end - first);
            owners.push(i);
            start = piece.end;
        }
    }
    let pieces = Matrix::from_vec(owners.len(), k, pieces).expect("a row for each piece");
    let mut found = wrapped_product(arithmetic, factors, plan, &pieces, &wanted)?;
    let mut joined: Terms<K::Elem> = Matrix::filled(m, n, Vec::new());
    for (piece, &i) in owners.iter().enumerate() {
        for (terms, next) in joined.row_mut(i).iter_mut().zip(found.row_mut(piece)) {
            if terms.is_empty() {
                *terms = take(next);
            } else {
                terms.append(&mut take(next));
            }
        }
    }
    Some(joined)
}

/// Term t of the wrapped product is term t of the true one, less its term t + c.
fn with_correction<'a, K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    factors: &Factors<'a, K::Elem>,
    plan: &Plan,
    recursion: Recursion<'a, '_, K>,
) -> Result<Option<Terms<K::Elem>>, Error> {
    let field = arithmetic.field;
    let Factors {
        rows, cols, window, ..
    } = factors;
    let capacity = plan.capacity();
    let low = window.start..window.end.min(capacity);
    let wanted = vec![low.clone(); rows.rows()];
    let Some(mut found) = wrapped_product(arithmetic, factors, plan, rows, &wanted) else {
        return Ok(None);
    };
    let wrapped = plan.wrapped_terms(factors);
    let top = recursion(Factors::new(rows.clone(), cols.clone(), wrapped.clone()))?;
    let onto_low = low.start + capacity - wrapped.start..low.end + capacity - wrapped.start;
    let beyond = 0..window.end - low.end;
    for (terms, top) in found.entries_mut().iter_mut().zip(top.entries()) {
        add_terms(field, terms, 0, part(top.coefficients(), &onto_low));
        terms.extend_from_slice(part(top.coefficients(), &beyond));
    }
    Ok(Some(found))
}
