//! What elements take on the heap, for estimates of memory.

use crate::Ring;

/// What an allocator takes for a block: a header of one word, in steps of two words, and four at
/// least.
#[inline]
pub(crate) fn block_bytes(bytes: usize) -> usize {
    if bytes == 0 {
        0
    } else {
        (bytes + 8).next_multiple_of(16).max(32)
    }
}

/// The bytes of a vector of these elements.
pub fn list_bytes<R: Ring>(ring: &R, elements: &[R::Elem]) -> usize {
    block_bytes(size_of_val(elements)) + elements.iter().map(|x| ring.heap_bytes(x)).sum::<usize>()
}
