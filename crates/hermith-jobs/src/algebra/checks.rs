//! What the checks of saved forms share, over every ring.

use hermith::Matrix;
use hermith::io::Syntax;
use hermith::verify::Failure;

use crate::error::Result;
use crate::input::saved::Saved;

/// What a verifier of the library says.
pub(crate) type Check = std::result::Result<(), Failure>;

/// The first false claim, if there is one.
pub(crate) type Verdict = std::result::Result<(), String>;

/// Whether the second matrix is the inverse of the first.
type InverseTest<'a, E> = &'a dyn Fn(&Matrix<E>, &Matrix<E>) -> bool;

/// What the check of a saved form showed.
pub(crate) struct Checked {
    /// The number of its invariants or pivots.
    pub pivots: usize,
    pub verdict: Verdict,
}

/// The verdict of the check on a `form`, unless that is good but a saved inverse is wrong.
///
/// The transforms that have been `read` already are U, and then V.
pub(crate) fn with_inverses<R: Syntax>(
    ring: &R,
    saved: &Saved,
    form: Check,
    read: &[&Matrix<R::Elem>],
    is_inverse: InverseTest<'_, R::Elem>,
) -> Result<Verdict> {
    if let Err(failure) = form {
        return Ok(Err(failure.to_string()));
    }
    let keys = [("U", "U_inverse"), ("V", "V_inverse")];
    for (k, (key, inverse_key)) in keys.into_iter().enumerate() {
        if saved.has(inverse_key) {
            let transform = match read.get(k) {
                Some(&transform) => transform,
                None => &saved.matrix(ring, key, 0)?,
            };
            let inverse = saved.matrix(ring, inverse_key, 0)?;
            if !is_inverse(transform, &inverse) {
                return Ok(Err(format!("{inverse_key} is not the inverse")));
            }
        }
    }
    Ok(Ok(()))
}
