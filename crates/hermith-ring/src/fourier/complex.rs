//! Complex floats, eight at a time, and the roots of unity of the [transform](super).

use std::array::from_fn;
use std::sync::OnceLock;

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use pulp::Simd;

/// The numbers side by side. Their parts fill the widest vectors.
pub const LANES: usize = 8;

/// Eight complex numbers.
#[derive(Debug, Clone, Copy, Default, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C, align(64))]
pub struct Complexes {
    pub(crate) re: [f64; LANES],
    pub(crate) im: [f64; LANES],
}

impl Complexes {
    fn conjugate(self) -> Self {
        Self {
            re: self.re,
            im: self.im.map(|x| -x),
        }
    }
}

/// As many of those as a vector of the instruction set holds. There are [`Part::COUNT`] parts.
#[derive(Clone, Copy)]
pub struct Part<S: Simd> {
    simd: S,
    pub(super) re: S::f64s,
    pub(super) im: S::f64s,
}

impl<S: Simd> Part<S> {
    /// The parts of eight numbers.
    pub const COUNT: usize = LANES / S::F64_LANES;

    /// 0.
    #[inline(always)]
    pub fn zero(simd: S) -> Self {
        let zero = simd.splat_f64s(0.0);
        Self {
            simd,
            re: zero,
            im: zero,
        }
    }

    /// Part k.
    #[inline(always)]
    pub fn load(simd: S, from: &Complexes, k: usize) -> Self {
        Self {
            simd,
            re: S::as_simd_f64s(&from.re).0[k],
            im: S::as_simd_f64s(&from.im).0[k],
        }
    }

    /// Overwrites part k.
    #[inline(always)]
    pub fn store(self, to: &mut Complexes, k: usize) {
        S::as_mut_simd_f64s(&mut to.re).0[k] = self.re;
        S::as_mut_simd_f64s(&mut to.im).0[k] = self.im;
    }

    #[inline(always)]
    fn with(self, re: S::f64s, im: S::f64s) -> Self {
        Self { re, im, ..self }
    }

    /// Its sum with the `other`, and their difference.
    #[inline(always)]
    pub(super) fn sum_and_difference(self, other: Self) -> [Self; 2] {
        let Self { simd, re, im } = self;
        [
            self.with(simd.add_f64s(re, other.re), simd.add_f64s(im, other.im)),
            self.with(simd.sub_f64s(re, other.re), simd.sub_f64s(im, other.im)),
        ]
    }

    #[inline(always)]
    pub(super) fn times(self, other: Self) -> Self {
        let Self { simd, re, im } = self;
        let im_im = simd.mul_f64s(im, other.conjugate().im);
        let im_re = simd.mul_f64s(im, other.re);
        self.with(
            simd.mul_add_e_f64s(re, other.re, im_im),
            simd.mul_add_e_f64s(re, other.im, im_re),
        )
    }

    /// It plus x·y.
    #[inline(always)]
    pub fn plus_product(self, x: Self, y: Self) -> Self {
        let Self { simd, re, im } = self;
        let re = simd.mul_add_e_f64s(x.re, y.re, re);
        let im = simd.mul_add_e_f64s(x.re, y.im, im);
        self.with(
            simd.mul_add_e_f64s(x.conjugate().im, y.im, re),
            simd.mul_add_e_f64s(x.im, y.re, im),
        )
    }

    #[inline(always)]
    pub(super) fn conjugate(self) -> Self {
        // The instruction set's own negation is not inlined.
        let negated = self.simd.xor_f64s(self.im, self.simd.splat_f64s(-0.0));
        self.with(self.re, negated)
    }

    /// It plus i times the `other`.
    #[inline(always)]
    pub(super) fn plus_turned(self, other: Self) -> Self {
        let Self { simd, re, im } = self;
        self.with(simd.sub_f64s(re, other.im), simd.add_f64s(im, other.re))
    }

    /// It plus a real multiple of the `other`.
    #[inline(always)]
    pub(super) fn plus_multiple(self, factor: f64, other: Self) -> Self {
        let Self { simd, re, im } = self;
        let factor = simd.splat_f64s(factor);
        self.with(
            simd.mul_add_e_f64s(factor, other.re, re),
            simd.mul_add_e_f64s(factor, other.im, im),
        )
    }
}

