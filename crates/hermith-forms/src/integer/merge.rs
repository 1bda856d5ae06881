//! The Hermite form of an intersection of lattices whose indices are pairwise coprime.
//!
//! Each diagonal entry is the product of those of the parts. A row is built from left to right:
//! every part knows which combination of its basis matches the row so far, and so prescribes the
//! next entry modulo its own diagonal entry; Chinese remaindering gives the one reduced value. With
//! k columns that are not trivial, a row costs k operations for each such column of each part, on
//! words except in the one large part.

use hermith_matrix::Matrix;
use hermith_modular::internal::LocalBasis;
use hermith_ring::internal::inverse_mod;
use hermith_ring::{BigInt, EuclideanDomain, Integers, Ring};
use num_traits::ToPrimitive;
use rayon::prelude::*;

use crate::relations::Triangular;
use crate::tuning::Tuning;

/// The n×n Hermite form of the intersection. The lattice of `large` contains `modulus`·Zⁿ.
pub(super) fn intersect(
    n: usize,
    locals: &[LocalBasis],
    large: &Triangular<BigInt>,
    modulus: &BigInt,
    tuning: &Tuning,
) -> Matrix<BigInt> {
    let indices = nontrivial_columns(locals, large);
    let describe = |t| Column::new(indices[t], &indices[..t], locals, large);
    let parts = Parts {
        columns: (0..indices.len()).map(describe).collect(),
        locals,
        modulus,
    };
    let mut form = if n < tuning.shared_zeros_order {
        Matrix::filled(n, n, BigInt::ZERO)
    } else {
        Matrix::par_from_fn(n, n, |_, _| BigInt::ZERO)
    };
    form.entries_mut()
        .par_chunks_mut(n.max(1))
        .enumerate()
        .with_min_len(tuning.merged_rows_per_piece)
        .for_each(|(i, entries)| Row::new(&parts, i).fill(entries));
    form
}

/// The columns in which some part differs from the identity, ascending.
fn nontrivial_columns(locals: &[LocalBasis], large: &Triangular<BigInt>) -> Vec<usize> {
    let mut indices: Vec<usize> = large.columns.iter().map(|column| column.index).collect();
    for basis in locals {
        indices.extend(&basis.columns);
    }
    indices.sort_unstable();
    indices.dedup();
    indices
}

/// The lattices to intersect, column by column.
struct Parts<'a> {
    /// Those that are not trivial.
    columns: Vec<Column<'a>>,
    locals: &'a [LocalBasis],
    /// That of the large part.
    modulus: &'a BigInt,
}

/// What the parts prescribe in one column.
struct Column<'a> {
    index: usize,
    /// The product of their diagonal entries.
    diagonal: BigInt,
    /// The column of the large part, unless it is trivial.
    large: Option<&'a [BigInt]>,
    small: Vec<Congruence<'a>>,
}

/// What one small prime prescribes in one column.
struct Congruence<'a> {
    /// Its place among the local bases.
    part: usize,
    diagonal: u64,
    column: &'a [u32],
    /// The same, on the rows of the earlier columns that are not trivial.
    gathered: Vec<u32>,
    /// The product of the diagonal entries merged before this one.
    earlier: BigInt,
    /// Its inverse modulo this one.
    inverse: u64,
}

impl<'a> Column<'a> {
    /// Column `index`. `before` lists the earlier ones that are not trivial.
    fn new(
        index: usize,
        before: &[usize],
        locals: &'a [LocalBasis],
        large: &'a Triangular<BigInt>,
    ) -> Self {
        let large = large
            .find(index)
            .ok()
            .map(|k| &large.columns[k].entries[..]);
        let mut diagonal = large.map_or(BigInt::ONE, |entries| entries[index].clone());
        let mut small = Vec::new();
        for (part, basis) in locals.iter().enumerate() {
            let Ok(k) = basis.columns.binary_search(&index) else {
                continue;
            };
            let own = u64::from(basis.diagonal[k]);
            let column = basis.entries.row(k);
            let inverse = inverse_mod(residue(&diagonal, own), own);
            small.push(Congruence {
                part,
                diagonal: own,
                column,
                gathered: before.iter().map(|&i| column[i]).collect(),
                earlier: diagonal.clone(),
                inverse: inverse.expect("the indices of the parts are coprime"),
            });
            diagonal *= own;
        }
        Self {
            index,
            diagonal,
            large,
            small,
        }
    }
}

