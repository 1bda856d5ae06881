//! The products of matrices over a finite field of degree k, each by the way with the least
//! estimate.
//!
//! | Way | Suits | Cost, for order n |
//! |---|---|---|
//! | elements | tiny or thin factors | n³ products in the field |
//! | bits | characteristic 2 | n³·k² operations on bits |
//! | [`regular`] | a low degree | n³·k² in the tuned product over GF(p) |
//! | [`Points`] | a high degree | n³·2k + n²·k² there |

use std::sync::OnceLock;

use hermith_matrix::Matrix;
use hermith_modular::internal::BinaryField;
use hermith_ring::internal::{Simple, Sliced};
use hermith_ring::{BigPrimeField, ExtensionField, Field, GaloisField, PrimeField};

use super::ground::Ground;
use super::points::Points;
use super::regular;

// The terms of the estimates, in nanoseconds. They need only be right to a factor of two or so.
/// Setting up a product over GF(p).
const CALL: f64 = 1200.0;
/// Taking a digit into or out of one, on words.
const DIGIT: f64 = 4.0;
/// A term of one, for each 20 bits of p.
const TERM: f64 = 0.05;
/// How many times as long all of those take on big integers.
const LONG: f64 = 25.0;
/// A product of two elements by tables, with its sum.
const BY_TABLES: f64 = 2.0;
/// The same on a word without tables, apart from the products of digits.
const ON_A_WORD: f64 = 30.0;
/// The same on the heap.
const ON_THE_HEAP: f64 = 150.0;
/// What each digit adds to those two, for its reduction.
const REDUCED_DIGIT: f64 = 16.0;
/// In characteristic 2, tabulating the multiples of one bit of a band of B.
const TABULATING: f64 = 40.0;
/// Adding one of those to a row of the product.
const ADDING: f64 = 1.5;
/// The bits in a row of such a band.
const BAND_BITS: f64 = 1024.0;

/// The products of one job.
pub(crate) trait Products<E>: Sync {
    /// A·B, for factors that fit.
    fn mul(&self, a: &Matrix<E>, b: &Matrix<E>) -> Matrix<E>;

    /// Up to so many rows, an elimination on single elements is faster than one by products.
    fn few_rows(&self) -> usize;
}

/// A finite field that has such products.
pub(crate) trait Finite: Field {
    /// Those whose inner dimension is at most `depth`.
    fn products(&self, depth: usize) -> Box<dyn Products<Self::Elem> + '_>;
}

impl Finite for GaloisField {
    fn products(&self, depth: usize) -> Box<dyn Products<u64> + '_> {
        let simple = self.simple().expect("a prime field has routes of its own");
        let mut by_slices = BySlices::new(self, simple, depth, ON_A_WORD);
        if self.has_tables() {
            by_slices.by_elements = BY_TABLES;
        }
        by_slices.with_bits(|bits, _, [a, b]| bits.mul(a, b))
    }
}

impl Finite for ExtensionField {
    fn products(&self, depth: usize) -> Box<dyn Products<Self::Elem> + '_> {
        if let Some(simple) = Sliced::<BigPrimeField>::simple(self) {
            return Box::new(BySlices::new(self, simple, depth, ON_THE_HEAP));
        }
        let simple = Sliced::<PrimeField>::simple(self).expect("the field is finite");
        BySlices::new(self, simple, depth, ON_THE_HEAP).with_bits(on_limbs)
    }
}

/// A·B in characteristic 2.
type OnBits<K, E> = fn(&BinaryField, &K, [&Matrix<E>; 2]) -> Matrix<E>;

struct BySlices<'a, F: Ground, K: Sliced<F>> {
    field: &'a K,
    simple: &'a Simple<F>,
    depth: usize,
    /// The estimates for a product of two elements, for a digit, and for a term over GF(p).
    by_elements: f64,
    digit: f64,
    term: f64,
    binary: Option<(BinaryField, OnBits<K, K::Elem>)>,
    points: OnceLock<Points<F>>,
}

impl<'a, F: Ground, K: Sliced<F>> BySlices<'a, F, K> {
    fn new(field: &'a K, simple: &'a Simple<F>, depth: usize, overhead: f64) -> Self {
        let bits = simple.prime_field().bits();
        let scale = if bits > 64.0 { LONG } else { 1.0 };
        let degree = simple.degree() as f64;
        Self {
            field,
            simple,
            depth,
            by_elements: overhead + scale * degree * (REDUCED_DIGIT + degree),
            digit: scale * DIGIT,
            term: scale * TERM * (bits / 20.0).max(1.0),
            binary: None,
            points: OnceLock::new(),
        }
    }
}

impl<'a, K: Sliced<PrimeField>> BySlices<'a, PrimeField, K> {
    fn with_bits(mut self, on_bits: OnBits<K, K::Elem>) -> Box<dyn Products<K::Elem> + 'a> {
        if self.simple.prime_field().prime() == 2 {
            self.binary = BinaryField::new(self.simple.modulus()).map(|bits| (bits, on_bits));
        }
        Box::new(self)
    }
}

