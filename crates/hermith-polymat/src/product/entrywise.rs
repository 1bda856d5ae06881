//! A product of polynomial matrices by one product for each pair of entries that are not zero.

use hermith_forms::Error;
use hermith_matrix::Matrix;
use hermith_ring::Field;
use hermith_runtime::internal::parallel;

use super::factors::{Factors, Terms, add_terms};
use crate::arithmetic::Arithmetic;
use crate::entries::{Borrowed, part};
use crate::times::{ENTRY, PLACE, SHARED, Times};

/// For each column, how many of its entries are not zero, and how many terms they have.
fn column_sizes<E>(a: &Borrowed<'_, E>) -> Vec<[f64; 2]> {
    let mut sizes = vec![[0; 2]; a.cols()];
    for row in a.iter_rows() {
        for ([count, terms], entry) in sizes.iter_mut().zip(row) {
            *count += usize::from(!entry.is_empty());
            *terms += entry.len();
        }
    }
    (sizes.into_iter().map(|size| size.map(|x| x as f64))).collect()
}

/// An estimate, in nanoseconds.
pub(super) fn time<E>(times: &Times, factors: &Factors<'_, E>) -> f64 {
    /// There are three transforms, with a third of their places as padding.
    const TRANSFORMS: f64 = 4.5;
    /// Setting those up, and a call for one row of the schoolbook, in nanoseconds.
    const PLANNING: f64 = 320.0;
    const ROW: f64 = 10.0;
    let time = |([a_count, a_terms], [b_count, b_terms]): ([f64; 2], [f64; 2])| {
        let pairs = a_count * b_count;
        let of_a = a_terms * b_count;
        let of_b = b_terms * a_count;
        // The schoolbook makes one call for each term of the shorter entry.
        let schoolbook = a_terms * b_terms * times.schoolbook + of_a.min(of_b) * ROW;
        let places = (of_a + of_b) * times.stride;
        let fourier = places * TRANSFORMS * PLACE + pairs * PLANNING;
        pairs * ENTRY + schoolbook.min(fourier)
    };
    let sizes = column_sizes(&factors.rows).into_iter();
    sizes.zip(column_sizes(&factors.cols)).map(time).sum()
}

pub(super) fn multiply<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    factors: &Factors<'_, K::Elem>,
) -> Result<Terms<K::Elem>, Error> {
    let field = arithmetic.field;
    let [m, k, n] = factors.sides();
    let nonzero = |line: &[&[K::Elem]]| Vec::from_iter((0..k).filter(|&l| !line[l].is_empty()));
    let of_rows = Vec::from_iter(factors.rows.iter_rows().map(nonzero));
    let of_cols = Vec::from_iter(factors.cols.iter_rows().map(nonzero));
    let entry = |place: usize| {
        let i = place / n;
        let j = place % n;
        let mut sum = Vec::new();
        for &l in std::cmp::min_by_key(&of_rows[i], &of_cols[j], |list| list.len()) {
            let pair = [factors.rows[(i, l)], factors.cols[(j, l)]];
            let terms = pair[0].len() + pair[1].len();
            if !pair[0].is_empty() && !pair[1].is_empty() && terms > factors.window.start + 1 {
                let product = field.convolve(pair[0], pair[1]);
                add_terms(field, &mut sum, 0, part(&product, &factors.window));
            }
        }
        sum
    };
    let entries = parallel::map_if(time(&arithmetic.times, factors) >= SHARED, m * n, entry);
    Ok(Matrix::from_vec(m, n, entries)?)
}
