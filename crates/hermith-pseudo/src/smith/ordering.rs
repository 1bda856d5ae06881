//! From a diagonal form to the Smith form, in which each ideal contains the next (Theorem 4.2).
//!
//! Two ideals that are out of order are swapped, or else replaced by their sum and their
//! intersection. In rank r that takes O(r²) operations on ideals.

use hermith_forms::{Error, Options};
use hermith_matrix::Matrix;
use hermith_prufer::{DimensionOne, Elem, PseudoBasis, local_generator};
use hermith_ring::Ring;

use super::alternation::diagonalize;
use super::paired::{Diagonalized, Paired};
use crate::ideals::{includes, is_trivial, pick, ratio};

/// Makes each ideal of the diagonal contain all the later ones.
pub(super) fn put_in_order<D: DimensionOne>(
    domain: &D,
    form: &mut Diagonalized<Elem<D>>,
    options: &Options,
) -> Result<(), Error> {
    for i in 0..form.rank {
        let mut own = form.invariant(domain, i);
        let mut l = i + 1;
        // Ideal i only grows, so it goes on containing those before l.
        while l < form.rank && !is_trivial(domain, &own) {
            options
                .monitor
                .step("ordering the invariants", i, form.rank)?;
            let other = form.invariant(domain, l);
            if includes(domain, &own, &other) {
                l += 1;
                continue;
            }
            if includes(domain, &other, &own) {
                swap(form, i, l);
            } else if options.transform {
                mix(domain, form, i, l, options)?;
            } else {
                mix_ideals(domain, form, i, l);
            }
            own = form.invariant(domain, i);
        }
    }
    Ok(())
}

fn swap<E>(form: &mut Diagonalized<E>, i: usize, l: usize) {
    for side in [&mut form.left, &mut form.right] {
        side.vectors.swap_rows(i, l);
        side.ideals.swap(i, l);
    }
}

/// Replaces ideals i and l by their sum and their intersection, where there are no transforms to
/// keep.
fn mix_ideals<D: DimensionOne>(domain: &D, form: &mut Diagonalized<Elem<D>>, i: usize, l: usize) {
    let first = form.invariant(domain, i);
    let second = form.invariant(domain, l);
    form.left.ideals[i] = domain.ideal_sum(&first, &second);
    form.left.ideals[l] = domain.ideal_intersection(&first, &second);
    form.right.ideals[i] = domain.unit_ideal();
    form.right.ideals[l] = domain.unit_ideal();
}

/// The same with the transforms.
///
/// Column i gains a multiple of column l that, modulo the first ideal, generates the second. It
/// then spans their sum, which alternation on the 2×2 block brings to the pivot.
fn mix<D: DimensionOne>(
    domain: &D,
    form: &mut Diagonalized<Elem<D>>,
    i: usize,
    l: usize,
    options: &Options,
) -> Result<(), Error> {
    let k = domain.fractions();
    let first = form.invariant(domain, i);
    let allowed = ratio(domain, &form.right.ideals[l], &form.right.ideals[i]);
    let c = local_generator(domain, &allowed, &first);
    form.right.vectors.add_row_multiple(k, i, &c, l);
    let block = Paired {
        matrix: Matrix::from_rows([[k.one(), k.zero()], [c, k.one()]])?,
        row_ideals: pick(&form.left.ideals, &[i, l]),
        column_ideals: pick(&form.right.ideals, &[i, l]),
    };
    let steps = diagonalize(domain, block, options)?;
    change_two(k, &mut form.left, i, l, &steps.left);
    change_two(k, &mut form.right, i, l, &steps.right);
    Ok(())
}

/// Applies a change of pseudo-basis of order 2 to lines i and l.
fn change_two<K: Ring>(
    field: &K,
    side: &mut PseudoBasis<K::Elem>,
    i: usize,
    l: usize,
    step: &PseudoBasis<K::Elem>,
) {
    let row = |r| [step.vectors[(r, 0)].clone(), step.vectors[(r, 1)].clone()];
    side.vectors.combine_rows(field, i, l, &[row(0), row(1)]);
    side.ideals[i] = step.ideals[0].clone();
    side.ideals[l] = step.ideals[1].clone();
}
