//! Number-theoretic transforms modulo primes of 47 bits, on floats with fused multiply-add.
//!
//! Such an operation gives the exact low part of a product, so a residue can fill most of a float
//! (van der Hoeven, Lecerf and Quintin, 2016). Here a *point* holds many residues side by side, and
//! every step treats them alike, so no vector is ever shuffled. Remainders go down the tree of
//! x²ʰ − r² = (xʰ − r)·(xʰ + r) from x^L + 1, and back.
//!
//! A product by a root is right for |x| < 2^52, or 32·q, and leaves at most q. So the way down,
//! which adds one such product at each level, needs no reduction for up to [`MOST_LEVELS`].

use std::sync::OnceLock;

use hermith_ring::internal::floats::ROUND;
use hermith_ring::internal::fourier::{Pass, passes, quarters};
use hermith_ring::internal::{balanced, inverse_mod, is_prime, mul_mod, pow_mod};
use pulp::Simd;

/// Each prime is just below 2 to this power.
pub(super) const PRIME_BITS: u32 = 47;
/// log₂ of the longest transform.
pub(super) const MOST_LEVELS: usize = 30;
/// So many hold any sum of products of words that fits the memory.
const COUNT: usize = 4;

/// A prime q with roots of unity of order 2^([`MOST_LEVELS`] + 1).
#[derive(Debug)]
pub(super) struct Prime {
    pub(super) q: u64,
    /// For each depth, the roots r of its nodes, and their inverses.
    levels: [OnceLock<[Vec<f64>; 2]>; MOST_LEVELS],
}

/// The largest such primes.
pub(super) fn primes() -> &'static [Prime] {
    static PRIMES: OnceLock<Vec<Prime>> = OnceLock::new();
    PRIMES.get_or_init(|| {
        let order = 2 << MOST_LEVELS;
        let candidates = (1..(1 << PRIME_BITS) / order).rev().map(|c| c * order + 1);
        let largest = candidates.filter(|&q| is_prime(q));
        let prime = |q| Prime {
            q,
            levels: Default::default(),
        };
        largest.take(COUNT).map(prime).collect()
    })
}

impl Prime {
    pub(super) fn inverse(&self, x: u64) -> u64 {
        inverse_mod(x, self.q).expect("it is not a multiple of q")
    }

    /// The roots of the nodes at this depth, and their inverses.
    fn level(&self, depth: usize) -> &[Vec<f64>; 2] {
        self.levels[depth].get_or_init(|| {
            let q = self.q;
            let non_residue = (2..q).find(|&g| pow_mod(g, q / 2, q) != 1);
            let non_residue = non_residue.expect("half the residues are not squares");
            [non_residue, self.inverse(non_residue)].map(|g| {
                let of_order = |log: usize| pow_mod(g, (q - 1) >> log, q);
                // The last sign on the way to a node turns its root by a quarter, the one before by
                // an eighth, and so on.
                let mut roots = vec![of_order(depth + 2)];
                for bit in 0..depth {
                    let turn = of_order(bit + 2);
                    roots.extend(roots.clone().into_iter().map(|r| mul_mod(r, turn, q)));
                }
                roots.into_iter().map(|r| balanced(r, q) as f64).collect()
            })
        })
    }
}

/// A prime, on the vectors of an instruction set.
#[derive(Clone, Copy)]
pub(super) struct Lanes<S: Simd> {
    simd: S,
    prime: &'static Prime,
    minus_q: S::f64s,
    reciprocal: f64,
}

/// A factor w with |w| ≤ q/2, and w/q.
#[derive(Clone, Copy)]
pub(super) struct Factor<S: Simd>(S::f64s, S::f64s);

impl<S: Simd> Lanes<S> {
    #[inline(always)]
    pub(super) fn new(simd: S, prime: &'static Prime) -> Self {
        let q = prime.q as f64;
        Self {
            simd,
            prime,
            minus_q: simd.splat_f64s(-q),
            reciprocal: 1.0 / q,
        }
    }

    #[inline(always)]
    pub(super) fn factor(self, w: f64) -> Factor<S> {
        Factor(
            self.simd.splat_f64s(w),
            self.simd.splat_f64s(w * self.reciprocal),
        )
    }

