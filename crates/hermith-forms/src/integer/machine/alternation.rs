//! The invariant factors on words, by [alternation](crate::smith::alternation) to the end.

use hermith_ring::{BigInt, Integers};

use super::insertion::Insertion;
use super::word::Word;
use crate::smith::alternation::splits_off;
use crate::smith::chain::divisibility_chain;
use crate::tuning::Tuning;

/// The pivots of the rows that have split off.
#[derive(Default)]
struct Summands {
    units: usize,
    others: Vec<BigInt>,
}

/// The rows of a form that do not split off.
struct Core<'a, T> {
    rows: Vec<&'a [T]>,
    /// Whether each column went with a row that did.
    dropped: Vec<bool>,
}

/// The nonzero invariant factors of a matrix with this form, unless a later form gives up.
pub(super) fn invariants<T: Word>(mut form: Insertion<T>, tuning: &Tuning) -> Option<Vec<BigInt>> {
    let mut summands = Summands::default();
    loop {
        let core = split(&form, &mut summands);
        if core.rows.is_empty() {
            break;
        }
        form = form_of_transpose(&core, tuning)?;
    }
    let ones = std::iter::repeat_n(BigInt::ONE, summands.units);
    Some(
        ones.chain(divisibility_chain(&Integers, summands.others))
            .collect(),
    )
}

/// Adds each row whose pivot divides it and stands alone in its column to `summands`.
#[inline]
fn split<'a, T: Word>(form: &'a Insertion<T>, summands: &mut Summands) -> Core<'a, T> {
    let divides = |&pivot: &T, &x: &T| (x % pivot).is_zero();
    let mut rows = Vec::new();
    let mut dropped = vec![false; form.cols()];
    for (j, row) in form.basis() {
        if row[j].is_one() {
            summands.units += 1;
        } else if splits_off(row, j, &rows, T::is_zero, divides) {
            summands.others.push(row[j].into());
        } else {
            rows.push(row);
            continue;
        }
        dropped[j] = true;
    }
    Core { rows, dropped }
}

#[inline]
fn form_of_transpose<T: Word>(core: &Core<'_, T>, tuning: &Tuning) -> Option<Insertion<T>> {
    let kept: Vec<usize> = (0..core.dropped.len())
        .filter(|&j| !core.dropped[j])
        .collect();
    let mut form = Insertion::new(kept.len(), core.rows.len(), tuning);
    form.feed(kept.len(), T::max_value(), |k, column| {
        for (to, row) in column.iter_mut().zip(&core.rows) {
            *to = row[kept[k]];
        }
        Some(())
    })?;
    Some(form)
}
