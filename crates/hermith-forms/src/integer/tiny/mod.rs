//! Normal forms of matrices of at most 4×4 words, on the stack.
//!
//! Nothing controls growth, which hardly matters at this size. Whatever can overflow is checked,
//! and an overflow gives `None`, so that the caller takes the next route.

mod bezout;
pub(crate) mod hermite;
mod matrix;
pub(crate) mod slices;
mod smith;
