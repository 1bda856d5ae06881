//! The tests of pseudo-matrices, in one binary.

mod domains;
mod examples;
mod jobs;
mod laws;
mod source;
mod sparse;
