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
    let normal = diagonal.into_iter().map(|x| ring.normal(&x));
    chain_by(normal, divides, gcd_and_lcm)
}

/// The same for any values that can be divided, such as ideals. Equal values must compare equal.
///
/// Each value is inserted into the chain from the top: a pair in which neither divides the other
/// becomes (gcd, lcm). Runs of equal values are stepped over at once, so n values with k distinct
/// invariants cost O(n·k) steps.
pub fn chain_by<T: Clone + PartialEq>(
    values: impl IntoIterator<Item = T>,
    divides: impl Fn(&T, &T) -> bool,
    gcd_and_lcm: impl Fn(&T, &T) -> (T, T),
) -> Vec<T> {
    let mut runs = Vec::new();
    for value in values {
        insert(&mut runs, value, &divides, &gcd_and_lcm);
        merge_equal(&mut runs);
    }
    let mut chain = Vec::new();
    for Run { value, count } in runs.into_iter().rev() {
        chain.resize(chain.len() + count, value);
    }
    chain
}

/// So many equal members of a chain.
struct Run<T> {
    value: T,
    count: usize,
}

/// Carries a value down a chain, which starts with its largest run, until a member divides it.
fn insert<T>(
    runs: &mut Vec<Run<T>>,
    mut carried: T,
    divides: &impl Fn(&T, &T) -> bool,
    gcd_and_lcm: &impl Fn(&T, &T) -> (T, T),
) {
    let single = |value| Run { value, count: 1 };
    let mut k = 0;
    while k < runs.len() && !divides(&runs[k].value, &carried) {
        if !divides(&carried, &runs[k].value) {
            let (gcd, lcm) = gcd_and_lcm(&carried, &runs[k].value);
            runs[k].count -= 1;
            runs.insert(k, single(lcm));
            carried = gcd;
            k += 1;
        }
        k += 1;
    }
    runs.insert(k, single(carried));
}

/// Drops the empty runs, and joins neighbours of the same value.
fn merge_equal<T: PartialEq>(runs: &mut Vec<Run<T>>) {
    runs.retain(|run| run.count > 0);
    runs.dedup_by(|next, kept| {
        let is_same = next.value == kept.value;
        if is_same {
            kept.count += next.count;
        }
        is_same
    });
}
