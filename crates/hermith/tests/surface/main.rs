//! The released Rust interface: every documented path, signature, field, variant and trait impl.
//!
//! These files are only ever added to. If one stops compiling, so would a user's program: change
//! the library, not the file.
//!
//! The compiler does the checking, and none of the functions is called:
//!
//! - `let _: fn(A) -> B = f;` holds the signature of `f`, under the bounds of the function round
//!   it.
//! - `fn …(x: T) -> impl Clone { x }` holds an impl.
//! - A literal or a `match` holds a type that users may build or match in full.
//! - `impl Ring for OwnRing` has only the required items, so it holds that no more are required.

// Signatures are spelled out in full, and as they were released.
#![allow(
    dead_code,
    clippy::type_complexity,
    clippy::implied_bounds_in_impls,
    clippy::extra_unused_lifetimes
)]

mod additions;
mod blackbox;
mod built_rings;
mod features;
#[cfg(feature = "flint")]
mod flint;
mod forms;
#[cfg(feature = "io")]
mod front;
#[cfg(feature = "io")]
mod io;
mod matrix;
mod modular;
mod modules;
mod polymat;
mod prufer;
mod pseudo;
mod reexports;
mod ring;
mod sparse;
