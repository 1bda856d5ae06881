//! The fields K\[a\]/(f) of any size: how they are built, and their arithmetic.

mod arithmetic;
pub(crate) mod building;
pub(crate) mod moduli;
pub(crate) mod simple;
pub(crate) mod slices;
mod text;
mod tower;

pub use arithmetic::ExtensionElement;
