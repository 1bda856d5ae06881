//! The matrix of a cell.

use hermith::io::{Parsed, RingName};
use hermith::modular::{Context, mul};
use hermith::{BigInt, Matrix};

use super::grid::Shape;
use crate::families::{Sample, knapsack, planted, qary, uniform};
use crate::workspace::Result;

/// The bits of the coefficients of polynomials, and of the factor that lowers a rank.
const SHORT: usize = 4;

/// So many integer matrices of that shape. Any combination of them has the shape too.
fn layers(
    random: &mut Context,
    shape: Shape,
    (n, bits): (usize, usize),
    count: usize,
) -> Result<Vec<Matrix<BigInt>>> {
    let half = n.div_ceil(2);
    let left = uniform(random, n, half, SHORT);
    let layer = |_| match shape {
        Shape::Square => Ok(uniform(random, n, n, bits)),
        Shape::Tall => Ok(uniform(random, 2 * n, n, bits)),
        Shape::Wide => Ok(uniform(random, n, 2 * n, bits)),
        Shape::Deficient => Ok(mul(&left, &uniform(random, half, n, bits))?),
        Shape::Planted => planted(random, n),
        Shape::Knapsack => knapsack(random, n, bits),
        Shape::Qary => Ok(qary(random, n, half, bits)),
    };
    (0..count).map(layer).collect()
}

/// The sum of each layer times that power of the `variable`.
fn polynomials(layers: &[Matrix<BigInt>], variable: char) -> Sample {
    let entry = |i, j| {
        let term = |(k, layer): (usize, &Matrix<_>)| format!("{:+}*{variable}^{k}", layer[(i, j)]);
        layers.iter().enumerate().map(term).collect()
    };
    Sample::Words(Matrix::from_fn(layers[0].rows(), layers[0].cols(), entry))
}

/// A matrix over the ring, of order n, with entries of this `length`.
pub fn sample(
    random: &mut Context,
    ring: &RingName,
    shape: Shape,
    (n, length): (usize, usize),
) -> Result<Sample> {
    let mut layers = |bits, count| layers(random, shape, (n, bits), count);
    Ok(match ring {
        _ if shape == Shape::Planted => Sample::Integers(Parsed::Dense(layers(1, 1)?.remove(0))),
        RingName::Rationals => {
            let a = layers(length, 1)?.remove(0);
            let fraction = |i, j: usize| format!("{}/{}", a[(i, j)], j % 9 + 1);
            Sample::Words(Matrix::from_fn(a.rows(), a.cols(), fraction))
        }
        RingName::Gaussian => polynomials(&layers(length, 2)?, 'i'),
        RingName::NumberRing(f) => polynomials(&layers(length, f.len() - 1)?, 'x'),
        RingName::PrimePolynomials(_) | RingName::RationalPolynomials => {
            polynomials(&layers(SHORT, length + 1)?, 'x')
        }
        RingName::Quotient { .. } => polynomials(&layers(length, ring.field()?.degree())?, 'a'),
        RingName::Polynomials { .. } => {
            let rational = polynomials(&layers(SHORT, length + 1)?, 'x').cells()?;
            let irrational = polynomials(&layers(SHORT, length + 1)?, 'x').cells()?;
            let entry = |i, j| format!("{}+a*({})", rational[(i, j)], irrational[(i, j)]);
            Sample::Words(Matrix::from_fn(rational.rows(), rational.cols(), entry))
        }
        _ => Sample::Integers(Parsed::Dense(layers(length, 1)?.remove(0))),
    })
}
