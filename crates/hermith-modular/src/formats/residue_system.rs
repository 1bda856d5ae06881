//! Products modulo a long n, through several small primes (Doliskani, Giorgi, Lebreton and Schost,
//! 2018).
//!
//! Let M be the product of t primes pₖ, large enough for the entries of A·B over Z. An entry x with
//! yₖ ≡ x·(M/pₖ)⁻¹ modulo pₖ is Σ yₖ·M/pₖ − q·M, where q is the integer nearest to Σ yₖ/pₖ. Taking
//! the weights M/pₖ and M modulo n gives x modulo n without forming it.
//!
//! From the digits of many entries to their residues, and back, are both products with a table. So
//! a term costs t multiplications, and an entry of A, B or A·B about t²/2.

use hermith_matrix::Matrix;
use hermith_ring::internal::long;
use num_bigint::BigInt;

use crate::primes::descending_primes;
use crate::radix::limbs::{excess_bits, leading_part, write_limbs};
use crate::view::{View, ViewMut};
use crate::word::gemm::Packed;
use crate::word::modulus::Modulus;
use crate::word::vector::{carry, reduce_all, round_all, subtract_combination};

/// The bits of a digit. Some 500 products of one by a residue add up exactly, which is more than
/// any modulus of 2048 bits has digits or primes.
pub(super) const DIGIT_BITS: u32 = 22;
/// Its base.
const DIGIT_BASE: f64 = (1 << DIGIT_BITS) as f64;
/// The rows of words that follow the yₖ: q, and two digits of the quotient by n.
const QUOTIENTS: usize = 3;

/// The primes for a modulus n, and their tables.
#[derive(Debug, Clone)]
pub(super) struct ResidueSystem {
    primes: Vec<Modulus>,
    /// Row k holds the weight of each digit modulo pₖ.
    to_left: Matrix<f64>,
    /// The same over M/pₖ, so that the product of the residues is yₖ.
    to_right: Matrix<f64>,
    /// The columns hold the digits of each M/pₖ and of M, modulo n; then those of n and 2^22·n.
    to_digits: Matrix<f64>,
    /// Each 1/pₖ.
    reciprocals: Vec<f64>,
    /// The weights that are taken modulo n, over n.
    fractions: Vec<f64>,
}

impl ResidueSystem {
    /// For products modulo n with up to `depth` terms.
    pub(super) fn new(n: &BigInt, depth: usize) -> Self {
        // With a factor 4 to spare, Σ yₖ/pₖ lies within ¼ of q.
        let (primes, product) = primes_beyond(&(n * n * depth * 4u8));
        let cofactors: Vec<BigInt> = primes.iter().map(|p| &product / p.get()).collect();
        let digits = digit_count(n);
        let ones = vec![1.0; primes.len()];
        let inverse = |(p, cofactor): (&Modulus, &BigInt)| p.inverse(p.residue(cofactor));
        let inverses: Vec<f64> = primes.iter().zip(&cofactors).map(inverse).collect();

        let weights = cofactors.iter().chain([&product]);
        let mut weights: Vec<BigInt> = weights.map(|x| long::rem(x, n)).collect();
        let dropped = excess_bits(n);
        let fraction = |x| leading_part(x, dropped) / leading_part(n, dropped);
        let fractions = weights.iter().map(fraction).collect();
        weights.extend([n.clone(), n << DIGIT_BITS]);
        Self {
            to_left: digit_weights(&primes, &ones, digits),
            to_right: digit_weights(&primes, &inverses, digits),
            to_digits: digit_columns(&weights, digit_count(&(n << DIGIT_BITS))),
            reciprocals: primes.iter().map(|p| 1.0 / f64::from(p.get())).collect(),
            fractions,
            primes,
        }
    }

    /// Row k holds, modulo pₖ, the entries of A whose digits are the columns of `digits`.
    pub(super) fn left(&self, digits: &Matrix<f64>) -> Matrix<f64> {
        self.residues(&self.to_left, digits)
    }

