//! The tests of the crate, as one program.

mod common;
mod modules;
mod normal_forms;
mod tiny;
