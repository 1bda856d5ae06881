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

/// What one small prime prescribes in one column.
struct Congruence<'a> {
    part: usize,
    diagonal: u64,
    column: &'a [u32],
    /// The same, on the rows of the earlier columns that are not trivial.
    gathered: Vec<u32>,
    /// The product of the diagonal entries merged before this one, and its inverse modulo this one.
    earlier: BigInt,
    inverse: u64,
}

struct Column<'a> {
    index: usize,
    diagonal: BigInt,
    large: Option<&'a [BigInt]>,
    small: Vec<Congruence<'a>>,
}

fn residue(x: &BigInt, q: u64) -> u64 {
    x.to_u64().map_or_else(
        || (x % q).to_u64().expect("x is not negative"),
        |x| if x < q { x } else { x % q },
    )
}

/// The n×n Hermite form of the intersection. The lattice of `large` contains `modulus`·Zⁿ.
pub(super) fn intersect(
    n: usize,
    locals: &[LocalBasis],
    large: &Triangular<BigInt>,
    modulus: &BigInt,
) -> Matrix<BigInt> {
    let mut indices: Vec<usize> = large.columns.iter().map(|column| column.0).collect();
    locals
        .iter()
        .for_each(|basis| indices.extend(&basis.columns));
    indices.sort_unstable();
    indices.dedup();
    let describe = |(t, &index): (usize, &usize)| {
        let large = large
            .columns
            .binary_search_by_key(&index, |column| column.0)
            .ok()
            .map(|k| &large.columns[k].1[..]);
        let (mut diagonal, mut small) = (
            large.map_or(BigInt::ONE, |column| column[index].clone()),
            Vec::new(),
        );
        for (part, basis) in locals.iter().enumerate() {
            let Ok(k) = basis.columns.binary_search(&index) else {
                continue;
            };
            let (own, column) = (u64::from(basis.diagonal[k]), basis.entries.row(k));
            let inverse =
                inverse_mod(residue(&diagonal, own), own).expect("the indices are coprime");
            let gathered = indices[..t].iter().map(|&i| column[i]).collect();
            small.push(Congruence {
                part,
                diagonal: own,
                column,
                gathered,
                earlier: diagonal.clone(),
                inverse,
            });
            diagonal *= own;
        }
        Column {
            index,
            diagonal,
            large,
            small,
        }
    };
    let columns: Vec<Column<'_>> = indices.iter().enumerate().map(describe).collect();
    let mut form = if n < 256 {
        Matrix::filled(n, n, BigInt::ZERO)
    } else {
        Matrix::par_from_fn(n, n, |_, _| BigInt::ZERO)
    };
    form.entries_mut()
        .par_chunks_mut(n.max(1))
        .enumerate()
        .with_min_len(4)
        .for_each(|(i, row)| {
            fill_row(i, row, &columns, locals, modulus);
        });
    form
}

fn fill_row(
    i: usize,
    row: &mut [BigInt],
    columns: &[Column<'_>],
    locals: &[LocalBasis],
    modulus: &BigInt,
) {
    let first = columns.partition_point(|column| column.index < i);
    // Otherwise the row starts as row i of every part.
    let starts_at_zero = columns.get(first).is_some_and(|column| column.index == i);
    let mut small = Matrix::filled(locals.len(), columns.len(), 0u32);
    let mut large: Vec<(usize, BigInt)> = Vec::with_capacity(columns.len() - first);
    let mut sums = Vec::new();
    row[i] = BigInt::ONE;
    for (t, column) in columns.iter().enumerate().skip(first) {
        let (j, mut large_sum) = (column.index, BigInt::ZERO);
        let mut value = column.large.map_or(BigInt::ZERO, |entries| {
            if !starts_at_zero {
                large_sum = entries[i].clone();
            }
            large
                .iter()
                .for_each(|(l, c)| Integers.add_product(&mut large_sum, c, &entries[*l]));
            Integers.rem(&large_sum, &entries[j])
        });
        sums.clear();
        for congruence in &column.small {
            let terms = small.row(congruence.part)[first..t]
                .iter()
                .zip(&congruence.gathered[first..]);
            let start = if starts_at_zero {
                0
            } else {
                congruence.column[i].into()
            };
            let sum: u64 = terms.fold(start, |sum: u64, (&c, &x)| {
                sum.wrapping_add(u64::from(c) * u64::from(x))
            });
            let (sum, h) = (
                sum % u64::from(locals[congruence.part].modulus),
                congruence.diagonal,
            );
            let lift = (sum + h - residue(&value, h)) * congruence.inverse % h;
            Integers.add_product(&mut value, &lift.into(), &congruence.earlier);
            sums.push(sum);
        }
        if j == i {
            value = column.diagonal.clone();
        }
        if t + 1 < columns.len() {
            locals.iter().enumerate().for_each(|(part, basis)| {
                small[(part, t)] = residue(&value, basis.modulus.into()) as u32
            });
            for (congruence, sum) in column.small.iter().zip(&sums) {
                let (c, q) = (
                    &mut small[(congruence.part, t)],
                    u64::from(locals[congruence.part].modulus),
                );
                *c = ((u64::from(*c) + q - sum) % q / congruence.diagonal) as u32;
            }
            let mut c = column.large.map_or_else(
                || value.clone(),
                |entries| (&value - large_sum) / &entries[j],
            );
            if c.bits() > modulus.bits() {
                c %= modulus;
            }
            large.push((j, c));
        }
        row[j] = value;
    }
}