/// The bits after the point of a root, before it is rounded to a float.
///
/// A root is a product of under 64 others, so it is then right to 2^−55, and its float to 2^−53.
const FRACTION_BITS: u32 = 62;

/// A root of unity in fixed point: the real and the imaginary part.
type Fixed = [i64; 2];

/// For each k, the root at 2^−k of a turn, by the formulas for half an angle.
fn halvings() -> &'static [Fixed] {
    /// Each square root loses at most as many bits as the angle has zeros.
    const WORKING_BITS: u32 = 4 * FRACTION_BITS;
    /// More than any transform that fits the memory needs.
    const COUNT: usize = 40;
    static ROOTS: OnceLock<Vec<Fixed>> = OnceLock::new();
    ROOTS.get_or_init(|| {
        let unit = 1 << FRACTION_BITS;
        let mut roots = vec![[unit, 0], [-unit, 0], [0, unit]];
        let one = BigUint::ONE << WORKING_BITS;
        let mut cos = BigUint::ZERO;
        while roots.len() < COUNT {
            let sin = ((&one - &cos) << (WORKING_BITS - 1)).sqrt();
            cos = ((&one + &cos) << (WORKING_BITS - 1)).sqrt();
            let fixed = |x: &BigUint| (x >> (WORKING_BITS - FRACTION_BITS)).to_i64();
            roots.push([&cos, &sin].map(|x| fixed(x).expect("it is at most 1")));
        }
        roots
    })
}

fn times(x: Fixed, y: Fixed) -> Fixed {
    let product = |i: usize, j: usize| i128::from(x[i]) * i128::from(y[j]);
    let parts = [product(0, 0) - product(1, 1), product(0, 1) + product(1, 0)];
    parts.map(|part| ((part + (1 << (FRACTION_BITS - 1))) >> FRACTION_BITS) as i64)
}

/// The root at `numerator`/2^`log` of a turn.
fn root(numerator: usize, log: usize) -> Fixed {
    let bits = (0..log).filter(|bit| numerator >> bit & 1 == 1);
    bits.fold(halvings()[0], |x, bit| times(x, halvings()[log - bit]))
}

fn to_floats(roots: [Fixed; LANES]) -> Complexes {
    let part = |k: usize| roots.map(|root| root[k] as f64 / (1u64 << FRACTION_BITS) as f64);
    Complexes {
        re: part(0),
        im: part(1),
    }
}

/// Entry (j, k) is wₖʲ, where wₖ is the root at (4k + 1)/32 of a turn. Those are the eighth roots
/// of i. The second matrix is the conjugate transpose.
pub(super) fn eighth_roots() -> &'static [[Complexes; LANES]; 2] {
    static MATRICES: OnceLock<[[Complexes; LANES]; 2]> = OnceLock::new();
    MATRICES.get_or_init(|| {
        let power = |j: usize, k: usize| root(j * (4 * k + 1), 5);
        [
            from_fn(|j| to_floats(from_fn(|k| power(j, k)))),
            from_fn(|k| to_floats(from_fn(|j| power(j, k))).conjugate()),
        ]
    })
}

/// The 2^`depth` roots of one level of a tree of square roots, for each wₖ.
///
/// Level 0 holds a square root of wₖ. Below each root r, the next level holds a square root of r,
/// and then one of −r.
pub(super) fn level(depth: usize) -> &'static [Complexes] {
    static LEVELS: [OnceLock<Vec<Complexes>>; 32] = [const { OnceLock::new() }; 32];
    LEVELS[depth].get_or_init(|| {
        let first: [Fixed; LANES] = from_fn(|k| root(4 * k + 1, 6 + depth));
        // The last sign turns the root by a quarter, the one before by an eighth, and so on.
        let mut turns = vec![halvings()[0]];
        for bit in 0..depth {
            let turn = halvings()[bit + 2];
            turns.extend(turns.clone().into_iter().map(|x| times(x, turn)));
        }
        let roots = |turn: Fixed| to_floats(first.map(|x| times(x, turn)));
        turns.into_iter().map(roots).collect()
    })
}
