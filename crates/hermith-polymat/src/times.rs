//! The terms of the estimates that choose between ways to multiply, in nanoseconds.
//!
//! They were read off profiles, and need only be right to a factor of two or so.

use hermith_ring::Field;

/// What the steps take over one field.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Times {
    /// A term of a schoolbook product of polynomials.
    pub(crate) schoolbook: f64,
    /// A term of a combination of many rows.
    pub(crate) combination: f64,
    /// A term of a product of matrices over K.
    pub(crate) matrix: f64,
    /// Taking an element into or out of such a product.
    pub(crate) conversion: f64,
    /// About how many places of a transform a coefficient takes.
    pub(crate) stride: f64,
    /// Whether a combination of rows runs on vectors.
    pub(crate) has_vector_rows: bool,
}

/// A place in one Fourier transform, with its conversions.
pub(crate) const PLACE: f64 = 1.2;
/// A place in a term of the products between the transforms.
pub(crate) const PLACE_PRODUCT: f64 = 0.09;
/// A value beyond those that a product may hold. It is dear, so that short transforms are
/// preferred.
pub(crate) const EXCESS: f64 = 5.0;
/// Setting up the work on one polynomial.
pub(crate) const ENTRY: f64 = 40.0;
/// Setting up a product of matrices.
pub(crate) const CALL: f64 = 1500.0;
/// Threads share work that takes so long.
pub(crate) const SHARED: f64 = 30_000.0;

/// Vector instructions multiply residues of up to so many bits.
const NARROW_BITS: f64 = 31.0;
/// A multiplication of floats in a product of matrices.
const FLOAT_TERM: f64 = 0.05;
/// The bits of a residue for each such multiplication in a term, and for each place.
const BITS_PER_FLOAT: f64 = 12.0;
const BITS_PER_PLACE: f64 = 8.5;
/// A field with about so many bits has tables, and a product by those takes so long.
const TABLE_BITS: f64 = 16.0;
const BY_TABLES: f64 = 1.5;
/// A product on a word without them, for each digit.
const BY_DIGITS: f64 = 15.0;
/// Making an element on the heap.
const ON_HEAP: f64 = 40.0;

impl Times {
    /// Over a field, whose residues have so many `bits` if it is prime.
    pub(crate) fn of<K: Field>(field: &K, bits: Option<f64>) -> Self {
        if let Some(bits) = bits {
            return Self::of_prime(bits);
        }
        // A rational number is taken to cost as a prime of two words.
        let bits = match field.characteristic().bits() {
            0 => 128.0,
            bits => bits as f64,
        };
        let prime = Self::of_prime(bits);
        let degree = field.absolute_degree() as f64;
        let schoolbook = if size_of::<K::Elem>() > size_of::<u64>() {
            // Each digit of a product is converted or reduced some eight times.
            ON_HEAP
                + degree * (degree * prime.schoolbook + 8.0 * prime.conversion).min(bits * degree)
        } else if (bits - 1.0) * degree <= TABLE_BITS {
            BY_TABLES
        } else {
            degree * BY_DIGITS
        };
        Self {
            schoolbook,
            combination: schoolbook,
            matrix: prime.matrix * degree * degree,
            conversion: 2.0 * prime.conversion * degree,
            stride: prime.stride * (2.0 * degree - 1.0),
            has_vector_rows: false,
        }
    }

    fn of_prime(bits: f64) -> Self {
        let (schoolbook, combination, conversion) = match bits {
            ..=NARROW_BITS => (0.4, 0.08, 1.5),
            ..=63.0 => (1.2, 0.65, 4.0),
            _ => (bits, bits, bits / 2.0),
        };
        // Residues of up to 23 bits are single floats, and those of up to 17 single places.
        let floats = if bits <= 23.0 {
            1.0
        } else {
            bits / BITS_PER_FLOAT
        };
        let stride = if bits <= 17.0 {
            1.0
        } else {
            bits / BITS_PER_PLACE
        };
        Self {
            schoolbook,
            combination,
            matrix: FLOAT_TERM * floats,
            conversion,
            stride,
            has_vector_rows: bits <= NARROW_BITS,
        }
    }
}
