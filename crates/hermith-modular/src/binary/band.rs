//! The unit of work on a row of bits.

/// The columns in a word.
pub(super) const WORD: usize = u64::BITS as usize;
/// The words of a band: two vectors of the widest kind. Its tables take 256 kB.
pub(super) const BAND: usize = 16;

/// Some columns of a row, on whole lines of the cache.
#[derive(Debug, Clone, Copy, Default)]
#[repr(align(64))]
pub(super) struct Band(pub(super) [u64; BAND]);

impl Band {
    /// The sum. It goes by value, or else the compiler fears an overlap and uses no vectors.
    #[inline(always)]
    pub(super) fn plus(self, other: Self) -> Self {
        Self(std::array::from_fn(|k| self.0[k] ^ other.0[k]))
    }
}
