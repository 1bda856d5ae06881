//! The rings, through their public interface.

mod display;
mod laws;
#[cfg(feature = "serde")]
mod serde;
