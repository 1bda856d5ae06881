//! The Hermite form of a matrix of at most 4×4 words, on the stack.
//!
//! Column by column, Euclid's algorithm on two whole rows makes a Bézout step. Nothing controls growth,
//! which hardly matters at this size, and an overflow sends the matrix to the next route.

use hermith_matrix::Matrix;
use hermith_ring::BigInt;
use num_traits::ToPrimitive;

use crate::Algorithm;
use crate::reduction::{Reduction, Transform};

const ORDER: usize = 4;

type Row = [i64; ORDER];

/// x − q·y.
#[inline(always)]
fn subtract(mut x: Row, q: i64, y: Row) -> Option<Row> {
    for k in 0..ORDER {
        x[k] = x[k].checked_sub(q.checked_mul(y[k])?)?;
    }
    Some(x)
}

/// The form without a transform, unless the matrix is larger or an entry overflows.
#[inline]
pub(crate) fn hermite(a: &Matrix<BigInt>) -> Option<Reduction<BigInt>> {
    let (m, n, mut rows) = (a.rows(), a.cols(), [[0; ORDER]; ORDER]);
    (m <= ORDER && n <= ORDER).then_some(())?;
    for (i, row) in rows[..m].iter_mut().enumerate() {
        row.iter_mut()
            .zip(a.row(i))
            .try_for_each(|(to, x)| x.to_i64().map(|x| *to = x))?;
    }
    let mut pivots = Vec::with_capacity(ORDER);
    for j in 0..n {
        let (r, mut pivot) = (pivots.len(), rows[pivots.len()]);
        for row in rows[..m].iter_mut().skip(r + 1) {
            while row[j] != 0 {
                (pivot, *row) = (*row, subtract(pivot, pivot[j].checked_div(row[j])?, *row)?);
            }
        }
        rows[r] = if pivot[j] < 0 {
            subtract([0; ORDER], 1, pivot)?
        } else {
            pivot
        };
        if pivot[j] != 0 {
            for i in 0..r {
                rows[i] = subtract(rows[i], rows[i][j].div_euclid(rows[r][j]), rows[r])?;
            }
            pivots.push(j);
        }
    }
    let h = Matrix::from_fn(m, n, |i, j| {
        if rows[i][j] == 0 {
            BigInt::ZERO
        } else {
            rows[i][j].into()
        }
    });
    Some(Reduction {
        h,
        pivots,
        transform: Transform::Absent,
        completion: None,
        algorithm: Algorithm::Bezout,
    })
}

#[cfg(test)]
mod tests {
    use hermith_ring::Integers;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::Options;
    use crate::hermite::incremental;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::with_cases(2000) })]

        #[test]
        fn it_is_right_or_gives_up(m in 0..5usize, n in 0..5usize, values in prop::collection::vec(prop_oneof![9 => Just(0), 20 => -4..5i64, 1 => Just(i64::MIN), 1 => any::<i64>()], 16)) {
            let a = Matrix::from_fn(m, n, |i, j| BigInt::from(values[4 * i + j]));
            let expected = incremental::reduction(&Integers, &a, &Options::default())?;
            match hermite(&a) {
                Some(found) => prop_assert_eq!((found.h, found.pivots), (expected.h, expected.pivots)),
                None => prop_assert!(a.entries().iter().any(|x| x.bits() > 3)),
            }
        }
    }
}
