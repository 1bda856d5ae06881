//! Writing a response in the output formats.

mod classes;
pub(crate) mod destination;
mod formats;
mod names;
mod selection;
mod values;
pub(crate) mod writer;
