//! The tests of the crate, as one program.

mod borrowed;
mod checkers;
mod common;
mod modules;
mod moduli;
mod normal_forms;
mod reduction;
mod tiny;
