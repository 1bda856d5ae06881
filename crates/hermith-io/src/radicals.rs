//! `sqrt(n)` as an entry.

use hermith_ring::BigInt;
use num_traits::{Signed, Zero};

use crate::Syntax;

/// The rational multiple of 2·g + b that squares to n, for the first generator g that is a root of
/// some x² + b·x + c. The factor is positive.
pub(crate) fn square_root<R: Syntax>(ring: &R, n: &BigInt) -> Option<R::Elem> {
    if let Some(root) = exact_root(n) {
        return Some(ring.integer(&root));
    }
    let mut generators = ring.generators().into_iter();
    generators.find_map(|(_, g)| {
        let radical = radical(ring, &g)?;
        let (numerator, denominator) = number(ring, &ring.mul(&radical, &radical))?;
        // The factor is the root of n·denominator/numerator.
        let top = exact_root(&(n * &numerator * denominator))?;
        let multiple = ring.mul(&radical, &ring.integer(&top));
        ring.fraction(&multiple, &ring.integer(&numerator.abs()))
    })
}

/// g or 2·g + b, whichever has a number for its square.
fn radical<R: Syntax>(ring: &R, g: &R::Elem) -> Option<R::Elem> {
    match &ring.coefficients(&ring.mul(g, g))?[..] {
        [_] => Some(g.clone()),
        [_, (top, bottom)] => {
            let linear = ring.fraction(&ring.integer(top), &ring.integer(bottom))?;
            Some(ring.sub(&ring.add(g, g), &linear))
        }
        _ => None,
    }
}

fn number<R: Syntax>(ring: &R, x: &R::Elem) -> Option<(BigInt, BigInt)> {
    let [fraction] = ring.coefficients(x)?.try_into().ok()?;
    Some(fraction).filter(|(numerator, _)| !numerator.is_zero())
}

fn exact_root(n: &BigInt) -> Option<BigInt> {
    let root = (!n.is_negative()).then(|| n.sqrt())?;
    (&root * &root == *n).then_some(root)
}
