//! The determinant over K\[x\], for every input (Labahn, Neiger and Zhou, 2017).
//!
//! It is the product of the pivots of an [echelon form](super::echelon), whose other entries are
//! not computed. The last few rows have very high degrees, so they are expanded by minors.

use hermith_forms::Error;
use hermith_ring::{Field, Polynomials, Ring};

use super::echelon::{Echelon, Goal};
use crate::arithmetic::Arithmetic;
use crate::entries::{Poly, Row};

/// The determinant of n rows of n entries.
pub(crate) fn det<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    mut rows: Vec<Row<K>>,
) -> Result<Poly<K>, Error> {
    let ring = arithmetic.ring;
    let mut factors = Vec::new();
    while rows.len() > arithmetic.tuning.expanded_order {
        let half = rows.len() / 2;
        let echelon = Echelon::new(arithmetic, Goal::Diagonal, &mut rows, 0..half)?;
        if echelon.rank() < half {
            return Ok(ring.zero());
        }
        if echelon.is_odd {
            factors.push(ring.neg(&ring.one()));
        }
        let pivots = rows.drain(..half).enumerate();
        factors.extend(pivots.map(|(i, mut row)| row.swap_remove(i)));
        for row in &mut rows {
            row.drain(..half);
        }
    }
    factors.push(by_minors(ring, &rows));
    Ok(product_tree(ring, &factors))
}

/// Laplace's expansion, in n·2ⁿ⁻¹ products.
fn by_minors<K: Field>(ring: &Polynomials<K>, rows: &[Row<K>]) -> Poly<K> {
    // The minor of the first rows on each set of columns, which is a mask of bits.
    let mut minors = vec![ring.one()];
    for set in 1usize..1 << rows.len() {
        let row = &rows[set.count_ones() as usize - 1];
        let mut minor = ring.zero();
        for j in (0..rows.len()).filter(|j| set >> j & 1 == 1) {
            // Each later column turns the sign of the terms so far.
            minor = ring.neg(&minor);
            ring.add_product(&mut minor, &row[j], &minors[set ^ 1 << j]);
        }
        minors.push(minor);
    }
    minors.pop().expect("the empty set has a minor")
}

/// The product of a list that is not empty, by halves.
fn product_tree<K: Field>(ring: &Polynomials<K>, factors: &[Poly<K>]) -> Poly<K> {
    if let [factor] = factors {
        return factor.clone();
    }
    let (left, right) = factors.split_at(factors.len() / 2);
    ring.mul(&product_tree(ring, left), &product_tree(ring, right))
}
