//! What input is refused outright, before anything is allocated for it.
//!
//! Dense matrices are also bound by [`hermith_matrix::MAX_DENSE_ENTRIES`].

/// Rows or columns of a matrix.
pub const DIMENSION: usize = u32::MAX as usize;
/// Bytes of text that a gzipped file may unpack to.
pub const UNPACKED_BYTES: u64 = 1 << 32;
/// Depth of parentheses and brackets.
pub const NESTING: usize = 200;
/// Bits that a power, a product or a decimal exponent may make in one entry. Digits written out
/// have no limit.
pub const BITS: u64 = 1 << 24;
/// Degree of a polynomial entry.
pub const DEGREE: u64 = 1 << 20;
/// Order of a matrix such as `identity_matrix(n)`, whose entries are not written out.
pub const IDENTITY_ORDER: usize = 1 << 24;
/// Bits of the prime of a field. Testing a longer one would take hours.
pub const PRIME_BITS: u64 = 1 << 15;
