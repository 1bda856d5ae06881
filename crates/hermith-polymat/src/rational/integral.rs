//! A matrix over Z\[x\]: the way from Q\[x\] and back, and its images modulo primes.

use hermith_matrix::Matrix;
use hermith_modular::internal::{Modulus, descending_primes};
use hermith_ring::{BigInt, Integers, Polynomials, PrimeField, Rationals, Ring};
use num_traits::{Signed, Zero};

use crate::entries::{Poly, PolynomialMatrix};

/// Q\[x\].
pub(super) type Qx = Polynomials<Rationals>;

/// The primes for a proved bound are those above 2 to this power, and below the next power.
const PRIME_BITS: usize = 22;

/// Each entry is a list of coefficients, without zeros at its end.
#[derive(Debug, Clone)]
pub(super) struct Integral(pub(super) Matrix<Vec<BigInt>>);

impl Integral {
    /// Each row times its least common denominator, and the product of those.
    pub(super) fn new(a: &PolynomialMatrix<Rationals>) -> (Self, BigInt) {
        let mut entries = Vec::new();
        let mut scale = BigInt::ONE;
        for row in a.iter_rows() {
            let terms: Vec<_> = row.iter().flat_map(|x| x.coefficients()).cloned().collect();
            let (denominator, cleared) = Rationals::default().clear_denominators(&terms);
            let mut cleared = cleared.into_iter();
            for x in row {
                entries.push(cleared.by_ref().take(x.coefficients().len()).collect());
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
        let field = PrimeField::new(p.into()).expect("a prime");
        let ring = Polynomials::new(field);
        let reduce =
            |terms: &Vec<BigInt>| ring.polynomial(terms.iter().map(|c| field.integer(c)).collect());
        (ring, self.0.map(reduce))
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

/// Each list of `numerators` over a `denominator` that is not zero.
pub(super) fn over(
    ring: &Qx,
    numerators: &[Vec<BigInt>],
    denominator: &BigInt,
) -> Vec<Poly<Rationals>> {
    let mut fractions = ring.field().over(numerators.iter().flatten(), denominator);
    let entry =
        |terms: &Vec<BigInt>| ring.polynomial(fractions.by_ref().take(terms.len()).collect());
    numerators.iter().map(entry).collect()
}

/// The same for one list.
pub(super) fn quotient(
    ring: &Qx,
    numerators: &Vec<BigInt>,
    denominator: &BigInt,
) -> Poly<Rationals> {
    over(ring, std::slice::from_ref(numerators), denominator).swap_remove(0)
}
