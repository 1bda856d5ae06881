//! Products and middle products of polynomial matrices.
//!
//! A *window* of A·B is its terms in some range of degrees. Terms of the factors that cannot reach
//! it are dropped. If some lines are much longer than the others, the product is cut into blocks,
//! so that it costs by the average degree. Each block then goes the way with the least estimate:
//!
//! | Way | Suits | Cost, for order n and degree d |
//! |---|---|---|
//! | [`entrywise`] | sparse or tiny factors | n³ products of polynomials |
//! | [`layers`] | a factor that is almost constant | n³·d² in the tuned product over K |
//! | [`vandermonde`] | a low degree, over a prime above 8·d | n³·d + n²·d² there |
//! | [`fourier`] | all else over a prime field | n³·d + n²·d·log d on floats |
//! | [`packed`] | all else over an extension of degree k | that, at 2k times the degree |

mod cuts;
mod entrywise;
mod factors;
mod fourier;
mod layers;
mod packed;
mod plan;
mod vandermonde;

use std::mem::take;
use std::ops::Range;

use hermith_forms::{Error, Options};
use hermith_matrix::Matrix;
use hermith_matrix::internal::check_same;
use hermith_ring::{Field, Polynomials, Ring};

use self::cuts::{Axis, Cut};
use self::factors::Factors;
use crate::arithmetic::Arithmetic;
use crate::entries::{Borrowed, PolynomialMatrix, borrow, transposed};

/// A·B, as the table of routes calls it.
pub(crate) fn mul<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    b: &PolynomialMatrix<K>,
    options: &Options,
) -> Result<PolynomialMatrix<K>, Error> {
    check_same("rows of the right factor", a.cols(), b.rows())?;
    Arithmetic::run(ring, a, options, |arithmetic| {
        product(arithmetic, &borrow(a), &borrow(b))
    })
}

/// A·B, for factors that fit.
pub(crate) fn product<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    a: &Borrowed<'_, K::Elem>,
    b: &Borrowed<'_, K::Elem>,
) -> Result<PolynomialMatrix<K>, Error> {
    middle_product(arithmetic, a, b, 0..usize::MAX)
}

/// The terms of A·B in the `window`, divided by the lowest power there.
pub(crate) fn middle_product<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    a: &Borrowed<'_, K::Elem>,
    b: &Borrowed<'_, K::Elem>,
    window: Range<usize>,
) -> Result<PolynomialMatrix<K>, Error> {
    multiply(arithmetic, Factors::new(a.clone(), b.transpose(), window))
}

fn multiply<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    factors: Factors<'_, K::Elem>,
) -> Result<PolynomialMatrix<K>, Error> {
    let [m, _, n] = factors.sides();
    if factors.window.is_empty() {
        return Ok(Matrix::zero(arithmetic.ring, m, n));
    }
    if factors.a_terms < factors.b_terms {
        return multiply(arithmetic, factors.transposed()).map(transposed);
    }
    match cuts::between_uneven_lines(&factors, arithmetic.tuning) {
        Some(cut) => by_blocks(arithmetic, &factors, &cut),
        None => by_cheapest_way(arithmetic, &factors),
    }
}

/// The product, from those of the two sides of a cut.
fn by_blocks<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    factors: &Factors<'_, K::Elem>,
    cut: &Cut,
) -> Result<PolynomialMatrix<K>, Error> {
    let ring = arithmetic.ring;
    let [m, _, n] = factors.sides();
    let mut whole = Matrix::zero(ring, m, n);
    for lines in &cut.sides {
        let mut block = multiply(arithmetic, cut.axis.select(factors, lines))?;
        for i in 0..block.rows() {
            for (j, x) in block.row_mut(i).iter_mut().enumerate() {
                let sum = match cut.axis {
                    Axis::Rows => &mut whole[(lines[i], j)],
                    Axis::Columns => &mut whole[(i, lines[j])],
                    Axis::Inner => &mut whole[(i, j)],
                };
                if ring.is_zero(sum) {
                    *sum = take(x);
                } else if !ring.is_zero(x) {
                    *sum = ring.add(sum, x);
                }
            }
        }
    }
    Ok(whole)
}

