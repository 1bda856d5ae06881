//! Adding combinations of rows of bits, by the method of the Four Russians (Arlazarov, Dinic,
//! Kronrod and Faradžev, 1970).
//!
//! All 256 sums of eight rows are tabulated, so a byte of coefficients costs one addition of rows.
//! Eight such tables serve a word of coefficients, on a band of columns that fits the cache.

use super::band::{Band, WORD};
use crate::tuning::Tuning;
use crate::word::vectorized;

/// Room for all the sums of each group among 64 rows of a band.
pub(super) struct Tables {
    /// The rows in a group.
    group: usize,
    sums: Vec<Band>,
}

impl Tables {
    /// For adding to so many `rows`, which must repay the making of the tables.
    pub(super) fn new(rows: usize) -> Self {
        let group = if rows < Tuning::MEASURED.byte_table_rows {
            4
        } else {
            8
        };
        let sums = vec![Band::default(); (WORD / group) << group];
        Self { group, sums }
    }

    /// Adds to each target those of the `rows` that the bits of its coefficient name.
    pub(super) fn add_combinations(
        &mut self,
        targets: &mut [Band],
        coefficients: &[u64],
        rows: &[Band],
    ) {
        let group = self.group;
        vectorized(
            #[inline(always)]
            || {
                for (table, rows) in self.sums.chunks_mut(1 << group).zip(rows.chunks(group)) {
                    tabulate(table, rows);
                }
                for (target, &word) in targets.iter_mut().zip(coefficients) {
                    let mut sum = *target;
                    let mut rest = word;
                    let mut table = 0;
                    while rest != 0 {
                        sum = sum.plus(self.sums[table | rest as usize & ((1 << group) - 1)]);
                        rest >>= group;
                        table += 1 << group;
                    }
                    *target = sum;
                }
            },
        );
    }
}

/// Makes entry k of the table, whose first is zero, the sum of the rows that the bits of k name.
#[inline(always)]
fn tabulate(table: &mut [Band], rows: &[Band]) {
    for (bit, row) in rows.iter().enumerate() {
        let (without, with) = table.split_at_mut(1 << bit);
        for (to, sum) in with.iter_mut().zip(without) {
            *to = sum.plus(*row);
        }
    }
}
