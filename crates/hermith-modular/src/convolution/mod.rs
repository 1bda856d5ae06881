//! Products of polynomial matrices over GF(p), for any p, by transforms on floats.
//!
//! Each entry is transformed once. One product of matrices at each point then gives the values of
//! A·B, whose entries are transformed back. For an m×k and a k×n factor and a transform of length
//! L, that costs O((m·k + k·n + m·n)·L·log L + m·k·n·L) operations. GF(p) itself seldom has the
//! roots of unity, so the product is taken over Z, in one of two ways:
//!
//! | Encoding | Transform | Suits |
//! |---|---|---|
//! | [`digits`] | complex, on packed digits | p of up to about 20 bits or past a word, and tiny matrices |
//! | [`primes`] | modulo two to four primes of 47 bits | the other p |

mod digits;
mod primes;
mod room;
mod spectra;
mod transform_prime;
mod wrapped;

use hermith_matrix::Matrix;
use hermith_ring::internal::Packed;
use hermith_ring::{BigInt, BigPrimeField, PrimeField};

pub use self::room::Room;
pub use self::wrapped::{Encoding, Wrapped};

/// A field over which polynomial matrices can be multiplied in this way.
pub trait Convolving<E>: Sync {
    /// The bits of a residue, as a packing takes them.
    fn bits(&self) -> f64;

    /// The encoding by primes for sums of so many products of residues and transforms of up to
    /// this length, if there is one.
    fn by_primes(&self, products: usize, len: usize) -> Option<Encoding>;

    /// The wanted terms; `None` if the digits are too large for their packing to be exact.
    fn multiply(&self, product: &Wrapped<'_, E>) -> Option<Matrix<Vec<E>>>;
}

impl Convolving<u64> for PrimeField {
    fn bits(&self) -> f64 {
        self.signed_bits()
    }

    fn by_primes(&self, products: usize, len: usize) -> Option<Encoding> {
        primes::encoding(self, products, len)
    }

    fn multiply(&self, product: &Wrapped<'_, u64>) -> Option<Matrix<Vec<u64>>> {
        match product.encoding {
            Encoding::Digits(packing) => digits::multiply(self, product, packing),
            Encoding::Primes { count, .. } => Some(primes::multiply(self, product, count)),
        }
    }
}

impl Convolving<BigInt> for BigPrimeField {
    fn bits(&self) -> f64 {
        self.signed_bits()
    }

    fn by_primes(&self, _: usize, _: usize) -> Option<Encoding> {
        None
    }

    fn multiply(&self, product: &Wrapped<'_, BigInt>) -> Option<Matrix<Vec<BigInt>>> {
        let Encoding::Digits(packing) = product.encoding else {
            unreachable!("this field offers no other encoding");
        };
        digits::multiply(self, product, packing)
    }
}

#[cfg(test)]
mod tests {
    use hermith_ring::internal::Packing;
    use hermith_ring::{Polynomials, Ring};

    use super::*;
    use crate::word::on_every_arch;

    /// Checks both encodings on an m×k and a k×n factor whose entries have half of `len` terms.
    fn check(field: PrimeField, [m, k, n]: [usize; 3], len: usize, term: impl Fn(usize) -> u64) {
        let terms = Vec::from_iter((0..len / 2 + m * k + k * n).map(term));
        let rows = Matrix::from_fn(m, k, |i, l| &terms[i * k + l..][..len / 2]);
        let cols = Matrix::from_fn(n, k, |j, l| &terms[m * k + j * k + l..][..len / 2 - l % 2]);
        let wanted = Vec::from_iter((0..m).map(|i| i..len - 2 * i));
        let ring = Polynomials::new(field);
        let [a, b] = [&rows, &cols.transpose()].map(|a| a.map(|x| ring.polynomial(x.to_vec())));
        let whole = a.mul(&ring, &b).unwrap();
        let expected = Matrix::from_fn(m, n, |i, j| {
            let term = |t| whole[(i, j)].coefficients().get(t).copied().unwrap_or(0);
            Vec::from_iter(wanted[i].clone().map(term))
        });

        let products = k * len / 2;
        let packing = Packing::new(field.bits(), 16 * len, k, products as f64);
        let primes = Encoding::Primes {
            count: primes::count(&field, products),
            lanes: 0,
        };
        for encoding in [Encoding::Digits(packing), primes] {
            let product = Wrapped {
                rows: &rows,
                cols: &cols,
                len: len * encoding.stride().next_power_of_two(),
                encoding,
                wanted: &wanted,
                room: &Room::default(),
            };
            assert!(
                field.multiply(&product).unwrap() == expected,
                "{field:?} {encoding:?}"
            );
        }
    }

    #[test]
    fn every_instruction_set_is_exact_at_the_extremes() {
        on_every_arch(|| {
            for p in [2, 65521, (1 << 31) - 1, (1 << 41) - 21, (1 << 63) - 25] {
                let field = PrimeField::new(p).unwrap();
                let scattered = |t: usize| field.pow(&(t as u64 % p), 77);
                for (sides, len) in [([1, 1, 1], 1024), ([3, 70, 2], 16), ([9, 2, 5], 32)] {
                    check(field, sides, len, |_| p / 2);
                    check(field, sides, len, scattered);
                }
            }
        });
    }

    #[test]
    fn digits_that_are_too_large_are_not_multiplied() {
        let field = PrimeField::new(1_048_573).unwrap();
        let packing = Packing::new(field.bits(), 1024, 1, 1.0);
        let multiply = |c: u64| {
            let terms = [c; 512];
            let factor = Matrix::filled(1, 1, &terms[..]);
            field.multiply(&Wrapped {
                rows: &factor,
                cols: &factor,
                len: 1024,
                encoding: Encoding::Digits(packing),
                wanted: std::slice::from_ref(&(511..512)),
                room: &Room::default(),
            })
        };
        assert_eq!(multiply(3), Some(Matrix::filled(1, 1, vec![9 * 512])));
        assert_eq!(multiply(500_000), None);
    }
}
