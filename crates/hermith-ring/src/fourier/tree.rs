//! The levels of a [transform](super): remainders down a tree of factors, and back.
//!
//! A node holds a remainder modulo x²ʰ − r², and its children those modulo xʰ − r and xʰ + r. Two
//! levels are taken in one pass, which halves the traffic with memory.

use std::ops::Range;

use pulp::Simd;

use super::complex::{Complexes, Part, level};

/// So many bytes have all their levels done while they are in the cache.
const CACHED: usize = 1 << 15;

/// Some adjacent nodes of one level, which are taken down two levels.
#[derive(Debug)]
pub struct Pass {
    /// Their level, which is 0 at the root.
    pub depth: usize,
    /// Their places in it.
    pub nodes: Range<usize>,
}

/// The passes down so many `levels` on so many `bytes`, in an order that keeps to the cache. An odd
/// level at the top is left out.
pub fn passes(bytes: usize, levels: usize) -> Vec<Pass> {
    fn visit(
        passes: &mut Vec<Pass>,
        [bytes, levels]: [usize; 2],
        depth: usize,
        nodes: Range<usize>,
    ) {
        if depth == levels {
            return;
        }
        if nodes.len() > 1 && nodes.len() * (bytes >> depth) > CACHED {
            return nodes.for_each(|node| visit(passes, [bytes, levels], depth, node..node + 1));
        }
        let below = 4 * nodes.start..4 * nodes.end;
        passes.push(Pass { depth, nodes });
        visit(passes, [bytes, levels], depth + 2, below);
    }
    let depth = levels % 2;
    let mut passes = Vec::with_capacity(levels);
    visit(&mut passes, [bytes, levels], depth, 0..1 << depth);
    passes
}

/// The items at the same place of each quarter of a node, which a pass takes together.
#[inline(always)]
pub fn quarters<T>(node: &mut [T]) -> impl Iterator<Item = [&mut T; 4]> {
    let size = node.len();
    let (low, high) = node.split_at_mut(size / 2);
    let (first, second) = low.split_at_mut(size / 4);
    let (third, fourth) = high.split_at_mut(size / 4);
    let pairs = (first.iter_mut().zip(second)).zip(third.iter_mut().zip(fourth));
    pairs.map(|((a, b), (c, d))| [a, b, c, d])
}

/// What is done at a node.
trait Butterfly {
    /// On one pair of coefficients, with the node's root.
    fn one_level<S: Simd>(pair: [Part<S>; 2], root: Part<S>) -> [Part<S>; 2];
    /// On four, with the roots of the node and of its children.
    fn two_levels<S: Simd>(parts: [Part<S>; 4], roots: [Part<S>; 3]) -> [Part<S>; 4];
}

struct Down;

impl Butterfly for Down {
    #[inline(always)]
    fn one_level<S: Simd>([x, y]: [Part<S>; 2], root: Part<S>) -> [Part<S>; 2] {
        x.sum_and_difference(y.times(root))
    }

    #[inline(always)]
    fn two_levels<S: Simd>([a, b, c, d]: [Part<S>; 4], roots: [Part<S>; 3]) -> [Part<S>; 4] {
        let [a, c] = Self::one_level([a, c], roots[0]);
        let [b, d] = Self::one_level([b, d], roots[0]);
        let [a, b] = Self::one_level([a, b], roots[1]);
        let [c, d] = Self::one_level([c, d], roots[2]);
        [a, b, c, d]
    }
}

/// Twice the inverse, at each level.
struct Up;

impl Butterfly for Up {
    #[inline(always)]
    fn one_level<S: Simd>([x, y]: [Part<S>; 2], root: Part<S>) -> [Part<S>; 2] {
        let [sum, difference] = x.sum_and_difference(y);
        [sum, difference.times(root.conjugate())]
    }

    #[inline(always)]
    fn two_levels<S: Simd>([a, b, c, d]: [Part<S>; 4], roots: [Part<S>; 3]) -> [Part<S>; 4] {
        let [a, b] = Self::one_level([a, b], roots[1]);
        let [c, d] = Self::one_level([c, d], roots[2]);
        let [a, c] = Self::one_level([a, c], roots[0]);
        let [b, d] = Self::one_level([b, d], roots[0]);
        [a, b, c, d]
    }
}

/// The tree with some number of leaves, a power of 2.
#[derive(Debug)]
pub(super) struct Tree {
    leaves: usize,
    passes: Vec<Pass>,
}

impl Tree {
    pub(super) fn new(leaves: usize) -> Self {
        let passes = passes(leaves * size_of::<Complexes>(), leaves.ilog2() as usize);
        Self { leaves, passes }
    }

    pub(super) fn leaves(&self) -> usize {
        self.leaves
    }

    /// From the root to the leaves.
    #[inline(always)]
    pub(super) fn split<S: Simd>(&self, simd: S, values: &mut [Complexes]) {
        odd_level::<S, Down>(simd, values);
        for pass in &self.passes {
            run::<S, Down>(simd, values, pass);
        }
    }

    /// From the leaves to the root, times their number.
    #[inline(always)]
    pub(super) fn join<S: Simd>(&self, simd: S, values: &mut [Complexes]) {
        for pass in self.passes.iter().rev() {
            run::<S, Up>(simd, values, pass);
        }
        odd_level::<S, Up>(simd, values);
    }
}

/// The top level, if their number is odd.
#[inline(always)]
fn odd_level<S: Simd, B: Butterfly>(simd: S, values: &mut [Complexes]) {
    if values.len().ilog2().is_multiple_of(2) {
        return;
    }
    let root = &level(0)[0];
    let (low, high) = values.split_at_mut(values.len() / 2);
    for (x, y) in low.iter_mut().zip(high) {
        for k in 0..Part::<S>::COUNT {
            let pair = [Part::load(simd, x, k), Part::load(simd, y, k)];
            let [first, second] = B::one_level(pair, Part::load(simd, root, k));
            first.store(x, k);
            second.store(y, k);
        }
    }
}

#[inline(always)]
fn run<S: Simd, B: Butterfly>(simd: S, values: &mut [Complexes], pass: &Pass) {
    let size = values.len() >> pass.depth;
    let roots = &level(pass.depth)[pass.nodes.clone()];
    let children = &level(pass.depth + 1).as_chunks::<2>().0[pass.nodes.clone()];
    let blocks = values[pass.nodes.start * size..].chunks_exact_mut(size);
    for ((block, root), [left, right]) in blocks.zip(roots).zip(children) {
        for [a, b, c, d] in quarters(block) {
            for k in 0..Part::<S>::COUNT {
                let load = |from| Part::load(simd, from, k);
                let parts = [load(&*a), load(&*b), load(&*c), load(&*d)];
                let parts = B::two_levels(parts, [load(root), load(left), load(right)]);
                parts[0].store(a, k);
                parts[1].store(b, k);
                parts[2].store(c, k);
                parts[3].store(d, k);
            }
        }
    }
}
