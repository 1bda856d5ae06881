//! The tests of pseudo-matrices, in one binary.

mod bezout;
mod domains;
mod examples;
mod jobs;
mod laws;
mod quotients;
mod source;
mod sparse;
