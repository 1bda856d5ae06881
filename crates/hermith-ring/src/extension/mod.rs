//! The fields K\[a\]/(f) of any size: how they are built, and their arithmetic.

mod arithmetic;
pub(crate) mod building;
pub(crate) mod moduli;
mod sieve;
pub(crate) mod simple;
pub(crate) mod slices;
mod text;
mod tower;

pub use arithmetic::ExtensionElement;