    /// `x` less q times the integer nearest to `y`·`ratio`, which is below 2^51.
    #[inline(always)]
    fn less_multiple(self, x: S::f64s, y: S::f64s, ratio: S::f64s) -> S::f64s {
        let simd = self.simd;
        let round = simd.splat_f64s(ROUND);
        let quotient = simd.sub_f64s(simd.mul_add_f64s(y, ratio, round), round);
        simd.mul_add_f64s(quotient, self.minus_q, x)
    }

    /// A residue of an integer x below 2^51·q. It is at most q, and for x < 2^53 hardly over q/2.
    #[inline(always)]
    pub(super) fn reduce(self, x: S::f64s) -> S::f64s {
        self.less_multiple(x, x, self.simd.splat_f64s(self.reciprocal))
    }

    #[inline(always)]
    pub(super) fn times(self, x: S::f64s, Factor(w, ratio): Factor<S>) -> S::f64s {
        let simd = self.simd;
        let high = simd.mul_f64s(x, w);
        // The instruction set's own negation is not inlined.
        let low = simd.mul_add_f64s(x, w, simd.xor_f64s(high, simd.splat_f64s(-0.0)));
        simd.add_f64s(self.less_multiple(high, x, ratio), low)
    }

    #[inline(always)]
    fn down(self, [x, y]: [S::f64s; 2], root: Factor<S>) -> [S::f64s; 2] {
        let turned = self.times(y, root);
        [self.simd.add_f64s(x, turned), self.simd.sub_f64s(x, turned)]
    }

    #[inline(always)]
    fn up(self, [x, y]: [S::f64s; 2], inverse: Factor<S>) -> [S::f64s; 2] {
        [
            self.simd.add_f64s(x, y),
            self.times(self.simd.sub_f64s(x, y), inverse),
        ]
    }

    /// Turns the coefficients at `len` points, which are at most q, into values that are reduced.
    #[inline(always)]
    pub(super) fn evaluate(self, points: &mut [S::f64s], len: usize) {
        let levels = len.ilog2() as usize;
        if levels % 2 == 1 {
            let root = self.factor(self.prime.level(0)[0][0]);
            let (low, high) = points.split_at_mut(points.len() / 2);
            for (x, y) in low.iter_mut().zip(high) {
                [*x, *y] = self.down([*x, *y], root);
            }
        }
        for pass in passes(size_of_val(points), levels) {
            self.two_levels::<true>(points, &pass);
        }
        for x in points {
            *x = self.reduce(*x);
        }
    }

    /// Turns reduced values at `len` points into `len` times the coefficients, up to 4·q.
    #[inline(always)]
    pub(super) fn interpolate(self, points: &mut [S::f64s], len: usize) {
        let levels = len.ilog2() as usize;
        for pass in passes(size_of_val(points), levels).iter().rev() {
            self.two_levels::<false>(points, pass);
        }
        if levels % 2 == 1 {
            let inverse = self.factor(self.prime.level(0)[1][0]);
            let (low, high) = points.split_at_mut(points.len() / 2);
            for (x, y) in low.iter_mut().zip(high) {
                [*x, *y] = self.up([*x, *y], inverse);
            }
        }
    }

    /// Takes some nodes down to their grandchildren, or up from them.
    #[inline(always)]
    fn two_levels<const DOWN: bool>(self, points: &mut [S::f64s], pass: &Pass) {
        let size = points.len() >> pass.depth;
        let roots = &self.prime.level(pass.depth)[usize::from(!DOWN)];
        let children = &self.prime.level(pass.depth + 1)[usize::from(!DOWN)];
        for node in pass.nodes.clone() {
            let root = self.factor(roots[node]);
            let left = self.factor(children[2 * node]);
            let right = self.factor(children[2 * node + 1]);
            for [a, b, c, d] in quarters(&mut points[node * size..][..size]) {
                if DOWN {
                    let [w, y] = self.down([*a, *c], root);
                    let [x, z] = self.down([*b, *d], root);
                    [*a, *b] = self.down([w, x], left);
                    [*c, *d] = self.down([y, z], right);
                } else {
                    let [w, x] = self.up([*a, *b], left);
                    let [y, z] = self.up([*c, *d], right);
                    [*a, *c] = self.up([w, y], root);
                    [*b, *d] = self.up([x, z], root);
                    // Only this sum of four has met no root.
                    *a = self.reduce(*a);
                }
            }
        }
    }
}
