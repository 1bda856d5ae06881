//! The rings, through their public interface.

mod display;
mod extensions;
mod laws;
#[cfg(feature = "serde")]
mod serde;
