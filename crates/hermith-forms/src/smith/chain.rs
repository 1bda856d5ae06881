//! From any diagonal to the invariant factors.

use hermith_ring::BezoutDomain;

use crate::steps::exact;

/// The invariant factors of the diagonal matrix with these nonzero entries.
///
/// Each entry is inserted into the chain from the top: a pair (a, b) in which a does not divide b
/// becomes (gcd, lcm). Runs of equal entries are stepped over at once, so n entries with k distinct
/// invariants cost O(n·k) gcds.
pub fn divisibility_chain<R: BezoutDomain>(
    ring: &R,
    diagonal: impl IntoIterator<Item = R::Elem>,
) -> Vec<R::Elem> {
    // (value, multiplicity), largest first.
    let mut runs: Vec<(R::Elem, usize)> = Vec::new();
    for x in diagonal {
        let (mut carried, mut k) = (ring.normal(&x), 0);
        while k < runs.len() && ring.divide(&carried, &runs[k].0).is_none() {
            let gcd = ring.gcd(&carried, &runs[k].0);
            if gcd != carried {
                let lcm = ring.normal(&ring.mul(&exact(ring, &carried, &gcd), &runs[k].0));
                runs[k].1 -= 1;
                runs.insert(k, (lcm, 1));
                (carried, k) = (gcd, k + 1);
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
    runs.into_iter().rev().flat_map(|(value, count)| std::iter::repeat_n(value, count)).collect()
}