/// A way to multiply.
#[derive(Debug, Clone, Copy)]
enum Way {
    Entrywise,
    Layers,
    Vandermonde,
    Fourier(plan::Plan),
    Packed,
}

impl Way {
    /// The lines that it takes at a time, so that fewer cost as much.
    fn lanes(self) -> usize {
        match self {
            Self::Fourier(plan) => plan.encoding.lanes(),
            _ => 1,
        }
    }

    /// How many values of A and of B it holds at once. They take several times the room of those.
    fn held_values<E>(self, factors: &Factors<'_, E>) -> [f64; 2] {
        let [m, k, n] = factors.real_sides();
        let points = factors.points() as f64;
        match self {
            // The product over the prime field asks for itself.
            Self::Entrywise | Self::Packed => [0.0; 2],
            Self::Layers => [m * (k + n) * points, 0.0],
            Self::Vandermonde => [m * (k + n) * points, k * n * points],
            Self::Fourier(plan) => plan.held_values(factors),
        }
    }
}

/// The way through the prime field, if K is not that itself.
fn packing<K: Field>(arithmetic: &Arithmetic<'_, K>) -> Option<packed::Packed<K>> {
    struct ByCheapestWay;

    impl packed::Multiply for ByCheapestWay {
        fn multiply<F: Field>(
            arithmetic: &Arithmetic<'_, F>,
            factors: Factors<'_, F::Elem>,
        ) -> Result<PolynomialMatrix<F>, Error> {
            multiply(arithmetic, factors)
        }
    }

    packed::way::<K, ByCheapestWay>().filter(|_| arithmetic.convolving.is_none())
}

/// Each way that applies, with an estimate of its time.
fn ways<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    factors: &Factors<'_, K::Elem>,
) -> impl Iterator<Item = (Way, f64)> {
    let times = &arithmetic.times;
    let plans = plan::plans(arithmetic, factors, plan::LIKELY_NORMS);
    let ways = [
        Some((Way::Entrywise, entrywise::time(times, factors))),
        Some((Way::Layers, layers::time(times, factors))),
        vandermonde::time(arithmetic, factors).map(|time| (Way::Vandermonde, time)),
        packing(arithmetic).map(|_| (Way::Packed, packed::time(times, factors))),
    ];
    ways.into_iter()
        .flatten()
        .chain(plans.map(|(plan, time)| (Way::Fourier(plan), time)))
}

fn by_cheapest_way<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    factors: &Factors<'_, K::Elem>,
) -> Result<PolynomialMatrix<K>, Error> {
    arithmetic.options.monitor.check()?;
    let cheapest = ways(arithmetic, factors).min_by(|x, y| x.1.total_cmp(&y.1));
    let (way, _) = cheapest.expect("the first way always applies");
    let held = way.held_values(factors);
    let values = held[0] + held[1];
    let result = factors.result_terms();
    if values > arithmetic.held_values + result
        && let Some(cut) =
            cuts::in_halves(factors, held, way.lanes().max(arithmetic.tuning.held_lines))
    {
        return by_blocks(arithmetic, factors, &cut);
    }
    // The tuned core makes its own copy of what it is given.
    arithmetic.check_terms(2.0 * values + result, "a product of polynomial matrices")?;
    by_way(arithmetic, factors, way)
}

fn by_way<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    factors: &Factors<'_, K::Elem>,
    way: Way,
) -> Result<PolynomialMatrix<K>, Error> {
    let ring = arithmetic.ring;
    let mut terms = match way {
        Way::Entrywise => entrywise::multiply(arithmetic, factors)?,
        Way::Layers => layers::multiply(arithmetic, factors)?,
        Way::Vandermonde => vandermonde::multiply(arithmetic, factors)?,
        Way::Packed => {
            let multiply = packing(arithmetic).expect("the way applies");
            multiply(arithmetic.field, factors, &arithmetic.options)?
        }
        Way::Fourier(plan) => {
            fourier::multiply(arithmetic, factors, plan, &|top| multiply(arithmetic, top))?
        }
    };
    let entry = |i, j| ring.polynomial(take(&mut terms[(i, j)]));
    let [m, _, n] = factors.sides();
    Ok(Matrix::from_fn(m, n, entry))
}

#[cfg(test)]
mod tests;
