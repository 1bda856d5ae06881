//! A nonsingular A, laid out for lifting modulo p.
//!
//! A = Σ Aₖ·pᵏ, and the matrices Aₖ of balanced digits are its *planes*. The upper digits of
//! unusually long entries are listed apart, so that a few of them do not lengthen all the others.
//!
//! Where there are many planes, the first few are *near* and the rest *far*. With s near planes,
//! the far ones cannot touch the next s digits of the solution, so s steps meet them in one
//! product.

use std::ops::Range;

use hermith_matrix::Matrix;

use crate::prepared::{LargeEntry, Prepared};
use crate::radix::digits::{Radix, digit_count};
use crate::tuning::Tuning;
use crate::view::{View, ViewMut};
use crate::word::gemm::{Packed, Stored};
use crate::word::modulus::Modulus;
use crate::word::vector::carry;

/// Each far plane adds a term below 2^35 to a sum that must stay below 2^50.
const FAR_PLANE_LIMIT: usize = 1 << 15;

/// On which side of A the unknown stands. Either way, right-hand sides and solutions are rows.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Side {
    /// X·A = B.
    Left,
    /// A·Xᵀ = Bᵀ.
    Right,
}

impl Side {
    /// `a` or its transpose, whichever X multiplies from the left.
    fn pack<T: Stored>(self, a: &Matrix<f64>) -> Packed<T> {
        match self {
            Self::Left => Packed::new(View::of(a)),
            Self::Right => Packed::transposed(View::of(a)),
        }
    }
}

/// A nonsingular A and its inverse modulo p, for solving X·A = B.
#[derive(Debug)]
pub(super) struct System {
    /// The order of A.
    pub(super) n: usize,
    /// p.
    pub(super) modulus: Modulus,
    /// A bound on the bit length of the sum of magnitudes along any column of A.
    pub(super) growth: u64,
    /// A.
    pub(super) planes: Planes,
    /// A⁻¹ modulo p.
    pub(super) inverse: Packed,
    pub(super) tuning: &'static Tuning,
}

impl System {
    /// The system for `a` or its transpose, given the `inverse` of `a` modulo p.
    pub(super) fn new(
        a: &Prepared,
        inverse: &Matrix<f64>,
        side: Side,
        modulus: Modulus,
        tuning: &'static Tuning,
    ) -> Self {
        let n = a.small.rows();
        let inverse = side.pack(inverse);
        let bits = a.bits();
        let entries_are_digits = a.large.is_empty() && 2 << bits <= u64::from(modulus.get());
        let planes = match side {
            _ if entries_are_digits => Planes::single(&a.small, bits, side, tuning),
            Side::Left => Planes::several(a, bits, modulus, tuning),
            Side::Right => Planes::several(&a.transpose(), bits, modulus, tuning),
        };
        Self {
            n,
            modulus,
            growth: bits + u64::from(n.max(1).ilog2()) + 1,
            planes,
            inverse,
            tuning,
        }
    }

    /// An estimate of the memory that [`new`](Self::new) takes, the inverse included.
    ///
    /// It forms no digits, and goes by the bit lengths of the entries.
    pub(super) fn bytes(a: &Prepared, modulus: Modulus, tuning: &Tuning) -> u64 {
        // The inverse, its packed copy and the work on it; and three planes for the short entries.
        const SHORT_PLANES: usize = 6;
        let entries = a.small.entries().len();
        let length = |(_, _, x): &LargeEntry| digit_count(x.bits(), modulus);
        let lengths: Vec<usize> = a.large.iter().map(length).collect();
        // The digits of the long entries are listed first. Their transpose takes about half as
        // much.
        let listed = 3 * lengths.iter().sum::<usize>() / 2;
        let planes = SHORT_PLANES + worthwhile_planes(lengths, entries, tuning);
        ((planes * entries + listed) * size_of::<f64>()) as u64
    }
}

/// How many planes are worth storing whole, if the long ones among so many `entries` have these
/// numbers of digits.
fn worthwhile_planes(mut lengths: Vec<usize>, entries: usize, tuning: &Tuning) -> usize {
    let listed_apart = entries / tuning.plane_share;
    if lengths.len() <= listed_apart {
        return 0;
    }
    let (_, length, _) = lengths.select_nth_unstable_by(listed_apart, |x, y| y.cmp(x));
    *length
}

/// The digits of A.
#[derive(Debug)]
pub(super) struct Planes {
    /// How many planes are stored whole.
    pub(super) count: usize,
    /// How many of them every step meets.
    pub(super) near_count: usize,
    /// Those, side by side.
    pub(super) near: NearPlanes,
    /// The others, if there are any.
    pub(super) far: Option<Packed>,
    /// The digits beyond them all.
    pub(super) long: Vec<LongColumn>,
}

impl Planes {
    /// For entries of so many `bits`, which are single digits.
    fn single(a: &Matrix<f64>, bits: u64, side: Side, tuning: &Tuning) -> Self {
        let is_large = a.rows() >= tuning.large_order;
        let is_byte = |x: &f64| (-128.0..128.0).contains(x);
        let near = if is_large && bits <= i8::BITS.into() && a.entries().iter().all(is_byte) {
            NearPlanes::Bytes(side.pack(a))
        } else if is_large && bits < i16::BITS.into() {
            NearPlanes::Short(side.pack(a))
        } else {
            NearPlanes::Full(side.pack(a))
        };
        Self {
            count: 1,
            near_count: 1,
            near,
            far: None,
            long: Vec::new(),
        }
    }

