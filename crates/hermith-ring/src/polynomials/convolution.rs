//! Products over GF(p) by the [Fourier transform](crate::fourier) of their
//! [packed](super::packing) factors, in O(n·log n) operations on floats.

use super::packing::{Packed, Packing};
use crate::fourier::{Complexes, PER_VECTOR, Transform, read_coefficients};

/// A long factor is cut into pieces of at least so many times the terms of the short one. With
/// fewer, the overlaps would cost more than the shorter transforms save.
const PIECE_RATIO: usize = 3;

/// A way to multiply: the long factor is cut into pieces, each of which takes two transforms.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Plan {
    len: usize,
    packing: Packing,
    /// The terms of a piece.
    piece: usize,
}

impl Plan {
    /// For factors of so many terms, with residues of so many `bits`.
    pub(crate) fn new(bits: f64, short: usize, long: usize) -> Self {
        let needed = short + long.min(PIECE_RATIO * short) - 1;
        let mut len = needed.next_power_of_two().max(PER_VECTOR);
        loop {
            let weight = (short as f64 * long.min(len) as f64).sqrt();
            let packing = Packing::new(bits, len, 1, weight);
            let capacity = len / packing.stride();
            if capacity >= needed {
                let piece = capacity + 1 - short;
                return Self {
                    len,
                    packing,
                    piece,
                };
            }
            len *= 2;
        }
    }

    /// The places of all its transforms, for a long factor of so many terms.
    pub(crate) fn places(self, long: usize) -> usize {
        (1 + 2 * long.div_ceil(self.piece)) * self.len
    }

    /// The product of two lists of residues, which are not empty.
    pub(crate) fn convolve<K: Packed>(
        self,
        field: &K,
        short: &[K::Elem],
        long: &[K::Elem],
    ) -> Vec<K::Elem> {
        let stride = self.packing.stride();
        let transform = Transform::new(pulp::Arch::new(), self.len);
        let vectors = transform.vectors();
        let evaluate = |factor, terms: &[K::Elem], places: &mut Vec<f64>, values: &mut _| {
            places.clear();
            places.resize((terms.len() * stride).next_multiple_of(vectors), 0.0);
            field.pack(self.packing, factor, terms, places);
            transform.evaluate(places, values);
        };
        let unpack = field.unpacker(self.packing);
        let mut places = Vec::with_capacity(self.len);
        let mut both = vec![Complexes::default(); 2 * vectors];
        let (of_short, values) = both.split_at_mut(vectors);
        evaluate(0, short, &mut places, of_short);

        let mut product = Vec::new();
        for piece in long.chunks(self.piece) {
            evaluate(1, piece, &mut places, values);
            transform.multiply(values, of_short);
            transform.interpolate(values);
            let terms = piece.len() + short.len() - 1;
            read_coefficients(values, 0..terms * stride, &mut places);
            append_part(field, &mut product, unpack(&places), short.len() - 1);
        }
        product
    }
}

/// Appends the product by the next piece, whose lowest terms `overlap` the last so far.
fn append_part<K: Packed>(
    field: &K,
    product: &mut Vec<K::Elem>,
    mut part: Vec<K::Elem>,
    overlap: usize,
) {
    if product.is_empty() {
        *product = part;
        return;
    }
    let earlier = product.drain(product.len() - overlap..);
    for (sum, x) in part.iter_mut().zip(earlier) {
        *sum = field.add(sum, &x);
    }
    product.append(&mut part);
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::*;
    use crate::traits::schoolbook;
    use crate::{BigPrimeField, PrimeField};

    fn agrees_at_the_extremes<K: Packed>(field: &K, lengths: &[(usize, usize)]) {
        let p = field.characteristic();
        // The largest residues of both signs, the largest digits, and no pattern.
        let patterns: [&dyn Fn(usize) -> BigInt; 5] = [
            &|_| &p / 2,
            &|k| &p / 2 + k % 2,
            &|_| &p - 1,
            &|_| 0x7FFF_7FFF_7FFF_7FFF_u64 % &p,
            &|k| BigInt::from(k + 2).pow(200),
        ];
        for &(short, long) in lengths {
            for pattern in patterns {
                let terms = Vec::from_iter((0..long).map(|k| field.integer(&pattern(k))));
                let a = &terms[long - short..];
                let plan = Plan::new(field.signed_bits(), short, long);
                let product = plan.convolve(field, a, &terms);
                assert!(product == schoolbook(field, a, &terms), "{p} {plan:?}");
            }
        }
    }

    #[test]
    fn every_stride_is_exact_at_the_extremes() {
        let lengths = [(1, 1), (8, 9), (3, 200), (65, 65), (500, 700)];
        let primes = [2, 3, 65521, 1_048_573, 8_388_593, (1 << 31) - 1];
        for p in primes.into_iter().chain([(1 << 48) - 59, (1 << 63) - 25]) {
            agrees_at_the_extremes(&PrimeField::new(p).unwrap(), &lengths);
        }
        for (bits, less) in [(2, 1), (20, 3), (64, 59), (127, 1), (1279, 1)] {
            let field = BigPrimeField::new((BigInt::ONE << bits) - less).unwrap();
            agrees_at_the_extremes(&field, &lengths[..4]);
        }
    }

    #[test]
    fn strides_grow_with_the_prime_and_the_length() {
        let stride = |(bits, terms)| Plan::new(f64::from(bits), terms, terms).packing.stride();
        let cases = [(16, 1000), (16, 100_000), (31, 1000), (61, 1000)];
        assert_eq!(cases.map(stride), [1, 2, 3, 7]);
    }
}