/// Row i of the form so far, as a combination of the basis of each part.
///
/// A place t counts the columns that are not trivial.
struct Row<'a> {
    parts: &'a Parts<'a>,
    i: usize,
    /// The place of the first such column from i on.
    first: usize,
    /// Whether column i is trivial, so that the row starts as row i of every part.
    has_unit_pivot: bool,
    /// The coefficients in each small part, by place.
    small: Matrix<u32>,
    /// The coefficients in the large part, each with its row.
    large: Vec<(usize, BigInt)>,
    /// What the small parts of the present column have in it so far.
    sums: Vec<u64>,
}

impl<'a> Row<'a> {
    fn new(parts: &'a Parts<'a>, i: usize) -> Self {
        let columns = &parts.columns;
        let first = columns.partition_point(|column| column.index < i);
        Self {
            parts,
            i,
            first,
            has_unit_pivot: columns.get(first).is_none_or(|column| column.index != i),
            small: Matrix::filled(parts.locals.len(), columns.len(), 0),
            large: Vec::with_capacity(columns.len() - first),
            sums: Vec::new(),
        }
    }

    /// Writes the row into `entries`, which are zero.
    fn fill(mut self, entries: &mut [BigInt]) {
        let columns = &self.parts.columns;
        entries[self.i] = BigInt::ONE;
        for (t, column) in columns.iter().enumerate().skip(self.first) {
            let j = column.index;
            let large_sum = self.large_sum(column);
            let mut value = match column.large {
                Some(large) => Integers.rem(&large_sum, &large[j]),
                None => BigInt::ZERO,
            };
            self.meet_congruences(t, column, &mut value);
            if j == self.i {
                value = column.diagonal.clone();
            }
            if t + 1 < columns.len() {
                self.match_small(t, column, &value);
                self.match_large(column, &value, large_sum);
            }
            entries[j] = value;
        }
    }

    /// What the combination in the large part has in this column so far.
    #[inline]
    fn large_sum(&self, column: &Column<'_>) -> BigInt {
        let mut sum = BigInt::ZERO;
        let Some(entries) = column.large else {
            return sum;
        };
        if self.has_unit_pivot {
            sum = entries[self.i].clone();
        }
        for (row, c) in &self.large {
            Integers.add_product(&mut sum, c, &entries[*row]);
        }
        sum
    }

    /// The same in a small part, modulo its prime power.
    #[inline]
    fn small_sum(&self, t: usize, congruence: &Congruence<'_>) -> u64 {
        let coefficients = &self.small.row(congruence.part)[self.first..t];
        let mut sum: u64 = 0;
        if self.has_unit_pivot {
            sum = congruence.column[self.i].into();
        }
        // Each product is below 2^46, so this is exact for up to 2^18 terms, which is more than the
        // order of any dense matrix. Without the check for overflow it runs on SIMD.
        for (&c, &x) in coefficients.iter().zip(&congruence.gathered[self.first..]) {
            sum = sum.wrapping_add(u64::from(c) * u64::from(x));
        }
        sum % u64::from(self.parts.locals[congruence.part].modulus)
    }

    /// Lifts `value`, by Chinese remaindering, until it agrees with each small part modulo its
    /// diagonal entry.
    #[inline]
    fn meet_congruences(&mut self, t: usize, column: &Column<'_>, value: &mut BigInt) {
        self.sums.clear();
        for congruence in &column.small {
            let sum = self.small_sum(t, congruence);
            let h = congruence.diagonal;
            let lift = (sum + h - residue(value, h)) * congruence.inverse % h;
            Integers.add_product(value, &lift.into(), &congruence.earlier);
            self.sums.push(sum);
        }
    }

    /// Finds the coefficient with which each small part has `value` in this column.
    #[inline]
    fn match_small(&mut self, t: usize, column: &Column<'_>, value: &BigInt) {
        let locals = self.parts.locals;
        for (part, basis) in locals.iter().enumerate() {
            self.small[(part, t)] = residue(value, basis.modulus.into()) as u32;
        }
        for (congruence, sum) in column.small.iter().zip(&self.sums) {
            let q = u64::from(locals[congruence.part].modulus);
            let c = &mut self.small[(congruence.part, t)];
            *c = ((u64::from(*c) + q - sum) % q / congruence.diagonal) as u32;
        }
    }

    /// The same for the large part, which has `sum` there so far.
    #[inline]
    fn match_large(&mut self, column: &Column<'_>, value: &BigInt, sum: BigInt) {
        let mut c = match column.large {
            Some(entries) => (value - sum) / &entries[column.index],
            None => value.clone(),
        };
        if c.bits() > self.parts.modulus.bits() {
            c %= self.parts.modulus;
        }
        self.large.push((column.index, c));
    }
}

/// x mod q, for x ≥ 0.
fn residue(x: &BigInt, q: u64) -> u64 {
    match x.to_u64() {
        Some(x) if x < q => x,
        Some(x) => x % q,
        None => (x % q).to_u64().expect("x is not negative"),
    }
}
