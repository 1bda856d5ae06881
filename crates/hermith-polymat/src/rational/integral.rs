//! A matrix over Z\[x\]: its images modulo primes, and bounds on its minors.

use hermith_matrix::Matrix;
use hermith_modular::internal::{Modulus, descending_primes};
use hermith_ring::{BigInt, Integers, Polynomials, PrimeField, Rational, Rationals, Ring};
use num_traits::{Signed, Zero};

use crate::entries::PolynomialMatrix;

/// Q\[x\].
pub(super) type Qx = Polynomials<Rationals>;

/// The primes for a proved bound are those above 2 to this power, and below the next power.
const PRIME_BITS: usize = 22;

/// Each entry is a list of coefficients, without zeros at its end.
pub(super) type Lists = Matrix<Vec<BigInt>>;

/// A matrix over Z\[x\].
#[derive(Debug, Clone)]
pub(super) struct Integral(pub(super) Lists);

impl Integral {
    /// Each row of lists times its least common denominator, and the product of those.
    pub(super) fn new(mut a: Matrix<Vec<Rational>>) -> (Self, BigInt) {
        let mut entries = Vec::new();
        let mut scale = BigInt::ONE;
        for i in 0..a.rows() {
            let lengths = Vec::from_iter(a.row(i).iter().map(Vec::len));
            let terms = Vec::from_iter(a.row_mut(i).iter_mut().flat_map(std::mem::take));
            let (denominator, cleared) = Rationals::default().clear_denominators(&terms);
            let mut cleared = cleared.into_iter();
            for len in lengths {
                entries.push(trimmed(cleared.by_ref().take(len).collect()));
            }
            scale *= denominator;
        }
        let cleared = Matrix::from_vec(a.rows(), a.cols(), entries);
        (Self(cleared.expect("one list for each entry")), scale)
    }

    /// The greatest rank that a matrix of this size can have.
    pub(super) fn full_rank(&self) -> usize {
        self.0.rows().min(self.0.cols())
    }

    /// GF(p)\[x\], and the matrix over it.
    pub(super) fn image(&self, p: u32) -> (Polynomials<PrimeField>, PolynomialMatrix<PrimeField>) {
        let ring = polynomials_modulo(p);
        (ring, self.0.map(|terms| ring.image(terms)))
    }

    /// Primes whose product exceeds four times any coefficient of any minor; `None` if there are
    /// too few.
    ///
    /// On the unit circle an entry is at most the sum of its coefficients' magnitudes, and
    /// Hadamard's bound applies.
    pub(super) fn enough_primes(&self) -> Option<Vec<u32>> {
        let square = |terms: &Vec<BigInt>| terms.iter().map(Signed::abs).sum::<BigInt>().pow(2);
        let squared_length =
            |row: &[Vec<BigInt>]| row.iter().map(square).sum::<BigInt>().bits() as usize;
        let squared_lengths = self.0.iter_rows().map(squared_length).collect();
        // One bit rounds the square root up, and two are the factor 4.
        let bits = sum_of_largest(squared_lengths, self.0.cols()) / 2 + 3;
        let count = bits.div_ceil(PRIME_BITS);
        let large = descending_primes().take_while(|p| p >> PRIME_BITS == 1);
        let primes: Vec<u32> = large.take(count).collect();
        (primes.len() == count).then_some(primes)
    }

    /// A bound on the degree of every minor, by the degrees of the rows or of the columns.
    pub(super) fn minor_degree_bound(&self) -> usize {
        let degrees = self.0.map(|terms| terms.len().saturating_sub(1));
        let by_rows = |a: &Matrix<usize>| {
            let greatest = |row: &[usize]| row.iter().copied().max().unwrap_or(0);
            sum_of_largest(a.iter_rows().map(greatest).collect(), a.cols())
        };
        by_rows(&degrees).min(by_rows(&degrees.transpose()))
    }

    /// Adds c times column `source` to column `target`, another column.
    pub(super) fn add_col_multiple(&mut self, target: usize, c: &BigInt, source: usize) {
        for i in 0..self.0.rows() {
            let mut sum = std::mem::take(&mut self.0[(i, target)]);
            add_shifted(&mut sum, c, 0, &self.0[(i, source)]);
            self.0[(i, target)] = trimmed(sum);
        }
    }
}

/// GF(p)\[x\].
pub(super) fn polynomials_modulo(p: u32) -> Polynomials<PrimeField> {
    Polynomials::new(PrimeField::new(p.into()).expect("a prime"))
}

/// The sum of the `count` largest values.
fn sum_of_largest(mut values: Vec<usize>, count: usize) -> usize {
    values.sort_unstable();
    values.iter().rev().take(count).sum()
}

/// Adds c·x^`shift`·`terms` to `sum`, which may then end in zeros.
pub(super) fn add_shifted(sum: &mut Vec<BigInt>, c: &BigInt, shift: usize, terms: &[BigInt]) {
    sum.resize(sum.len().max(shift + terms.len()), BigInt::ZERO);
    Integers.add_scaled_row(&mut sum[shift..], c, terms);
}

/// The list without the zeros at its end.
pub(super) fn trimmed(mut terms: Vec<BigInt>) -> Vec<BigInt> {
    let leading = terms.iter().rposition(|c| !c.is_zero());
    terms.truncate(leading.map_or(0, |degree| degree + 1));
    terms
}

/// Residues as the reconstruction takes them, padded to `len`.
pub(super) fn layer(terms: &[u64], len: usize, p: Modulus) -> impl Iterator<Item = f32> {
    (0..len).map(move |k| terms.get(k).map_or(0.0, |&c| p.reduce(c as f64) as f32))
}
