//! The `hermith` command. The Python package runs the same jobs, so they live in this library, which has no public interface.

#![allow(missing_docs)]

mod advice;
mod args;
mod compute;
mod failure;
mod files;
mod jobs;
mod polynomial;
mod progress;
mod pseudo;
mod render;
mod report;
mod rings;
mod source;
mod terminal;
mod topology;
mod value;
mod verify;

use failure::Failure;

/// Shared with the binary and the Python package.
#[doc(hidden)]
pub mod internal {
    pub use crate::advice::FOR_RESULT;
    pub use crate::args::Cli;
    pub use crate::compute::{Inputs, compute};
    pub use crate::failure::{advise, is_too_large};
    pub use crate::report::{Field, Report, Role};
    pub use crate::source::{Cell, Given, Lists, Source};
    pub use crate::terminal::main;
    pub use crate::value::{Element, Grid, Value};
    pub use crate::verify::Saved;
}
