//! The search for one generator of an ideal of a number ring, among its short elements.
//!
//! An element of the ideal generates it exactly if the two have the same norm. The candidates are
//! small combinations of an LLL-reduced basis, so they depend on the ideal alone. In an imaginary
//! quadratic field the length is the norm, and the search decides. Elsewhere a generator may be far
//! longer than the ideal suggests, and is then missed. See Cohen, *A Course in Computational
//! Algebraic Number Theory*, 6.5.

use hermith_forms::{Options, lll};
use hermith_matrix::Matrix;
use hermith_ring::{BigInt, Integers, Polynomials, PrimeField, Ring};
use num_traits::Signed;

use super::extension::Extension;
use super::lattice::{combination, compose, determinant};
use super::resultant::resultant_modulo;
use super::staircase::ascending;

/// The most work that a search may take, as d⁴ times the bits of the ideal's least scalar. That is
/// about a tenth of a second. It decides which generators are printed.
const MOST_WORK: u64 = 1 << 25;
/// The weights of the coordinates are rounded to so many bits after the point.
const WEIGHT_BITS: usize = 16;
/// Norms are first compared modulo this prime.
const FILTER: u64 = (1 << 31) - 1;

/// The shortest candidate that has this norm, in the lattice with this basis. Coordinates run from
/// the highest power of θ down, and the first that is not zero is positive.
pub(super) fn generator(
    field: &Extension<Integers>,
    basis: &Matrix<BigInt>,
    norm: &BigInt,
) -> Option<Vec<BigInt>> {
    let d = field.degree();
    let f = field.polynomial();
    let work = (d as u64)
        .pow(4)
        .saturating_mul(basis[(d - 1, d - 1)].bits());
    if work > MOST_WORK && !decides(&f) {
        return None;
    }
    let metric = metric(&f);
    let reduced = lll(&compose(&Integers, basis, &metric), &Options::default()).ok()?;
    let reduced = hermith_forms::internal::solve_upper(&Integers, reduced, &metric);

    let ring = Polynomials::new(PrimeField::new(FILTER).expect("it is Mersenne's prime"));
    let prime = ring.field();
    let image_of_f = ring.image(&f);
    let wanted = [prime.integer(norm), prime.integer(&-norm)];
    let has_norm = |vector: &Vec<BigInt>| {
        let terms = ascending(&Integers, vector);
        wanted.contains(&resultant_modulo(&ring, &image_of_f, &ring.image(&terms)))
            && determinant(&Integers, &field.multiples(&terms)).abs() == norm.abs()
    };
    let candidates = small_vectors(d).map(|weights| combination(&Integers, &weights, &reduced));
    let length = |vector: &Vec<BigInt>| -> BigInt {
        let coordinates = combination(&Integers, vector, &metric);
        coordinates.iter().map(|c| c * c).sum()
    };
    let found = candidates.filter(has_norm).map(with_positive_lead);
    found.min_by_key(|vector| (length(vector), vector.clone()))
}

/// Whether the search finds a generator whenever there is one.
pub(super) fn decides(f: &[BigInt]) -> bool {
    f.len() == 2 || f.len() == 3 && &f[1] * &f[1] < 4 * &f[0]
}

/// An upper triangular matrix that takes coordinates to those in which the conjugates have about
/// the Euclidean length.
fn metric(f: &[BigInt]) -> Matrix<BigInt> {
    let d = f.len() - 1;
    let mut metric = Matrix::zero(&Integers, d, d);
    if let [c, b, _] = f {
        // 2θ is −b plus the root of the discriminant.
        let discriminant: BigInt = b * b - 4 * c;
        metric[(0, 0)] = (discriminant.abs() << (2 * WEIGHT_BITS)).sqrt();
        metric[(0, 1)] = -b << WEIGHT_BITS;
        metric[(1, 1)] = BigInt::from(2) << WEIGHT_BITS;
        return metric;
    }
    // The geometric mean of the roots is the d-th root of the constant term.
    for t in 0..d {
        let power = f[0].abs().pow(t as u32) << (d * WEIGHT_BITS);
        metric[(d - 1 - t, d - 1 - t)] = power.nth_root(d as u32).max(BigInt::ONE);
    }
    metric
}

/// Up to sign: all vectors with small coordinates in a low degree, and else those with one or two
/// that are ±1.
fn small_vectors(d: usize) -> Box<dyn Iterator<Item = Vec<BigInt>>> {
    // Each box has at most 121 vectors, up to sign.
    let radius: i64 = match d {
        ..=2 => 3,
        3 => 2,
        4..=5 => 1,
        _ => {
            let pairs = (0..d).flat_map(move |i| (i..d).map(move |j| [i, j]));
            let signed = pairs.flat_map(|pair| [(pair, 1), (pair, -1)]);
            let vector = move |([i, j], sign): ([usize; 2], i8)| {
                let entry = |k| i8::from(k == i) + sign * i8::from(k == j && i != j);
                (0..d).map(|k| entry(k).into()).collect()
            };
            return Box::new(signed.map(vector));
        }
    };
    // The balanced digits of the positive numbers.
    let base = 2 * radius + 1;
    let middle = base.pow(d as u32) / 2;
    let digits = move |n: i64| (0..d as u32).map(move |k| (n / base.pow(k) % base - radius).into());
    Box::new((middle + 1..=2 * middle).map(move |n| digits(n).collect()))
}

fn with_positive_lead(vector: Vec<BigInt>) -> Vec<BigInt> {
    match vector.iter().find(|c| !Integers.is_zero(c)) {
        Some(lead) if lead.is_negative() => vector.iter().map(|c| -c).collect(),
        _ => vector,
    }
}
