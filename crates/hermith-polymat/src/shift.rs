//! Shifts, which add a weight to the degree of each column.

use hermith_forms::Error;
use hermith_ring::Polynomial;

/// No degree reaches this, since the coefficients would not fit any memory. So a wider gap between
/// two weights has the same effect.
pub(crate) const WIDEST_GAP: i64 = 1 << 40;

/// The weights for which a Popov form is the Hermite form.
pub(crate) fn steep(len: usize) -> Vec<i64> {
    Vec::from_iter((0..len as i64).rev().map(|j| j * WIDEST_GAP))
}

/// Weights with the same effect as the `shift`, which start at 0 and leave room for any degree.
///
/// It is refused unless it has one for each of the `len` lines, which are called `what`.
pub(crate) fn checked(shift: &[i64], len: usize, what: &str) -> Result<Vec<i64>, Error> {
    if shift.len() != len {
        return Err(Error::Invalid(format!(
            "the shift has length {}, but it needs length {len}: one weight for each {what} of the matrix",
            shift.len()
        )));
    }
    let mut rising = Vec::from_iter(0..len);
    rising.sort_by_key(|&j| shift[j]);
    let mut weights = vec![0; len];
    for pair in rising.windows(2) {
        let gap = shift[pair[1]].saturating_sub(shift[pair[0]]);
        weights[pair[1]] = weights[pair[0]] + gap.min(WIDEST_GAP);
        if weights[pair[1]] > i64::MAX / 2 {
            return Err(Error::Invalid(
                "the shift has too many wide gaps for its weights to fit 62 bits".into(),
            ));
        }
    }
    Ok(weights)
}

/// The column of the last entry of greatest shifted degree, if the row is not zero.
pub(crate) fn pivot<E>(row: &[Polynomial<E>], shift: &[i64]) -> Option<usize> {
    pivot_by_lengths(row.iter().map(|x| x.coefficients().len()), shift)
}

/// The same for entries with so many terms.
pub(crate) fn pivot_by_lengths(
    lengths: impl Iterator<Item = usize>,
    shift: &[i64],
) -> Option<usize> {
    let nonzero = lengths
        .zip(shift)
        .enumerate()
        .filter(|(_, (len, _))| *len > 0);
    let heights = nonzero.map(|(j, (len, weight))| (len as i64 + weight, j));
    heights.max().map(|(_, j)| j)
}
