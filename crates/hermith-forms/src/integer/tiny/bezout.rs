//! The Bézout step on two words, by Euclid's algorithm: O(log min(|a|, |b|)) divisions.
//!
//! The processor cannot guess when that loop ends, so the steps on the smallest numbers are looked
//! up.

/// Numbers below this are in the table. It then takes 4 KB, which stays in the first cache.
const TABULATED: usize = 32;

/// [`euclid`] on each pair of those numbers.
static STEPS: [[[[i8; 2]; 2]; TABULATED]; TABULATED] = {
    let mut steps = [[[[0; 2]; 2]; TABULATED]; TABULATED];
    let mut place = 0;
    while place < TABULATED * TABULATED {
        let a = place / TABULATED;
        let b = place % TABULATED;
        let [[s, t], [u, v]] = euclid(a as i64, b as i64);
        steps[a][b] = [[s as i8, t as i8], [u as i8, v as i8]];
        place += 1;
    }
    steps
};

/// The unimodular matrix that takes (a, b) to (gcd, 0), for a, b ≥ 0. No entry exceeds a, b and 1.
#[inline(always)]
const fn euclid(a: i64, b: i64) -> [[i64; 2]; 2] {
    // Each is a remainder, and its two cofactors.
    let mut first = [a, 1, 0];
    let mut second = [b, 0, 1];
    while second[0] != 0 {
        let q = first[0] / second[0];
        let third = [
            first[0] % second[0],
            first[1] - q * second[1],
            first[2] - q * second[2],
        ];
        first = second;
        second = third;
    }
    [[first[1], first[2]], [second[1], second[2]]]
}

/// −1 for a negative number, and else 1.
#[inline(always)]
pub(super) fn sign(x: i64) -> i64 {
    if x < 0 { -1 } else { 1 }
}

/// The unimodular matrix that takes (a, b) to (gcd, 0), unless one of them is −2^63.
#[inline(always)]
pub(super) fn bezout(a: i64, b: i64) -> Option<[[i64; 2]; 2]> {
    let size_a = a.checked_abs()?;
    let size_b = b.checked_abs()?;
    let on_sizes = if size_a.max(size_b) < TABULATED as i64 {
        STEPS[size_a as usize][size_b as usize].map(|row| row.map(i64::from))
    } else {
        euclid(size_a, size_b)
    };
    Some(on_sizes.map(|[s, t]| [s * sign(a), t * sign(b)]))
}

#[cfg(test)]
mod tests {
    use num_integer::Integer;

    use super::*;

    #[test]
    fn a_step_is_unimodular_and_leaves_the_gcd() {
        let reach = TABULATED as i64 + 2;
        let numbers = || (-reach..=reach).chain([i64::MAX, i64::MAX - 1, -i64::MAX]);
        for a in numbers() {
            for b in numbers() {
                let step = bezout(a, b).unwrap().map(|row| row.map(i128::from));
                let image = step.map(|[s, t]| s * i128::from(a) + t * i128::from(b));
                assert_eq!(image, [a.gcd(&b).into(), 0], "{a}, {b}");
                let [[s, t], [u, v]] = step;
                assert_eq!((s * v - t * u).abs(), 1, "{a}, {b}");
            }
        }
        assert_eq!(bezout(i64::MIN, 1), None);
    }
}