    /// The same for a B with so many `rows`, laid out for each prime.
    pub(super) fn right(&self, digits: &Matrix<f64>, rows: usize) -> Vec<Packed> {
        let cols = digits.cols() / rows;
        let residues = self.residues(&self.to_right, digits);
        let pack = |entries| Packed::new(View::new(entries, rows, cols, cols));
        residues.iter_rows().map(pack).collect()
    }

    fn residues(&self, table: &Matrix<f64>, digits: &Matrix<f64>) -> Matrix<f64> {
        let mut residues = exact_product(table, digits);
        for (k, &p) in self.primes.iter().enumerate() {
            reduce_all(residues.row_mut(k), p);
        }
        residues
    }

    /// One column for each entry of A·B: the digits, not carried, of an integer that is congruent
    /// to it, and smaller than n in magnitude.
    pub(super) fn product(&self, a: &Matrix<f64>, b: &[Packed]) -> Matrix<f64> {
        let depth = b[0].rows();
        let cols = b[0].cols();
        let rows = a.cols() / depth;
        let mut words = Matrix::filled(self.primes.len() + QUOTIENTS, rows * cols, 0.0);
        for (k, (b, &p)) in b.iter().zip(&self.primes).enumerate() {
            let c = ViewMut::new(words.row_mut(k), rows, cols, cols);
            b.multiply_here(c, 1.0, View::new(a.row(k), rows, depth, depth), Some(p));
        }
        self.append_quotients(&mut words);
        exact_product(&self.to_digits, &words)
    }

    /// Below the yₖ, writes −q, and then minus the nearest quotient by n of the sum so far.
    fn append_quotients(&self, words: &mut Matrix<f64>) {
        let len = words.cols();
        for weights in [&self.reciprocals, &self.fractions] {
            let (above, below) = words.entries_mut().split_at_mut(weights.len() * len);
            let quotients = &mut below[..len];
            subtract_combination(quotients, weights, above, len, None);
            round_all(quotients);
        }
        let (low, high) = words.two_rows_mut(self.primes.len() + 1, self.primes.len() + 2);
        high.swap_with_slice(low);
        carry(high, low, Modulus::new(1 << DIGIT_BITS));
    }
}

/// The digits of any residue modulo n.
pub(super) fn digit_count(n: &BigInt) -> usize {
    n.bits().div_ceil(DIGIT_BITS.into()) as usize
}

/// The fewest primes whose product passes `bound`, and that product.
fn primes_beyond(bound: &BigInt) -> (Vec<Modulus>, BigInt) {
    let mut primes = Vec::new();
    let mut product = BigInt::ONE;
    for p in descending_primes() {
        if product > *bound {
            break;
        }
        primes.push(Modulus::new(p));
        product *= p;
    }
    (primes, product)
}

/// Row k holds `starts[k]` times the weight of each digit, modulo prime k.
fn digit_weights(primes: &[Modulus], starts: &[f64], digits: usize) -> Matrix<f64> {
    let mut next = starts.to_vec();
    // Each weight waits for the one before, so the primes take turns.
    let by_digit = Matrix::from_fn(digits, primes.len(), |_, k| {
        let weight = next[k];
        next[k] = primes[k].reduce(weight * DIGIT_BASE);
        weight
    });
    by_digit.transpose()
}

/// Column k holds the digits of value k.
fn digit_columns(values: &[BigInt], digits: usize) -> Matrix<f64> {
    let mut rows = Matrix::filled(values.len(), digits, 0.0);
    for (k, x) in values.iter().enumerate() {
        write_limbs(x, DIGIT_BITS, rows.row_mut(k));
    }
    rows.transpose()
}

/// A·B, where no sum reaches 2^53.
fn exact_product(a: &Matrix<f64>, b: &Matrix<f64>) -> Matrix<f64> {
    let mut c = Matrix::filled(a.rows(), b.cols(), 0.0);
    Packed::<f32>::new(View::of(b)).multiply_here(ViewMut::of(&mut c), 1.0, View::of(a), None);
    c
}
