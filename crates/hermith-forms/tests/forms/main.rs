//! The tests of the crate, as one program.

mod common;
mod machine;
mod modules;
mod normal_forms;
