//! The rings K\[x\], and the fast products that fields use for them.

mod arithmetic;
pub(crate) mod convolution;
mod division;
pub(crate) mod element;
mod euclidean;
mod half_gcd;
pub(crate) mod kronecker;
pub(crate) mod packing;