    /// For entries of up to so many `bits`, whatever their length.
    fn several(a: &Prepared, bits: u64, modulus: Modulus, tuning: &Tuning) -> Self {
        let expansion = Expansion::new(a, bits, modulus);
        let count = expansion.plane_count(tuning);
        // Setting planes apart pays once the far ones clearly outnumber the near ones.
        let has_far = (2 * tuning.near_planes + 2..FAR_PLANE_LIMIT).contains(&count);
        let near_count = if has_far { tuning.near_planes } else { count };
        Self {
            count,
            near_count,
            near: NearPlanes::Full(expansion.pack(0..near_count)),
            far: has_far.then(|| expansion.pack(near_count..count)),
            long: expansion.beyond(count),
        }
    }
}

/// A step on one row of a large system is bound by memory, so short entries are stored short.
#[derive(Debug)]
pub(super) enum NearPlanes {
    Bytes(Packed<i8>),
    Short(Packed<i16>),
    Full(Packed),
}

impl NearPlanes {
    /// R ← R − X·`self`, exactly.
    pub(super) fn subtract_product(&self, r: ViewMut<'_>, x: View<'_>) {
        match self {
            Self::Bytes(a) => a.multiply(r, -1.0, x, None),
            Self::Short(a) => a.multiply(r, -1.0, x, None),
            Self::Full(a) => a.multiply(r, -1.0, x, None),
        }
    }

    /// The same for one row, and the band of R that starts at column `first`.
    pub(super) fn subtract_band(&self, band: &mut [f64], x: &[f64], first: usize) {
        match self {
            Self::Bytes(a) => a.multiply_band(band, -1.0, x, first, None),
            Self::Short(a) => a.multiply_band(band, -1.0, x, first, None),
            Self::Full(a) => a.multiply_band(band, -1.0, x, first, None),
        }
    }
}

/// The digits beyond the planes of the entries of one column of A.
#[derive(Debug)]
pub(super) struct LongColumn {
    pub(super) column: usize,
    /// The row of each entry that has such digits, and those digits.
    pub(super) entries: Vec<(usize, Vec<f64>)>,
    /// The most that one entry has.
    pub(super) len: usize,
}

/// An entry of a matrix, in base p.
#[derive(Debug)]
pub(super) struct LongEntry {
    pub(super) row: usize,
    pub(super) column: usize,
    /// Lowest first.
    pub(super) digits: Vec<f64>,
}

/// A matrix of order n, in base p.
struct Expansion {
    n: usize,
    /// The planes of the entries that fit a float; at least one.
    small: Vec<Matrix<f64>>,
    /// The other entries, sorted by place.
    large: Vec<LongEntry>,
}

impl Expansion {
    /// Of `a`, whose entries have up to so many `bits`.
    fn new(a: &Prepared, bits: u64, modulus: Modulus) -> Self {
        let radix = Radix::new(modulus, digit_count(bits, modulus));
        let mut large = Vec::with_capacity(a.large.len());
        for &(row, column, ref x) in &a.large {
            large.push(LongEntry {
                row,
                column,
                digits: radix.digits(x),
            });
        }
        Self {
            n: a.small.rows(),
            small: planes_of_floats(&a.small, modulus),
            large,
        }
    }

    /// How many planes to store whole. They hold every digit of the small entries.
    fn plane_count(&self, tuning: &Tuning) -> usize {
        let lengths = self.large.iter().map(|entry| entry.digits.len()).collect();
        worthwhile_planes(lengths, self.n * self.n, tuning).max(self.small.len())
    }

    /// These planes, side by side.
    fn pack(&self, planes: Range<usize>) -> Packed {
        let n = self.n;
        let mut large = self.large.iter().peekable();
        Packed::from_rows(n, planes.len() * n, |i, row| {
            let small = self.small.iter().skip(planes.start);
            for (to, plane) in row.chunks_mut(n).zip(small) {
                to.copy_from_slice(plane.row(i));
            }
            while let Some(entry) = large.next_if(|entry| entry.row == i) {
                let places = row[entry.column..].iter_mut().step_by(n);
                for (to, &digit) in places.zip(entry.digits.iter().skip(planes.start)) {
                    *to = digit;
                }
            }
        })
    }

    /// The digits that so many `planes` leave out, by columns.
    fn beyond(&self, planes: usize) -> Vec<LongColumn> {
        let empty = |column| LongColumn {
            column,
            entries: Vec::new(),
            len: 0,
        };
        let mut columns: Vec<LongColumn> = (0..self.n).map(empty).collect();
        for entry in &self.large {
            if entry.digits.len() > planes {
                let upper = &entry.digits[planes..];
                let column = &mut columns[entry.column];
                column.len = column.len.max(upper.len());
                column.entries.push((entry.row, upper.to_vec()));
            }
        }
        columns.retain(|column| column.len > 0);
        columns
    }
}

/// The planes of `a`, up to the last that is not zero, and at least one.
fn planes_of_floats(a: &Matrix<f64>, modulus: Modulus) -> Vec<Matrix<f64>> {
    let mut rest = a.clone();
    let mut planes = Vec::new();
    loop {
        let mut plane = Matrix::filled(a.rows(), a.cols(), 0.0);
        carry(rest.entries_mut(), plane.entries_mut(), modulus);
        planes.push(plane);
        if rest.entries().iter().all(|&x| x == 0.0) {
            return planes;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_plane_is_stored_if_over_a_tenth_of_the_entries_reach_it() {
        let planes = |lengths: &[usize]| worthwhile_planes(lengths.to_vec(), 25, &Tuning::MEASURED);
        assert_eq!(planes(&[]), 0);
        assert_eq!(planes(&[90, 70]), 0);
        assert_eq!(planes(&[4, 90, 3, 5, 70]), 5);
    }
}
