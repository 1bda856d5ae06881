//! The `hermith` command. The Python package runs the same jobs, so they live in this library, which has no public interface.

#![allow(missing_docs)]

mod args;
mod compute;
mod files;
mod jobs;
mod polynomial;
mod progress;
mod pseudo;
mod render;
mod report;
mod source;
mod terminal;
mod topology;
mod value;
mod verify;

/// A message for the user; the command then exits with status 2.
type Failure = Box<dyn std::error::Error + Send + Sync>;

/// Shared with the binary and the Python package.
#[doc(hidden)]
pub mod internal {
    pub use crate::args::Cli;
    pub use crate::compute::{Inputs, compute};
    pub use crate::report::{Report, Role};
    pub use crate::source::{Cell, Given, Lists, Source};
    pub use crate::terminal::main;
    pub use crate::value::{Element, Value};
    pub use crate::verify::Saved;
}
