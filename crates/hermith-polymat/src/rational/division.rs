//! Whether a division over Q\[x\] is exact, decided in Z\[x\].

use hermith_matrix::Matrix;
use hermith_ring::{BezoutDomain, BigInt, Integers};
use num_traits::{One, Zero};

use super::integral::add_shifted;

/// The pivot of a row in echelon form.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Pivot {
    pub(super) column: usize,
    pub(super) degree: usize,
}

/// Whether the row lies in the Q\[x\]-span of the echelon rows `h`: whether long division leaves
/// nothing.
pub(super) fn divides_out(row: &[Vec<BigInt>], h: &Matrix<Vec<BigInt>>, pivots: &[Pivot]) -> bool {
    let mut rest = row.to_vec();
    for (divisor, &pivot) in h.iter_rows().zip(pivots) {
        let quotient_terms = rest[pivot.column].len().saturating_sub(pivot.degree);
        for shift in (0..quotient_terms).rev() {
            cancel(&mut rest, shift, divisor, pivot);
        }
    }
    rest.iter().flatten().all(Zero::is_zero)
}

/// Whether `divisor` ≠ 0 divides `multiple` over Q.
pub(super) fn divides(divisor: &[BigInt], multiple: &Vec<BigInt>) -> bool {
    let degree = divisor.len() - 1;
    if degree == 0 || multiple.iter().all(Zero::is_zero) {
        return true;
    }
    let h = Matrix::filled(1, 1, divisor.to_vec());
    divides_out(
        std::slice::from_ref(multiple),
        &h,
        &[Pivot { column: 0, degree }],
    )
}

/// Cancels the term of `rest` at the pivot of x^`shift`·`divisor`, scaling `rest` if the quotient
/// needs it.
fn cancel(rest: &mut [Vec<BigInt>], shift: usize, divisor: &[Vec<BigInt>], pivot: Pivot) {
    let top = &rest[pivot.column][shift + pivot.degree];
    if top.is_zero() {
        return;
    }
    let lead = &divisor[pivot.column][pivot.degree];
    let common = Integers.gcd(top, lead);
    let factor = -(top / &common);
    let scale = lead / common;
    if !scale.is_one() {
        for c in rest.iter_mut().flatten() {
            *c *= &scale;
        }
    }
    for (sum, terms) in rest.iter_mut().zip(divisor) {
        if !terms.is_empty() {
            add_shifted(sum, &factor, shift, terms);
        }
    }
}
