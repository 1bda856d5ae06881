//! From any diagonal to the invariant factors.

use hermith_ring::BezoutDomain;

use crate::steps::exact;

/// The invariant factors of the diagonal matrix with these nonzero entries.
pub fn divisibility_chain<R: BezoutDomain>(
    ring: &R,
    diagonal: impl IntoIterator<Item = R::Elem>,
) -> Vec<R::Elem> {
    let gcd_and_lcm = |a: &R::Elem, b: &R::Elem| {
        let gcd = ring.gcd(a, b);
        let lcm = ring.normal(&ring.mul(&exact(ring, a, &gcd), b));
        (gcd, lcm)
    };
    let divides = |a: &R::Elem, b: &R::Elem| ring.divide(b, a).is_some();
    chain_by(
        diagonal.into_iter().map(|x| ring.normal(&x)),
        divides,
        gcd_and_lcm,
    )
}

/// The same for any values that can be divided, such as ideals. Equal values must compare equal.
///
/// Each value is inserted into the chain from the top: a pair in which neither divides the other becomes
/// (gcd, lcm). Runs of equal values are stepped over at once, so n values with k distinct invariants cost
/// O(n·k) steps.
pub fn chain_by<T: Clone + PartialEq>(
    values: impl IntoIterator<Item = T>,
    divides: impl Fn(&T, &T) -> bool,
    gcd_and_lcm: impl Fn(&T, &T) -> (T, T),
) -> Vec<T> {
    // (value, multiplicity), largest first.
    let mut runs: Vec<(T, usize)> = Vec::new();
    for mut carried in values {
        let mut k = 0;
        while k < runs.len() && !divides(&runs[k].0, &carried) {
            if !divides(&carried, &runs[k].0) {
                let (gcd, lcm) = gcd_and_lcm(&carried, &runs[k].0);
                runs[k].1 -= 1;
                runs.insert(k, (lcm, 1));
                carried = gcd;
                k += 1;
            }
            k += 1;
        }
        runs.insert(k, (carried, 1));
        runs.retain(|run| run.1 > 0);
        runs.dedup_by(|next, kept| {
            let same = next.0 == kept.0;
            kept.1 += if same { next.1 } else { 0 };
            same
        });
    }
    runs.into_iter()
        .rev()
        .flat_map(|(value, count)| std::iter::repeat_n(value, count))
        .collect()
}
