//! Seysen's size reduction (1993) of a lower triangular basis of floats.
//!
//! Both halves are reduced, and then the second loses its projection on the first, with the
//! coordinates rounded. Unlike the usual size reduction, this keeps the inverse of the basis small
//! too, so floats serve at orders of several hundred. It is O(k³) operations, all in products.

use std::ops::Range;

use hermith_matrix::Matrix;
use hermith_modular::internal::{Packed, View, ViewMut};

use super::floats::{NEGLIGIBLE, product};
use super::triangular::FloatBasis;

/// Reduces these vectors among themselves, and returns the inverse of their diagonal block.
pub(super) fn reduce(basis: &mut FloatBasis, vectors: Range<usize>) -> Matrix<f64> {
    if vectors.len() == 1 {
        return Matrix::filled(1, 1, basis.height(vectors.start).recip());
    }
    let middle = vectors.start + vectors.len() / 2;
    let early = vectors.start..middle;
    let late = middle..vectors.end;
    let early_inverse = reduce(basis, early.clone());
    let late_inverse = reduce(basis, late.clone());
    let block = basis.block(late.clone(), early.clone());
    let mut coordinates = product(block, View::of(&early_inverse));
    let multipliers = Matrix::from_fn(late.len(), early.len(), |i, j| {
        let x = &mut coordinates[(i, j)];
        let gain = x.abs() * basis.height(early.start + j);
        let is_worthwhile = gain > NEGLIGIBLE * basis.height(late.start + i);
        let nearest = if is_worthwhile {
            x.round_ties_even()
        } else {
            0.0
        };
        *x -= nearest;
        nearest
    });
    basis.subtract(late, &multipliers, early);
    inverse_of_blocks(&early_inverse, &coordinates, &late_inverse)
}

/// The inverse of \[\[A, 0\], \[Y·A, B\]\], from A⁻¹, Y and B⁻¹.
fn inverse_of_blocks(early: &Matrix<f64>, y: &Matrix<f64>, late: &Matrix<f64>) -> Matrix<f64> {
    let split = early.rows();
    let order = split + late.rows();
    let mut inverse = Matrix::filled(order, order, 0.0);
    for i in 0..split {
        inverse.row_mut(i)[..split].copy_from_slice(early.row(i));
    }
    for i in split..order {
        inverse.row_mut(i)[split..].copy_from_slice(late.row(i - split));
    }
    let corner = &mut inverse.entries_mut()[split * order..];
    let corner = ViewMut::new(corner, late.rows(), split, order);
    Packed::<f64>::new(View::of(y)).multiply(corner, -1.0, View::of(late), None);
    inverse
}