impl<F: Ground, K: Sliced<F>> Products<K::Elem> for BySlices<'_, F, K> {
    fn mul(&self, a: &Matrix<K::Elem>, b: &Matrix<K::Elem>) -> Matrix<K::Elem> {
        let [m, d, n] = [a.rows(), a.cols(), b.cols()].map(|side| side as f64);
        let k = self.simple.degree() as f64;
        let by_elements = m * d * n * self.by_elements;
        let elementwise = || a.mul(self.field, b).expect("the factors fit");
        if let Some((bits, on_bits)) = &self.binary {
            let bands = (n * k / BAND_BITS).ceil();
            let by_bits =
                CALL + d * k * bands * (TABULATING + m * ADDING) + (m * d + m * n) * DIGIT;
            return match by_elements <= by_bits {
                true => elementwise(),
                false => on_bits(bits, self.field, [a, b]),
            };
        }
        let entries = m * d + d * n + m * n;
        let by_regular = CALL
            + m * d * n * k * k * self.term
            + (m.min(n) * d * k + 2.0 * entries) * k * self.digit;
        let at_a_point =
            CALL + m * d * n * self.term + entries * (4.0 * self.digit + 3.0 * k * self.term);
        let by_points = 2.0 * k * (at_a_point + 2.0 * k * self.digit);
        let prime = self.simple.prime_field();
        if by_elements <= by_regular.min(by_points) {
            elementwise()
        } else if by_regular <= by_points {
            let multiply = |x: &_, y: &_| Ok(prime.core().mul(x, y));
            let product = regular::product(self.field, self.simple, [a, b], &multiply);
            product.expect("a product modulo p does not fail")
        } else {
            let points = self
                .points
                .get_or_init(|| Points::new(self.simple, self.depth));
            points.product(self.field, prime, [a, b])
        }
    }

    /// A row that is added costs a product for each entry, and one that is converted some digits.
    fn few_rows(&self) -> usize {
        // The passes over a row in the conversions of one level: on bits, or for each digit.
        let digits = match self.binary {
            Some(_) => 16.0,
            None => 8.0 * self.simple.degree() as f64,
        };
        (digits * self.digit / self.by_elements).max(1.0) as usize
    }
}

/// A·B in characteristic 2, for entries that have a word for each bit.
fn on_limbs<K: Sliced<PrimeField>>(
    bits: &BinaryField,
    field: &K,
    factors: [&Matrix<K::Elem>; 2],
) -> Matrix<K::Elem> {
    let mut digits = vec![0; field.absolute_degree()];
    let [a, b] = factors.map(|factor| {
        let mut limbs = Vec::with_capacity(factor.entries().len() * bits.limbs());
        for x in factor.entries() {
            digits.fill(0);
            field.write_digits(x, &mut digits);
            limbs.extend(BinaryField::pack(&digits));
        }
        Matrix::from_vec(factor.rows(), factor.cols() * bits.limbs(), limbs)
            .expect("so many for each entry")
    });
    let product = bits.mul(&a, &b);
    Matrix::from_fn(a.rows(), factors[1].cols(), |i, j| {
        let limbs = &product.row(i)[j * bits.limbs()..];
        for (run, limb) in digits.chunks_mut(u64::BITS as usize).zip(limbs) {
            (0..).zip(run).for_each(|(t, bit)| *bit = limb >> t & 1);
        }
        field.with_digits(&digits)
    })
}

#[cfg(test)]
mod tests {
    use hermith_ring::BigInt;
    use hermith_ring::Variable;

    use super::*;

    fn scattered<K: Field>(field: &K, rows: usize, cols: usize) -> Matrix<K::Elem> {
        let mut context = hermith_runtime::Context::default();
        let mut draw = || context.draw(0, i64::MAX) as u64;
        Matrix::from_fn(rows, cols, |_, _| field.sample(&mut draw))
    }

    fn every_way_agrees<F: Ground, K: Sliced<F>>(field: &K) {
        let simple = field.simple().unwrap();
        let prime = simple.prime_field();
        for [m, d, n] in [[1, 1, 1], [2, 5, 3], [4, 3, 2]] {
            let factors = [&scattered(field, m, d), &scattered(field, d, n)];
            let expected = factors[0].mul(field, factors[1]).unwrap();
            let multiply = |x: &_, y: &_| Ok(prime.core().mul(x, y));
            assert_eq!(
                regular::product(field, simple, factors, &multiply).unwrap(),
                expected
            );
            // The second depth needs the larger of the two auxiliary primes.
            for depth in [d, 1 << 22] {
                assert_eq!(
                    Points::new(simple, depth).product(field, prime, factors),
                    expected
                );
            }
        }
    }

    #[test]
    fn slices_give_the_product_of_the_elements() {
        for (p, degree) in [(2, 3), (3, 5), (3, 20), (65521, 3), ((1 << 31) - 1, 2)] {
            every_way_agrees(&GaloisField::new(p, degree).unwrap());
        }
        let field = |p: BigInt, degree| ExtensionField::finite(&p, degree, Variable::A).unwrap();
        every_way_agrees::<PrimeField, _>(&field(5.into(), 30));
        every_way_agrees::<BigPrimeField, _>(&field((BigInt::ONE << 89) - 1, 3));
    }

    #[test]
    fn so_do_bits() {
        for degree in [1, 2, 5, 8, 33, 64, 65, 128, 130] {
            let field = ExtensionField::finite(&2.into(), degree, Variable::A).unwrap();
            let simple: &Simple<PrimeField> = field.simple().unwrap();
            let bits = BinaryField::new(simple.modulus()).unwrap();
            let factors = [
                &scattered(&field, 2, 3),
                &scattered(&field, 3, 1100 / degree),
            ];
            let expected = factors[0].mul(&field, factors[1]).unwrap();
            assert_eq!(on_limbs(&bits, &field, factors), expected, "{degree}");
        }
    }
}
